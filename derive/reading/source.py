"""The one way of taking input: a file as any editor or spreadsheet saved it becomes clean text."""

import codecs
import re
import unicodedata
from os import PathLike
from pathlib import Path

from derive import limits
from derive.errors import InputError, Place
from derive.reading.located import Located

FilePath = str | PathLike[str]

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_OTHER_FORMATS = {
    b"PK\x03\x04": "ZIP (DOCX, XLSX, ODT)",
    b"%PDF": "PDF",
    b"\xd0\xcf\x11\xe0": "Office 97–2003 (DOC, XLS)",
    b"{\\rtf": "RTF",
    b"\x89PNG": "PNG",
    b"\xff\xd8\xff\xe0": "JPEG",
}
_SAMPLE_BYTES = 20_000
_CYRILLIC_BY_FREQUENCY = "оаеинітрвслкмдпуязьыбгчйхжшюцщєїэфъёґ"
_PUNCTUATION = "\xa0«»“”„‘’–—·°№µ…±"
_LINE_END = re.compile("\r+\n|[\r\x0b\x0c\x85\u2028\u2029]")
_SPACE = re.compile("[\xa0\u1680\u2000-\u200a\u202f\u205f\u3000]")
_INVISIBLE = re.compile("[\xad\u200b-\u200f\u202a-\u202e\u2060-\u2064\u2066-\u2069\ufeff]")
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def read_source(path: FilePath, limit: int = limits.FILE_BYTES) -> Located:
    """The clean text of a file, placed at its start."""
    return decode(read_bytes(path, limit), str(path))


def path_in(folder: Path | None, name: Located) -> Path:
    """Of a file that another names, perhaps as Windows writes it."""
    return (folder or Path()) / name.text.strip().replace("\\", "/")


def read_bytes(path: FilePath, limit: int = limits.FILE_BYTES) -> bytes:
    place = Place(str(path))
    try:
        with Path(path).open("rb") as file:
            content = file.read(limit + 1)
    except FileNotFoundError:
        raise InputError(place, "read_source.missing") from None
    except (OSError, ValueError) as error:
        if isinstance(error, IsADirectoryError):
            raise InputError(place, "read_source.folder") from None
        raise InputError(place, "read_source.unreadable", reason=getattr(error, "strerror", error)) from None
    _require_size(len(content), limit, place)
    return content


def take_text(text: str, name: str = "<input>", limit: int = limits.FILE_BYTES) -> Located:
    """Text that did not come from a file, under the same limit and cleaning."""
    _require_size(len(text), limit, Place(name))
    return _clean(text, name)


def decode(content: bytes, name: str) -> Located:
    for start, kind in _OTHER_FORMATS.items():
        if content.startswith(start):
            raise InputError(Place(name), "read_source.other_format", kind=kind)
    encoding = _encoding(content)
    try:
        return _clean(content.decode(encoding), name)
    except UnicodeDecodeError as error:
        before = error.object[: error.start].decode(encoding, "replace")
        raise Located(before, Place(name)).error("read_source.encoding", len(before)) from None


def unfenced(source: Located) -> Located:
    """Without the fence of a Markdown code block that it was copied with. The lines keep their numbers."""
    lines = source.text.rstrip().split("\n")
    if len(lines) > 2 and re.fullmatch(r"```\w* *", lines[0]) and lines[-1] == "```":
        return Located("\n".join(["", *lines[1:-1]]), source.place)
    return source


def _require_size(size: int, limit: int, place: Place) -> None:
    if size > limit:
        raise InputError(place, "read_source.too_large", megabytes=f"{limit / 2**20:g}")


def _clean(text: str, name: str) -> Located:
    """One kind of line end and of space, no invisible marks, and й as one character."""
    text = _INVISIBLE.sub("", _SPACE.sub(" ", _LINE_END.sub("\n", text.rstrip("\x1a\x00"))))
    source = Located(unicodedata.normalize("NFC", text), Place(name))
    if control := _CONTROL.search(source.text):
        raise source.error("read_source.binary", control.start(), code=f"U+{ord(control[0]):04X}")
    return source


def _encoding(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    sample = content[:_SAMPLE_BYTES]
    # In UTF-16 every other byte of Latin, Greek and Cyrillic text is 0, 3 or 4.
    for encoding, high in (("utf-16-le", sample[1::2]), ("utf-16-be", sample[::2])):
        if 2 * sum(map(high.count, (0, 3, 4))) > len(high):
            return encoding
    lenient = content.decode("utf-8", "replace")
    broken = lenient.count("\ufffd") - content.count("\ufffd".encode())
    beyond_ascii = len(lenient) - len(lenient.encode("ascii", "ignore"))
    # Mostly sound UTF-8 is damaged UTF-8, which must be refused and not read as a code page.
    return "utf-8" if 2 * broken <= beyond_ascii else _code_page(content) or "utf-8"


def _code_page(content: bytes) -> str | None:
    """Windows-1251, unless the words make clearly more sense in another code page; None if they make sense in none."""
    first = re.search(rb"[\x80-\xff]", content)
    start = max(0, first.start() - 1) if first else 0
    sample = content[start : start + _SAMPLE_BYTES]
    # In Windows-1251 a Greek file's λ and μ would be lone л and м, with no capital, word or ч anywhere.
    if re.search(rb"[\xeb\xec]", sample) and not re.search(
        rb"[\x80-\xe0\xf7]|[\x80-\xff]{2}|[A-Za-z][\x80-\xff][a-su-z]", sample
    ):
        return "cp1253"
    scores = {page: _sense(sample.decode(page, "replace")) for page in ("cp1252", "cp866", "koi8_u", "mac_cyrillic")}
    usual, best = _sense(sample.decode("cp1251", "replace")), max(scores, key=scores.__getitem__)
    page = best if scores[best] > usual + abs(usual) / 10 + (0 if best == "cp1252" else 3) else "cp1251"
    return None if page != "cp1252" and _is_gibberish(sample.decode(page, "replace")) else page


def _is_gibberish(text: str) -> bool:
    """As Chinese, Japanese or Korean is when read as Cyrillic."""
    beyond = [letter for letter in text if not letter.isascii()]
    strange = sum(letter.lower() not in _CYRILLIC_BY_FREQUENCY + _PUNCTUATION + "×²³¹" for letter in beyond)
    return len(beyond) >= 8 and (12 * strange > len(beyond) or _sense(text) < 0)


def _sense(text: str) -> float:
    """How much the characters beyond ASCII look like words and punctuation."""
    score = 0.0
    for before, letter, after in zip(" " + text, text, text[1:] + " ", strict=False):
        if letter.isascii() or letter in _PUNCTUATION:
            continue
        in_latin_word = any(side.isascii() and side.isalpha() for side in (before, after))
        rank = _CYRILLIC_BY_FREQUENCY.find(letter.lower())
        if rank >= 0:
            score += -1 if in_latin_word or (before.islower() and letter.isupper()) else 1.5 - rank / 20
        elif letter in "×²³¹":
            score += 1 if before.isascii() and after.isascii() else -1
        else:
            score += 1 if letter.isalpha() and in_latin_word else -1
    return score
