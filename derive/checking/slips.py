"""What would be true if the mistakes so far were: the test of a line that only follows from one."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from decimal import Decimal

from flint import arb, ctx, fmpq

from derive.checking.comparing import Comparison
from derive.checking.sides import Side
from derive.checking.states import ABSORBING, WHOLE, States, System
from derive.checking.worlds import Definer, Setting, Status, World, parameters_of, pattern_of
from derive.formula.evaluation import Evaluator, evaluate
from derive.formula.numerics import falling_root
from derive.formula.reals import Real, Undefined, approximately, as_fraction
from derive.formula.scope import Routine, Scope, Unknown, key_of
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
    formula,
    sqrt,
)
from derive.formula.walk import nodes, rebuild, substitute
from derive.model.questions import asked_in, quantity_of

P, Q, DENSITY, HAZARD = (Quantity(kind) for kind in ("P", "Q", "f", "hazard"))
MTTF, VARIANCE, UP, DOWN = (Quantity(kind) for kind in ("mttf", "variance", "availability", "unavailability"))
_MOST_LAYERS = 25


@dataclass(frozen=True)
class Slips:
    """`worlds` are tried last first. `numbers` are wrong results, each with the true value and the line."""

    base: World
    states: States | None
    worlds: tuple[World, ...] = ()
    numbers: tuple[tuple[Decimal, Real, int], ...] = ()
    systems: dict[str, System] = field(default_factory=dict)
    layers: int = 0

    def candidates(self) -> Iterator[World]:
        return iter(self.worlds[:-6:-1])

    def after(self, define: Definer | None, status: Status, line: int, over: World | None = None) -> Slips:
        if define is None:
            return self
        parent = over or self.top(status)
        return replace(
            self, worlds=(*self.worlds, parent.changed(define, status, line)), layers=self.layers % _MOST_LAYERS + 1
        )

    def top(self, status: Status) -> World:
        alike = (world for world in reversed(self.worlds) if status == "follows" or world.status == status)
        return next(alike, self.base) if self.layers < _MOST_LAYERS else self.base

    def with_number(self, subject: Side, claimed: Side, moment: Formula | None, line: int) -> Slips:
        """Remember a wrong result, which later lines may copy."""
        true = subject.truth.value(subject.formula, _at(subject, moment)) if claimed.shown else None
        if claimed.shown is None or true is None:
            return self
        return replace(self, numbers=(*self.numbers, (claimed.shown[0].copy_abs(), abs(true), line)))

    def with_claim(self, subject: Side, claimed: Side, moment: Formula | None, status: Status, line: int) -> Slips:
        """Take it that the subject is what the line says."""
        slips = self
        if subject.formula not in subject.names:
            return slips
        for parent in dict.fromkeys((self.base, self.top(status))):
            slips = slips.after(self._claim(parent, subject, claimed, moment), status, line, parent)
        return slips

    def _claim(self, parent: World, subject: Side, claimed: Side, moment: Formula | None) -> Definer | None:
        name = subject.formula if moment is None else substitute(subject.formula, {TIME: moment})
        if not isinstance(name, Symbol | Quantity | Call):
            return None
        arguments = name.arguments if isinstance(name, Call) else ()
        general = all(argument in (TIME, LAPLACE) for argument in arguments)
        body = claimed.loosened if moment is None else substitute(claimed.loosened, {TIME: moment})
        if claimed.like(body).free - (set(arguments) if general else set()):
            return None

        def define(scope: Scope, setting: Setting) -> None:
            if general:
                scope.define(name, parent.routine(body, parameters_of(name), setting))
            else:
                scope.define(pattern_of(key_of(name)), _at_one_point(parent, name, body, setting))
            _draw_consequences(scope, name, general, self.states)

        return define

    def with_equation(self, left: Side, right: Side, line: int) -> Slips:
        """Take a linear equation between state probabilities in place of the true one that it is most like."""
        residual = left.formula - right.formula
        unknowns = {node for node in nodes(residual) if (q := quantity_of(node)) and q.kind in (WHOLE, ABSORBING)}
        others = {node for node in nodes(residual) if quantity_of(node)} - unknowns
        if self.states is None or others or not unknowns or (left.formula in left.names and len(unknowns) < 2):
            return self
        first = next(iter(unknowns))
        quantity = quantity_of(first)
        assert quantity is not None
        system = self.systems.get(quantity.kind) or self.states.systems[quantity.kind]
        changed = _with_equation(system, residual, first, left)
        if changed is None:
            return self
        states = self.states

        def define(scope: Scope, setting: Setting) -> None:
            changed.define(scope)
            for name in (
                changed.head(0),
                changed.head(0)(TIME),
                changed.head(0, True)(LAPLACE),
            ):
                _draw_consequences(scope, name, True, states)

        return replace(self.after(define, "follows", line), systems={**self.systems, quantity.kind: changed})

    def with_solution(self, left: Side, right: Side, moment: Formula | None, line: int) -> Slips:
        """In an inverse problem, take the value of the unknown at which a wrong line would hold."""
        truth, target = left.truth, left.truth.problem.target
        if target is None or target.unknown in (TIME, left.formula) or target.unknown not in left.inputs | right.inputs:
            return self
        asked, level = (target.left, target.right) if asked_in(target.left) else (target.right, target.left)
        is_formula = quantity_of(left.formula) == quantity_of(asked) and target.unknown in right.inputs
        time = moment or (asked.arguments[-1] if isinstance(asked, Call) else ONE)
        gap = substitute(right.formula - (level if is_formula else left.formula), {TIME: time})

        def at(value: Real) -> Real:
            return evaluate(gap, self.base.scope(Setting()).with_values({target.unknown: formula(as_fraction(value))}))

        start = truth.value(target.unknown)
        if not start or truth.is_count(target.unknown):
            return self
        with suppress(Undefined, Unknown), ctx.workprec(128):
            direction = 1 if at(start * fmpq(999, 1000)) > at(start) else -1
            root = approximately(falling_root(lambda value: direction * at(value), start), 1e-12)
            return self.after(lambda scope, _: scope.define(target.unknown, Routine(lambda _: root)), "follows", line)
        return self

    def carried_number(self, anchor: Side, side: Side, comparison: Comparison) -> int | None:
        """The line of a wrong result that, copied into this side, is all that makes it false."""
        written = {number.value: number for number in side.literals}
        for wrong, true, line in reversed(self.numbers):
            if wrong in written and wrong not in range(10):
                mended = replaced(side.formula, written[wrong], formula(as_fraction(true)))
                if comparison.agree(self.base, anchor, side.like(mended)):
                    return line
        return None


def replaced(root: Formula, old: Formula, new: Formula) -> Formula:
    return new if root == old else rebuild(root, lambda child: replaced(child, old, new))


def _at(side: Side, moment: Formula | None) -> dict[Symbol, Real]:
    time = None if moment is None else side.truth.value(moment)
    return {} if time is None else {TIME: time}


def _at_one_point(parent: World, name: Formula, body: Formula, setting: Setting) -> Routine:
    assert isinstance(name, Call)
    pattern = pattern_of(key_of(name))
    elsewhere = parent.routine(pattern, parameters_of(pattern), setting)

    def compute(evaluator: Evaluator, *arguments: Real) -> Real:
        point = (parent.value(argument, Setting(setting.varied), {}) for argument in name.arguments)
        here = all(arb(x).overlaps(arb(y)) for x, y in zip(arguments, point, strict=True))
        return parent.value(body, setting, {}) if here else elsewhere.compute(evaluator, *arguments)

    return Routine(compute, derivative=elsewhere.derivative)


def _draw_consequences(scope: Scope, name: Formula, general: bool, states: States | None) -> None:
    """Define the system's other quantities from this one, as the next lines of the work would."""
    quantity = quantity_of(name)
    if quantity is None:
        return
    arguments = parameters_of(pattern_of(key_of(name)))

    def same(kind: str, index: str = quantity.index) -> Formula:
        head = Quantity(kind, index, quantity.laplace, quantity.estimate)
        return head(*arguments) if arguments else head

    whole = 1 / LAPLACE if quantity.laplace else ONE
    pairs = {"P": "Q", "p": "q", "availability": "unavailability"}
    if other := (pairs | {value: key for key, value in pairs.items()}).get(quantity.kind):
        scope.define(same(other), whole - same(quantity.kind))
    if states is not None and quantity.kind in (WHOLE, ABSORBING):
        up, down = (add(*(same(quantity.kind, state) for state in group)) for group in (states.up, states.down))
        lifetime = quantity.kind == ABSORBING or not states.has_steady_state
        if arguments or not lifetime:
            scope.define(same("P" if lifetime else "availability", SYSTEM), up)
            scope.define(same("Q" if lifetime else "unavailability", SYSTEM), whole - up if lifetime else down)
        quantity = Quantity("P" if lifetime else "availability", SYSTEM, quantity.laplace)
    if quantity.laplace and quantity.kind == "P":
        scope.define(MTTF, Limit(Quantity("P", laplace=True)(LAPLACE), LAPLACE, ZERO))
    elif (
        arguments
        and quantity.kind in ("P", "Q", "p", "q", "f", "hazard")
        and not quantity.estimate
        and scope.find((P, 1))
    ):
        _from_lifetime(scope, quantity, general)
    elif quantity == VARIANCE:
        scope.define(Quantity("sd"), sqrt(VARIANCE))


