"""The range of an axis and its round ticks."""

from __future__ import annotations

from collections.abc import Sequence
from decimal import Context, Decimal, localcontext
from math import ceil, floor
from typing import NamedTuple

from derive.formula.tree import ONE, Formula, Power, formula

_PLAIN_POWERS = range(-2, 5)
_MOST_DECIMALS = 6
_SLACK = Decimal("1e-6")
"""Of a step: float noise must not add a tick."""


class Axis(NamedTuple):
    low: float
    high: float
    ticks: tuple[tuple[float, Formula], ...]
    """Each number, at its share of the axis."""
    factor: Formula | None
    """The power of ten that all the numbers are to be multiplied by."""

    def share(self, value: float) -> float:
        return (value / 2 - self.low / 2) / (self.high / 2 - self.low / 2)


def axis_for(values: Sequence[float], intervals: int, tight: bool) -> Axis:
    """At most about so many intervals. A tight axis ends with the data, and any other at the next tick."""
    with localcontext(Context()):
        low, high = _range(values, tight)
        step = _round_step((high - low) / intervals)
        if tight and all(float(value).is_integer() for value in values):
            step = max(step, Decimal(1))
        if not tight:
            low -= step / 20 if low > 0 else 0  # A curve that levels out must not lie on the axis.
            low, high = floor(low / step + _SLACK) * step, ceil(high / step - _SLACK) * step
        ticks = [index * step for index in range(ceil(low / step - _SLACK), floor(high / step + _SLACK) + 1)]
        power = max(abs(low), abs(high)).adjusted()
        if all(tick.adjusted() in _PLAIN_POWERS for tick in ticks if tick):
            power = 0
        shares = [float((tick - low) / (high - low)) for tick in ticks]
        numbers = [_number(tick.scaleb(-power), step.scaleb(-power)) for tick in ticks]
        return Axis(
            float(low), float(high), tuple(zip(shares, numbers, strict=True)), _ten_to(power) if power else None
        )


def _range(values: Sequence[float], tight: bool) -> tuple[Decimal, Decimal]:
    low, high = (Decimal(repr(float(end(values, default=0)))) for end in (min, max))
    size = max(abs(low), abs(high))
    if size < Decimal("1e-300"):
        return Decimal(0), Decimal(1)
    # Only near 1 are tiny differences worth seeing; elsewhere they are the noise on a constant.
    if high - low <= size * Decimal("1e-13" if abs(high - 1) < _SLACK else "1e-6"):
        reach = size if abs(size - 1) < _SLACK else size * Decimal("1.2")
        return (Decimal(0), reach) if high > 0 else (-reach, Decimal(0))
    if 0 < low < high * Decimal("0.1" if tight else "0.4"):
        low = Decimal(0)
    return low, high


def _round_step(least: Decimal) -> Decimal:
    steps = (Decimal(digit).scaleb(least.adjusted()) for digit in (1, 2, 5, 10))
    return next(step for step in steps if step >= least * (1 - _SLACK)).normalize()


def _number(tick: Decimal, step: Decimal) -> Formula:
    if -step.adjusted() > _MOST_DECIMALS and abs(tick - 1) < Decimal("0.001"):
        return ONE + (tick - 1).normalize()
    return formula(int(tick) if tick == int(tick) else tick.normalize())


def _ten_to(power: int) -> Formula:
    return Power(formula(10), formula(power))
