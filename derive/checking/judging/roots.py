"""What s_1 and s_2 must be: roots of the graph's characteristic equation, in any order and with either sign."""

import re

from flint import arb

from derive.checking.judging.sides import Side
from derive.checking.meaning.glossary import Glossary
from derive.formula.tree import LAPLACE, Derivative, Formula, Symbol


def is_root_name(name: Formula) -> bool:
    return isinstance(name, Symbol) and bool(re.fullmatch(r"s\d", name.name))


def roots_meant(glossary: Glossary, name: Symbol, claimed: Side) -> list[Formula]:
    """The roots that a line about this name may give, the nearest first; none if it is not about a root."""
    truth = glossary.truth
    if not (is_root_name(name) and glossary.repairable) or name in truth.own_names or claimed.free:
        return []
    value = truth.value(claimed.formula)
    if value is None or glossary.states is None:
        return []
    on_sheet = [root for root in glossary.values if is_root_name(root)]
    sizes = {
        root: abs(float(x)) for root in (*on_sheet, *glossary.states.roots) if (x := truth.value(root)) is not None
    }
    size = abs(float(value))
    nearest = sorted(sizes, key=lambda root: abs(sizes[root] - size) / (sizes[root] + size or 1))
    if value > 0:
        # Some courses write e^(−s_1 t), with positive roots.
        return [truth.define(name, -root) for root in nearest]
    return [root if root in on_sheet else truth.define(name, root) for root in nearest]


def is_root_of(polynomial: Formula, claimed: Side) -> bool:
    """Whether the value is a zero of this function of s, or a pole: at both, Newton's step vanishes."""
    truth = claimed.truth
    value = truth.value(claimed.formula)
    if value is None:
        return False
    # A little aside, since at a pole itself there is no value.
    point = -abs(arb(value)) * (1 + arb(1e-9))
    step = truth.value(polynomial / Derivative(polynomial, LAPLACE), {LAPLACE: point})
    return step is not None and bool(abs(step) <= abs(point) * max(claimed.tolerance, 1e-6))
