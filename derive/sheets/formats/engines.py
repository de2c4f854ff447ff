"""PDF through an installed TeX."""

import os
import re
import shutil
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

from derive.errors import InputError, Place

_OPTION = Place("--engine")
_MOST_PASSES = 3


def typeset(source: str, engine: str, layout: Path | None) -> bytes:
    """`layout` is the user's own, which is then the likely cause of a failure."""
    program = shutil.which(engine)
    if program is None:
        raise InputError(_OPTION, "output.no_engine", program=engine)
    command = [program, "-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error", "sheet.tex"]
    environment = {**os.environ, "max_print_line": "1000"}
    with TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "sheet.tex").write_text(source, encoding="utf-8")
        for _ in range(_MOST_PASSES):
            done = subprocess.run(command, cwd=folder, env=environment, stdin=subprocess.DEVNULL, capture_output=True)
            log = (done.stdout + done.stderr).decode("utf-8", "replace")
            if done.returncode or not (folder / "sheet.pdf").exists():
                raise _failure(log, engine, layout)
            # A table that crosses pages learns its column widths on the first pass.
            if "Table widths have changed" not in log:
                break
        return (folder / "sheet.pdf").read_bytes()


def _failure(log: str, engine: str, layout: Path | None) -> InputError:
    error = re.search(r"^! ?(.+)", log, re.MULTILINE)
    cause = (error[1] if error else log.strip().rpartition("\n")[2]).strip(" .\r")
    if layout is None:
        return InputError(_OPTION, "output.engine_failed", program=engine, cause=cause)
    return InputError(Place(str(layout)), "output.layout_failed", program=engine, cause=cause)
