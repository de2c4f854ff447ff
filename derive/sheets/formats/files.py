"""A document as the bytes of a file. Each writer is imported only when it is asked for."""

from pathlib import Path

from derive.errors import InputError, Place
from derive.formats import ENGINES, FORMATS
from derive.sheets.document import Document
from derive.sheets.templates import own_layout


def render(document: Document, format: str, *, engine: str | None = None, templates: Path | None = None) -> bytes:
    """Formats that are text come as UTF-8. `engine` matters only for a PDF."""
    try:
        made = _made(document, format, engine or ENGINES[0], templates)
    except InputError as error:
        error.language = document.language
        raise
    return made.encode("utf-8", "replace") if isinstance(made, str) else made


def _made(document: Document, format: str, engine: str, templates: Path | None) -> str | bytes:
    if engine not in ENGINES:
        raise InputError(Place("--engine"), "output.unknown_engine", name=engine, known=", ".join(ENGINES))
    match format:
        case "text":
            from derive.sheets.formats import text

            return text.write(document)
        case "pdf" if engine == ENGINES[0]:
            from derive.sheets.formats import typst

            return typst.pdf(document, templates)
        case "pdf":
            from derive.sheets.formats import engines, tex

            return engines.typeset(tex.write(document, templates), engine, own_layout("sheet.tex", templates))
        case "tex":
            from derive.sheets.formats import tex

            return tex.write(document, templates)
        case "docx":
            from derive.sheets.formats import docx

            return docx.write(document, templates)
        case "html":
            from derive.sheets.formats import html

            return html.write(document, templates)
        case "md":
            from derive.sheets.formats import markdown

            return markdown.write(document, templates)
    raise InputError(Place("--format"), "output.unknown_format", name=format, known=", ".join(FORMATS))
