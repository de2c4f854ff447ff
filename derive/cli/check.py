"""`derive check`."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from derive.cli.output import add_output_options, chosen_format, deliver

if TYPE_CHECKING:
    from derive.cli.output import Commands

_STATUS = {"wrong": 1, "undecided": 3, "right": 0}


def add_parser(commands: Commands) -> None:
    summary = "check hand derivations line by line"
    parser = commands.add_parser("check", help=summary, description=summary)
    parser.add_argument("problem", type=Path, metavar="PROBLEM", help="a problem file")
    parser.add_argument(
        "works", nargs="+", type=Path, metavar="WORK", help="a .tex, .md, .txt or .docx file, or a folder"
    )
    add_output_options(parser)
    parser.add_argument("--tolerance", default="1%", metavar="1%", help="how far a number may be from the true one")
    parser.add_argument("--set", action="append", default=[], metavar="λ=2e-3", help="change a given; may be repeated")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    from derive.checking import Checker, write_reports
    from derive.checking.batch import check_files, read_tolerance, work_files
    from derive.reading import read_problem

    files = work_files(options.works)
    format = chosen_format(options, [options.problem, *files])
    tolerance = read_tolerance(options.tolerance)
    checker = Checker(read_problem(options.problem, language=options.language, settings=options.set))
    as_list = files != options.works[:1]
    reports = check_files(checker, files, tolerance, keep_going=as_list)
    deliver(write_reports(reports, format, options.engine, options.templates, as_list), options.output)
    verdicts = {report.verdict for report in reports}
    return next(status for verdict, status in _STATUS.items() if verdict in verdicts)
