"""Terms left out with dots, against the same sums and products in plain Python."""

from fractions import Fraction
from math import factorial, prod

import pytest

from derive.errors import InputError
from derive.formula.evaluation import evaluate
from derive.formula.scope import Scope
from derive.formula.tree import Symbol, formula
from derive.reading.grammar import Vocabulary, read_formula, read_handwritten
from derive.reading.located import Located

X = Fraction(3, 7)
VALUES = {"x": X, "n": 9, "k": 4, "m": 1, **{f"q{i}": Fraction(1, i + 2) for i in range(1, 10)}}


class ByHand(Vocabulary):
    handwritten = True


def value_of(text):
    scope = Scope().with_values({Symbol(name): formula(value) for name, value in VALUES.items()})
    return float(evaluate(read_handwritten(Located(text), ByHand(map(Symbol, VALUES))).formula, scope))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1 + 1/2 + … + 1/n", sum(1 / i for i in range(1, 10))),
        ("1 + 1/2 + ... + 1/20", sum(1 / i for i in range(1, 21))),
        (r"\frac1n + \frac1{n-1} + \dots + 1", sum(1 / i for i in range(1, 10))),
        ("1/n + 1/(n-1) + … + 1/k", sum(1 / i for i in range(4, 10))),
        ("1/k + 1/(k+1) + … + 1/n", sum(1 / i for i in range(4, 10))),
        ("1 + 1/3 + … + 1/(2n - 1)", sum(1 / i for i in range(1, 18, 2))),
        ("1 + 1/2 + … + 1/2^n", sum(2**-i for i in range(10))),
        ("1 + x + … + x^(n-1) + x^n", sum(X**i for i in range(10))),
        ("1 + x + x^2/2 + … + x^k/k!", sum(X**i / factorial(i) for i in range(5))),
        ("1 + x + x^2/2 + … + x^m/m!", 1 + X),
        ("1 - x + x^2 - … + (-1)^n x^n", sum((-X) ** i for i in range(10))),
        ("1 - q1 - q2 - … - q_k + x", 1 - sum(1 / (i + 2) for i in range(1, 5)) + X),
        (r"(1 - q_1)(1 - q_2)\cdots(1 - q_n)", prod(1 - 1 / (i + 2) for i in range(1, 10))),
        ("x·q1·…·q5/2", X * prod(1 / (i + 2) for i in range(1, 6)) / 2),
        ("1·2·…·n", factorial(9)),
    ],
)
def test_the_terms_left_out_are_put_in(text, expected):
    assert value_of(text) == pytest.approx(float(expected), rel=1e-12)


@pytest.mark.parametrize(
    "text",
    [
        "1 + x + x^2 + …",
        "… + x^n",
        "1 + 1/3 + … + 1/n",
        "1 + 2 + 4 + … + n",
        "1 - x + x^2 - … + x^n",
        "120 + 340 + … + 900",
        "1 + … + k + … + n",
        "x·…",
    ],
)
def test_a_rule_that_is_not_plain_is_not_guessed(text):
    with pytest.raises(InputError) as refusal:
        value_of(text)
    assert refusal.value.key == "grammar.ellipsis"


def test_a_problem_file_must_write_every_term():
    with pytest.raises(InputError) as refusal:
        read_formula(Located("1 + 1/2 + … + 1/n"))
    assert (refusal.value.key, refusal.value.place.column) == ("grammar.unexpected", 11)
