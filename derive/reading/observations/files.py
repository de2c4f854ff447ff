"""Test data from a CSV or XLSX table. With no header, the shape of the table says what its columns are."""

import re
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from itertools import islice, pairwise
from pathlib import Path

from derive.errors import InputError
from derive.model.observations import Cells, Column, Counts, Times
from derive.reading.observations.headings import factor_of, language_of, role_of
from derive.reading.observations.spans import SPAN, edges_of
from derive.reading.tables import Row, Table, read_table
from derive.reading.tables.table import is_numeric

_FAILED = re.compile(r"f|fail(?:ed|ure)?|о|отказ(?:ал[ои]?)?|в|відмов(?:а|ив|ило)", re.IGNORECASE)
_UNFAILED = re.compile(
    r"[scц]|(?:suspen|censor|surviv|withdr|remov|цензур|приост|призуп|снят|знят|исправ|справн|работ|прац).*|running|working|ok",
    re.IGNORECASE,
)
_YES, _NO = (
    ("1", "yes", "y", "true", "да", "так", "истина", "істина"),
    ("0", "no", "n", "false", "нет", "ні", "ложь", "хибність"),
)
_SAMPLED_ROWS = 50


def read_record(path: Path, language: str, time_unit: str) -> Counts | Times:
    table = read_table(path, lambda text: role_of(text) is not None)
    if not table.rows:
        raise InputError(table.place(table.header or Row(1, ())), "read_tables.empty")
    return _Reader(table, language_of(table.header.cells if table.header else (), language), time_unit).record()


