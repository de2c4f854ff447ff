"""`derive.Problem`, `derive.load` and `derive.loads`."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from pathlib import Path

from derive.api.handouts import write_handout
from derive.api.printable import FilePath, Printable
from derive.methods import derive
from derive.model import problem
from derive.model.derivation import Derivation
from derive.reading import parse_problem, read_problem
from derive.reading.building import Amount, problem_from
from derive.sheets import Document, handout


class Problem(Printable):
    """A model and the questions about it. The keywords are the keys of a problem file. It prints as its statement."""

    def __init__(self, **keys: object) -> None:
        self._model = problem_from(keys)

    @classmethod
    def _of(cls, model: problem.Problem) -> Problem:
        made = cls.__new__(cls)
        made._model = model
        return made

    @property
    def title(self) -> str | None:
        return self._model.title

    @cached_property
    def _derivation(self) -> Derivation:
        return derive(self._model)

    def _write(self, format: str, engine: str | None, templates: Path | None) -> bytes:
        return write_handout([self._derivation], format, engine, templates, content="statements")

    def _document(self) -> Document:
        return handout([self._derivation], content="statements")

    def __repr__(self) -> str:
        return f"<Problem {self.title or self._model.place.file!r}>"


def load(path: FilePath, *, language: str | None = None, given: Mapping[str, Amount] | None = None) -> Problem:
    """Read a problem file. `language` and `given` win over the file's own."""
    return Problem._of(read_problem(path, language=language, settings=_settings(given)))


def loads(text: str, *, language: str | None = None, given: Mapping[str, Amount] | None = None) -> Problem:
    """Read the text of a problem file."""
    return Problem._of(parse_problem(text, language=language, settings=_settings(given)))


def _settings(given: Mapping[str, Amount] | None) -> list[str]:
    return [f"{name}={value}" for name, value in (given or {}).items()]
