"""Functions that hand work uses and no sheet does, so that the formula tree has no node for them."""

from collections.abc import Callable
from fractions import Fraction
from functools import reduce
from math import floor

from derive.checking.meaning.truth import Truth
from derive.formula.reals import Real, as_fraction, real
from derive.formula.scope import Routine
from derive.formula.tree import Formula, Symbol


def _floor(value: Real) -> Real:
    """ln 0.001/ln 0.1 is 3, though its ball reaches below that."""
    return real(floor(as_fraction(value) + Fraction(1, 10**20)))


_OF_ONE = {"ceil": Routine(lambda _, x: -_floor(-x)), "floor": Routine(lambda _, x: _floor(x))}
_OF_TWO = {"min": Routine(lambda _, x, y: min(x, y)), "max": Routine(lambda _, x, y: max(x, y))}
_PARAMETERS = Symbol("#x"), Symbol("#y")


def applied(truth: Truth, name: Symbol, arguments: tuple[Formula, ...]) -> Formula | None:
    if name.name in _OF_ONE and len(arguments) == 1:
        return truth.define(name, _OF_ONE[name.name], _PARAMETERS[:1])(*arguments)
    if name.name in _OF_TWO and len(arguments) > 1:
        function: Callable[[Formula, Formula], Formula] = truth.define(name, _OF_TWO[name.name], _PARAMETERS)
        return reduce(function, arguments)
    return None
