"""The names of the output formats, for code that must not load the machinery behind them."""

from pathlib import Path

from derive.errors import InputError, Place

DOCUMENT_FORMATS = ("text", "tex", "pdf", "docx", "html", "md")
FORMATS = (*DOCUMENT_FORMATS, "json")
BINARY_FORMATS = ("pdf", "docx")
ENGINES = ("typst", "pdflatex", "xelatex", "lualatex")
"""The first is built in."""
_OTHER_ENDINGS = {"txt": "text", "htm": "html", "markdown": "md"}


def format_of(path: Path) -> str:
    ending = path.suffix.lower().removeprefix(".")
    name = _OTHER_ENDINGS.get(ending, ending)
    if name not in FORMATS:
        raise InputError(Place(str(path)), "commands.unknown_ending", known=", ".join(FORMATS))
    return name
