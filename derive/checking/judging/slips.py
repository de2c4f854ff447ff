"""What would be true if the mistakes so far were: the test of a line that only follows from one."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from decimal import Decimal

from flint import arb, ctx, fmpq

from derive.checking.judging.comparing import Comparison
from derive.checking.judging.consequences import (
    MEAN_CYCLE,
    MTTF,
    P,
    Q,
    draw_consequences,
    equation_meant,
    system_with_equation,
)
from derive.checking.judging.roots import is_root_name, is_root_of
from derive.checking.judging.sides import Side, as_written
from derive.checking.meaning.graphs import ABSORBING, WHOLE, System
from derive.checking.meaning.mean_times import MeanTimes
from derive.checking.meaning.states import States
from derive.checking.meaning.worlds import Definer, Setting, Status, World, parameters_of, pattern_of
from derive.formula.evaluation import Evaluator, evaluate
from derive.formula.numerics import falling_root
from derive.formula.reals import Real, Undefined, approximately, as_fraction, as_integer
from derive.formula.scope import Routine, Scope, Unknown, key_of
from derive.formula.tree import (
    LAPLACE,
    ONE,
    TIME,
    ZERO,
    Call,
    Formula,
    Quantity,
    Symbol,
    formula,
)
from derive.formula.walk import nodes, rebuild, substitute, symbols
from derive.model.questions import asked_in, quantity_of

_MOST_LAYERS = 25


@dataclass(frozen=True)
class Slips:
    """`worlds` are tried last first. `numbers` are wrong results, each with the true value and the line."""

    base: World
    states: States | None
    worlds: tuple[World, ...] = ()
    numbers: tuple[tuple[Decimal, Real, int], ...] = ()
    systems: dict[str, System] = field(default_factory=dict)
    times: dict[int, MeanTimes] = field(default_factory=dict)
    layers: int = 0
    polynomials: tuple[tuple[Formula, int], ...] = ()
    """Wrong functions of s, each with its line, whose roots the work may go on to find."""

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

    def with_number_passed_on(self, working: Side, result: Decimal) -> Slips:
        """A result that is worked out from a wrong one is wrong too, though its own line cannot be faulted."""
        for mended, line in self._mended(working):
            if working.is_numeric and (true := working.truth.value(mended)) is not None:
                return replace(self, numbers=(*self.numbers, (result, abs(true), line)))
        return self

    def with_polynomial(self, left: Side, right: Side, line: int) -> Slips:
        wrong = left if right.formula == ZERO else right
        return replace(self, polynomials=(*self.polynomials, (wrong.formula, line))) if LAPLACE in wrong.free else self

    def carried_root(self, anchor: Side, side: Side) -> int | None:
        """The line of a wrong polynomial or transform that this is a root of."""
        if not is_root_name(as_written(anchor.formula)):
            return None
        return next((line for polynomial, line in reversed(self.polynomials) if is_root_of(polynomial, side)), None)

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
            if name in MEAN_CYCLE and all(scope.find((each, 0)) for each in MEAN_CYCLE):
                # The other mean may rest on the availability, which is about to rest on both.
                other = MEAN_CYCLE[name == MEAN_CYCLE[0]]
                scope.define(other, parent.routine(other, (), setting))
            draw_consequences(scope, name, general, self.states)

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
        changed = system_with_equation(system, residual, first, left)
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
                draw_consequences(scope, name, True, states)

        return replace(self.after(define, "follows", line), systems={**self.systems, quantity.kind: changed})

    def with_equation_of_times(self, left: Side, right: Side, line: int) -> Slips | None:
        """The same for the states' mean times; None if the line is not an equation between them."""
        residual = left.formula - right.formula
        for i, true in enumerate(self.states.mean_times if self.states else ()):
            present = symbols(residual) & set(true.residuals)
            if not present or asked_in(residual) or (len(present) < 2 and left.formula in present):
                continue
            times = self.times.get(i, true)
            changed = times.with_equation(equation_meant(true, left, residual), residual)

            def define(scope: Scope, setting: Setting, changed: MeanTimes = changed) -> None:
                changed.define(scope)
                scope.define(MTTF, changed.mttf)

            return replace(self.after(define, "follows", line), times={**self.times, i: changed})
        return None

    def with_solution(self, left: Side, right: Side, moment: Formula | None, status: Status, line: int) -> Slips:
        """In an inverse problem, take the value of the unknown at which a wrong line would hold."""
        truth, target = left.truth, left.truth.problem.target
        if truth.sought_time is not None:
            left, right = (side.like(substitute(side.formula, {TIME: truth.sought_time})) for side in (left, right))
        if target is None or target.unknown == left.formula or target.unknown not in left.inputs | right.inputs:
            return self
        asked, level = (target.left, target.right) if asked_in(target.left) else (target.right, target.left)
        said, required = quantity_of(left.formula), quantity_of(asked)
        if {said, required} == {P, Q}:
            said, level = required, 1 - level
        is_formula = said == required and target.unknown in right.inputs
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
            return self.after(lambda scope, _: scope.define(target.unknown, Routine(lambda _: root)), status, line)
        return self

    def carried_number(self, anchor: Side, side: Side, comparison: Comparison) -> int | None:
        """The line of a wrong result that, copied into this side, is all that makes it false."""
        return next((line for x, line in self._mended(side) if comparison.agree(self.base, anchor, side.like(x))), None)

    def _mended(self, side: Side) -> Iterator[tuple[Formula, int]]:
        """The side with the true value in place of each wrong result that it has, and that result's line."""
        written = {number.value: number for number in side.literals}
        for wrong, true, line in reversed(self.numbers):
            if wrong in written and (wrong not in range(10) or (wrong > 1 and as_integer(true) is None)):
                yield replaced(side.formula, written[wrong], formula(as_fraction(true))), line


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
