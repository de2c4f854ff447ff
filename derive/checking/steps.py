"""From the verdict on a sign to what the report says about it."""

from collections.abc import Iterator
from dataclasses import replace

from derive.checking.judging.corrections import right_version
from derive.checking.judging.diagnosis import Diagnosis
from derive.checking.judging.links import Link
from derive.checking.judging.marking import Marking
from derive.checking.meaning.script import Entry
from derive.checking.report import Step
from derive.errors import InputError
from derive.formula.equation import Equation
from derive.formula.rounding import rounded
from derive.formula.tree import Formula, Number, Symbol
from derive.formula.walk import nodes, rebuild
from derive.model.prose import Percent, Phrase, phrase


def steps_of(marking: Marking) -> Iterator[Step]:
    for index, entry in enumerate(marking.script.entries):
        marked = marking.marked[index]
        for position, link in sorted(marked.links.items()):
            step = _step(entry, link, marked.diagnoses.get(position))
            read_as = None if marked.is_repeated else _as_read(entry, marked.attempt.parts, position)
            yield replace(step, read_as=read_as, opens_chain=position == 1)


def _as_read(entry: Entry, parts: tuple[Formula | InputError, ...], position: int) -> Equation | None:
    pair = tuple(_printable(part) for part in parts[position - 1 : position + 1] if isinstance(part, Formula))
    names = (node.name for part in pair for node in nodes(part) if isinstance(node, Symbol))
    if len(pair) < 2 or entry.subject or not all(name.replace("_", "").isalnum() for name in names):
        return None
    return Equation(pair, (entry.signs[position - 1],))


def _printable(node: Formula) -> Formula:
    """With the digits that were typed."""
    return Number(node.value, rounded=True) if isinstance(node, Number) else rebuild(node, _printable)


def _step(entry: Entry, link: Link, diagnosis: Diagnosis | None) -> Step:
    part = entry.texts[link.position]
    text = f"{entry.texts[0].text if link.position == 1 else ''} {entry.signs[link.position - 1]} {part.text}"
    line = link.why.place.line if isinstance(link.why, InputError) else part.place.line
    where = line, max(line, part.at(len(part.text)).line), " ".join(text.split())
    if link.status == "right" or link.case is None:
        return Step(*where, link.status, link.why or "", is_definition=link.case is None)
    if link.why is not None:
        return Step(*where, link.status, link.why, "arithmetic")
    if link.status == "approximate":
        return Step(*where, link.status, _approximate(link, line), expected=right_version(link.case, None, link.moment))
    if link.status == "follows":
        message = phrase("checking.follows_here" if link.source == line else "checking.follows", line=str(link.source))
        return Step(*where, link.status, message, expected=right_version(link.case, None, link.moment))
    if diagnosis is None:
        rounding = link.case.before.is_rounded or link.case.claimed.is_rounded
        diagnosis = (
            Diagnosis("early_rounding", phrase("causes.rounding"))
            if rounding
            else Diagnosis("arithmetic", phrase("causes.value"))
        )
    reason = phrase("causes.no_value") if link.valueless and diagnosis.cause == "algebra" else diagnosis.reason
    return Step(*where, link.status, reason, diagnosis.cause, right_version(link.case, diagnosis.mended, link.moment))


def _approximate(link: Link, line: int) -> Phrase:
    if link.error is not None and link.error > 0:
        return phrase("checking.approximate_by", error=Percent(rounded(100 * link.error, 2)))
    if link.source and link.source != line:
        return phrase("checking.approximate_after", line=str(link.source))
    return phrase("checking.approximate")
