"""What the heading of a column of test data says: the column's role and its unit."""

import re
from collections.abc import Sequence
from fractions import Fraction

from derive.formula.equation import DURATION
from derive.formula.evaluation import evaluate
from derive.formula.reals import as_fraction
from derive.formula.tree import ONE
from derive.reading.located import Located
from derive.reading.units import Unit, convert, unit_named

_HOW_MANY = r"(?:(?:number|no\.) of|\bcount|числ|кол(?:ич|-в|\.)|кільк|к-сть)(?!\w* (?:cycles|hours|цикл|часов|годин))"
_FAILURE = r"fail|отказ|відмов"
_TIME = r"time|life|\bttf|hours|mileage|cycles|цикл|врем|наработ|\bчас|напрац|ресурс|пробег|пробіг|срок|термін|момент"
# The first that matches wins: "time to failure" is a time, and "number of failures in the interval" a count.
_ROLES = {
    "other": r"repair|\brate\b|density|probab|cumul|\bdate|ремонт|восстан|віднов|интенсивн|інтенсивн|вероятн|мовірн"
    r"|накоп|\bдата|middle|midpoint|середин|width|ширин|длин|довжин",
    "survivors": rf"(?:{_HOW_MANY}).*(?:surviv|working|исправн|справн|работоспос|працезд)|^survivors|remaining|at risk",
    "index": r"^(?:№|#|no\b\.?(?! of)|nr\b|id\b|[ij]$|номер|п/п|з/п"
    r"|(?:item|unit|serial|sample|specimen)s?(?: no\.?| number)?$|изделие$|образец$|виріб$|зразок$)",
    "censored": r"censor|suspen|цензур|приостан|призупин",
    "failures": rf"{_HOW_MANY}|^failures\b|^отказ(?:ов|ы|ало)\b|^відмов(?:и|ило)?\b"
    r"|^[δΔ]?[nm][_ ]?[iі]?(?: ?\(.*\))?(?:,.*)?$|^частота$|^frequency$",
    "start": r"^from\b|start|begin|lower|^от\b|начал|нижн|^від\b|почат",
    "end": r"^(?:up )?to\b|^until|\bend\b|upper|^до\b|конец|конца|верхн|кінець|кінця",
    "interval": r"interval|range|period|интервал|інтервал|период|період|^[δΔ] ?t",
    "time": rf"{_TIME}|^[tт]_?[iі]?\b",
    "status": r"status|state|event|outcome|result"
    rf"|состояни|статус|исход|событи|признак|результат|\bстан\b|поді[яї]|ознак|{_FAILURE}",
}
_PATTERNS = {role: re.compile(pattern, re.IGNORECASE) for role, pattern in _ROLES.items()}
_UNIT = re.compile(
    r"(?:[,(\[/]|\b(?:in|в|у) ) ?(?P<thousands>(?:тыс|тис|thousand|[×x·]? ?10\^?[3³]|[×x]? ?1000)\w*\.? ?)?"
    r"(?P<word>[^\W\d]+)\.?[)\]]?$",
    re.IGNORECASE,
)
_NOT_TIME = ("km", "км", "miles", "cycles", "циклов", "циклів", "циклы", "цикли", "months", "мес", "міс", "weeks")


def role_of(heading: str) -> str | None:
    text = " ".join(heading.replace("_", " ").split()) if len(heading) > 3 else heading
    return next((role for role, pattern in _PATTERNS.items() if pattern.search(text[:200])), None)


def language_of(headings: Sequence[str], language: str) -> str:
    """Among Ukrainian headings, "год" is an hour whatever the language of the sheet."""
    return "uk" if re.search(r"[іїєґ]|напрац|почат|\bчас\b.*год", " ".join(headings).lower()) else language


def factor_of(heading: Located, language: str, time_unit: str) -> Fraction:
    """What brings the column to the problem's time unit."""
    found = _UNIT.search(heading.text[-60:])
    if found is None:
        return Fraction(1)
    word, thousands = found["word"], Fraction(1000 if found["thousands"] else 1)
    unit = unit_named(Located(word, heading.place), language)
    if unit is None and (word.lower() not in _NOT_TIME or unit_named(Located(time_unit), language) is None):
        return thousands
    converted = None if unit in (None, "fit") else convert(ONE, Unit(str(unit), DURATION), time_unit)
    if converted is None:
        raise heading.error("read_data.other_unit", unit=word)
    return thousands * as_fraction(evaluate(converted))
