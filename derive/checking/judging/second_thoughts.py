"""Which of the work's names are its own: decided by which way of taking them leaves the fewest mistakes.

A letter that the sheet uses differently is the work's own, unless later lines use it as the sheet does; then its
definition is the mistake. A usual name of the system's quantity is that quantity, unless the work shows otherwise.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

from derive.checking.judging.claims import AS_ON_SHEET, OWN, Stance
from derive.checking.judging.comparing import Comparison
from derive.checking.judging.links import Link
from derive.checking.judging.marking import Marked, Marking
from derive.checking.judging.numbering import with_best_numbering
from derive.checking.judging.sides import Side
from derive.checking.meaning.aliases import is_explicit, kinds_called, may_name_a_scheme
from derive.checking.meaning.glossary import Glossary
from derive.checking.meaning.parts import letter_and_index
from derive.checking.meaning.script import ANSWER, Script
from derive.checking.meaning.twists import Twists
from derive.formula.tree import SYSTEM, TIME, Call, Formula, Number, Symbol
from derive.formula.walk import nodes
from derive.model.prose import phrase
from derive.model.questions import quantity_of
from derive.reading.grammar import name_key

Mark = Callable[[Mapping[int, Stance]], Marking]

_MOST_PASSES = 14
_FARTHEST_COPIED = 30
_FAMILIES = {"Q": "P", "unavailability": "availability"}


def settle(mark: Mark, script: Script, glossaries: list[Glossary]) -> Marking:
    best = with_best_numbering(lambda: mark({}), script, glossaries)
    tried: set[tuple[int, Stance]] = set()
    while len(tried) < _MOST_PASSES:
        change = next((change for change in _changes(best) if change not in tried), None)
        if change is None:
            break
        tried.add(change)
        other = mark({**best.stances, change[0]: change[1]})
        if _is_better(other, best, *change):
            best = other
    return _with_unnamed_results(best, mark)


def _is_better(other: Marking, best: Marking, index: int, stance: Stance) -> bool:
    if stance == OWN:
        rivals = _rivals(best, index)
        rivalled = any(_is_clearer(x, best.marked[index]) or x.is_right for x in rivals)
        evident = rivalled and _is_of_a_part(best.marked[index])
        return other.mistakes < best.mistakes or (evident and not other.marked[index].is_wrong)
    return _clears(other, best, index)


def _clears(other: Marking, best: Marking, index: int) -> bool:
    """Whether taking this chain otherwise accounts for a mistake elsewhere, and adds none."""
    cleared = any(marked.is_wrong and not other.marked[i].is_wrong for i, marked in best.marked.items() if i != index)
    return cleared and other.mistakes <= best.mistakes and other.count("unread") <= best.count("unread")


def _changes(marking: Marking) -> Iterator[tuple[int, Stance]]:
    wrong = {index: marked for index, marked in marking.marked.items() if marked.is_wrong}
    for index, marked in wrong.items():
        if (
            index not in marking.stances
            and marked.attempt.name
            and marked.attempt.subject
            and _may_be_own(marking, index)
        ):
            yield index, OWN
    sources = (marked.needs | _copied_from(marking, index) for index, marked in wrong.items())
    needed = sorted(set().union(*sources) - set(marking.stances))
    attempts = [(index, marking.marked[index].attempt) for index in needed if index in marking.marked]
    yield from ((index, AS_ON_SHEET) for index, each in attempts if each.rejected is not None)
    for index, each in attempts:
        if each.name is not None and each.body is not None and each.name.name[0] in "PRpQqλ" and not each.body.shown:
            relatives = [
                x
                for x in each.context.glossary.relatives(each.name)
                if each.body.is_numeric or (TIME in each.body.like(x).free) == (TIME in each.body.free)
            ]
            if not any(_equals(each.body, relative) for relative in relatives):
                yield from ((index, relative) for relative in relatives[-3:])


def _copied_from(marking: Marking, index: int) -> set[int]:
    """The earlier chains whose results this one puts in as numbers, however indirectly."""
    sources: set[int] = set()
    numbers: set[Formula] = set()
    for i in range(index, max(index - _FARTHEST_COPIED, -1), -1):
        parts = [part for part in marking.marked[i].attempt.parts if isinstance(part, Formula)]
        if i == index or not numbers.isdisjoint(parts[-1:]):
            sources.add(i)
            written = (node for part in parts for node in nodes(part) if isinstance(node, Number))
            numbers |= {number for number in written if len(number.value.as_tuple().digits) > 1}
    return sources - {index}


def _equals(side: Side, meaning: Formula) -> bool:
    return bool(Comparison(side.truth.moments).agree(side.truth.world, side.like(meaning), side))


def _may_be_own(marking: Marking, index: int) -> bool:
    marked, script = marking.marked[index], marking.script
    each = marked.attempt
    assert each.name is not None and each.subject is not None
    if each.name == ANSWER or each.name.parts[0] in each.context.glossary.timed_states:
        return False
    if not each.firm or _is_other_scheme(marking, index):
        return True
    key = name_key(each.name)
    users = [i for i in range(index + 1, len(script.entries)) if key in map(name_key, script.names(i))]
    used = bool(users)
    if quantity_of(each.subject) is None:
        return used
    if _family(each.subject) == "chi2_quantile":
        return False
    if key == "A" and "B" in script.defined_at:
        # The coefficients of partial fractions, which are used before they are found.
        return any(each.name in script.names(i) for i in range(len(script.entries)))
    rivals = _rivals(marking, index)
    if _is_of_a_part(marked):
        return used or bool(rivals)
    asked = each.context.glossary.truth.asks(_family(each.subject) or "")
    is_a_step = any(marking.marked[i] is rival and rival.attempt.name != each.name for i in users for rival in rivals)
    return used and (not asked or is_a_step or _states_a_time(marked) or any(_is_clearer(x, marked) for x in rivals))


def _is_other_scheme(marking: Marking, index: int) -> bool:
    """P_общ is the total, unless it is whole-system redundancy and is set beside the problem's own."""
    each = marking.marked[index].attempt
    if each.name is None or each.subject is None or not may_name_a_scheme(each.name):
        return False
    others = (x for x in marking.marked.values() if x.attempt.name != each.name)
    return any(
        _equals(x.attempt.body, each.subject) if x.attempt.body else x.is_right and x.attempt.subject == each.subject
        for x in others
    )


