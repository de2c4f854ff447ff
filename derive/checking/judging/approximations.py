"""Whether a formula after ≈ is a leading term of the exact one, and how large its error is."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from flint import fmpq

from derive.checking.judging.comparing import Comparison, relative_error
from derive.checking.judging.sides import Side
from derive.checking.meaning.worlds import World
from derive.formula.reals import Real, as_fraction, is_exact
from derive.formula.tree import LAPLACE, TIME, Call, Formula, Number, Symbol
from derive.formula.walk import rebuild

_SMALL = 10**9
_AGREED = 1e-3
_USEFUL = 0.1
_ROUGHEST = 0.25


@dataclass(frozen=True)
class Approximation:
    error: Real | None
    """Relative, at the given values; None if there are none."""


def approximation(world: World, exact: Side, claimed: Side, comparison: Comparison) -> Approximation | None:
    truth = exact.truth
    general = claimed.like(with_givens_back(claimed))
    stated = [value for moment in comparison.moments if (value := truth.value(moment))]
    timed = TIME in exact.free | claimed.free
    time = next(iter(stated), None) or truth.times[1]
    error = relative_error(world, exact, claimed, {TIME: time, LAPLACE: 1 / time}, comparison.probability)
    found = Approximation(error if not truth.valueless and (stated or not timed) else None)
    useful = error is not None and error < _USEFUL and not truth.valueless
    for changes, stretch, natural in _limits(exact, general, TIME in exact.free & general.free):
        if natural or useful:
            at = {TIME: time * stretch, LAPLACE: 1 / time}
            far = relative_error(world.with_values(changes), exact, general, at, comparison.probability)
            if far is not None and far < _AGREED:
                return found
    if not (timed or truth.valueless) and error is not None and error < claimed.tolerance:
        return found
    return None


def approximation_in_numbers(world: World, before: Side, claimed: Side, comparison: Comparison) -> Approximation | None:
    """e^(−0.048) ≈ 1 − 0.048: the sides agree once the small numbers that they share are made smaller still."""
    small = {number for number in claimed.literals if 0 < number.value < 1}
    if not (small and small <= set(before.literals) and before.is_numeric and claimed.is_numeric):
        return None

    def shrunk(node: Formula) -> Formula:
        return node / _SMALL if node in small else rebuild(node, shrunk)

    exact, near = (side.like(shrunk(side.formula)) for side in (before, claimed))
    far = relative_error(world, exact, near, {}, comparison.probability)
    error = relative_error(world, before, claimed, {}, comparison.probability)
    holds = far is not None and error is not None and far < _AGREED and error < _ROUGHEST
    return Approximation(error) if holds else None


def with_givens_back(side: Side) -> Formula:
    """The formula with each number that is a given's value replaced by that given."""
    truth = side.truth
    values = ((truth.value(name), name) for name in truth.primary if name not in truth.derivation.pinned)
    names = {
        as_fraction(value): name for value, name in values if value and is_exact(value) and (value.q != 1 or value > 9)
    }

    def back(node: Formula) -> Formula:
        if isinstance(node, Number):
            return names.get(Fraction(node.value), node) if abs(node.value.adjusted()) < 99 else node
        return node if isinstance(node, Call) else rebuild(node, back)

    return back(side.formula)


def _limits(exact: Side, claimed: Side, timed: bool) -> Iterator[tuple[dict[Symbol, Formula], Real, bool]]:
    """Changes of the givens, a factor for the time, and whether courses take this limit as a matter of course."""
    truth = exact.truth
    target = truth.problem.target
    sought = [target.unknown] if target and not truth.is_count(target.unknown) else []
    names = [name for name in (*truth.primary, *truth.valueless) if name not in (*truth.derivation.pinned, *sought)]
    names += sought
    names = [name for name in names if name in exact.inputs | claimed.inputs]
    reliable: dict[Symbol, Formula] = {name: name / _SMALL for name in names if name.name[0] in "λq"}
    reliable |= {name: 1 - (1 - name) / _SMALL for name in names if name.name[0] == "p"}
    reliable |= {name: name * _SMALL for name in names if name.name.rstrip("0123456789") == "T"}
    if timed:
        yield {}, fmpq(1, _SMALL), True
    if reliable:
        yield from ((reliable, fmpq(_SMALL) ** power, True) for power in range(5 if timed else 1))
    if timed:
        yield {}, fmpq(_SMALL), truth.problem.markov is not None or truth.problem.repair is not None
    for name in names[:6]:
        repair = name.name[0] == "μ"
        yield {name: name * _SMALL}, fmpq(1), repair
        yield {name: name / _SMALL}, fmpq(1), False
