"""What the heading of a column of test data says: the column's role and its unit."""

import re
from collections.abc import Sequence
from fractions import Fraction
from unicodedata import normalize

from derive.formula.equation import DURATION
from derive.formula.evaluation import evaluate
from derive.formula.reals import as_fraction
from derive.formula.tree import ONE
from derive.reading.located import Located
from derive.reading.units import UNIT_WORDS, Unit, convert, unit_named

_HOW_MANY = r"(?:(?:number|no\.) of|\bcount|\bqty|quantity|числ|кол(?:ич|-в|\.)|кільк|к-сть|\bшт\b)"
_HOW_MANY += r"(?!\w* (?:cycles|hours|цикл|часов|годин))"
_FAILURE = r"fail|отказ|відмов"
_TIME = r"time|life|\bttf|hours|mileage|cycles|цикл|врем|наработ|\bчас|напрац|ресурс|пробег|пробіг|срок|термін|момент"
_NOT_FAILED = rf"^(?!.*(?:{_TIME})).*\b(?:un|non-?|not |не ?)(?:{_FAILURE})"
# The first that matches wins: "time to failure" is a time, and "number of failures in the interval" a count.
_ROLES = {
    "cumulative": rf"^(?!.*(?:{_TIME}|probab|вероятн|мовірн)).*(?:cumul|накоп|нараста|нароста)",
    "share": r"^(?:[PQRFР]\*? ?\(t_?i?\)|reliability|%)$"
    rf"|^(?!.*(?:{_TIME}))(?=.*(?:{_FAILURE})).*(?:%|percent|\bдоля|\bчастка)",
    "other": r"repair|\brate\b|density|probab|cumul|\bdate|ремонт|восстан|віднов|интенсивн|інтенсивн|вероятн|мовірн"
    r"|накоп|\bдата|middle|midpoint|середин|width|ширин|длин|довжин",
    "survivors": rf"(?:{_HOW_MANY}).*(?:surviv|working|исправн|справн|работоспос|працезд)|remaining|at risk"
    rf"|(?=.*(?:{_HOW_MANY})){_NOT_FAILED}"
    r"|^(?:survivors|surviving|исправных|справних|работоспособных|працездатних)|^(?-i:N) ?\(t_?i?\)",
    "index": r"^(?:№|#|no\b\.?(?! of)|nr\b|id\b|[ij]$|номер|п/п|з/п"
    r"|(?:item|unit|serial|sample|specimen)s?(?: no\.?| number)?$|изделие$|образец$|виріб$|зразок$)",
    "censored": rf"(?<!un)(?<!not )censor|suspen|(?<!не)(?<!не )цензур|приостан|призупин|{_NOT_FAILED}",
    "failures": rf"{_HOW_MANY}|^failures\b|^отказ(?:ов|ы|ало)\b|^відмов(?:и|ило)?\b"
    r"|^[δΔ]?[nm][_ ]?[iі]?(?: ?\(.*\))?(?:,.*)?$|^частота$|^frequency$",
    "start": r"^from\b|start|begin|lower|^от\b|начал|нижн|^від\b|почат",
    "end": r"^(?:up )?to\b|^until|\bend\b|upper|^до\b|конец|конца|верхн|кінець|кінця",
    "interval": r"interval|range|period|интервал|інтервал|период|період|^[δΔ] ?t",
    "time": rf"{_TIME}|^[tт]_?[iі]?\b",
    "status": r"censor|цензур|status|state|event|outcome|result"
    rf"|состояни|статус|исход|событи|признак|результат|\bстан\b|поді[яї]|ознак|{_FAILURE}",
}
_PATTERNS = {role: re.compile(pattern, re.IGNORECASE) for role, pattern in _ROLES.items()}
_WORD = r"([^\W\d_]+)\.?"
_PERIOD = r"\b(?:over|during|for|last|first|за|течение|протягом)\b"
"""In "Failures over three years" the last word is not the unit."""
# A unit is bracketed or ends the heading, as in "Time (days), lot 2" and "time_days", or leads it: "Days to failure".
_UNIT_PLACES = (
    re.compile(rf"(?:[,(\[/]|\b(?:in|в|у) ) ?{_WORD}[)\]]?$", re.IGNORECASE),
    re.compile(rf"[(\[]{_WORD}[)\]]"),
    re.compile(rf"^(?!.*{_PERIOD}).*[^\W\d][ _](?!час$|год$|second$|year$|day$)([^\W\d_]{{3,}})\.?$", re.IGNORECASE),
    re.compile(r"^(seconds|minutes|hours|days|weeks|months|years)\b", re.IGNORECASE),
)
_UNCONVERTIBLE = ("km|км", "ms|мс", "miles?|мил[ьи]", r"cycles?|цикл\w*", r"weeks?|нед(?:ел\w*)?|тижн\w*|тиждень",
                  r"months?|м[еі]с(?:яц\w*)?")  # fmt: skip
