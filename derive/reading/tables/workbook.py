"""XLSX workbooks."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

import openpyxl

from derive import limits
from derive.errors import InputError, Place
from derive.reading.source import take_text
from derive.reading.tables.table import LEADING_ROWS, TABLE_BYTES, TABLE_CELLS, Row, too_many_cells, too_many_rows

_UNPACKED_BYTES = 4 * TABLE_BYTES
_SHEET_ROWS = 2**20
_EXCEL_DIGITS = 15
_UNCOMPUTED = re.compile(rb'<c r="([A-Z]+)(\d+)"(?![^>]*t="str")[^>]*><f>[^<]*</f>(?:<v ?/>|<v></v>)?</c>')


def read_workbook(content: bytes, file: str) -> list[Row]:
    """The first visible sheet that has anything in it."""
    try:
        _require_sound(content, file)
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
            sheets = (list(_rows(sheet, file)) for sheet in book.worksheets if sheet.sheet_state == "visible")
            return next(filter(None, sheets), [])
    except InputError:
        raise
    # openpyxl has no error of its own: a damaged file raises whatever its zip and XML readers meet.
    except Exception:
        raise InputError(Place(file), "read_tables.not_a_workbook") from None


def _require_sound(content: bytes, file: str) -> None:
    """Refuses from the archive alone what would take long to read, or would be read as blank."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(part.file_size for part in archive.infolist()) > _UNPACKED_BYTES:
            raise InputError(Place(file), "read_tables.unpacks_too_large", megabytes=_UNPACKED_BYTES // 2**20)
        for name in archive.namelist():
            xml = archive.read(name)
            if b"<!ENTITY" in xml:
                raise InputError(Place(file), "read_tables.not_a_workbook")
            if xml.count(b"</v></c></row>") + xml.count(b"</is></c></row>") > limits.DATA_ROWS + LEADING_ROWS:
                raise too_many_rows(Place(file))
            if xml.count(b"<") > 4 * TABLE_CELLS:
                raise too_many_cells(Place(file))
            if b"</f>" in xml and (cell := _UNCOMPUTED.search(xml)):
                raise InputError(Place(file, int(cell[2])), "read_tables.uncomputed", cell=(cell[1] + cell[2]).decode())


def _rows(sheet: Any, file: str) -> Iterator[Row]:
    # Some programs record a wrong size, which would cut the table short.
    sheet.reset_dimensions()
    cells = 0
    for line, values in enumerate(sheet.iter_rows(values_only=True), 1):
        cells += len(values)
        if cells > 2 * TABLE_CELLS or line > _SHEET_ROWS:
            raise too_many_cells(Place(file, line))
        row = Row(line, [_text(value, file) for value in values])
        if any(row.cells):
            yield row


def _text(value: object, file: str) -> str:
    """What the spreadsheet shows at full precision: 0.3, and not 0.30000000000000004."""
    if isinstance(value, float):
        return f"{value:.{_EXCEL_DIGITS}g}"
    text = "" if value is None else str(value)
    return (text if text.isascii() and text.isprintable() else take_text(text, file).text).strip()
