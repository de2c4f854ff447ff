"""Whatever is in a file, a reader gives a result or an InputError with a whole message."""

import random

import openpyxl
import pytest

from derive.errors import InputError
from derive.reading import read_problem
from derive.reading.tables import read_table
from tests.reading.problems import PUMPS, in_every_language

PROBLEMS = [
    PUMPS,
    """title: "Spares: a \\"test\\""
statement: |
  With {λ} and $P(t) = e^{-λt}$.
given: {λ: 2,5e-3 1/h, μ: 5λ, α: 10 %}
elements:
  A: &a {law: weibull, shape: 2, scale: 1/λ}
  B: *a
blocks: {X: "standby(A, spares=m, switch=0,9)"}
system: common_cause(k_of_n(2, 3*X, B), share=α)
repair: {rate: μ, crews: unlimited}
sweep: {m: [0, 1]}
find: [100*Q(2 years), importance(B, 5), exactly(0,10)]
table: {of: [P, f], from: 0, to: 100, step: 10}
""",
    """notation: {mttf: T_0}
time_unit: km
markov:
  up: [0, 1]
  start: {0: 0.9, 1: 0.1}
  transitions:
    - 0 -> 1: 2λ
    - 1 -> 2: λ
solve: {for: λ, such_that: P(10 km) >= 90%}
find: [λ, state(1, t), P(s)]
plot: [state(0)]
""",
    """elements: {A: {reliability: p}, B: {rate: 2t}}
cases:
  a:
    network:
      - in -- a: A
      - a -> out: B
  b:
    diagram:
      - in -> A, B -> out
  c: {diagram: [[0,1,0,0], [0,0,1,0], [0,0,0,1], [0,0,0,0]]}
  d: {fault_tree: "at_least(1, A, B)", given: {p: 0.9}}
""",
]
TABLES = [
    'Test;;\nt, h;n\n0;1,5\n"1 000";2e3\n',
    'name,variant,1.P(100)\n"Student, 1",1,0.9\n',
    "12,5\n13\n",
    "1 2\n3 4",
]
PIECES = [
    *"[]{}(),;:-*&!|>'\"#%@`?\\/^=$.~ \t\n01tsλ²⁻“”«»–→×\x00\ufeff",
    *[
        "\n  ",
        "\n- ",
        ": ",
        "[]",
        "{}",
        "9^9^9",
        "1e999",
        " h",
        " год",
        "<<",
        "---",
        "sep=",
        "in",
        "mttf",
        "\\u",
        "null",
    ],
]


def mangled(text, chance):
    for _ in range(chance.randint(1, 3)):
        start = chance.randrange(len(text) + 1)
        stop = start + chance.choice([0, 0, 1, 1, 3, 12])
        borrowed = text[(other := chance.randrange(len(text) + 1)) : other + chance.randint(1, 25)]
        text = text[:start] + chance.choice(["", borrowed, *chance.sample(PIECES, 3)]) + text[stop:]
    return text


def saved(text, chance):
    content = bytearray(text.encode(chance.choice(["utf-8"] * 8 + ["utf-16", "cp1251"]), "replace"))
    if content and chance.random() < 0.05:
        content[chance.randrange(len(content))] = chance.randrange(256)
    return content


def outcomes(reader, path, contents):
    seen = set()
    for content in contents:
        path.write_bytes(content)
        try:
            reader(path)
            seen.add("read")
        except InputError as error:
            assert in_every_language(error).place.file == str(path), content
            seen.add("refused")
    return seen


def read_numbers(path):
    table = read_table(path, lambda cell: cell == "name")
    return [table.number(row, -1) for row in table.rows]


@pytest.mark.parametrize("seed", range(len(PROBLEMS)))
def test_problem_files(tmp_path, seed):
    chance = random.Random(seed)
    assert outcomes(read_problem, tmp_path / "x", [PROBLEMS[seed].encode()]) == {"read"}
    contents = (saved(mangled(PROBLEMS[seed], chance), chance) for _ in range(250))
    assert outcomes(read_problem, tmp_path / "x", contents) == {"read", "refused"}


@pytest.mark.parametrize("seed", range(len(TABLES)))
def test_delimited_tables(tmp_path, seed):
    chance = random.Random(seed)
    contents = (saved(mangled(TABLES[seed], chance), chance) for _ in range(250))
    assert outcomes(read_numbers, tmp_path / "x", contents) == {"read", "refused"}


def test_workbooks(tmp_path):
    chance, book = random.Random(0), openpyxl.Workbook()
    book.active.append([1.5, 2])
    book.save(tmp_path / "x")
    whole = (tmp_path / "x").read_bytes()
    cuts = (chance.randrange(len(whole)) for _ in range(60))
    contents = [whole, *(whole[:cut] + chance.randbytes(1) + whole[cut + 1 :] for cut in cuts)]
    assert outcomes(read_numbers, tmp_path / "x", contents) == {"read", "refused"}