"""Each in all its spellings."""
_ANY_UNIT = "|".join((*UNIT_WORDS, "год", *_UNCONVERTIBLE))
_MULTIPLES = (
    (3, r"\b(?:тыс|тис|thousand)(?:s|яч\w*)?\b\.?(?: of)?"),
    (3, rf"(?<=[,(\[×x·*]) ?(?:1 ?000|103)(?= ?(?:[)\]]|$|(?:{_ANY_UNIT})\b))"),
    (6, r"\b(?:млн|million|миллион|мільйон)\w*\.?(?: of)?"),
    (None, r"10(?:\^ ?([-−]?\d)|(⁻?[²³⁴-⁹]))"),
)


def role_of(heading: str) -> str | None:
    text = " ".join(heading.replace("_", " ").split()) if len(heading) > 3 else heading
    return next((role for role, pattern in _PATTERNS.items() if pattern.search(text[:200])), None)


def says_not_failed(heading: str) -> bool:
    return re.search(_NOT_FAILED, heading[:200], re.IGNORECASE) is not None


def language_of(headings: Sequence[str], language: str) -> str:
    """Among Ukrainian headings, "год" is an hour whatever the language of the sheet."""
    return "uk" if re.search(r"[іїєґ]|напрац|почат|\bчас\b.*год", " ".join(headings).lower()) else language


def factor_of(heading: Located, language: str, time_unit: str) -> Fraction | None:
    """What brings the column to the problem's time unit; None if the heading names no unit."""
    text, multiple = _without_multiple(heading)
    # The problem's own unit may be "тыс. км" as well.
    own, own_multiple = _without_multiple(Located(time_unit, heading.place))
    for word in (found[1] for place in _UNIT_PLACES if (found := place.search(text))):
        unit = unit_named(Located(word, heading.place), language)
        if unit is None and _kind(word) is None:
            continue
        if unit is None and own not in UNIT_WORDS and _kind(own) in (None, _kind(word)):
            return multiple / own_multiple
        converted = None if unit in (None, "fit") else convert(ONE, Unit(str(unit), DURATION), time_unit)
        if converted is None:
            raise heading.error("read_data.other_unit", unit=word)
        return multiple * as_fraction(evaluate(converted))
    return None if multiple == 1 else multiple / own_multiple


def _kind(word: str) -> str | None:
    """Which of the units that have no length in hours this is."""
    return next((kind for kind in _UNCONVERTIBLE if re.fullmatch(kind, word.lower().strip(" ,."))), None)


def _without_multiple(heading: Located) -> tuple[str, Fraction]:
    """`Time, 10^3 h` is `Time, h` by the thousand."""
    text = heading.text[-200:]
    for power, spelling in _MULTIPLES:
        if found := re.search(rf"(?:[×·*]|\bx)? ?(?:{spelling}) ?", text, re.IGNORECASE):
            exponent = power or int(normalize("NFKC", found[1] or found[2]).replace("−", "-"))
            # Under "t·10⁻³" some books list thousands, and others thousandths.
            if exponent < 0:
                raise heading.error("read_data.unclear_multiple", text=found[0].strip())
            return f"{text[: found.start()]},{text[found.end() :]}", Fraction(10) ** exponent
    return text, Fraction(1)
