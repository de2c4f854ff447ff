"""Whether some values meet a problem's `keep_if`."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from decimal import Decimal

from derive.errors import InputError
from derive.exams.substitution import Substitution
from derive.formula.equation import Sign
from derive.formula.evaluation import evaluate
from derive.formula.reals import Undefined, as_decimal
from derive.formula.scope import Scope, Unknown
from derive.formula.walk import symbols
from derive.model.exam import Choices
from derive.model.problem import Problem
from derive.model.questions import Question, Requirement, asked_in

_HOLDS: dict[Sign, Callable[[Decimal], bool]] = {
    "<": lambda gap: gap < 0,
    "≤": lambda gap: gap <= 0,
    ">": lambda gap: gap > 0,
    "≥": lambda gap: gap >= 0,
    "=": lambda gap: gap == 0,
    "≠": lambda gap: gap != 0,
}


class Eligibility:
    """Requirements on the givens alone come first, so that `k <= n` keeps out what could not be solved."""

    def __init__(self, problem: Problem) -> None:
        cases = [case.problem for case in problem.cases] or [problem]
        self._plain = [(x, _scope(case)) for case in cases for x in case.keep_if if not _needs_solving(x, case)]
        self._solved = [x for case in cases for x in case.keep_if if _needs_solving(x, case)]
        self._substitutions = [Substitution(asking) for case in cases if (asking := _asking(case)).find]

    def broken(self, choices: Choices) -> Requirement | None:
        """The first requirement that is not met."""
        values = {name: choice.value.formula for name, choice in choices.items()}
        for requirement, scope in self._plain:
            try:
                gap = as_decimal(evaluate(requirement.left - requirement.right, scope.with_values(values)))
            except Undefined:
                return requirement
            except Unknown:
                raise _no_number(requirement) from None
            if not _HOLDS[requirement.sign](gap):
                return requirement
        for requirement, solved in zip(self._solved, self._gaps(choices), strict=True):
            if solved is None:
                raise _no_number(requirement)
            if not _HOLDS[requirement.sign](solved):
                return requirement
        return None

    def _gaps(self, choices: Choices) -> Iterable[Decimal | None]:
        for substitution in self._substitutions:
            # An inverse problem answers with its unknown as well.
            values = {result.answer.question.text: result.value for result in substitution.results(choices)}
            yield from (values[question.text] for question in substitution.problem.find)


def _needs_solving(requirement: Requirement, problem: Problem) -> bool:
    gap = requirement.left - requirement.right
    return bool(asked_in(gap)) or (problem.target is not None and not symbols(gap) <= set(problem.given))


def _asking(problem: Problem) -> Problem:
    """The problem asked only how far each requirement's left side is above its right."""
    gaps = (
        Question(x.text + " " * position, x.left - x.right, x.place)
        for position, x in enumerate(problem.keep_if)
        if _needs_solving(x, problem)
    )
    return replace(problem, find=tuple(gaps))


def _scope(problem: Problem) -> Scope:
    return Scope().with_values({name: given.value.formula for name, given in problem.given.items()})


def _no_number(requirement: Requirement) -> InputError:
    return InputError(requirement.place, "exams.keep_if_needs_numbers", text=requirement.text)
