"""The real programs that open what is written."""

import re
import shutil
import subprocess

import pytest


def program(*names):
    found = next(filter(None, map(shutil.which, names)), None)
    return found or pytest.skip(f"{names[0]} is not installed")


def run(*command, folder):
    return subprocess.run(command, cwd=folder, capture_output=True, stdin=subprocess.DEVNULL, timeout=300, check=False)


def typeset(source, engine, folder):
    """The complaints in the log, and the PDF."""
    (folder / "sheet.tex").write_bytes(source)
    done = run(program(engine), "-no-shell-escape", "-interaction=nonstopmode", "sheet.tex", folder=folder)
    log = (folder / "sheet.log").read_text(encoding="utf-8", errors="replace")
    complaints = re.findall(r"^(?:!|Overfull|Missing character|.*invalid in math mode).*", log, re.MULTILINE)
    assert done.returncode == 0, complaints
    return complaints, (folder / "sheet.pdf").read_bytes()


def _pdftotext(pdf, folder, *options):
    (folder / "read.pdf").write_bytes(pdf)
    return run(program("pdftotext"), *options, "read.pdf", "-", folder=folder).stdout.decode()


def pages_of(pdf, folder):
    return [" ".join(page.split()) for page in _pdftotext(pdf, folder, "-layout").split("\f")[:-1]]


def outside_margins(pdf, folder):
    """The words that reach into a side margin of 22 mm, allowing for punctuation that hangs."""
    words = re.findall(r'xMin="([-\d.]+)" \S+ xMax="([-\d.]+)"[^>]*>([^<]*)', _pdftotext(pdf, folder, "-bbox"))
    assert words
    return [text for left, right, text in words if float(left) < 59 or float(right) > 537]
