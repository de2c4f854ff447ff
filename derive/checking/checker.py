"""A solved problem, ready to check any number of works and answers against."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

from derive.checking.answers import TypedAnswer, judge_answers
from derive.checking.judging.claims import Stance
from derive.checking.judging.marking import Marking
from derive.checking.judging.second_thoughts import settle
from derive.checking.meaning.glossary import Glossary
from derive.checking.meaning.script import Script, entries_of
from derive.checking.meaning.truth import Truth
from derive.checking.report import Report, Step
from derive.checking.steps import steps_of
from derive.checking.tolerance import DEFAULT_TOLERANCE
from derive.errors import InputError
from derive.formula.tree import Formula
from derive.methods import derive
from derive.model.derivation import Derivation
from derive.model.problem import Problem
from derive.model.prose import phrase
from derive.reading.located import Located
from derive.reading.work import parse_work


class Checker:
    def __init__(self, solved: Problem | Derivation) -> None:
        derivation = derive(solved) if isinstance(solved, Problem) else solved
        self.problem = derivation.problem
        derivations = [case.derivation for case in derivation.cases] or [derivation]
        self._glossaries = [Glossary(Truth(each)) for each in derivations]
        self._trials: dict[Formula, Glossary | None] = {}

    def check(self, source: Located, tolerance: float = DEFAULT_TOLERANCE) -> Report:
        with self._in_its_language():
            work = parse_work(source, self.problem.time_unit)
        script = Script(entries_of(work.chains, tolerance), self._glossaries)

        def mark(stances: Mapping[int, Stance]) -> Marking:
            return Marking(script, self._glossaries, stances, self._at_value)

        pictures = (Step(place.line, place.line, "", "unread", phrase("work.picture")) for place in work.pictures)
        steps = sorted((*steps_of(settle(mark, script, self._glossaries)), *pictures), key=lambda step: step.line)
        for glossary in self._glossaries:
            glossary.truth.agreements.clear()
        return Report(self.problem, source.place.file, tuple(steps), tuple(source.text.split("\n")))

    def judge(self, answers: Sequence[TypedAnswer], case: int = 0) -> list[Step]:
        """One student's answers to this problem, in the order of the questions, each with its Step.

        The status is `right`, `wrong`, `follows` (from an earlier wrong answer here) or `unread`. A step's `line` is
        the number of its answer, from 1.
        """
        return list(judge_answers(self._glossaries[case], answers))

    def _at_value(self, glossary: Glossary, value: Formula) -> Glossary | None:
        truth = glossary.truth
        target = truth.problem.target
        if target is not None and value not in self._trials:
            wanted = [*truth.asked, target.left]
            trial = truth.solved(value, truth.problem, wanted, {target.unknown: value})
            self._trials[value] = None if trial is None else Glossary(Truth(trial))
        return self._trials.get(value)

    @contextmanager
    def _in_its_language(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            error.language = self.problem.language
            raise
