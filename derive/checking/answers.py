"""Judging typed answers, each a number or a formula, as an exam is marked."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from derive.checking.judging.marking import Marking
from derive.checking.meaning.glossary import Glossary
from derive.checking.meaning.script import ANSWER, Entry, Script
from derive.checking.report import Step
from derive.checking.steps import steps_of
from derive.checking.tolerance import DEFAULT_TOLERANCE
from derive.formula.tree import Formula
from derive.model.prose import phrase
from derive.reading.located import Located
from derive.reading.work import last_formula


@dataclass(frozen=True)
class TypedAnswer:
    name: Formula
    """The `name` of the derivation's Answer that it replies to."""
    text: Located
    """Such as `0,95`, `95%`, `2,5·10^-4 1/ч`, `3/(2λ)` or `P = 0.95`. Not blank."""
    tolerance: float = DEFAULT_TOLERANCE


def judge_answers(glossary: Glossary, answers: Sequence[TypedAnswer]) -> Iterator[Step]:
    entries = [
        Entry((answer.text.slice(0, 0), _on_line(last_formula(answer.text), line)), ("=",), ANSWER, answer.tolerance)
        for line, answer in enumerate(answers, 1)
    ]
    stances = {index: answer.name for index, answer in enumerate(answers)}
    marking = Marking(Script(entries, [glossary]), [glossary], stances, grading=True)
    for index, step in enumerate(steps_of(marking)):
        link = marking.marked[index].links[1]
        if link.case is not None and link.case.claimed.uses_results:
            yield Step(step.line, step.line, step.text, "unread", phrase("checking.not_worked_out"))
        else:
            yield step


def _on_line(text: Located, line: int) -> Located:
    """An answer's line is its number, by which a later one is said to follow from it."""
    return Located(" ".join(text.text.split()), replace(text.place, line=line))
