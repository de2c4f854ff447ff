import math
import random
from decimal import Decimal

import pytest

from derive.errors import InputError, Place
from derive.formula.evaluation import evaluate
from derive.formula.reals import real
from derive.formula.tree import Call, Multiply, Number, Quantity, Symbol
from derive.reading.grammar import (
    Vocabulary,
    canonical_name,
    name_key,
    read_chain,
    read_formula,
    read_number,
    split_arguments,
)
from derive.reading.located import Located

VALUES = {"λ": 0.3, "λ1": 0.7, "α": 0.2, "n": 4, "E": 1.5, "γ": 0.9, "β": 2.5, "μ": 1.1, "t": 1.3}
KNOWN = Vocabulary(Symbol(name) for name in VALUES if name != "t")
λ, λ1, α, n, E, γ, β, μ, t = VALUES.values()


def value(text):
    return float(evaluate(read_formula(Located(text), KNOWN), at={Symbol(k): real(v) for k, v in VALUES.items()}))


def refusal(text):
    with pytest.raises(InputError) as caught:
        read_formula(Located(text, Place("f", 3, 10)), KNOWN)
    return caught.value


@pytest.mark.parametrize("text", ["λ1", "λ_1", "λ₁", "lambda1", "lambda_1", r"\lambda_1", r"\lambda_{1}", "лямбда1"])
def test_spellings_of_one_name(text):
    assert canonical_name(text) == read_formula(Located(text)) == Symbol("λ1")


def test_look_alikes_are_one_name_and_letter_case_is_not():
    assert len({name_key(canonical_name(text)) for text in ("Тср", "Tcp", "T_ср", r"T_{\text{ср}}")}) == 1
    assert canonical_name("T") != canonical_name("t")
    assert canonical_name("2λ") is None


@pytest.mark.parametrize(
    "text",
    [
        r"0.0025",
        r"0,0025",
        r"2.5e-3",
        r"2,5E-3",
        r"2,5Е-3",
        r"2,5е−3",
        r"2,5·10^-3",
        r"2.5*10^(–3)",
        r"2,5×10⁻³",
        r"2,5х10^-3",
        r"2.5x10**-3",
        r".0025",
        r"2{,}5\cdot10^{-3}",
        r"\text{2,5}\times{10}^{-3}",
    ],
)
def test_spellings_of_one_number(text):
    assert read_number(Located(text)) == Decimal("0.0025")


@pytest.mark.parametrize(
    ("text", "language", "number"),
    [
        ("1 200 000", "en", "1200000"),
        (r"36\,666{,}5", "ru", "36666.5"),
        ("36,666.67", "en", "36666.67"),
        ("1.234.567,5", "en", "1234567.5"),
        ("1,500", "ru", "1.500"),
        ("0,000 025", "uk", "0.000025"),
        ("−0,950", "en", "-0.950"),
    ],
)
def test_separators_and_shown_digits(text, language, number):
    assert str(read_number(Located(text), language)) == number


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("λt", λ * t),
        ("2λ1t", 2 * λ1 * t),
        ("αλ + nλ", α * λ + n * λ),
        ("λ(1 - α)^2", λ * (1 - α) ** 2),
        ("E*gamma*beta", E * γ * β),
        ("-t^2", -(t**2)),
        ("2^3^2", 512),
        ("λ/μ*t", λ / μ * t),
        ("λte^(−λt)", λ * t * math.exp(-λ * t)),
        ("EXP(-λ*t)·Ln 2", math.exp(-λ * t) * math.log(2)),
        ("√π/2 + √(n + 5)", math.sqrt(math.pi) / 2 + 3),
        (r"\frac12+\dfrac1\lambda+\tfrac{n}\mu+{1\over n}", 0.5 + 1 / λ + n / μ + 1 / n),
        (r"{{\left( {{\mathrm{e}}^{-{{\lambda }_{1}}t}} \right)}^{2}}", math.exp(-2 * λ1 * t)),
        (r"\Bigl[1+\exp\{-t\}\Bigr]\sqrt[3]{8}", 2 + 2 * math.exp(-t)),
        (r"\binom{5}{2}+{5\choose 3}+C_5^2+C^5_2+C_{n}^{2}", 46),
        (r"\sum_{i=0}^{n}\frac{t^i}{i!}", sum(t**i / math.factorial(i) for i in range(5))),
        (r"\prod_{i=1}^{3}(\lambda+i\mu)", (λ + μ) * (λ + 2 * μ) * (λ + 3 * μ)),
        (r"\int\limits_0^{+\infty}te^{-\lambda t}\,\mathrm{d}t", 1 / λ**2),
        (r"\int_{0}^{t}{\lambda\tau d\tau}", λ * t**2 / 2),
        (r"\left[-\frac{e^{-\lambda t}}{\lambda}\right]_0^\infty", 1 / λ),
        (r"t^2-t\Big|_1^3", 6),
        (r"\lim_{s\to0}\frac{s}{s(s+\mu)}", 1 / μ),
        (r"\frac{d}{dt}\left(t^3\right)+(t^2)'+d(λt)/dt", 3 * t**2 + 2 * t + λ),
        (r"\begin{vmatrix}\lambda&-\mu\\2&n\end{vmatrix}", λ * n + 2 * μ),
        (r"\Gamma(1+1/\beta)+|α - 1|", math.gamma(1 + 1 / β) + 1 - α),
        ("Φ(1) - Ф0(1)", 0.5),
    ],
)
def test_value(text, expected):
    assert value(text) == pytest.approx(expected, rel=1e-11)


