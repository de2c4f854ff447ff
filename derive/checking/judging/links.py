"""The verdict on each sign of one chain."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from derive.checking.judging.approximations import approximation, approximation_in_numbers
from derive.checking.judging.comparing import Agreement, Comparison, NoValue, is_of_kind, probes, settled_pair
from derive.checking.judging.diagnosis import Case
from derive.checking.judging.sides import Side
from derive.checking.judging.slips import Slips
from derive.checking.meaning.graphs import ABSORBING, WHOLE
from derive.checking.meaning.worlds import Status, World
from derive.errors import InputError
from derive.formula.equation import Sign
from derive.formula.reals import Real, as_integer
from derive.formula.tree import INFINITY, LAPLACE, TIME, ZERO, Formula, Limit, Symbol, formula
from derive.formula.walk import substitute
from derive.model.prose import Phrase, phrase
from derive.model.questions import asked_in

Unreadable = InputError | Phrase


@dataclass(frozen=True)
class Link:
    position: int
    """Of the part after the sign."""
    status: Status
    case: Case | None = None
    """None for a definition, and for what was not read."""
    moment: Formula | None = None
    why: Unreadable | None = None
    source: int = 0
    """The line that it follows from; 0 for this chain."""
    error: Real | None = None
    drifted: bool = False
    """It agrees with a side that was near enough, and is itself too far."""
    valueless: bool = False


@dataclass(frozen=True)
class Judge:
    slips: Slips
    moments: Sequence[Formula]
    grading: bool = False

    def comparison(self, anchor: Side, sign: Sign = "=") -> Comparison:
        return Comparison(self.moments, anchor.is_probability, sign == "≈", self.grading)

    def matches(self, anchor: Side, sides: Sequence[Side | Unreadable]) -> bool:
        """Whether any of the sides is the anchor, in truth or after the mistakes so far."""
        comparison, worlds = self.comparison(anchor), (self.slips.base, *self.slips.candidates())
        readable = [side for side in sides if isinstance(side, Side)]
        return any(comparison.agree(world, anchor, side) for world in worlds for side in readable)

    def links(self, sides: Sequence[Side | Unreadable], signs: Sequence[Sign]) -> Iterator[Link]:
        anchor = before = sides[0] if isinstance(sides[0], Side) else None
        last = Link(0, "right")
        for position, (sign, side) in enumerate(zip(signs, sides[1:], strict=True), 1):
            if not isinstance(side, Side):
                yield Link(position, "unread", why=side)
                if sign not in "=≈":
                    anchor = before = None
                continue
            if anchor is None or before is None:
                if position == 1 and not isinstance(sides[0], Side):
                    yield Link(position, "unread", why=sides[0])
                anchor = side
            elif anchor is before and not self.grading and _is_count_before_rounding(anchor, side):
                yield Link(position, "right", Case(self.slips.base, side, side, side, Comparison(), None))
                anchor = side
            elif sign in "=≈" or self._is_bound(anchor, before):
                side = self._as_meant(anchor, side, sides[position + 1 : position + 2])
                case = Case(self.slips.base, anchor, before, side, self.comparison(anchor, sign), self.slips.states)
                last = self._equality(position, case, last)
                yield last
            else:
                yield from self._inequality(position, anchor, before, sign, side, last)
                anchor, last = side, Link(position, "right")
            before = side

    def _as_meant(self, anchor: Side, side: Side, following: Sequence[Side | Unreadable]) -> Side:
        """If the next side is right but does not come of this one, this one's short numbers were not just rounded."""
        after = next(iter(following), None)
        if not (isinstance(after, Side) and side.is_numeric and side.is_rounded and after.is_numeric) or side.shown:
            return side
        comparison, world = self.comparison(anchor), self.slips.base
        if (comparison.agree(world, side, after) and after.shown) or not comparison.agree(world, anchor, after):
            return side
        return (
            side.with_short_numbers_exact()
            if after.shown or comparison.agree(world, anchor, after.with_short_numbers_exact())
            else side
        )

    def _is_bound(self, anchor: Side, before: Side) -> bool:
        """λ ≤ 0.01 states the boundary that an inverse problem asks for."""
        target = anchor.truth.problem.target
        if target is None or anchor is not before or anchor.formula not in (target.unknown, *anchor.truth.moments[-1:]):
            return False
        return anchor.formula in anchor.names and not anchor.truth.is_count(anchor.formula)

    def _equality(self, position: int, case: Case, last: Link) -> Link:
        anchor, before, side, comparison = case.anchor, case.before, case.claimed, case.comparison
        truly = comparison.agree(case.world, anchor, side) or self._in_another_sense(case)
        if truly:
            return Link(position, "right", case, truly.moment)
        link = Link(position, "wrong", case, truly.moment, valueless=truly.valueless)
        chained = before is not anchor and self._carries_on(case.world, case, last)
        if chained and last.status not in ("right", "unread"):
            return replace(
                link, status=last.status if last.status != "wrong" else "follows", source=last.source, error=last.error
            )
        for world in self.slips.candidates():
            found = comparison.agree(world, anchor, side)
            if found or (before is not anchor and self._carries_on(world, case, last)):
                return replace(link, status=world.status, source=world.line, moment=found.moment or link.moment)
        if line := self.slips.carried_number(anchor, side, comparison) or self.slips.carried_root(anchor, side):
            return replace(link, status="follows", source=line)
        if chained and (line := self.slips.carried_number(anchor, before, comparison)):
            # The side before passed only because its short numbers might have been rounded.
            return replace(link, status="follows", source=line)
        if truly.holds is None:
            return (
                Link(position, "right", case)
                if chained
                else Link(position, "unread", why=phrase("checking.undecidable"))
            )
        if comparison.approximate and not side.shown:
            near = approximation(case.world, anchor, side, comparison)
            if near is None and last.status == "right":
                near = approximation_in_numbers(case.world, before, side, comparison)
            if near:
                return replace(link, status="approximate", error=near.error)
        if (TIME in anchor.free) and side.is_numeric and not self.moments and not self._is_constant(anchor):
            return Link(position, "unread", why=phrase("checking.no_time"))
        return replace(link, drifted=chained)

    def _carries_on(self, world: World, case: Case, last: Link) -> bool:
        comparison = replace(case.comparison, moments=(last.moment,) if last.moment else self.moments)
        if last.status != "right":
            # A wrong probability may be any number at all.
            value = case.before.truth.value(case.before.formula)
            comparison = replace(comparison, probability=comparison.probability and not (value and value > 1))
        return bool(comparison.agree(world, case.before, case.claimed))

    def _is_constant(self, side: Side) -> bool:
        return bool(Comparison().agree(self.slips.base, side, side.like(substitute(side.formula, {TIME: formula(1)}))))

    def _in_another_sense(self, case: Case) -> Agreement:
        """The mean as the transform "at s = 0", or a characteristic equation, which holds only at its roots."""
        anchor, side, comparison = case.anchor, case.claimed, case.comparison
        truly = comparison.agree(case.world, anchor, side)
        if is_of_kind(anchor, "mttf") and LAPLACE in side.free:
            return comparison.agree(case.world, anchor, side.like(substitute(side.formula, {LAPLACE: ZERO}))) or truly
        states = self.slips.states
        if states and side.formula == ZERO and LAPLACE in anchor.free and not asked_in(anchor.formula):
            whole = states.systems[WHOLE].determinant(states.chain.states())
            for determinant in (
                states.systems[ABSORBING].determinant(states.chain.states(True)),
                whole / LAPLACE,
                whole,
            ):
                lead = anchor.truth.define(Symbol("k"), Limit(anchor.formula / determinant, LAPLACE, INFINITY))
                if comparison.agree(case.world, anchor.like(lead * determinant), anchor):
                    return Agreement(True)
        return truly

    def _inequality(
        self, position: int, anchor: Side, before: Side, sign: Sign, side: Side, last: Link
    ) -> Iterator[Link]:
        """One that states a range of t, or of a symbol with no value, claims nothing."""
        truth = side.truth
        unbound = bool(set(truth.valueless) & (before.inputs | side.inputs))
        timed = TIME in before.free | side.free
        if (
            unbound
            or LAPLACE in before.free | side.free
            or (timed and (not self.moments or TIME in (before.formula, side.formula)))
        ):
            return
        case = Case(self.slips.base, before, before, side, self.comparison(anchor), self.slips.states)
        moments = self.moments if timed else (None,)
        if any(self._is_ordered(case, left, sign, moment) for left in (before, anchor) for moment in moments):
            yield Link(position, "right", case)
        elif before.is_numeric and side.is_numeric:
            yield Link(position, "wrong", case, why=phrase("causes.inequality"))
        else:
            yield Link(position, "unread", why=phrase("checking.unmet"))

    def _is_ordered(self, case: Case, left: Side, sign: Sign, moment: Formula | None) -> bool:
        try:
            setting, at = probes(case.world, left, case.claimed, moment)[0]
            first, second, equal = settled_pair(case.world, left, case.claimed, setting, at)
        except (NoValue, IndexError):
            return False
        if sign == "≠":
            return not equal
        if equal or not (first > second if sign in ">≥" else first < second):
            return sign in "≤≥" and bool(case.comparison.agree(case.world, left, case.claimed))
        return True


def _is_count_before_rounding(anchor: Side, side: Side) -> bool:
    """n = 2.86 on the way to n = 3."""
    target = anchor.truth.problem.target
    if target is None or anchor.formula != target.unknown or not anchor.truth.is_count(anchor.formula):
        return False
    count, value = (anchor.truth.value(each.formula) for each in (anchor, side))
    return value is not None and as_integer(value) is None and bool(abs(count - value) < 1)
