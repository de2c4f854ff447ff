"""Checking hand work line by line against a solved problem.

check(problem, text)                 a Report, with `verdict` and `steps`
Checker(problem).check(source)       the same for many works, solving once
Checker(derivation).judge(answers)   typed exam answers, each as a Step with its diagnosis
number_is_right(shown, true, ...)    the rule for numbers alone, which needs no solving
neighbours(problem)                  the wrong models that the problem is easily mistaken for
write_reports(reports, format)       the bytes of a file in any format
"""

from derive.checking.answers import TypedAnswer
from derive.checking.checker import Checker
from derive.checking.document import message_of, report_document, report_json, write_reports
from derive.checking.judging.neighbours import Neighbour, neighbours
from derive.checking.report import Report, Step
from derive.checking.tolerance import DEFAULT_TOLERANCE, number_is_right
from derive.model.problem import Problem
from derive.reading.source import take_text

__all__ = [
    "DEFAULT_TOLERANCE",
    "Checker",
    "Neighbour",
    "Report",
    "Step",
    "TypedAnswer",
    "check",
    "message_of",
    "neighbours",
    "number_is_right",
    "report_document",
    "report_json",
    "write_reports",
]


def check(problem: Problem, text: str, *, name: str = "<work>", tolerance: float = DEFAULT_TOLERANCE) -> Report:
    return Checker(problem).check(take_text(text, name), tolerance)
