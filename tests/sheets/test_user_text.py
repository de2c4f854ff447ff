"""Whatever an author or a student types stays text."""

import html
import io
import json
import re
import zipfile
from html.parser import HTMLParser
from xml.etree import ElementTree

import pypandoc
import pytest

from derive.formula.equation import DURATION, equal
from derive.formula.tree import Quantity
from derive.model.derivation import Remark, Table
from derive.model.figures import Box, Figure
from derive.sheets import Composer, Document, render
from derive.sheets.document import Quotation, Title, Typed
from derive.sheets.formats.fragment import fragment
from tests.sheets.programs import pages_of, typeset
from tests.sheets.samples import display

MARKUP = [
    r"\input{notes} \end{document}",
    r"50% of $x$ & a_b^c ~ {y}",
    '#read("notes") ] */ // @ref',
    "<script>a</script> &amp;",
    "<< 6*7 >> {{ 6*7 }} <% if %>",
    "[a](b) ![c](d) `e` **f** |",
    r"\(x\) \[y\] {1:NUMERICAL:=2}",
    "1. one -- two",
    "- item",
    "= heading",
]


def document_with(texts, language="en"):
    parts = []
    for text in texts:
        composer = Composer(language, time_unit=text)
        parts += Title(composer.spans(text)), composer.heading(text), composer.paragraph(text)
        parts += composer.paragraph(Typed(text), lead=text), Quotation(text)
        blocks = Remark(text), Table((text,), ((text,),), text), Figure(Box(text), text)
        parts += composer.parts([*blocks, display(equal(Quantity("state", text), 1, unit=DURATION))])
    return Document(tuple(parts), language, texts[0], header=(texts[0],))


def all_there(whole, times=8):
    """Each text is printed in eight places as words, besides figures and formulas."""
    squeezed = re.sub(r"[\s\u200b\u2060]", "", whole)
    return [text for text in MARKUP if squeezed.count(text.replace(" ", "")) < times] == []


def test_typst(tmp_path):
    assert all_there(" ".join(pages_of(render(document_with(MARKUP), "pdf"), tmp_path)))


@pytest.mark.parametrize("engine", ["pdflatex", "xelatex"])
def test_tex(engine, tmp_path):
    complaints, pdf = typeset(render(document_with(MARKUP), "tex"), engine, tmp_path)
    assert not complaints
    assert all_there(" ".join(pages_of(pdf, tmp_path)))


@pytest.mark.parametrize("language", ["en", "uk"])
@pytest.mark.parametrize("engine", ["pdflatex", "xelatex", "lualatex"])
def test_any_character_in_tex(engine, language, tmp_path):
    blocks = [
        range(1, 0x250),
        range(0x2B0, 0x400),
        range(0x2000, 0x2300),
        range(0x400, 0x500) if language == "uk" else (),
    ]
    text = " ".join(chr(code) for block in blocks for code in block) + " 中文 한글 😀 שלום ✓"
    composer = Composer(language)
    parts = composer.heading(text[:1100]), composer.paragraph(text), composer.paragraph(Typed(text))
    complaints, pdf = typeset(render(Document(parts, language), "tex"), engine, tmp_path)
    assert not complaints
    assert "[U+4E2D]" in " ".join(pages_of(pdf, tmp_path))


def test_word():
    archive = zipfile.ZipFile(io.BytesIO(render(document_with([*MARKUP, "a\x00\x1b\ufffe\ud800b"]), "docx")))
    assert all_there("".join(ElementTree.fromstring(archive.read("word/document.xml")).itertext()))
    assert MARKUP[0] in "".join(ElementTree.fromstring(archive.read("docProps/core.xml")).itertext())


class Page(HTMLParser):
    def __init__(self, source):
        super().__init__()
        self.tags, self.text = set(), ""
        self.feed(source)

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)

    def handle_data(self, data):
        self.text += data


def test_html_and_fragment():
    inner = fragment(document_with(MARKUP)).html
    for page in (Page(render(document_with(MARKUP), "html").decode()), Page(inner)):
        assert all_there(page.text) and not page.tags & {"script", "a"}
    assert html.unescape(inner).count("\\(") == len(MARKUP)
    assert not re.search(r"\{\d*:NUMERICAL", inner)


@pytest.mark.parametrize("dialect", ["markdown-smart", "gfm"])
def test_markdown(dialect):
    tree = pypandoc.convert_text(render(document_with(MARKUP), "md").decode(), "json", dialect)
    kinds = re.findall(r'"t":"(\w+)"', tree)
    assert not {"RawInline", "RawBlock", "Link", "BulletList", "OrderedList", "InlineMath", "Emph"} & set(kinds)
    assert kinds.count("Image") == kinds.count("DisplayMath") == kinds.count("Table") == len(MARKUP)
    assert all_there(
        "".join(json.loads(text) for text in re.findall(r'(?:"Str","c":|\[\]\],)("(?:[^"\\]|\\.)*")', tree))
    )


def test_no_control_character_reaches_a_terminal():
    assert "\x1b" not in render(document_with(["a\x1b[2Jb"]), "text").decode()