@pytest.mark.parametrize("text", ["λv", "lamda", "repair_time", "cost", "I", "N", "S"])
def test_a_name_is_not_split(text):
    assert read_formula(Located(text), KNOWN) == Symbol(text)


@pytest.mark.parametrize(
    ("text", "key", "column"),
    [
        ("2,5·10-3", "lost_superscript", 10),
        ("1,500", "comma", 10),
        ("1/2λ", "division", 11),
        ("1/2·10^3", "division", 11),
        ("e^-λ*t", "exponent", 12),
        ("log(2)", "log", 13),
        ("λ + foo(3)", "unknown_function", 14),
        ("(1).__class__", "unexpected", 13),
        (r"\lambda\mystery{3}", "unknown_command", 17),
        ("2*(λ + 1", "unclosed", 12),
        ("λ +", "unfinished", 13),
        ("9^9^9^9", "too_large", 10),
        ("1e999999999", "too_large", 11),
        ("(10^11)!", "too_large", 10),
        (r"\sum_{i=1}^{10^9} i", "too_many_terms", 10),
        ("(" * 51 + "1" + ")" * 51, "too_deep", 60),
    ],
)
def test_refusal(text, key, column):
    error = refusal(text)
    assert (error.key, error.place) == (f"grammar.{key}", Place("f", 3, column))


def test_a_lost_superscript_is_given_its_right_spelling():
    assert "2,5·10^-3" in refusal("2,5·10-3").message


def test_the_deepest_allowed_formula_is_read():
    assert value("(1 + " * 50 + "1" + ")" * 50) == 51


def test_quantities_and_chains():
    def quantity(name, arguments):
        return Quantity("P")(read_number(arguments[0])) if name == "P" and arguments else None

    chain = read_chain(Located("0.5 < 2P(0,5) <= 0.999"), Vocabulary(quantity=quantity))
    assert chain.signs == ("<", "≤")
    assert chain.parts[1] == Multiply((Number(Decimal(2)), Call(Quantity("P"), (Number(Decimal("0.5")),))))


def test_arguments_keep_their_decimal_commas():
    def items(text, count=None):
        return [item.text for item in split_arguments(Located(text), count)]

    assert items("A, 0,9; f(1, 2)") == ["A", "0,9", "f(1, 2)"]
    assert items("0,1000", 2) == ["0", "1000"]


PIECES = [
    r"(",
    r")",
    r"[",
    r"]",
    r"{",
    r"}",
    r"^",
    r"_",
    r"'",
    r"!",
    r"|",
    r"*",
    r"/",
    r"+",
    r"-",
    r",",
    r";",
    r".",
    r"=",
    r"1",
    r"25",
    r"0,5",
    r"10",
    r"e",
    r"d",
    r"t",
    r"s",
    r"λ",
    r"P",
    r"C",
    r"Φ",
    r"Γ",
    r"x",
    r"i",
    r"∑",
    r"∫",
    r"√",
    r"∞",
    r"²",
    r"₁",
    r"%",
    r"&",
    r"\\",
    r"\frac",
    r"\left",
    r"\right",
    r"\left.",
    r"\sum_{i=1}",
    r"\int_0",
    r"\lim_{s\to0}",
    r"\dot",
    r"\binom",
    r"\over",
    r"\begin{vmatrix}",
    r"\end{vmatrix}",
    r"\text{",
    r"dt",
    r"ln",
    r"log_",
    r"det",
    r"[[",
    r"]]",
    r"٣",
    r"①",
    r"ǅ",
    r"̇",
    r"_{}",
    r"_0,9",
    r"χ",
    r"½",
    r"±",
]


def test_any_jumble_gives_a_formula_or_an_input_error():
    rng = random.Random(1)
    read = 0
    for _ in range(6000):
        text = rng.choice(("", " ")).join(rng.choices(PIECES, k=rng.randint(1, 8)))
        try:
            read_chain(Located(text), Vocabulary([Symbol("λ")], any_function=rng.random() < 0.5))
            read += 1
        except InputError as error:
            assert error.message
            assert 1 <= error.place.column <= len(text) + 1, text
    assert read > 100
