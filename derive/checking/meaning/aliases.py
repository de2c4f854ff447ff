"""The usual names of each quantity, in three languages."""

import re
from functools import lru_cache

from derive.formula.tree import Symbol
from derive.reading.grammar import canonical_name, name_key
from derive.reading.problem.quantities import kind_of

_OF_SYSTEM = "c s sys syst system total tot сист систем системы системи общ заг рез Σ"
_LETTERS = {
    "P": "P R",
    "Q": "Q F",
    "f": "f a",
    "hazard": "λ h Λ z",
    "mttf": "T Tср T0 m mt M MTTF MTBF",
    "variance": "D",
    "sd": "σ",
    "availability": "A Kг",
    "unavailability": "U Kп",
}
_MORE = {
    "P": "S ВБР ІБР ЙБР Rel Pбр Pбезотк P_success P_system_works",
    "Q": "ВО Pотк Pотказа Pвідм Pвідмови P_fail P_failure P_system_fails P_system_failure",
    "mttf": "Tm Tmean Tavg Tav Tсер Tсер_c Tср_с Tср_сист Tсер_сист Tcep Mt MT m1 θ T1 MTBF mtср tср tсер",
    "variance": "V DT",
    "mtbf": "T0 To T Tср Tно Tн MUT",
    "mttr": "Tв Tвс Tвc Tв_ср MDT",
    "availability": "K Kr Kгот Ka Ass Aст Kгc",
    "unavailability": "Kн Kнг Kп_c Uss Q",
    "operational_availability": "Kог Aop Aо",
    "utilization": "Kти Kтв Kи",
    "frequency": "ω",
}
_PHRASES = {
    "mttf": r"mean (time to fail|life)|с[ер]+дн\w+ (время безотказ|час безвідмов|наработк\w+ до|напрацювання до)",
    "life": r"design life|reliable life|b10 life|гамм?а-(процентн|відсотков)\w+ \w+",
    "mttr": r"mean (down ?time|time to repair|repair time)|с[ер]+дн\w+ (время восстановления|час відновлення)",
    "sd": r"standard deviation|квадратич\w+ (отклонение|відхилення)",
    "Q": r"unreliability|failure probability|probability of failure|вероятность отказа|[ій]мовірність відмови",
    "P": r"reliability|survival probability|безотказной работы|безвідмовної роботи",
    "hazard": r"failure rate|hazard|интенсивность отказов|інтенсивність відмов",
    "f": r"density|частота отказов|частота відмов",
    "unavailability": r"unavailability|простоя|простою",
    "availability": r"availability|готовности|готовності",
}
_EQUALS = (
    r"(?: работы| роботи| отказа| відмови)?(?: of the system| систем[ыи])?(?: (?:at|over|for|за) \d+ ?\w+)? "
    r"(?:is|equals|равн[аоы]|равен|составляет|дорівнює|становить)(?: therefore| thus| then)?$"
)
_ANSWER = re.compile(r"(?:answer|result|ответ|відповідь)\W*(?:\d[^;=]{0,24};\W*)*$", re.IGNORECASE)


def _key(text: str) -> str:
    return name_key(canonical_name(text) or Symbol(text))


_MORE_KEYS = {kind: set(map(_key, names.split())) for kind, names in _MORE.items()}
_EXPLICIT = {
    _key(letter) + _key("x_" + index)[1:]: kind
    for kind, letters in _LETTERS.items()
    for letter in letters.split()
    for index in _OF_SYSTEM.split()
}


@lru_cache(maxsize=4096)
def kinds_called(name: Symbol) -> tuple[str, ...]:
    """The quantities that this may be a name of, the likeliest first."""
    key = name_key(name)
    more = (kind for kind, names in _MORE_KEYS.items() if key in names)
    return tuple(dict.fromkeys(filter(None, (kind_of(name.name), _EXPLICIT.get(key), *more))))


def names_the_system(name: Symbol) -> bool:
    """Whether its subscript says so, as that of P_c does."""
    return name_key(name) in _EXPLICIT


def may_name_a_scheme(name: Symbol) -> bool:
    return name_key(name)[1:] in (name_key(Symbol(index)) for index in ("общ", "заг"))


def is_explicit(name: Symbol) -> bool:
    """Whether the name can hardly be anything but the system's own quantity."""
    key = name_key(name)
    return key in _EXPLICIT or key in ("Kг", "Kп") or (len(key) > 3 and kind_of(name.name) is not None)


def kind_described(words: str) -> str | None:
    """The quantity that words such as "the mean time to failure" end by naming."""
    ending = re.split(r"[.,;=]", words.lower().rstrip(" :"))[-1]
    if re.search(r"element|unit|component|элемент|елемент|error", ending):
        return None
    return next((kind for kind, pattern in _PHRASES.items() if re.search(pattern, ending)), None)


def kind_stated(words: str) -> str | None:
    """The quantity, if the words end by saying what the system's is equal to."""
    sentence = re.split(r"[.;=]", words.lower().rstrip(" :$\\[("))[-1]
    if re.search(r"\b(?:(?:without|each|one|single|if|без)\b|одно|кажд|кожн)", sentence):
        return None
    kind = kind_described(sentence)
    said = kind and kind not in ("hazard", "f") and re.search(rf"(?:{_PHRASES[kind]})\w*{_EQUALS}", sentence)
    return kind if said else None


def announces_answer(words: str) -> bool:
    return bool(_ANSWER.search(words))
