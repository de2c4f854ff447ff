"""What the checker found, with no language and no format in it."""

from dataclasses import dataclass
from typing import Literal

from derive.checking.judging.diagnosis import Cause
from derive.checking.meaning.worlds import Status
from derive.errors import InputError
from derive.formula.equation import Equation
from derive.model.problem import Problem
from derive.model.prose import Inline

Verdict = Literal["right", "wrong", "undecided"]


@dataclass(frozen=True)
class Step:
    """The verdict on one sign of the work."""

    line: int
    last_line: int
    text: str
    status: Status
    message: Inline | InputError = ""
    cause: Cause | None = None
    expected: Equation | None = None
    is_definition: bool = False
    read_as: Equation | None = None
    """The sign and the sides around it, for setting in type."""
    opens_chain: bool = True


@dataclass(frozen=True)
class Report:
    problem: Problem
    file: str
    steps: tuple[Step, ...]
    lines: tuple[str, ...] = ()
    """The work as it was typed."""

    @property
    def verdict(self) -> Verdict:
        if self.count("wrong"):
            return "wrong"
        return "undecided" if self.count("unread") or all(step.is_definition for step in self.steps) else "right"

    def count(self, status: Status) -> int:
        return sum(step.status == status for step in self.steps)
