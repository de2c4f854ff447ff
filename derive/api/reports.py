"""`derive.check` and what it gives."""

import json
from pathlib import Path
from typing import Any

from derive import checking
from derive.api.printable import Printable
from derive.api.problems import Problem
from derive.sheets import Document


class Report(Printable):
    """The marks on one piece of work."""

    def __init__(self, report: checking.Report) -> None:
        self._report = report

    @property
    def verdict(self) -> str:
        """`right`, `wrong` or `undecided`."""
        return self._report.verdict

    @property
    def steps(self) -> list[dict[str, Any]]:
        """As in the JSON: `line`, `text`, `status`, `cause`, `expected` and `message`."""
        steps: list[dict[str, Any]] = json.loads(self.render("json"))["steps"]
        return steps

    def _write(self, format: str, engine: str | None, templates: Path | None) -> bytes:
        return checking.write_reports([self._report], format, engine, templates)

    def _document(self) -> Document:
        return checking.report_document([self._report])

    def __repr__(self) -> str:
        return f"<Report {self.verdict}>"


def check(problem: Problem, text: str, *, tolerance: float = checking.DEFAULT_TOLERANCE) -> Report:
    """Check work typed as LaTeX, Markdown or plain text. `tolerance` is a share: 0.01 is 1%."""
    return Report(checking.check(problem._model, text, tolerance=tolerance))
