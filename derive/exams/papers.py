"""The papers and the worked solutions."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import takewhile
from pathlib import Path

from derive.exams.key import Item, Key, Variant
from derive.formula.equation import Equation
from derive.formula.tree import TIME, Call, Formula, Number, Symbol
from derive.formula.walk import symbols
from derive.model.derivation import Answer, Derivation
from derive.model.exam import Exam, Student
from derive.model.figures import Figure
from derive.model.observations import LifeData
from derive.model.problem import Problem
from derive.model.prose import Inline, Listed, Percent, Phrase, UnitName, phrase
from derive.model.questions import quantity_of
from derive.reading.exams.choices import decimal_text
from derive.sheets import Composer, Document, problem_parts
from derive.sheets.composer import Content
from derive.sheets.document import Aside, Blanks, NewPage, Part, Picture, Spans, Strong, Text, Title
from derive.sheets.worksheet import question_name, statement_parts

_DECISIVE_ASSUMPTIONS = (
    *(f"repair.assume_{name}" for name in ("run", "stop", "shock", "unit_off", "priority", "stuck")),
    "standby.assume_switch",
    "structures.shock_hits_spares",
)

Worked = Sequence[tuple[Variant, Sequence[Derivation]]]
"""Each variant with the derivations of its problems."""


class ExamComposer(Composer):
    """Sheets in Russian and Ukrainian call a case a variant, which in an exam is something else."""

    def spans(self, content: Content) -> Spans:
        return super().spans(_as_in_exams(content))


def _as_in_exams(content: Content) -> Content:
    if isinstance(content, Phrase) and content.key in ("sheet.case", "sheet.cases", "sheet.comparison"):
        return replace(content, key=content.key.replace("sheet.", "papers."))
    return content


def papers(key: Key, worked: Worked, templates: Path | None) -> Document:
    front = Composer(key.exam.language, templates=templates)
    parts: list[Part] = []
    for variant, derivations in worked:
        problems = list(_problems(key, derivations, templates, solved=False))
        for student in variant.students or (Student(""),):
            parts += (
                NewPage(front.spans(_whose(variant, [student])), restart=True),
                *_head(key, variant, student, front),
                *problems,
            )
    return Document(tuple(parts), front.language, front.plain(title_of(key.exam)))


def solutions(key: Key, worked: Worked, templates: Path | None) -> Document:
    front = Composer(key.exam.language, templates=templates)
    title = phrase("papers.solutions", title=title_of(key.exam))
    parts: list[Part] = []
    for variant, derivations in worked:
        whose = _whose(variant, variant.students)
        parts += NewPage(front.spans(whose)), title_block(key.exam, title, front, whose)
        parts += _problems(key, derivations, templates, solved=True)
    return Document(tuple(parts), front.language, front.plain(title))


def title_of(exam: Exam) -> Inline:
    return exam.header.title or phrase("papers.untitled")


def title_block(exam: Exam, title: Inline, composer: Composer, *below: Content) -> Title:
    above = " · ".join(filter(None, (exam.header.course, exam.header.date)))
    return Title(composer.spans(title), (composer.spans(above),) * bool(above), tuple(map(composer.spans, below)))


def problem_heading(number: int, problem: Problem) -> Inline:
    return phrase(
        "sheet.titled_problem" if problem.title else "sheet.problem", number=number, title=problem.title or ""
    )


def points(amount: Decimal) -> Inline:
    if amount == int(amount):
        return phrase("papers.points", count=int(amount))
    return phrase("papers.fractional_points", number=plainly(amount))


def percent(share: Decimal) -> Percent:
    return Percent(plainly(100 * share))


def plainly(number: Decimal) -> Number:
    return Number(Decimal(decimal_text(number)))


def digits_wanted(problem: Problem, items: Sequence[Item]) -> int:
    """The problem's own, or as many as it takes for rounding to stay within every tolerance."""
    needed = (1 - (2 * item.tolerance).adjusted() for item in items if item.tolerance)
    return max([problem.digits, *needed])


def precision(problems: Sequence[Problem], items: Sequence[Item], answers: Sequence[Answer]) -> Content:
    """How exact the numbers must be. A question with a tolerance of its own says so itself."""
    numeric = [item for item, answer in zip(items, answers, strict=True) if answer.value is not None]
    if not numeric:
        return ()
    digits = max(digits_wanted(problem, numeric) for problem in problems)
    usual = usual_tolerance(items)
    name = "papers.precision" if all(item.tolerance == usual for item in numeric) else "papers.precision_unless"
    nines = any(answer.probability and answer.value is not None for answer in answers)
    return phrase(name, digits=digits, tolerance=percent(usual)), *(" ", phrase("papers.nines")) * nines


def usual_tolerance(items: Sequence[Item]) -> Decimal:
    tolerances = [item.tolerance for item in items]
    return max(tolerances, key=tolerances.count)


def asked(derivation: Derivation, composer: Composer) -> Iterator[tuple[Answer, Content]]:
    """Each question in words and symbols."""
    cases: list[tuple[Inline | None, Derivation]] = [(case.title, case.derivation) for case in derivation.cases]
    for title, each in cases or [(None, derivation)]:
        for answer in each.answers:
            wording = _wording(answer, each, composer)
            yield answer, wording if title is None else composer.say("papers.in_case", question=wording, case=title)


def with_unit(name: Content, answer: Answer, composer: Composer) -> Content:
    has_unit = answer.unit and answer.value is not None
    return composer.say("papers.in_unit", question=name, unit=UnitName(answer.unit)) if has_unit else name


