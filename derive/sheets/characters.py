"""Making anyone's text fit to print."""

import re

BREAK = "\u200b"
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")
_LONG_WORD = re.compile(r"[^ ]{25,}")
_PIECE = re.compile(r".{1,8}")


def printable(text: str) -> str:
    """With a space for each character that could steer a terminal, end a line or spoil a file."""
    return _UNPRINTABLE.sub(" ", text)


def breakable(text: str) -> str:
    """Printable; a word that might leave the page may break now and then, and a dash may not start a line."""
    return _LONG_WORD.sub(lambda word: BREAK.join(_PIECE.findall(word[0])), printable(text)).replace(" — ", "\u00a0— ")
