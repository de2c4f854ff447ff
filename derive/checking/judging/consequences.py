"""What else changes when one quantity, or one equation of a graph, is taken as the work wrote it."""

from __future__ import annotations

from math import isclose

from derive.checking.judging.sides import Side
from derive.checking.meaning.graphs import ABSORBING, WHOLE, System
from derive.checking.meaning.mean_times import MeanTimes
from derive.checking.meaning.states import States
from derive.checking.meaning.worlds import parameters_of, pattern_of
from derive.formula.numerics import falling_root
from derive.formula.scope import Routine, Scope, key_of
from derive.formula.tree import (
    INFINITY,
    LAPLACE,
    ONE,
    SYSTEM,
    TIME,
    ZERO,
    Call,
    Derivative,
    Formula,
    Integral,
    Limit,
    Quantity,
    Symbol,
    add,
    exp,
    sqrt,
)
from derive.formula.walk import nodes, rebuild, substitute
from derive.model.questions import quantity_of

P, Q, DENSITY, HAZARD = (Quantity(kind) for kind in ("P", "Q", "f", "hazard"))
MTTF, VARIANCE = Quantity("mttf"), Quantity("variance")
MEAN_CYCLE = Quantity("mtbf"), Quantity("mttr")
_PAIRS = {"P": "Q", "p": "q", "availability": "unavailability"}
_OPPOSITES = _PAIRS | {second: first for first, second in _PAIRS.items()}


def draw_consequences(scope: Scope, name: Formula, general: bool, states: States | None) -> None:
    """Define the system's other quantities from this one, as the next lines of the work would.

    `general` says that the whole function was changed, and not its value at one time.
    """
    quantity = quantity_of(name)
    if quantity is None:
        return
    arguments = parameters_of(pattern_of(key_of(name)))
    laplace, estimate = quantity.laplace, quantity.estimate

    def same(kind: str, index: str) -> Formula:
        head = Quantity(kind, index, laplace, estimate)
        return head(*arguments) if arguments else head

    certain = 1 / LAPLACE if laplace else ONE
    if quantity.kind in _OPPOSITES:
        scope.define(same(_OPPOSITES[quantity.kind], quantity.index), certain - same(quantity.kind, quantity.index))
    if states is not None and quantity.kind in (WHOLE, ABSORBING):
        up, down = (add(*(same(quantity.kind, state) for state in group)) for group in (states.up, states.down))
        lifetime = quantity.kind == ABSORBING or not states.has_steady_state
        quantity = Quantity("P" if lifetime else "availability", SYSTEM, laplace)
        if arguments or not lifetime:
            scope.define(same(quantity.kind, SYSTEM), up)
            scope.define(same(_OPPOSITES[quantity.kind], SYSTEM), certain - up if lifetime else down)
    if laplace and quantity.kind == "P":
        scope.define(MTTF, Limit(Quantity("P", laplace=True)(LAPLACE), LAPLACE, ZERO))
    elif quantity in MEAN_CYCLE and all(scope.find((each, 0)) for each in MEAN_CYCLE):
        for kind, share in zip(("availability", "unavailability"), MEAN_CYCLE, strict=True):
            scope.define(Quantity(kind), share / add(*MEAN_CYCLE))
    elif quantity == VARIANCE:
        scope.define(Quantity("sd"), sqrt(VARIANCE))
    elif arguments and not (estimate or laplace) and scope.find((P, 1)):
        _from_function_of_time(scope, quantity, general)


def _from_function_of_time(scope: Scope, quantity: Quantity, general: bool) -> None:
    if quantity == HAZARD:
        if general:
            scope.define(P(TIME), exp(-Integral(HAZARD(Symbol("τ")), Symbol("τ"), ZERO, TIME)))
            scope.define(Q(TIME), 1 - P(TIME))
        scope.define(DENSITY(TIME), HAZARD(TIME) * P(TIME))
    elif quantity.kind in ("P", "Q", "p", "q") and general:
        if quantity.index != SYSTEM and quantity.kind in ("P", "p"):
            scope.define(Q(TIME), 1 - P(TIME))
        scope.define(DENSITY(TIME), -Derivative(P(TIME), TIME))
        scope.define(HAZARD(TIME), DENSITY(TIME) / P(TIME))
        scope.define(MTTF, Integral(P(TIME), TIME, ZERO, INFINITY))
        scope.define(VARIANCE, 2 * Integral(TIME * P(TIME), TIME, ZERO, INFINITY) - MTTF**2)
        scope.define(Quantity("life")(TIME), Routine(lambda at, level: falling_root(lambda t: at.call(P, t) - level)))
    elif quantity == DENSITY or (quantity in (P, Q) and not _rests_on_hazard(scope)):
        scope.define(HAZARD(TIME), DENSITY(TIME) / P(TIME))


def _rests_on_hazard(scope: Scope) -> bool:
    meaning = scope.find((DENSITY, 1))
    body = meaning.body if meaning else None
    return isinstance(body, Formula) and any(quantity_of(node) == HAZARD for node in nodes(body))


def equation_meant(times: MeanTimes, left: Side, residual: Formula) -> Symbol:
    """The name whose equation a wrong one was to be: the one it is solved for, or that shares most of its terms."""
    if isinstance(left.formula, Symbol) and left.formula in times.residuals:
        return left.formula

    def sizes(equation: Formula) -> list[float]:
        return [abs(float(left.truth.value(x) or 0)) for x in times.coefficients(equation)]

    written = sizes(residual)
    return max(times.residuals, key=lambda name: sum(map(isclose, written, sizes(times.residuals[name]))))


def system_with_equation(system: System, residual: Formula, sample: Formula, side: Side) -> System | None:
    quantity = quantity_of(sample)
    assert quantity is not None
    states, value = system.chain.states(), side.truth.value
    slopes = [node for node in nodes(residual) if isinstance(node, Derivative)]
    heads = [system.head(state, quantity.laplace) for state in states]
    members = [Call(head, sample.arguments) if isinstance(sample, Call) else head for head in heads]

    def with_only(node: Formula, one: Formula | None) -> Formula:
        if node in slopes or node in members:
            return ONE if node == one else ZERO
        return rebuild(node, lambda child: with_only(child, one))

    constant = with_only(residual, None)
    present = set(nodes(residual))
    factors = {i: with_only(residual, member) - constant for i, member in enumerate(members) if member in present}
    if slopes:
        lead = with_only(residual, slopes[0]) - constant
        if slopes[0].body not in members or not value(lead):
            return None
        return system.with_row(members.index(slopes[0].body), {i: -(x / lead) for i, x in factors.items()})
    if quantity.laplace:
        rest = {i: substitute(x, {LAPLACE: ZERO}) for i, x in factors.items()}
        leads = {i: substitute(x, {LAPLACE: ONE}) - rest[i] for i, x in factors.items()}
        constant = substitute(constant, {LAPLACE: ZERO})
        own = next((i for i, lead in leads.items() if value(lead)), None)
        if own is None or value(constant) is None:
            return None
        return system.with_row(own, {i: -(x / leads[own]) for i, x in rest.items()}, -(constant / leads[own]))
    if isinstance(sample, Call) or value(constant):
        return None
    if len(factors) == 2:
        # The balance across one cut of a birth–death graph.
        i, j = sorted(factors)
        if (i, j) in system.chain.rates and (j, i) in system.chain.rates:
            rate = -(factors[i] / factors[j]) * system.chain.rates[j, i]
            return system.with_rate(i, j, rate)
    return system.with_row(min(states, key=lambda i: len(factors.keys() ^ system.rows[i].keys())), factors)
