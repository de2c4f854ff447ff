"""Eleven problems, each as derive, plain SymPy and Maxima are given it.

Each side finds the same things, and reports one number at the same point so that the answers can be compared.
"""

from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations
from math import comb

POINT = {"a": Fraction(1, 100), "m": Fraction(1, 5), "v": Fraction(1, 700), "t": 30}
POINT |= {f"a{i}": Fraction(i + 2, 500) for i in range(1, 9)} | {f"m{i}": Fraction(i, 4) for i in range(1, 4)}
LIFETIME = "find: [P(t), f(t), hazard(t), mttf]"


@dataclass(frozen=True)
class Structure:
    """P, f, the hazard and the mean. The peers are handed P, or `stages` to convolve; derive has to find it."""

    name: str
    problem: str
    survival: str = ""
    stages: tuple[str, ...] = ()
    compared = "mttf"


@dataclass(frozen=True)
class Chain:
    """The peers are handed the rates among the up states, and the rates out of them into the down ones (-1)."""

    name: str
    rates: dict
    find: tuple[str, ...]

    @property
    def compared(self):
        return self.find[-1]

    @property
    def order(self):
        return 1 + max(map(max, self.rates))

    @property
    def problem(self):
        arcs = ", ".join(f"{i} -> {self.order if j < 0 else j}: {rate}" for (i, j), rate in self.rates.items())
        return f"markov:\n  up: {list(range(self.order))}\n  transitions: [{arcs}]\nfind: [{', '.join(self.find)}]"

    def matrix(self):
        def cell(i, j):
            leaving = "+".join(f"({rate})" for (source, _), rate in self.rates.items() if source == i)
            return f"s+{leaving}" if i == j else f"-({self.rates.get((j, i), 0)})"

        return [[cell(i, j) for j in range(self.order)] for i in range(self.order)]


def _unlike(count, system):
    elements = ", ".join(f"X{i}: {{rate: a{i}}}" for i in range(1, count + 1))
    return f"elements: {{{elements}}}\nsystem: {system}\n{LIFETIME}"


def _alike(system):
    return f"elements: {{X: {{rate: a}}}}\nsystem: {system}\n{LIFETIME}"


def _vote(k, n):
    return "+".join(f"{comb(n, i)}*exp(-{i}*a*t)*(1-exp(-a*t))**{n - i}" for i in range(k, n + 1))


def _birth_death(states, failure, repair):
    up = states - 1
    forward = {(i, i + 1 if i + 1 < up else -1): f"{up - i}*{failure}" for i in range(up)}
    return forward | {(i, i - 1): repair for i in range(1, up)}


def _three_unlike():
    up = [set(failed) for n in range(3) for failed in combinations((1, 2, 3), n)]
    return {
        (i, up.index(failed ^ {x}) if failed ^ {x} in up else -1): f"m{x}" if x in failed else f"a{x}"
        for i, failed in enumerate(up)
        for x in (1, 2, 3)
    }


_P = {i: f"exp(-a{i}*t)" for i in range(1, 9)}
_Q = {i: f"(1-{p})" for i, p in _P.items()}
_BRIDGE = f"{_P[5]}*(1-{_Q[1]}*{_Q[2]})*(1-{_Q[3]}*{_Q[4]})+{_Q[5]}*(1-(1-{_P[1]}*{_P[3]})*(1-{_P[2]}*{_P[4]}))"

WORKLOADS = (
    Structure("3-of-5", _alike("k_of_n(3, 5*X)"), _vote(3, 5)),
    Structure(
        "Two pairs and a single",
        _unlike(3, "series(parallel(2*X1), X2, parallel(2*X3))"),
        f"(1-{_Q[1]}**2)*{_P[2]}*(1-{_Q[3]}**2)",
    ),
    Structure("Bridge, 5 symbols", _unlike(5, "bridge(X1, X2, X3, X4, X5)"), _BRIDGE),
    Structure(
        "8 unlike in parallel", _unlike(8, f"parallel({', '.join(f'X{i}' for i in _P)})"), "1-" + "*".join(_Q.values())
    ),
    Structure("50-of-100", _alike("k_of_n(50, 100*X)"), _vote(50, 100)),
    Structure("20 duplicated blocks", _alike("series(20*parallel(2*X))"), "(1-(1-exp(-a*t))**2)**20"),
    Structure(
        "Warm standby, 4 spares",
        _alike("standby(X, spares=4, idle_rate=v)"),
        stages=tuple(f"a+{n}*v" for n in range(5)),
    ),
    Chain("Repairable pair", _birth_death(3, "a", "m"), ("P(s)", "P(t)", "mttf")),
    Chain("Birth–death, 6 states", _birth_death(6, "a", "m"), ("P(s)", "mttf")),
    Chain("Birth–death, 10 states, P(t)", _birth_death(10, "(1/10)", "1/5"), ("P(t)",)),
    Chain("3 unlike repairable", _three_unlike(), ("P(s)", "mttf")),
)
