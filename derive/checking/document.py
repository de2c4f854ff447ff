"""Reports in words: as a document to hand back, and as JSON."""

import json
from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path

from derive.checking.report import Report, Step
from derive.checking.worlds import Status
from derive.errors import InputError
from derive.model.prose import Listed, phrase
from derive.sheets import Composer, Document, render
from derive.sheets.composer import Content
from derive.sheets.document import Aside, Mark, NewPage, Part, Strong, Typed

_SEVERITY: tuple[Status, ...] = ("right", "approximate", "follows", "unread", "wrong")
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
    return render(report_document(reports, templates, several), format, engine=engine, templates=templates)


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


def report_document(reports: Sequence[Report], templates: Path | None = None, several: bool = False) -> Document:
    problem = reports[0].problem
    composer = Composer.of(problem, templates=templates)
    title = composer.say("checking.titled", title=problem.title) if problem.title else composer.say("checking.title")
    parts: list[Part] = []
    if several:
        parts += composer.heading(title), _summary(reports, composer)
    for report in reports:
        parts += *([NewPage()] if several else ()), composer.heading(Path(report.file).name if several else title)
        parts += _marked(report, composer)
    return Document(tuple(parts), problem.language, composer.plain(title))


def _summary(reports: Sequence[Report], composer: Composer) -> Part:
    def lines(report: Report, status: Status) -> Content | None:
        numbers = dict.fromkeys(str(step.line) for step in report.steps if step.status == status)
        return Listed(tuple(numbers), None) if numbers else None

    header = [phrase(f"checking.column_{name}") for name in ("work", "verdict", "steps", "wrong", "unread")]
    rows = (
        [
            Path(each.file).name,
            phrase(f"checking.short_{each.verdict}"),
            len(each.steps),
            lines(each, "wrong"),
            lines(each, "unread"),
        ]
        for each in reports
    )
    return composer.table(header, rows)


def _marked(report: Report, composer: Composer) -> Iterator[Part]:
    for line, grouped in groupby(report.steps, lambda step: step.line):
        steps = list(grouped)
        worst = max((step.status for step in steps), key=_SEVERITY.index)
        typed = " ".join(" ".join(report.lines[line - 1 : max(step.last_line for step in steps)]).split())
        if len(typed) > _LONGEST_QUOTE:
            typed = " … ".join(step.text for step in steps)[: 2 * _LONGEST_QUOTE]
        yield composer.paragraph(Mark(worst), " ", Typed(typed), lead=str(line))
        for i, step in enumerate(steps):
            repeats = (
                i > 0 and step.status in ("follows", "approximate") and steps[i - 1].status in ("wrong", step.status)
            )
            if step.status != "right" and not repeats:
                yield Aside(composer.spans(_comment(step, composer, quoted=len(steps) > 1)))
    yield composer.paragraph(Strong(composer.spans(_verdict(report))))


def _comment(step: Step, composer: Composer, quoted: bool) -> Content:
    which = (Typed(step.text[:_LONGEST_QUOTE]), ": ") if quoted and step.status in ("wrong", "unread") else ()
    key = "checking.exactly" if step.status == "approximate" else "checking.should_be"
    right = () if step.expected is None else (" ", phrase(key, right=step.expected))
    return which, message_of(step, composer), right


def _verdict(report: Report) -> Content:
    if report.verdict == "wrong":
        return phrase("checking.verdict_wrong", count=report.count("wrong"))
    if report.count("unread"):
        return phrase("checking.verdict_unread", count=report.count("unread"))
    return phrase("checking.verdict_right" if report.verdict == "right" else "checking.verdict_empty")