def _from_lifetime(scope: Scope, quantity: Quantity, general: bool) -> None:
    if quantity == HAZARD:
        if not general:
            return scope.define(DENSITY(TIME), HAZARD(TIME) * P(TIME))
        scope.define(P(TIME), exp(-Integral(HAZARD(Symbol("τ")), Symbol("τ"), ZERO, TIME)))
        scope.define(Q(TIME), 1 - P(TIME))
        return scope.define(DENSITY(TIME), HAZARD(TIME) * P(TIME))
    if quantity.kind == "hazard":
        return None
    if quantity.index != SYSTEM and quantity.kind in ("P", "p"):
        scope.define(Q(TIME), 1 - P(TIME))
    if general and quantity.kind != "f":
        scope.define(DENSITY(TIME), -Derivative(P(TIME), TIME))
        scope.define(MTTF, Integral(P(TIME), TIME, ZERO, INFINITY))
        scope.define(VARIANCE, 2 * Integral(TIME * P(TIME), TIME, ZERO, INFINITY) - MTTF**2)
        scope.define(Quantity("life")(TIME), Routine(lambda at, level: falling_root(lambda t: at.call(P, t) - level)))
    elif quantity.kind != "f" and (meaning := scope.find((DENSITY, 1))) and isinstance(meaning.body, Formula):
        if any(quantity_of(node) == HAZARD for node in nodes(meaning.body)):
            return None
    return scope.define(HAZARD(TIME), DENSITY(TIME) / P(TIME))


def _with_equation(system: System, residual: Formula, sample: Formula, side: Side) -> System | None:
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
            return System.of(system.kind, replace(system.chain, rates={**system.chain.rates, (i, j): rate}))
    return system.with_row(min(states, key=lambda i: len(factors.keys() ^ system.rows[i].keys())), factors)
