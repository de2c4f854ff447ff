"""States that the problem does not number may be numbered in any usual way: the one with the fewest faults is meant."""

import re
from collections import defaultdict
from collections.abc import Callable

from derive.checking.judging.marking import Marking
from derive.checking.meaning.glossary import Glossary
from derive.checking.meaning.script import Script
from derive.checking.meaning.states import Numbering
from derive.formula.tree import ZERO


def with_best_numbering(mark: Callable[[], Marking], script: Script, glossaries: list[Glossary]) -> Marking:
    """Leaves the glossaries set to that numbering."""

    def use(numbering: Numbering | None) -> None:
        for glossary in glossaries:
            glossary.numbering = numbering

    timed = _timed_states(script, glossaries[0])
    for glossary in glossaries:
        glossary.timed_states = timed
    markings: dict[Numbering | None, Marking] = {}
    for numbering in _numberings(script, glossaries[0]):
        use(numbering)
        markings[numbering] = mark()
        if not _faults(markings[numbering])[0]:
            break
    best = min(markings, key=lambda numbering: _faults(markings[numbering]))
    use(best)
    return markings[best]


def _faults(marking: Marking) -> tuple[int, int, int]:
    # Of two readings with as many faults, the one that checks more lines finds the mistake where it was made.
    unchecked = sum(each.attempt.body is not None for each in marking.marked.values())
    return marking.mistakes + marking.count("unread"), unchecked, marking.count("follows")


def _timed_states(script: Script, glossary: Glossary) -> frozenset[str]:
    """The letters that come in as unknowns of one equation, with the numbers of states, as T does in T_0 = 2 + T_1."""
    first: dict[str, set[str]] = {}
    for index in range(len(script.entries)):
        if script.parsed(index).parts[1:] == (ZERO,) and script.subjects[index]:
            # The time from a down state.
            continue
        indices: dict[str, set[str]] = defaultdict(set)
        for name in filter(None, (script.subjects[index], *script.names(index))):
            if re.fullmatch(r"(?:[TtmMEτθ]|MTTF)\d", name.name) and name not in glossary.truth.own_names:
                indices[name.parts[0]].add(name.parts[1])
        first = indices | first
    letters = frozenset(letter for letter, found in first.items() if len(found) > 1)
    states = glossary.states if letters and glossary.repairable else None
    return letters if states and states.mean_times and len(states.up) > 1 else frozenset()


def _numberings(script: Script, glossary: Glossary) -> list[Numbering | None]:
    """None stands for a work in which P_1 is not a state's probability."""
    names = (name for index in range(len(script.entries)) for name in (script.subjects[index], *script.names(index)))
    letters = {*"Ppπ", *glossary.timed_states}
    numbered = (name.parts for name in names if name and name.parts[0] in letters)
    indices = {int(index) for _, index in numbered if re.fullmatch("[0-9]{1,3}", index)}
    problem = glossary.truth.problem
    if not glossary.repairable:
        has_states = {0, 1} <= indices and problem.system is not None
        return [None, Numbering.AS_ON_SHEET, Numbering.BACKWARDS] if has_states else [None]
    if not indices or (problem.markov is not None and all(map(str.isdigit, problem.markov.states))):
        return [Numbering.AS_ON_SHEET]
    if problem.markov is not None:
        return [Numbering.FROM_ZERO if 0 in indices else Numbering.FROM_ONE]
    return [Numbering.AS_ON_SHEET, *([] if 0 in indices else [Numbering.FROM_ONE]), Numbering.BACKWARDS]
