"""What the cell of an answer may hold besides a number or a formula with one reading."""

import re

from derive.reading.grammar import fold

_DATE = re.compile(r"(?:\d{4}-\d\d-\d\d|\d\d?([-/.])\d\d?\1(?:19|20)\d\d)(?: [\d:.]+)?")
_RESTATED = re.compile(r"\d[^()]* \([ ≈~=]*\d(?:[\d .,]|[eE·×*^][-−]?)*(?:%|(?<= )(?:1/)?[^\W\d]+\.?)?\)\.?$")
_BRACKETED = re.compile(r"[{(\[]([^{}()\[\]]*)[)}\]]")
# Not before a power of ten: 1.500·10^-4 has one reading.
_POINT_OR_THOUSANDS = re.compile(
    r"(?<![\d.,])([1-9]\d{0,2})\.(\d{3})(?![.,]?\d| *(?:[eEеЕ]|[*·×xх] *10)[-+−^\d⁻²³⁴-⁹])"
)


def is_date(text: str) -> bool:
    """A spreadsheet makes one of `1.5` or `2/3`, and 2026-05-01 would pass for a subtraction."""
    return _DATE.fullmatch(text) is not None


def may_be_restated(text: str) -> bool:
    """`0.95 (95%)` is one number twice, though it reads as a product."""
    return _RESTATED.search(text) is not None


def as_thousands(text: str) -> str:
    """With `1.500` as `1500`."""
    return _POINT_OR_THOUSANDS.sub(r"\1\2", text)


def sets_in(text: str) -> set[frozenset[str]]:
    """`{A, C}, {B, D}` or `A C; B D`, with the names folded."""
    groups = _BRACKETED.findall(text) if not _BRACKETED.sub("", text).strip(" ,;.{}") else text.split(";")
    return {frozenset(fold(name) for name in re.findall(r"\w+", group)) for group in groups} - {frozenset()}
