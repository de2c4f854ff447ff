"""Derivations as people type them, from `works/*.txt`. The marks in them are model-labelled.

A file starts with a problem. Each work follows a line `=== name.ending`. A line that is not simply right ends in
`#! status` or `#! wrong cause`.
"""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from derive.checking import Checker
from derive.reading import parse_problem
from derive.reading.source import take_text

_SEVERITY = ("right", "approximate", "follows", "unread", "wrong")


@dataclass(frozen=True)
class Work:
    name: str
    problem: str
    text: str
    marks: dict[int, list[str]]


def works():
    for path in sorted((Path(__file__).parent / "works").glob("*.txt")):
        problem, *rest = re.split(r"^=== (.*)\n", path.read_text(encoding="utf-8"), flags=re.MULTILINE)
        for name, body in zip(rest[::2], rest[1::2], strict=True):
            lines = [line.partition(" #! ") for line in body.split("\n")]
            marks = {number: mark.split() for number, (_, _, mark) in enumerate(lines, 1) if mark}
            yield Work(f"{path.stem}/{name}", problem, "\n".join(text for text, _, _ in lines), marks)


@cache
def checker_for(problem):
    return Checker(parse_problem(problem))


def checked(problem, text, name="work.txt"):
    return checker_for(problem).check(take_text(text, name))


def marks_of(report, work):
    """Each line that is not right with its worst status, and its cause where the work names one."""
    found = {}
    for step in sorted(report.steps, key=lambda step: _SEVERITY.index(step.status)):
        if step.status != "right":
            found[step.line] = [step.status, step.cause][: len(work.marks.get(step.line, [""]))]
    return found