def own_tolerance(item: Item, answer: Answer, usual: Decimal) -> Inline | None:
    differs = answer.value is not None and item.tolerance != usual
    return phrase("papers.within", tolerance=percent(item.tolerance)) if differs else None


def _wording(answer: Answer, derivation: Derivation, composer: Composer) -> Content:
    name, problem = question_name(answer), derivation.problem
    quantity = quantity_of(answer.name)
    if isinstance(answer.name, Symbol) and problem.statement and (condition := _requirement(problem, answer.name)):
        return composer.say("papers.such_that", name=name, condition=condition)
    if not isinstance(name, Formula):
        return name
    kind = "" if quantity is None else "transform" if quantity.laplace else quantity.kind
    keys = [f"ask_{kind}_at"] * isinstance(name, Call) + [f"ask_{kind}"]
    if key := next((key for key in keys if key in composer.phrases.topic("papers")), None):
        name = composer.say(f"papers.{key}", name=name)
    in_symbols = answer.value is None and answer.sets is None and not symbols(answer.name)
    return composer.say("papers.as_formula", question=name) if in_symbols else name


def _requirement(problem: Problem, name: Symbol) -> Equation | None:
    """What the unknown of an inverse problem must meet, which the author's own statement may not say."""
    target = problem.target
    if target is None or target.unknown not in (name, TIME):
        return None
    return Equation((target.left, target.right), (target.sign,))


def _whose(variant: Variant, students: Sequence[Student]) -> Inline:
    names = tuple(student.name for student in students if student.name)
    label = phrase("papers.variant", label=variant.label)
    return (label, " · ", Listed(names, None)) if names else label


def _head(key: Key, variant: Variant, student: Student, composer: Composer) -> Iterator[Part]:
    header = key.exam.header
    label = Strong(composer.say("papers.variant", label=variant.label))
    named = ", ".join(filter(None, (student.name, student.group)))
    yield title_block(key.exam, title_of(key.exam), composer, (label, f" · {named}" * bool(named)))
    usual = () if student.name else (phrase("papers.name"), phrase("papers.group"))
    if blanks := usual if header.name_line is None else header.name_line:
        yield Blanks(tuple(map(composer.spans, blanks)))
    for paragraph in re.split(r"\n\s*\n", header.instructions) if header.instructions else ():
        yield composer.paragraph(" ".join(paragraph.split()))
    items = [item for items in key.items for item in items]
    answers = [result.answer for results in variant.results for result in results]
    if note := composer.spans(precision([task.problem for task in key.exam.tasks], items, answers)):
        yield Aside(note)


def _problems(key: Key, derivations: Sequence[Derivation], templates: Path | None, solved: bool) -> Iterator[Part]:
    usual = usual_tolerance([item for items in key.items for item in items])
    for task, items, derivation in zip(key.exam.tasks, key.items, derivations, strict=True):
        composer = ExamComposer.of(task.problem, templates=templates, prefix=f"{task.number}." * (len(derivations) > 1))
        worth = points(sum((item.points for item in items), Decimal(0)))
        yield composer.heading((problem_heading(task.number, task.problem), " (", worth, ")"), 1 if solved else 2)
        if solved:
            yield from problem_parts(derivation, composer)
            continue
        questions: list[Content] = []
        for item, (answer, wording) in zip(items, asked(derivation, composer), strict=True):
            own = points(item.points) if len(items) > 1 else None, own_tolerance(item, answer, usual)
            notes = tuple(note for note in own if note is not None)
            questions += "; ", with_unit(wording, answer, composer), *(" (", Listed(notes, None), ")") * bool(notes)
        statement = paper_parts(derivation, composer)
        find = composer.paragraph(*questions[1:], ".", lead=phrase("sheet.find"))
        yield from _with_questions(statement, find, bool(derivation.cases))


def paper_parts(derivation: Derivation, composer: Composer) -> list[Part]:
    """The statement, with the assumptions on which the answer turns. A lone diagram needs no caption."""
    every = (derivation, *(case.derivation for case in derivation.cases))
    decisive = [x for x in derivation.assumptions if isinstance(x, Phrase) and x.key in _DECISIVE_ASSUMPTIONS]
    data = derivation.problem.observations
    if isinstance(data, LifeData) and data.survivors_at != "start":
        decisive.append(phrase(f"papers.survivors_at_{data.survivors_at}"))
    setting = derivation.setting
    if sum(len(each.setting) for each in every) == 1:
        setting = tuple(replace(block, caption=None) if isinstance(block, Figure) else block for block in setting)
    parts = statement_parts(replace(derivation, setting=setting), composer, find=False)
    opening = list(takewhile(lambda part: isinstance(part, Text) and not part.lead, parts))
    if decisive and opening and isinstance(last := opening[-1], Text):
        parts[len(opening) - 1] = replace(last, content=composer.spans((last.content, *((" ", x) for x in decisive))))
    return parts


def _with_questions(statement: list[Part], find: Text, last: bool) -> list[Part]:
    """The questions stand with the words, before the diagram, unless cases come between."""
    words = next((i for i, part in enumerate(statement) if last or not isinstance(part, Text)), len(statement))
    if last or words == len(statement):
        return [*statement, find]
    figures = (replace(x, beside=not x.caption) if isinstance(x, Picture) else x for x in statement[words:])
    return [*statement[:words], replace(find, kept=True), *figures]
