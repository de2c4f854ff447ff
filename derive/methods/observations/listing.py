"""How observations are shown: with which digits, and how many of them."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from derive.formula.equation import PURE, Equation
from derive.formula.reals import Real
from derive.formula.rounding import exact_decimal, is_rounded, rounded
from derive.formula.tree import Formula
from derive.model.prose import Inline

MOST_ROWS = 40
MOST_LISTED = 200
WRITTEN_TERMS = 12
_FIRST_ROWS, _LAST_ROWS = 12, 4
_PLOTTED = 300
_Item = TypeVar("_Item")
Row = tuple[Inline | None, ...]


def as_written(value: Real) -> Formula:
    """An observation, or a sum of some, with all its digits unless they never end."""
    return exact_decimal(value, 12) or rounded(value, 6)


def stated(name: Formula, value: Real, unit: int = PURE) -> Equation:
    """For a sum that is known already, and would take long to evaluate again."""
    number = as_written(value)
    return Equation((name, number), ("≈" if is_rounded(number) else "=",), unit)


def rows_of(length: int, row: Callable[[int], Row]) -> tuple[Row, ...]:
    """All the rows of a short table; the two ends of a long one."""
    if length <= MOST_ROWS:
        return tuple(map(row, range(length)))
    first = tuple(map(row, range(_FIRST_ROWS)))
    return *first, ("…",) * len(first[0]), *map(row, range(length - _LAST_ROWS, length))


def thinned(points: Sequence[_Item]) -> Sequence[_Item]:
    """No more points than a plot can tell apart, with both ends."""
    stride = len(points) // _PLOTTED + 1
    return [*points[:-1:stride], points[-1]]


def in_a_row(items: Sequence[Inline]) -> Inline:
    """Semicolons, because a comma may be decimal."""
    return tuple(("; " if i else "", item) for i, item in enumerate(items))
