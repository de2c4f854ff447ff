"""The verdicts on the answers given to one variant."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from pathlib import Path
from typing import Literal

from derive.checking import Checker, Step, TypedAnswer, message_of, number_is_right
from derive.exams.key import smaller_side
from derive.exams.record import Asked
from derive.exams.substitution import Result, bare, by_case, results_of
from derive.formula.reals import real
from derive.formula.tree import Quantity
from derive.methods import derive
from derive.model.derivation import Derivation
from derive.model.prose import phrase
from derive.reading.exams.key import KeyEntry
from derive.reading.exams.sources import problem_from
from derive.reading.grammar import fold
from derive.reading.located import Located
from derive.sheets import Composer

Status = Literal["right", "follows", "wrong", "unread"]
_PLAIN = re.compile(r"\d{1,30}(?:[.,]\d{1,60})?(?:[eE][-+]?\d{1,3})?")
_POINT_OR_THOUSANDS = re.compile(
    r"(?<![\d.,])([1-9]\d{0,2})\.(\d{3})(?![.,]?\d| *(?:[eEеЕ]|[*·×xх] *10)[-+−^\d⁻²³⁴-⁹])"
)
"""Not before a power of ten: 1.500·10^-4 has one reading."""
_GAINS = (("wrong", "right"), ("wrong", "follows"), ("follows", "right"))
_LONGEST_ANSWER = 2_000
_BRACKETED = re.compile(r"[{(\[]([^{}()\[\]]*)[)}\]]")


@dataclass(frozen=True)
class Verdict:
    status: Status
    comment: str = ""


@dataclass(frozen=True)
class Paper:
    """One problem of one variant, with the answers of each student who had it."""

    record: Path
    source: tuple[str, object]
    settings: Sequence[str]
    questions: Sequence[tuple[Asked, KeyEntry]]
    key_is_intact: bool
    language: str
    answers: Sequence[Mapping[str, Located]]

    def is_plainly_right(self, answers: Mapping[str, Located]) -> bool:
        """Whether the key alone settles it, with no need to solve the problem again."""
        given = (
            (asked, entry, answers[asked.column].text) for asked, entry in self.questions if asked.column in answers
        )
        return all(self.key_is_intact and _matches(*each) for each in given)


def _matches(asked: Asked, entry: KeyEntry, typed: str) -> bool:
    if entry.margin is None or not _PLAIN.fullmatch(typed):
        return typed == entry.value
    shown, true = Decimal(typed.replace(",", ".")), real(Decimal(entry.value))
    return number_is_right(shown, true, float(asked.tolerance), asked.probability, grading=True)


def judge(paper: Paper) -> list[dict[str, Verdict]]:
    """For each student, by the question's column. A blank has no verdict."""
    judge = _Judge(paper)
    return [dict(judge.verdicts(answers)) for answers in paper.answers]


class _Judge:
    def __init__(self, paper: Paper) -> None:
        self._paper = paper

    @cached_property
    def _derivation(self) -> Derivation:
        language, source = self._paper.source
        return derive(bare(problem_from(source, self._paper.record, language, self._paper.settings)))

    @cached_property
    def _checker(self) -> Checker:
        return Checker(self._derivation)

    @cached_property
    def _composer(self) -> Composer:
        problem = self._derivation.problem
        return Composer(self._paper.language, problem.notation, problem.time_unit)

    def verdicts(self, answers: Mapping[str, Located]) -> Iterator[tuple[str, Verdict]]:
        if self._paper.is_plainly_right(answers):
            yield from ((x.column, Verdict("right")) for x, _ in self._paper.questions if x.column in answers)
            return
        results = list(results_of(self._derivation, {}))
        given = [
            (*x, result) for x, result in zip(self._paper.questions, results, strict=True) if x[0].column in answers
        ]
        for position, (case, _) in enumerate(by_case(self._derivation)):
            typed: dict[str, TypedAnswer] = {}
            for asked, entry, result in (each for each in given if each[2].case == case):
                text = answers[asked.column]
                if verdict := self._without_checker(asked, entry, result, text.text):
                    yield asked.column, verdict
                else:
                    typed[asked.column] = TypedAnswer(result.answer.name, text, self._tolerance(asked, entry, result))
            yield from zip(typed, self._checked(list(typed.values()), position) if typed else (), strict=True)

    def _checked(self, answers: list[TypedAnswer], case: int) -> Iterator[Verdict]:
        """The checker reads 1,500 both ways, but 1.500 only as a decimal. Where that costs points, a person decides."""
        steps = self._checker.judge(answers, case)
        regrouped = [x if step.status == "right" else _as_thousands(x) for x, step in zip(answers, steps, strict=True)]
        others = steps if regrouped == answers else self._checker.judge(regrouped, case)
        for answer, step, other in zip(answers, steps, others, strict=True):
            doubtful = _POINT_OR_THOUSANDS.search(answer.text.text)
            if doubtful and (step.status, other.status) in _GAINS:
                yield self._said("unread", "grading.thousands", text=doubtful[0], whole=doubtful[0].replace(".", ""))
            else:
                yield self._verdict(step)

    def _without_checker(self, asked: Asked, entry: KeyEntry, result: Result, text: str) -> Verdict | None:
        answer = result.answer
        if self._paper.key_is_intact and _matches(asked, entry, text):
            return Verdict("right")
        if len(text) > _LONGEST_ANSWER or (isinstance(answer.name, Quantity) and answer.name.kind == "states"):
            return self._said("unread", "grading.by_hand")
        if answer.sets is None:
            return None
        true = {frozenset(map(fold, each)) for each in answer.sets}
        typed = _sets(text)
        if typed == true:
            return Verdict("right")
        # A name that is in no true set may be the student's own way of numbering the elements.
        understood = typed and frozenset[str]().union(*typed) <= frozenset[str]().union(*true)
        return self._said("wrong", "grading.other_sets") if understood else self._said("unread", "grading.by_hand")

    def _tolerance(self, asked: Asked, entry: KeyEntry, result: Result) -> float:
        side = smaller_side(result.value or Decimal(0), asked.probability)
        edited = not self._paper.key_is_intact and entry.margin is not None and side
        return float(entry.margin / side if edited and entry.margin is not None else asked.tolerance)

    def _verdict(self, step: Step) -> Verdict:
        if step.status == "right":
            return Verdict("right")
        if step.status == "follows":
            return self._said("follows", "grading.follows")
        status: Status = "wrong" if step.status == "wrong" else "unread"
        return Verdict(status, self._composer.plain(message_of(step, self._composer)))

    def _said(self, status: Status, key: str, **arguments: str) -> Verdict:
        return Verdict(status, self._composer.plain(phrase(key, **arguments)))


def _as_thousands(answer: TypedAnswer) -> TypedAnswer:
    text = _POINT_OR_THOUSANDS.sub(r"\1\2", answer.text.text)
    return answer if text == answer.text.text else replace(answer, text=Located(text, answer.text.place))


def _sets(text: str) -> set[frozenset[str]]:
    """`{A, C}, {B, D}` or `A C; B D`."""
    groups = _BRACKETED.findall(text) if not _BRACKETED.sub("", text).strip(" ,;.{}") else text.split(";")
    return {frozenset(fold(name) for name in re.findall(r"\w+", group)) for group in groups} - {frozenset()}
