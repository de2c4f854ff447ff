"""A document as HTML to put inside another page, whose MathJax sets the formulas: Jupyter's or Moodle's."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from hashlib import sha256
from itertools import islice
from pathlib import Path
from typing import ClassVar

from derive.sheets.document import Document, Equations, Picture
from derive.sheets.formats.markup import Markup, data_address
from derive.sheets.formats.typst import images
from derive.sheets.maths.breaking import set_lines
from derive.sheets.maths.latex import Latex
from derive.sheets.maths.nodes import Row
from derive.sheets.page import FRAMED_LINE

_MATHS = Latex()
# MathJax finds its delimiters only within one run of text, and Moodle looks for gaps and filters between braces.
_INERT = str.maketrans({"\\": "\\\u2060", "$": "<span>$</span>", "{": "&#123;", "}": "&#125;", "@": "&#64;"})
_CELL = "padding:0.2em 0.6em;border-bottom:1px solid #bbb;text-align:"


@dataclass(frozen=True)
class Fragment:
    html: str
    pictures: Mapping[str, bytes]
    """PNG files by name. Empty when they are inside the HTML."""


def fragment(document: Document, *, picture_prefix: str | None = None, templates: Path | None = None) -> Fragment:
    """With `picture_prefix`, such as `@@PLUGINFILE@@/`, pictures are linked by name after it instead of embedded."""
    return fragments([document], picture_prefix=picture_prefix, templates=templates)[0]


def fragments(
    documents: Sequence[Document], *, picture_prefix: str | None = None, templates: Path | None = None
) -> list[Fragment]:
    """A picture that several of them show is drawn once."""
    drawn = iter(images(Document(tuple(part for each in documents for part in each.parts)), "png", templates))
    counts = (sum(isinstance(part, Picture) for part in each.parts) for each in documents)
    return [_with(each, islice(drawn, n), picture_prefix) for each, n in zip(documents, counts, strict=True)]


def _with(document: Document, drawn: Iterable[tuple[bytes, float]], picture_prefix: str | None) -> Fragment:
    pictures, links = {}, []
    for png, size in drawn:
        name = f"figure-{sha256(png).hexdigest()[:12]}.png"
        if picture_prefix is not None:
            pictures[name] = png
        links.append((data_address(png, "image/png") if picture_prefix is None else picture_prefix + name, size))
    return Fragment(_Fragment(links).parts(document.parts), pictures)


class _Fragment(Markup):
    styles: ClassVar[Mapping[str, str]] = {
        "title": "text-align:center",
        "remark": "margin-left:1.5em;font-size:0.92em",
        "answer": "border:1px solid;padding:0.4em 1em",
        "scroll": "overflow-x:auto",
        "data": "margin:0.5em auto;border-collapse:collapse",
        "left": _CELL + "left",
        "center": _CELL + "center",
        "caption": "text-align:center",
        "figure": "margin:1em 0;text-align:center",
    }

    def escape(self, text: str) -> str:
        return super().escape(text).translate(_INERT)

    def inline(self, row: Row) -> str:
        return rf"\({super().escape(_MATHS.row(row))}\)"

    def display(self, equations: Equations) -> str:
        maths = super().escape(_MATHS.lines(set_lines(equations.rows, equations.system, FRAMED_LINE)))
        return f'<p style="text-align:center;overflow-x:auto;overflow-y:hidden">\\(\\displaystyle {maths}\\)</p>'
