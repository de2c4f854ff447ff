"""The names of the output formats, for code that must not load the machinery behind them."""

from pathlib import Path

from derive.errors import InputError, Place

FORMATS = ("text", "json", "tex", "pdf", "docx", "html", "md")
BINARY_FORMATS = ("pdf", "docx")
ENGINES = ("typst", "pdflatex", "xelatex", "lualatex")
_OTHER_ENDINGS = {"txt": "text", "htm": "html", "markdown": "md"}


def format_of(path: Path) -> str:
    ending = path.suffix.lower().removeprefix(".")
    name = _OTHER_ENDINGS.get(ending, ending)
    if name not in FORMATS:
        raise InputError(Place(str(path)), "commands.unknown_ending", known=", ".join(FORMATS))
    return name
