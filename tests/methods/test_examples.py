"""The shipped examples against closed forms, and the rules that every sheet keeps."""

import re
from math import comb, exp, factorial, gamma

import pytest

import derive
from derive.examples import files_of
from derive.methods import derive as derivation_of
from derive.reading import read_problem
from tests.methods.truth import false_lines


def _ring(p, cable):
    """A bridge whose upper right arm is two lines."""
    joined = (1 - (1 - p) ** 2) * (1 - (1 - p**2) * (1 - p))
    return cable * joined + (1 - cable) * (1 - (1 - p**3) * (1 - p**2))


EXPECTED = {
    "pump": {"mttf": 2 / 1.2e-3 - 1 / 2.2e-3},
    "laws": {"mttf": 4000 * gamma(1 + 1 / 1.8)},
    "voting": {"mttf": None},
    "parts": {"mttf": 1e9 / (24 * 40 * 2.8 + 12 * 90 * 1.6 + 6 * 200 * 2 + 4 * 500 * 3)},
    "standby": {("полегшений", "mttf"): 1 / 4e-4 + 1 / 5e-4},
    "changeover": {"mttf": 1000 + 0.95 / 3e-3},
    "bridge": {"P": 0.7 * (1 - 0.1 * 0.15) * (1 - 0.05 * 0.2) + 0.3 * (1 - (1 - 0.9 * 0.95) * (1 - 0.85 * 0.8))},
    "network": {"P(1000)": _ring(exp(-0.2), exp(-0.5))},
    "fault-tree": {"Q": 1 - 0.9995 * 0.999 * (1 - 0.02 * 0.03)},
    "common-cause": {("α = 0.1", "P(200)"): exp(-0.01) * (comb(3, 2) * exp(-0.18) - 2 * exp(-0.27))},
    "markov": {"mttf": (6e-3 + 0.1) / 8e-6},
    "repair": {"availability": 1.06 / (1 + 0.06 + 0.06 * 0.04 + 0.06 * 0.04 * 0.02)},
    "spares": {"m": 6, "P(8760)": sum(2.1024**i / factorial(i) for i in range(7)) * exp(-2.1024)},
}
FORBIDDEN = r"\b1[.,]0+\b(?![.,]?\d)|(?<![\d.,}])1\s*\\cdot(?!\s*\d)|\+\s*-|\\log|Piecewise|Heaviside"


@pytest.mark.parametrize("name", EXPECTED)
def test_an_example_gives_its_closed_form(name):
    solution = derive.solve(derive.load(files_of(name)[0]))
    for question, value in EXPECTED[name].items():
        assert solution[question].value == (value and pytest.approx(value, rel=1e-12))


@pytest.mark.parametrize("language", ["en", "ru", "uk"])
@pytest.mark.parametrize("name", EXPECTED)
def test_every_line_is_true_and_in_textbook_form(name, language):
    path = files_of(name)[0]
    assert list(false_lines(derivation_of(read_problem(path, language=language)))) == []
    steps = derive.solve(derive.load(path, language=language)).render("json")
    assert (
        re.findall(FORBIDDEN, "".join(re.findall(r'"latex": \[.*?\n\s*\]', steps, re.DOTALL)).replace("\\\\", "\\"))
        == []
    )


def test_a_probability_near_one_shows_its_distance_from_one():
    problem = "elements: {A: {rate: 1e-6}}\nsystem: parallel(2*A)\nfind: [P(1000), P(0.001)]"
    near, nearer = map(repr, derive.solve(derive.loads(problem)))
    assert near.endswith("≈ 0.999999001")
    assert nearer.endswith("≈ 1 − 10⁻¹⁸")
