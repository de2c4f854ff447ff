"""Reports in words: as a document to hand back, and as JSON."""

import json
import os
import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path

from derive.checking.meaning.worlds import SEVERITY, Status
from derive.checking.report import Report, Step
from derive.errors import InputError
from derive.model.prose import Listed, phrase
from derive.sheets import Composer, Document, render
from derive.sheets.composer import Content
from derive.sheets.document import Aside, Mark, Maths, NewPage, Part, Strong, Typed
from derive.sheets.maths.nodes import linear

_LONGEST_QUOTE = 400


def write_reports(
    reports: Sequence[Report],
    format: str,
    engine: str | None = None,
    templates: Path | None = None,
    as_list: bool = False,
) -> bytes:
    """Several reports begin with a summary; so does one, `as_list`, as when a folder holds just one work."""
    several = as_list or len(reports) > 1
    if format == "json":
        content = (
            [{"file": each.file, **report_json(each, templates)} for each in reports]
            if several
            else report_json(reports[0], templates)
        )
        return (json.dumps(content, ensure_ascii=False, indent=2) + "\n").encode("utf-8", "replace")
    return render(
        report_document(reports, templates, several, format != "text"), format, engine=engine, templates=templates
    )


def report_json(report: Report, templates: Path | None = None) -> dict[str, object]:
    composer = Composer.of(report.problem, templates=templates)
    steps = [
        {
            "line": step.line,
            "text": step.text,
            "status": step.status,
            "cause": step.cause,
            "expected": None if step.expected is None else composer.plain(step.expected),
            "message": composer.plain(message_of(step, composer)),
        }
        for step in report.steps
    ]
    return {"format": 1, "verdict": report.verdict, "steps": steps}


def message_of(step: Step, composer: Composer) -> Content:
    """The reason, in the composer's language."""
    error = step.message
    if not isinstance(error, InputError):
        return error
    return composer.say(
        "checking.unread", column=str(error.place.column), reason=composer.phrases.text(error.key, **error.arguments)
    )


def report_document(
    reports: Sequence[Report], templates: Path | None = None, several: bool = False, typeset: bool = True
) -> Document:
    """With `typeset`, a line of LaTeX is shown as the formulas that were read in it."""
    problem = reports[0].problem
    composer = Composer.of(problem, templates=templates)
    title = composer.say("checking.titled", title=problem.title) if problem.title else composer.say("checking.title")
    parts: list[Part] = []
    if several:
        parts += composer.heading(title), _summary(reports, composer)
    for report in reports:
        parts += *([NewPage()] if several else ()), composer.heading(_short_name(report, reports) if several else title)
        parts += _marked(report, composer, typeset)
    return Document(tuple(parts), problem.language, composer.plain(title))


def _short_name(report: Report, reports: Sequence[Report]) -> str:
    """Without the folders that all the works share."""
    paths = [Path(each.file).absolute() for each in (report, *reports)]
    return str(paths[0].relative_to(os.path.commonpath([path.parent for path in paths])))


def _summary(reports: Sequence[Report], composer: Composer) -> Part:
    def lines(report: Report, status: Status) -> Content | None:
        numbers = dict.fromkeys(str(step.line) for step in report.steps if step.status == status)
        return Listed(tuple(numbers), None) if numbers else None

    header = [phrase(f"checking.column_{name}") for name in ("work", "verdict", "steps", "wrong", "unread")]
    rows = (
        [
            _short_name(each, reports),
            phrase(f"checking.short_{each.verdict}"),
            len(each.steps),
            lines(each, "wrong"),
            lines(each, "unread"),
        ]
        for each in reports
    )
    return composer.table(header, rows)


def _marked(report: Report, composer: Composer, typeset: bool) -> Iterator[Part]:
    for line, grouped in groupby(report.steps, lambda step: step.line):
        steps = list(grouped)
        worst = max((step.status for step in steps), key=SEVERITY.index)
        typed = " ".join(" ".join(report.lines[line - 1 : max(step.last_line for step in steps)]).split())
        if len(typed) > _LONGEST_QUOTE:
            typed = " … ".join(step.text for step in steps)[: 2 * _LONGEST_QUOTE]
        formulas = _typeset(steps, composer) if typeset and re.search(r"[\\$]", typed) else None
        yield composer.paragraph(Mark(worst), " ", formulas or Typed(typed), lead=str(line))
        for i, step in enumerate(steps):
            repeats = (
                i > 0 and step.status in ("follows", "approximate") and steps[i - 1].status in ("wrong", step.status)
            )
            if step.status != "right" and not repeats:
                yield Aside(composer.spans(_comment(step, composer, len(steps) > 1, formulas is not None)))
    yield composer.paragraph(Strong(composer.spans(_verdict(report))))


def _typeset(steps: list[Step], composer: Composer) -> Content | None:
    pieces: list[Content] = []
    for step in steps:
        if step.read_as is None:
            return None
        left, whole = composer.row(step.read_as.parts[0]), composer.row(step.read_as)
        pieces += (
            (";  " if step.opens_chain else " ") * bool(pieces),
            Maths(linear(whole if step.opens_chain else whole[len(left) :])),
        )
    return tuple(pieces)


def _comment(step: Step, composer: Composer, quoted: bool, typeset: bool) -> Content:
    shown = step.read_as if typeset and step.read_as else Typed(step.text[:_LONGEST_QUOTE])
    which = (shown, ": ") if quoted and step.status in ("wrong", "unread") else ()
    key = "checking.exactly" if step.status == "approximate" else "checking.should_be"
    right = () if step.expected is None else (" ", phrase(key, right=step.expected))
    return which, message_of(step, composer), right


def _verdict(report: Report) -> Content:
    if report.verdict == "wrong":
        return phrase("checking.verdict_wrong", count=report.count("wrong"))
    if report.count("unread"):
        return phrase("checking.verdict_unread", count=report.count("unread"))
    return phrase("checking.verdict_right" if report.verdict == "right" else "checking.verdict_empty")
