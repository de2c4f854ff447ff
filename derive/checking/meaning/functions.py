"""Operations that hand work uses and no sheet does, so that the formula tree cannot evaluate them."""

from collections.abc import Callable
from fractions import Fraction
from functools import reduce
from math import floor

from derive.checking.meaning.truth import Truth
from derive.formula.evaluation import Evaluator
from derive.formula.reals import Real, approximately, as_fraction, real
from derive.formula.scope import Routine
from derive.formula.tree import LAPLACE, TIME, ZERO, Formula, Symbol, formula
from derive.formula.walk import symbols


def _floor(value: Real) -> Real:
    """ln 0.001/ln 0.1 is 3, though its ball reaches below that."""
    return real(floor(as_fraction(value) + Fraction(1, 10**20)))


_OF_ONE = {"ceil": Routine(lambda _, x: -_floor(-x)), "floor": Routine(lambda _, x: _floor(x))}
_OF_TWO = {"min": Routine(lambda _, x, y: min(x, y)), "max": Routine(lambda _, x, y: max(x, y))}
SLOPE = Symbol("∂")
_STEP = Fraction(1, 10**12)
_PARAMETERS = Symbol("#x"), Symbol("#y")


def by_parameter(truth: Truth, body: Formula, parameter: Formula) -> Formula | None:
    """A derivative such as ∂P/∂λ, by differences, since P does not show its λ. None if P cannot be told to vary."""
    if not isinstance(parameter, Symbol) or parameter in truth.derivation.pinned:
        return None
    if parameter not in truth.scope.inputs(body):
        return None
    variables = tuple(variable for variable in (TIME, LAPLACE) if variable in symbols(body))

    def compute(evaluator: Evaluator, *point: Real) -> Real:
        middle = as_fraction(evaluator.value(parameter))
        step, at = (middle or 1) * _STEP, dict(zip(variables, point, strict=True))
        scopes = (evaluator.scope.with_values({parameter: formula(x)}) for x in (middle - step, middle + step))
        below, above = (Evaluator(scope).value(body, at) for scope in scopes)
        return approximately((above - below) / real(2 * step), 1e-15)

    slope = truth.define(SLOPE, Routine(compute, (body,)), variables)
    return slope(*variables) if variables else slope


def applied(truth: Truth, name: Symbol, arguments: tuple[Formula, ...]) -> Formula | None:
    if name.name == "o" and len(arguments) == 1:
        return ZERO
    if name.name in _OF_ONE and len(arguments) == 1:
        return truth.define(name, _OF_ONE[name.name], _PARAMETERS[:1])(*arguments)
    if name.name in _OF_TWO and len(arguments) > 1:
        function: Callable[[Formula, Formula], Formula] = truth.define(name, _OF_TWO[name.name], _PARAMETERS)
        return reduce(function, arguments)
    return None
