"""Columns of numbers on a sheet: their values, their names, and how much of them is shown."""

from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from functools import partial
from itertools import compress, count, pairwise
from typing import TypeVar

from flint import fmpq

from derive.errors import InputError
from derive.formula.equation import PURE, Equation
from derive.formula.evaluation import Evaluator
from derive.formula.reals import Real, Undefined, approximately, as_decimal, as_fraction, as_integer, is_exact, real
from derive.formula.rounding import exact_decimal, is_rounded, rounded
from derive.formula.scope import Routine
from derive.formula.tree import Formula, Indexed, Operand, Quantity, Symbol, formula, symbol
from derive.methods.conditions import plain
from derive.methods.worksheet import Worksheet
from derive.model.observations import Column
from derive.model.prose import Inline
from derive.model.values import Value

MOST_ROWS = 40
WRITTEN_TERMS = 12
WORKING_BITS = 192
_FIRST_ROWS, _LAST_ROWS = 12, 4
_PLOTTED = 300
_WIDEST_EXPONENT = 100
FLOAT_ERROR = 1e-13
_Item = TypeVar("_Item")
Row = tuple[Inline | None, ...]


def starred(kind: str) -> Quantity:
    return Quantity(kind, estimate=True)


def pinned_value(sheet: Worksheet, value: Value, rule: str, what: str) -> Real:
    """The exact number that the route is chosen by."""
    sheet.require(value, rule, what)
    if lacking := sheet.scope.lacking(value.formula):
        names = ", ".join(sorted(name.name for name in lacking if isinstance(name, Symbol)))
        raise InputError(value.place, "read_data.needs_value", what=what, names=names)
    sheet.pin(value.formula)
    number = sheet.value(value.formula)
    if _is_out_of_scale(as_decimal(number)):
        raise InputError(value.place, "read_data.out_of_scale", what=what)
    return real(as_fraction(number))


def _is_out_of_scale(number: Decimal) -> bool:
    """Sorting, fitting and plotting go through floats."""
    return bool(number) and abs(number.adjusted()) > _WIDEST_EXPONENT


def pinned_parameter(sheet: Worksheet, value: Value, rule: str, what: str, letter: str, unit: int = PURE) -> Formula:
    """Such a number under its letter in "Given"."""
    pinned_value(sheet, value, rule, what)
    name = sheet.parameter(value, *Symbol(letter).parts, unit=unit)
    sheet.pin(name)
    return name


def values_in(sheet: Worksheet, column: Column, what: str) -> list[Real]:
    """None of them is negative."""
    if (position := first_where(map(_is_out_of_scale, column.numbers))) is not None:
        raise InputError(column.places[position], "read_data.out_of_scale", what=what)
    values = [fmpq(*number.as_integer_ratio()) for number in column.numbers]
    if column.factor != 1:
        sheet.assume("data.converted", factor=formula(column.factor))
        factor = real(column.factor)
        values = [value * factor for value in values]
    for i, value in column.formulas.items():
        values[i] = pinned_value(sheet, value, "not_negative", what)
    if (position := first_where(number < 0 for number in column.numbers)) is not None:
        raise InputError(column.places[position], "refusals.not_negative", what=what, value=plain(values[position]))
    return values


def first_where(flags: Iterable[bool]) -> int | None:
    return next(compress(count(), flags), None)


def counts_in(sheet: Worksheet, column: Column, what: str) -> list[int]:
    values = values_in(sheet, column, what)
    if (position := first_where(value.q != 1 for value in values)) is not None:
        raise InputError(column.places[position], "refusals.failures", what=what, value=plain(values[position]))
    return [int(value.p) for value in values]


def edges_in(sheet: Worksheet, column: Column, what: str) -> list[Real]:
    edges = values_in(sheet, column, what)
    if (i := first_where(before >= edge for before, edge in pairwise(map(float, edges)))) is not None:
        raise InputError(column.places[i + 1], "read_data.edges_fall", edge=plain(edges[i + 1]), before=plain(edges[i]))
    return edges


def computed(value: Real | float) -> Formula | Routine:
    """A meaning for a number found outside the scope. A float is good to a few units of its last digits."""
    if is_exact(value):
        return formula(as_fraction(value))

    def compute(evaluator: Evaluator) -> Real:
        evaluator.numerical = True
        return approximately(value, FLOAT_ERROR) if isinstance(value, float) else value

    return Routine(compute)


def unnamed(sheet: Worksheet, value: Real | float) -> Symbol:
    """A stand-in that the sheet only ever prints as its number, to as many digits as the line needs."""
    name = sheet.fresh("a total ")
    sheet.define(name, computed(value))
    return name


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


class Family:
    """Numbers under one letter, as t₁, t₂, …; the letter is the first that contradicts none of the problem's names."""

    def __init__(self, sheet: Worksheet, letters: str, values: Sequence[Real | float], first: int = 1) -> None:
        self._sheet, self._values, self._first = sheet, values, first
        self.letter = Symbol(next(filter(self._is_free, letters), letters[-1]))
        sheet.define(self.letter(Symbol("i")), Routine(lambda _, index: self._value(as_integer(index))))

    def __getitem__(self, index: int) -> Symbol:
        name = symbol(self.letter.name, index)
        if name not in self._sheet.own_names:
            self._sheet.define(name, computed(self._value(index)))
        return name

    def at(self, index: Operand) -> Formula:
        return Indexed(self.letter, formula(index))

    def _value(self, index: int | None) -> Real:
        if index is None or not 0 <= index - self._first < len(self._values):
            raise Undefined
        value = self._values[index - self._first]
        return approximately(value, FLOAT_ERROR) if isinstance(value, float) else fmpq(value)

    def _is_free(self, letter: str) -> bool:
        return all(map(partial(self._agrees, letter), self._sheet.own_names))

    def _agrees(self, letter: str, name: Symbol) -> bool:
        base, index = name.parts
        if base != letter or not index.isdigit() or not 0 <= int(index) - self._first < len(self._values):
            return True
        return self._sheet.known(name) and bool(self._sheet.value(name) == self._value(int(index)))
