"""key.csv, in which the lecturer may have changed points and tolerances."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

from derive.errors import InputError, Place
from derive.reading.exams.columns import unguarded, variant_label
from derive.reading.tables import read_table

KEY_COLUMNS = ("variant", "problem", "find", "value", "tolerance", "unit", "points")


@dataclass(frozen=True)
class KeyEntry:
    value: str
    margin: Decimal | None
    """The absolute tolerance; None where the answer is not a number."""
    points: Decimal


def read_key(path: Path) -> Mapping[tuple[str, str], KeyEntry]:
    """By the variant and the question's column."""
    table = read_table(path, lambda heading: heading in KEY_COLUMNS)
    if table.header is None or tuple(table.header.cells[: len(KEY_COLUMNS)]) != KEY_COLUMNS:
        raise InputError(Place(table.file), "grading.damaged")
    entries = {}
    for row in table.rows:
        variant, problem, find, value, tolerance = map(unguarded, row.cells[:5])
        margin = abs(table.number(row, KEY_COLUMNS.index("tolerance"))) if tolerance else None
        points = table.number(row, KEY_COLUMNS.index("points"))
        entries[variant_label(variant), f"{problem}.{find}"] = KeyEntry(value, margin, points)
    return entries
