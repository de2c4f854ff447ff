"""What the lecturer should know before handing the exam out."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise

from derive.checking import neighbours
from derive.errors import InputError
from derive.exams.key import Item, Key, Variant, smaller_side
from derive.exams.papers import digits_wanted
from derive.exams.sampling import are_alike
from derive.exams.substitution import Result, Substitution
from derive.formula.tree import SYSTEM, Call, Formula, Quantity
from derive.model.exam import Task
from derive.model.problem import Problem
from derive.model.prose import Inline, Listed, Phrase, phrase
from derive.model.questions import Question, quantity_of

_MOST_COMPARED, _SAMPLE = 200, 40
"""Every variant is solved again under each wrong model, unless there are more than this; then a sample is."""
_MOST_LISTED = 8
_SMALL_BY_NATURE = ("Q", "unavailability", "state", "exactly")
_MISTAKEN_FOR = {"f": "hazard", "hazard": "f"}

Answered = Sequence[tuple[Variant, Result]]


def cautions_about(key: Key) -> Iterator[Phrase]:
    compared = key.variants if len(key.variants) <= _MOST_COMPARED else key.variants[:_SAMPLE]
    for task, items in zip(key.exam.tasks, key.items, strict=True):
        distinct = len({tuple(x.text for x in variant.choices[task.number - 1].values()) for variant in key.variants})
        if task.ranges and distinct < len(key.variants):
            yield phrase("exams.repeated", problem=task.number, count=distinct)
        for position, item in enumerate(items):
            results = ((variant, variant.results[task.number - 1][position]) for variant in key.variants)
            answered = [(variant, result) for variant, result in results if result.value is not None]
            yield from _degenerate(item, answered, digits_wanted(task.problem, [item]))
            yield from _alike(item, answered) if distinct == len(key.variants) else ()
            yield from _complement(item, answered)
        yield from _wrong_models(task, items, compared)
    if len(compared) < len(key.variants):
        yield phrase("exams.partly_compared", count=len(compared))


def which(labels: Sequence[str], most: int = _MOST_LISTED) -> Inline:
    shown = Listed(tuple(labels[:most]), None)
    if len(labels) > most:
        return phrase("exams.variants_and_more", labels=shown, more=len(labels) - most)
    return phrase("exams.one_variant" if len(labels) == 1 else "exams.some_variants", labels=shown)


def _caution(name: str, item: Item, labels: Sequence[str], **arguments: Inline) -> Iterator[Phrase]:
    if labels:
        yield phrase(f"exams.{name}", question=item.column, variants=which(labels), **arguments)


def _degenerate(item: Item, answered: Answered, digits: int) -> Iterator[Phrase]:
    def is_degenerate(result: Result) -> bool:
        assert result.value is not None
        quantity = quantity_of(result.answer.name)
        side = smaller_side(result.value, result.answer.probability)
        expected = 2 * result.value < 1 and quantity is not None and quantity.kind in _SMALL_BY_NATURE
        return result.answer.probability and (not side or (not expected and 2 * side < Decimal(10) ** -digits))

    yield from _caution(
        "degenerate", item, [variant.label for variant, x in answered if is_degenerate(x)], digits=digits
    )


def _alike(item: Item, answered: Answered) -> Iterator[Phrase]:
    ranked = sorted(((x.value, item.margin(x)), i) for i, (_, x) in enumerate(answered) if x.value is not None)
    alike = {i for first, second in pairwise(ranked) if are_alike(first[0], second[0]) for i in (first[1], second[1])}
    yield from _caution("alike", item, [answered[i][0].label for i in sorted(alike)])


def _complement(item: Item, answered: Answered) -> Iterator[Phrase]:
    halves = [
        variant.label for variant, x in answered if x.answer.probability and x.value and _passes(item, x, 1 - x.value)
    ]
    yield from _caution("complement", item, halves)


def _passes(item: Item, result: Result, other: Decimal | None) -> bool:
    return result.value is not None and other is not None and abs(other - result.value) <= item.margin(result)


def _wrong_models(task: Task, items: Sequence[Item], variants: Sequence[Variant]) -> Iterator[Phrase]:
    first = variants[0].results[task.number - 1]
    cases: list[tuple[str | None, Problem]] = [(case.name, case.problem) for case in task.problem.cases]
    for case, problem in cases or [(None, task.problem)]:
        own = {i: x.answer.question for i, x in enumerate(first) if x.case == case and x.value is not None}
        for reason, wrong, positions in _mistakes(problem, own) if own and problem.target is None else ():
            outcomes = _outcomes(wrong, task, variants)
            for place, position in enumerate(positions):
                rows = [(x.label, x.results[task.number - 1][position], others[place].value) for x, others in outcomes]
                # A change that never touches this answer, as the number of crews may not, is no mistake in it.
                if any(other != true.value for _, true, other in rows):
                    labels = [label for label, true, other in rows if _passes(items[position], true, other)]
                    yield from _caution("wrong_model", items[position], labels, reason=reason)


def _mistakes(problem: Problem, asked: dict[int, Question]) -> Iterator[tuple[Inline, Problem, list[int]]]:
    """Each wrong problem, with what is wrong in it and the questions that it answers."""
    for neighbour in neighbours(problem):
        yield phrase(f"neighbours.{neighbour.name}"), replace(neighbour.problem, find=(*asked.values(),)), [*asked]
    for position, question in asked.items():
        if other := _mistaken_for(question.formula):
            reason = phrase("causes.other_quantity", other=other, name=question.formula)
            yield reason, replace(problem, find=(replace(question, formula=other),)), [position]


def _mistaken_for(name: Formula) -> Formula | None:
    match name:
        case Call(Quantity(kind, index) as head, arguments) if kind in _MISTAKEN_FOR and index == SYSTEM:
            return Call(replace(head, kind=_MISTAKEN_FOR[kind]), arguments)
    return None


def _outcomes(wrong: Problem, task: Task, variants: Sequence[Variant]) -> list[tuple[Variant, tuple[Result, ...]]]:
    substitution, outcomes = Substitution(wrong), []
    for tried, variant in enumerate(variants, 1):
        with suppress(InputError):
            outcomes.append((variant, substitution.results(variant.choices[task.number - 1])))
        if not task.ranges or (tried == _MOST_LISTED and not outcomes):
            return [(each, outcomes[0][1]) for each in variants] if outcomes else []
    return outcomes
