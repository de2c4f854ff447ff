"""Units after the numbers of hand work, told from the names that are spelled like them."""

import re
from dataclasses import dataclass

from derive.errors import InputError
from derive.formula.equation import DURATION, SQUARED_DURATION
from derive.formula.tree import ONE, Formula, Number, Symbol, multiply
from derive.formula.walk import children, nodes, symbols
from derive.reading.grammar import Vocabulary
from derive.reading.units import UNIT_WORDS, Unit, convert

UNIT_MARK = "@"
"""A unit is read as a symbol: this, its name, and its power."""

_CONVERSIONS = {24, 60, 365, 3600, 8760, 8766, 525_600, 10**9}
_PER = r"\\frac *(?:1|\{ *1 *\})|(?:1 *|(?:failures?|отк\w*\.?|відм\w*\.?) *)?(?:/|per |в |за |на )"
_POWER = r"\^ *(?P<power>[({] *(?:- *[12]|2) *[)}]|-[12]|2)|(?P<lost>-1)"
_UNIT = re.compile(
    rf"(?P<open>(?:[(\[{{] *){{1,2}})?(?P<per>{_PER})? *(?P<inner>\{{* *)(?P<word>[^\W\d_]+)\.? *\}}* *(?:{_POWER})?"
    r"(?=[ }]*(?:$|[-+*/)}\]]|(?:per|в|за|на) ))"
)


@dataclass(frozen=True)
class Units:
    time_unit: str
    names: Vocabulary
    has_transforms: bool
    """Then a bare s is the transform's variable, and not a second."""

    def at(self, text: str, position: int) -> tuple[int, Formula] | None:
        """Where a unit that starts here ends, and its size or its mark."""
        before = text[max(0, position - 8) : position]
        # The second unit of hours per year follows a word.
        word = re.search(r"[\d}] *\{? *([^\W\d_]+) *$", text[max(0, position - 16) : position])
        is_second = word and self._unit_named(word[1]) and re.compile(_PER).match(text, position)
        match = _UNIT.match(text, position) if is_second or re.search(r"[\d)}\]] *$", before) else None
        name = None if match is None else self._unit_named(match["word"])
        if match is None or name is None:
            return None
        end = _balanced_end(
            text, position, match.end("power" if match["power"] else "lost" if match["lost"] else "word")
        )
        last, after_number = not text[end:].strip(" .)"), re.search(r"\d\}? *$", before)
        marked = bool(match["open"] or match["inner"].strip() or match["per"] or match["power"])
        if len(match["word"]) == 1 and not self._letter_is_unit(match, before.endswith(" "), marked, last):
            return None
        if not (last or after_number) or ((match["open"] or "").startswith("(") and not last):
            return None
        power = SQUARED_DURATION if "2" in (match["power"] or "") else DURATION
        power = -power if match["per"] or match["lost"] or "-" in (match["power"] or "") or name == "fit" else power
        return end + text.startswith(".", end), ONE if name == self.time_unit else Symbol(f"{UNIT_MARK}{name} {power}")

    def _letter_is_unit(self, match: re.Match[str], spaced: bool, marked: bool, last: bool) -> bool:
        letter = match["word"]
        braced = (match["open"] or "").startswith("{") or bool(match["inner"].strip())
        if letter == "s":
            return ((braced and not match["per"]) or (spaced and not self.has_transforms)) and last
        return (letter in "hч" and not self.names.find(Symbol(letter))) or (
            last and (spaced or marked) and not self.names.find(Symbol(letter))
        )

    def _unit_named(self, word: str) -> str | None:
        own = self.time_unit.lower()
        if word.lower() == own or (len(word) > 3 and word.lower()[:4] == own[:4]):
            return self.time_unit
        if len(word) == 1 and word.isupper():
            return None
        return "год" if word == "год" else UNIT_WORDS.get(word.lower())


def _balanced_end(text: str, start: int, end: int) -> int:
    """Past the brackets that were opened around a unit."""
    opened = sum(map(text[start:end].count, "([{")) - sum(map(text[start:end].count, ")]}"))
    closing = re.compile(rf"(?:[ .]*[)\]}}]){{0,{max(opened, 0)}}}").match(text, end)
    return closing.end() if closing else end


def in_unit_of(working: Formula | InputError, result: Formula | InputError, typed: str) -> Formula | None:
    """The working with the result's unit put after it, if it may be in that unit already."""
    if isinstance(working, InputError) or isinstance(result, InputError) or not children(working):
        return None
    numbers = {node.value for node in nodes(working) if isinstance(node, Number)}
    if typed.endswith("%"):
        return working / 100 if 100 in numbers else None
    marks = [name for name in symbols(result) if name.name.startswith(UNIT_MARK)]
    converts = numbers & _CONVERSIONS or not symbols(working)
    return multiply(working, *marks) if marks and converts and len(marks) == len(symbols(result)) else None


def unit_size(mark: Symbol, time_unit: str, hour: bool) -> Formula | None:
    """`hour` says what год is."""
    name, power = mark.name.removeprefix(UNIT_MARK).rsplit(" ", 1)
    name = name if name != "год" else "hour" if hour else "year"
    return convert(ONE, Unit(name, int(power)), time_unit)
