"""A chain as it is put to the judge, what is known when it comes up, and what one reading of it yields."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

from derive.checking.judging.links import Link
from derive.checking.judging.sides import Side
from derive.checking.judging.slips import Slips
from derive.checking.meaning.glossary import Glossary
from derive.checking.meaning.resolving import Arguments, Definition
from derive.checking.meaning.twists import Twists
from derive.errors import InputError
from derive.formula.equation import Sign
from derive.formula.tree import Formula, Symbol

OWN: Literal["own"] = "own"
AS_ON_SHEET: Literal["sheet"] = "sheet"
Stance = Formula | Literal["own", "sheet"] | None
"""What a chain's subject is taken for: this meaning, the work's own name, the sheet's, or whatever fits."""


@dataclass
class Context:
    """What the work has established so far about one case of the problem."""

    glossary: Glossary
    slips: Slips
    definitions: dict[tuple[str, Arguments], Definition] = field(default_factory=dict)
    moment: Formula | None = None


@dataclass(frozen=True)
class Claim:
    index: int
    parts: tuple[Formula | InputError, ...]
    signs: tuple[Sign, ...]
    stance: Stance
    used: frozenset[int]
    """The chains whose definitions the work has used so far."""
    tolerance: float
    final: bool = False
    """Nothing is worked out after it."""
    grading: bool = False
    guessing: bool = True
    """Whether to look for what unknown names might be."""


@dataclass
class Attempt:
    context: Context
    twists: Twists
    parts: tuple[Formula | InputError, ...] = ()
    links: list[Link] = field(default_factory=list)
    definitions: dict[tuple[str, Arguments], Definition | None] = field(default_factory=dict)
    moment: Formula | None = None
    values: dict[Symbol, Formula] = field(default_factory=dict)
    """Numbers that the work gives to symbols which have none."""
    used: set[int] = field(default_factory=set)
    unknown: list[Symbol] = field(default_factory=list)
    name: Symbol | None = None
    subject: Formula | None = None
    """The meaning of the name on the left, if it is not the work's own."""
    firm: bool = False
    rejected: Formula | None = None
    """The meaning that the sheet has for a name which the work defines otherwise."""
    body: Side | None = None
    """What a name of the work's own is defined as."""

    @property
    def faults(self) -> tuple[int, ...]:
        statuses = [link.status for link in self.links]
        return statuses.count("wrong"), statuses.count("unread"), statuses.count("follows"), self.rejected is not None