def _states_a_time(marked: Marked) -> bool:
    """Whether it is like T = 1000, where that is the length of the mission or of the test."""
    truth, (name, _, *more) = marked.attempt.context.glossary.truth, marked.attempt.parts
    if name != Symbol("T") or more or (case := marked.links[1].case) is None or not case.claimed.shown:
        return False
    return any(_equals(case.claimed, time) for time in (*truth.moments, *truth.primary))


def _rivals(marking: Marking, index: int) -> list[Marked]:
    """The other chains about the same quantity of the system."""
    family = _family(marking.marked[index].attempt.subject)
    return [x for i, x in marking.marked.items() if family and i != index and _family(x.attempt.subject) == family]


def _is_clearer(rival: Marked, marked: Marked) -> bool:
    name = rival.attempt.name
    return name is not None and name != marked.attempt.name and is_explicit(name)


def _family(subject: Formula | None) -> str | None:
    quantity = None if subject is None else quantity_of(subject)
    return None if quantity is None or quantity.index != SYSTEM else _FAMILIES.get(quantity.kind, quantity.kind)


def _is_of_a_part(marked: Marked) -> bool:
    """Whether what the line says of the system is true of one of its elements or groups."""
    case = next(link.case for link in marked.links.values() if link.status == "wrong")
    each = marked.attempt
    quantity = quantity_of(each.subject) if each.subject else None
    if case is None or quantity is None or each.subject is None:
        return False
    glossary = each.context.glossary
    letter = {"hazard": "λ", "mttf": "T", "mtbf": "T", "mttr": "T"}.get(quantity.kind, quantity.kind)
    meanings = glossary.relatives(Symbol(letter))
    if letter == "T":
        meanings += [1 / rate for rate in (*glossary.relatives(Symbol("λ")), *glossary.relatives(Symbol("μ")))]
    at = [x for x in each.subject.arguments if x != TIME] if isinstance(each.subject, Call) else []
    comparison = replace(case.comparison, moments=at or case.comparison.moments)
    return any(comparison.agree(case.world, case.claimed.like(meaning), case.claimed) for meaning in meanings)


def _with_unnamed_results(marking: Marking, mark: Mark) -> Marking:
    """A result under a name of the work's own, such as P_bridge(100), is checked as the system's."""
    claimed = {
        quantity.kind
        for each in marking.marked.values()
        if each.attempt.subject and (quantity := quantity_of(each.attempt.subject)) and quantity.index == SYSTEM
    }
    several = marking.has_cases
    stances: dict[int, Formula] = {}
    for index, each in marking.marked.items():
        meaning = _result_meant(marking, index)
        quantity = quantity_of(meaning) if meaning else None
        if meaning and quantity is not None and (several or quantity.kind not in claimed) and not each.is_wrong:
            stances[index] = meaning
    if not stances:
        return marking
    other = mark({**marking.stances, **stances})
    if any(_clears(other, marking, index) for index in stances):
        return other
    # Beside the true result, the other names are those of variants that it is compared with.
    found = set() if several else {_family(stances[i]) for i in stances if other.marked[i].is_right}
    for index in stances:
        marked = marking.marked[index]
        body = marked.attempt.body
        assert body is not None and marked.attempt.name is not None
        if not other.marked[index].is_wrong:
            marked.links = other.marked[index].links
        elif _family(stances[index]) not in found and not any(
            _equals(body, relative) for relative in marked.attempt.context.glossary.relatives(marked.attempt.name)
        ):
            marked.links[1] = Link(1, "unread", why=phrase("checking.unclear_name", name=marked.attempt.name))
    return marking


def _result_meant(marking: Marking, index: int) -> Formula | None:
    each = marking.marked[index].attempt
    if each.name is None or each.body is None or not letter_and_index(each.name)[1]:
        return None
    letter = Symbol(letter_and_index(each.name)[0])
    successors = (other for other in marking.marked.values() if index in other.needs and other.attempt.name)
    if letter.name not in ("P", "R", "Q", "T", "K", "MTTF", "f", "A") or any(
        x.attempt.name != each.name and x.attempt.name and letter_and_index(x.attempt.name)[0] == letter.name
        for x in successors
    ):
        return None
    first = marking.script.parsed(index).parts[0]
    arguments = first.arguments if isinstance(first, Call) else None
    glossary = each.context.glossary
    if not any(map(glossary.truth.asks, kinds_called(letter))) or (arguments and each.body.like(arguments[0]).names):
        return None
    sense = glossary.sense(letter, arguments, None, Twists())
    return sense.formula if sense else None
