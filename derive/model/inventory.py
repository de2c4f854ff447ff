"""Everything of one kind that a problem holds."""

from collections.abc import Iterator, Mapping
from dataclasses import fields, is_dataclass
from typing import TypeVar

from derive.errors import Place
from derive.formula.tree import Formula, Symbol
from derive.formula.walk import symbols

_Kind = TypeVar("_Kind")


def instances(holder: object, kind: type[_Kind]) -> Iterator[_Kind]:
    """At any depth, without looking inside formulas."""
    if isinstance(holder, kind):
        yield holder
    if isinstance(holder, Formula | Place):
        return
    if is_dataclass(holder):
        inside = [getattr(holder, field.name) for field in fields(holder)]
    elif isinstance(holder, Mapping):
        inside = list(holder.values())
    elif isinstance(holder, tuple):
        # Long runs of plain numbers are observations, and hold nothing.
        inside = [] if len(holder) > 100 and not is_dataclass(holder[0]) else list(holder)
    else:
        return
    for item in inside:
        yield from instances(item, kind)


def symbols_in(holder: object) -> set[Symbol]:
    return set().union(*map(symbols, instances(holder, Formula)))
