"""What problems, solutions and reports have in common: they can be written out, and they show themselves."""

import os
from abc import ABC, abstractmethod
from pathlib import Path

from derive.errors import InputError, Place
from derive.formats import BINARY_FORMATS, format_of
from derive.saving import write_whole
from derive.sheets import Document

FilePath = str | os.PathLike[str]


class Printable(ABC):
    @abstractmethod
    def _write(self, format: str, engine: str | None, templates: Path | None) -> bytes: ...

    @abstractmethod
    def _document(self) -> Document: ...

    def render(self, format: str = "text", *, templates: FilePath | None = None) -> str:
        """As `text`, `json`, `tex`, `html` or `md`."""
        if format in BINARY_FORMATS:
            raise InputError(Place("format"), "commands.not_text", format=format)
        return self._write(format, None, None if templates is None else Path(templates)).decode()

    def save(
        self, path: FilePath, format: str | None = None, *, engine: str | None = None, templates: FilePath | None = None
    ) -> None:
        """In the format that the name's ending says, unless one is given."""
        own = None if templates is None else Path(templates)
        write_whole(Path(path), self._write(format or format_of(Path(path)), engine, own))

    def __str__(self) -> str:
        return self.render()

    def _repr_html_(self) -> str:
        from derive.sheets.formats.fragment import fragment

        return fragment(self._document()).html
