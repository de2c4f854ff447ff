"""Whether two sides are equal: over the whole time scale, at other values of the givens, and relatively."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from flint import arb, ctx

from derive.checking.judging.sides import Side
from derive.checking.meaning.worlds import BORROWED, Setting, World
from derive.checking.tolerance import number_is_right, smaller_side, within_tolerance
from derive.formula.evaluation import Bindings
from derive.formula.reals import Real, Undefined, is_exact
from derive.formula.scope import Unknown
from derive.formula.tree import LAPLACE, TIME, Formula, Negative, terms_of
from derive.model.questions import quantity_of

_PRECISIONS = (128, 384, 1536, 6144)
_EQUAL = 1e-11
_SETTLED = 1e-9
_USABLE = 1e-4


class NoValue(Exception):
    """This side has no finite value here, or none that can be told."""

    def __init__(self, side: Side | None) -> None:
        super().__init__()
        self.side = side


@dataclass(frozen=True)
class Agreement:
    holds: bool | None
    """None if that cannot be told."""
    moment: Formula | None = None
    """The time that was put in for t, if one side has no t."""
    valueless: bool = False
    """The second side has no value where the first has one."""

    def __bool__(self) -> bool:
        return bool(self.holds)


@dataclass(frozen=True)
class Comparison:
    """`moments` are the times that a line may be about when it writes P(t) but puts numbers in."""

    moments: Sequence[Formula] = ()
    probability: bool = False
    approximate: bool = False
    """The sign between the sides is ≈."""
    grading: bool = False

    def agree(self, world: World, left: Side, right: Side) -> Agreement:
        known: dict[object, Agreement] = left.truth.agreements
        key = (
            world,
            tuple(self.moments),
            self.probability,
            self.approximate,
            self.grading,
            left.identity,
            right.identity,
        )
        if key not in known:
            known[key] = self._agree(world, left, right)
        return known[key]

    def _agree(self, world: World, left: Side, right: Side) -> Agreement:
        everywhere = self._everywhere(world, left, right, None)
        partly_put_in = TIME in right.free and not right.writes_time and right.has_values
        if everywhere or ((TIME in left.free) == (TIME in right.free) and not partly_put_in):
            return everywhere
        for moment in self.moments:
            if found := self._everywhere(world, left, right, moment):
                return found
        return Agreement(everywhere.holds, next(iter(self.moments), None), everywhere.valueless)

    def _everywhere(self, world: World, left: Side, right: Side, moment: Formula | None) -> Agreement:
        verdicts, failures = [], []
        for setting, at in probes(world, left, right, moment):
            try:
                verdicts.append(self._here(world, left, right, setting, at))
            except NoValue as failure:
                failures.append(failure.side)
                continue
            if not verdicts[-1]:
                return Agreement(False, moment)
        if verdicts:
            return Agreement(True, moment)
        return Agreement(False, moment, True) if right in failures else Agreement(None, moment)

    def _here(self, world: World, left: Side, right: Side, setting: Setting, at: Bindings) -> bool:
        if left.shown and not right.shown:
            left, right = right, left
        true, value, equal = settled_pair(world, left, right, setting, at)
        if equal:
            return True
        if right.shown:
            digits, unit = right.shown
            # The 0 and the 1 of a balance or a normalising equation are not rounded.
            if digits not in (0, 1) or left.is_numeric or _is_name(left) or (self.approximate and digits):
                with ctx.workprec(_PRECISIONS[1]):
                    in_units = true / world.value(unit, setting, {})
                    return number_is_right(digits, in_units, right.tolerance, self.probability, self.grading)
        elif right.is_numeric or left.is_numeric:
            with ctx.workprec(_PRECISIONS[1]):
                if within_tolerance(value, true, right.tolerance, self.probability):
                    return True
        return not (self.grading and right.is_numeric) and _equal_but_for_rounding(world, left, right, setting, at)


def _is_name(side: Side) -> bool:
    return side.formula in side.names


def probes(world: World, left: Side, right: Side, moment: Formula | None) -> list[tuple[Setting, Bindings]]:
    truth, free = left.truth, left.free | right.free
    points: list[Bindings] = [{}]
    if moment is not None:
        try:
            with ctx.workprec(_PRECISIONS[0]):
                points = [{TIME: world.value(moment, Setting(), {}), LAPLACE: 1 / truth.times[0]}]
        except (Undefined, Unknown):
            return []
    elif free:
        points = [{TIME: time, LAPLACE: 1 / time} for time in truth.times]
    found = [(Setting(), at) for at in points]
    if _may_vary(world, left, right) and (moment is None or not left.like(moment).names):
        found.append((Setting(varied=True), points[0]))
    return found


def _may_vary(world: World, left: Side, right: Side) -> bool:
    """A formula with given values put in, or one that relies on them, is judged at those values."""
    givens = frozenset(left.truth.primary)
    if world is not left.truth.world or left.has_values or right.has_values or BORROWED in left.inputs | right.inputs:
        return False
    used = left.inputs & givens
    return used == right.inputs & givens and bool(used or left.truth.valueless)


def _value(world: World, side: Side, setting: Setting, at: Bindings) -> Real:
    try:
        return world.value(side.loosened if setting.loose else side.formula, setting, at)
    except (Undefined, ZeroDivisionError, OverflowError):
        raise NoValue(side) from None
    except Unknown:
        raise NoValue(None) from None


def settled_pair(world: World, left: Side, right: Side, setting: Setting, at: Bindings) -> tuple[Real, Real, bool]:
    """Both values, at a precision that shows whether they are equal."""
    earlier = None
    for precision in _PRECISIONS:
        with ctx.workprec(precision):
            first, second = _value(world, left, setting, at), _value(world, right, setting, at)
            if is_exact(first) and is_exact(second):
                return first, second, bool(first == second)
            gap = arb(first - second)
            if not gap.is_finite():
                if precision < _PRECISIONS[2]:
                    continue
                raise NoValue(right if arb(first).is_finite() else left)
            size = max(abs(arb(value)).mid() for value in (first, second))
            if first == 0 or second == 0:
                size = _largest_term(world, left if second == 0 else right, setting, at)
            near = size if first == 1 or second == 1 else min(size, smaller_side(first, True).abs_lower())
            stuck = earlier is not None and gap.rad() * 1000 > earlier
            if gap.rad() <= _SETTLED * near or (stuck and gap.rad() <= _USABLE * size):
                return first, second, not gap.abs_lower() > _EQUAL * near
            if not gap.contains(0) and gap.rad() < _USABLE * abs(gap.mid()):
                return first, second, False
            if (
                gap.contains(0)
                and precision > _PRECISIONS[0]
                and gap.rad() < arb(2) ** (64 - precision)
                and not size > 0
            ):
                return first, second, True
            if stuck:
                break
            earlier = gap.rad()
    if gap.contains(0) and gap.rad() < 1e-300:
        return first, second, True
    raise NoValue(None)


def _largest_term(world: World, side: Side, setting: Setting, at: Bindings) -> Real:
    """What a sum that should be zero is measured against."""
    whole = side.formula.operand if isinstance(side.formula, Negative) else side.formula
    return max(abs(arb(_value(world, side.like(term), setting, at))).abs_lower() for term in terms_of(whole))


def _equal_but_for_rounding(world: World, left: Side, right: Side, setting: Setting, at: Bindings) -> bool:
    widen_left = left.is_rounded and not left.is_numeric
    if not (right.is_rounded or widen_left) or (right.shown and not widen_left):
        return False
    loose = Setting(setting.varied, True)
    with suppress(NoValue), ctx.workprec(_PRECISIONS[1]):
        first = _value(world, left, loose if widen_left else setting, at)
        gap = arb(first - _value(world, right, setting if right.shown else loose, at))
        return bool(gap.is_finite() and gap.contains(0))
    return False


def relative_error(world: World, true: Side, other: Side, at: Bindings, probability: bool) -> Real | None:
    with suppress(NoValue):
        first, second, equal = settled_pair(world, true, other, Setting(), at)
        with ctx.workprec(_PRECISIONS[-1]):
            size = smaller_side(first, probability)
            return arb(0) if equal else abs(arb(first - second)) / size if size > 0 else None
    return None


def is_of_kind(side: Side, *kinds: str) -> bool:
    quantity = quantity_of(side.formula)
    return quantity is not None and quantity.kind in kinds