class _Reader:
    def __init__(self, table: Table, language: str, time_unit: str) -> None:
        self._table, self._language, self._time_unit = table, language, time_unit
        self._filled = [i for i in range(len(table.rows[0].cells)) if any(row.cells[i] for row in table.rows)]
        self._columns = self._by_heading() or self._by_shape()

    def _cells(self, column: int) -> list[str]:
        """The first that are filled, however far down they are."""
        return list(islice(filter(None, (row.cells[column] for row in self._table.rows)), _SAMPLED_ROWS))

    def _holds_spans(self, column: int) -> bool:
        cells = self._cells(column)
        return 2 * sum(SPAN.fullmatch(cell) is not None for cell in cells) > len(cells)

    def _numbers_rows(self, column: int) -> bool:
        cells = self._cells(column)
        return len(cells) > 1 and cells == [str(number) for number in range(1, len(cells) + 1)]

    def _by_heading(self) -> dict[str, int]:
        header = self._table.header
        found: dict[str, int] = {}
        for column in self._filled if header else ():
            assert header is not None
            role = role_of(header.cells[column])
            if role in ("time", "interval", "start", "end"):
                role = "interval" if self._holds_spans(column) else role
            if role == "interval" and not self._holds_spans(column):
                # One heading merged over two columns, or the intervals' numbers.
                merged = column + 1 in self._filled and not header.cells[column + 1]
                role = "start" if merged else "index" if self._numbers_rows(column) else "time"
                found |= {"end": column + 1} if merged else {}
            if role in found and role not in ("other", "index", "survivors"):
                names = {"first": header.cells[found[role]], "second": header.cells[column]}
                raise InputError(self._table.place(header, column), "read_data.two_columns", **names)
            if role is not None:
                found[role] = column
        timed = "time" in found and not {"interval", "start", "end"} & set(found)
        return found if timed or ("failures" in found and {"interval", "end"} & set(found)) else {}

    def _by_shape(self) -> dict[str, int]:
        columns = [i for i in self._filled if any(map(is_numeric, self._cells(i))) or self._holds_spans(i)]
        words = [i for i in self._filled if any(_FAILED.fullmatch(x) or _UNFAILED.fullmatch(x) for x in self._cells(i))]
        chained = len(columns) == 3 and self._is_chain(*columns[:2])
        if len(columns) > 1 and self._numbers_rows(columns[0]) and not chained:
            columns = columns[1:]
        if len(columns) == 2 and self._holds_spans(columns[0]):
            return dict(zip(("interval", "failures"), columns, strict=True))
        if len(columns) == 3 and (len(self._table.rows) == 1 or self._is_chain(*columns[:2])):
            return dict(zip(("start", "end", "failures"), columns, strict=True))
        if len(columns) == 1 and self._may_hold_times(columns[0]):
            return {"time": columns[0]} | ({"status": words[-1]} if words else {})
        raise self._unclear()

    def _may_hold_times(self, column: int) -> bool:
        header = self._table.header
        role = role_of(header.cells[column]) if header else None
        return role in (None, "time", "status") and not self._holds_spans(column)

    def _is_chain(self, start: int, end: int) -> bool:
        """Whether some row starts where the one above it ends."""
        return any(
            below.cells[start] == above.cells[end] for above, below in pairwise(self._table.rows[:_SAMPLED_ROWS])
        )

    def _unclear(self) -> InputError:
        return InputError(self._table.place(self._table.header or self._table.rows[0]), "read_data.unclear_columns")

    def _factor(self, column: int) -> Fraction:
        header = self._table.header
        return factor_of(self._table.cell(header, column), self._language, self._time_unit) if header else Fraction(1)

    def _column(self, column: int, rows: Sequence[Row], timed: bool = True) -> Column:
        numbers = tuple(self._table.number(row, column) for row in rows)
        places = Cells(self._table.file, [row.line for row in rows], column + 1)
        return Column(numbers, places, factor=self._factor(column) if timed else Fraction(1))

    def record(self) -> Counts | Times:
        columns = self._columns
        if "interval" in columns or "end" in columns:
            return self._counts(self._edges())
        if "failures" not in columns:
            return self._times()
        # Counts at evenly spaced times are what each inspection found.
        edges = self._from_zero(columns["time"])
        if len({after - before for before, after in pairwise(edges.numbers)}) == 1:
            return self._counts(edges)
        if set(self._cells(columns["failures"])) <= {"0", "1"}:
            return self._times()
        raise self._unclear()

    def _edge_places(self, column: int) -> Cells:
        """The first row holds two edges."""
        rows = self._table.rows
        return Cells(self._table.file, [row.line for row in (rows[0], *rows)], column + 1)

    def _from_zero(self, column: int) -> Column:
        ends = self._column(column, self._table.rows)
        return replace(ends, numbers=(Decimal(0), *ends.numbers), places=self._edge_places(column))

    def _edges(self) -> Column:
        table, columns = self._table, self._columns
        if "interval" in columns:
            column = columns["interval"]
            places = self._edge_places(column)
            return replace(
                edges_of([self._span(row, column) for row in table.rows], places), factor=self._factor(column)
            )
        if "start" not in columns:
            return self._from_zero(columns["end"])
        starts, ends = (self._column(columns[role], table.rows) for role in ("start", "end"))
        if 1 not in (starts.factor, ends.factor) and starts.factor != ends.factor:
            raise self._unclear()
        edges = edges_of(list(zip(starts.numbers, ends.numbers, strict=True)), self._edge_places(columns["start"]))
        return replace(edges, factor=starts.factor if ends.factor == 1 else ends.factor)

    def _span(self, row: Row, column: int) -> tuple[Decimal, Decimal]:
        found = SPAN.fullmatch(row.cells[column])
        if found is None:
            raise self._table.cell(row, column).error("read_data.not_an_interval", text=row.cells[column][:40])
        return self._end(found[1], row, column), self._end(found[2], row, column)

    def _end(self, text: str, row: Row, column: int) -> Decimal:
        return Decimal(text) if text.isdecimal() else self._table.number(_with_cell(row, column, text.strip()), column)

    def _counts(self, edges: Column) -> Counts:
        table, column = self._table, self._columns["failures"]
        if "censored" in self._columns:
            raise InputError(table.place(table.rows[0], self._columns["censored"]), "read_data.censored_counts")
        failures = self._column(column, table.rows, timed=False)
        if table.total and is_numeric(table.total.cells[column]):
            total, added = table.number(table.total, column), sum(failures.numbers)
            if total != added:
                raise InputError(table.place(table.total, column), "read_data.wrong_total", total=total, added=added)
        return Counts(edges, failures)

    def _times(self) -> Times:
        column, rows = self._columns["time"], self._table.rows
        role = next((role for role in ("censored", "status", "failures") if role in self._columns), None)
        marks = None if role is None else self._columns[role]
        if marks is None:
            self._refuse_unread_marks()
        failed: list[Row] = []
        unfailed: list[Row] = []
        if role == "censored" and marks is not None and self._holds_times(marks):
            failed, unfailed = ([row for row in rows if row.cells[i]] for i in (column, marks))
            return Times(self._column(column, failed), self._column(marks, unfailed))
        for row in rows:
            cell = row.cells[column]
            if cell.endswith("+") or cell.startswith(">"):
                unfailed.append(_with_cell(row, column, cell.strip("+> ")))
            elif marks is None or (has_failed := _has_failed(row.cells[marks], role == "censored")):
                failed.append(row)
            elif has_failed is None:
                status = self._table.cell(row, marks)
                raise status.error(f"read_data.{'unclear' if status.text else 'no'}_status", text=status.text[:40])
            else:
                unfailed.append(row)
        return Times(self._column(column, failed), self._column(column, unfailed))

    def _refuse_unread_marks(self) -> None:
        """Every item is about to be taken as failed, so no other column may seem meant to say otherwise."""
        table = self._table
        for column, heading in enumerate(table.header.cells if table.header else ()):
            role = role_of(heading)
            if role in ("status", "failures") and column not in self._filled:
                raise table.cell(table.rows[0], column).error("read_data.no_status")
            if role is None and column not in self._columns.values():
                marks = {_has_failed(cell, False) for cell in {row.cells[column] for row in table.rows} if cell}
                if False in marks and None not in marks:
                    raise InputError(table.place(table.header or table.rows[0], column), "read_data.unnamed_status")

    def _holds_times(self, column: int) -> bool:
        cells = self._cells(column)
        return all(map(is_numeric, cells)) and not set(cells) <= {"0", "1"}


@lru_cache(maxsize=64)
def _has_failed(cell: str, marks_censoring: bool) -> bool | None:
    mark = cell.lower()
    if mark in _YES or mark in _NO:
        return (mark in _YES) != marks_censoring
    if marks_censoring and mark in ("", "+", "x", "х"):
        return not mark
    return True if _FAILED.fullmatch(mark) else False if _UNFAILED.fullmatch(mark) else None


def _with_cell(row: Row, column: int, text: str) -> Row:
    return Row(row.line, [*row.cells[:column], text, *row.cells[column + 1 :]])
