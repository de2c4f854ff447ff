"""A part of the system that fails independently of the rest, with the rule that gives its reliability."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import cached_property

from derive.algebra.exponentials import Exponentials, NotExponential, expand
from derive.algebra.ratios import TooLarge
from derive.formula.scope import Routine
from derive.formula.tree import ONE, SYSTEM, TIME, ZERO, Derivative, Formula, Quantity, Symbol
from derive.formula.walk import substitute
from derive.methods.laws.law import Law
from derive.methods.structures.scheme import Item
from derive.methods.worksheet import Count, Worksheet
from derive.model.prose import Inline, Listed, Phrase, phrase

READABLE_TERMS = 40
LONG_SUM = 24
_MOST_LISTED = 12


class Block(ABC):
    """Alike parts share one Block, so they are derived once. Its formulas are over its members' names."""

    index = ""
    """SYSTEM or a Roman numeral, given when the sheet first needs the block."""
    is_chain = False
    """Whether it is a series, which makes copies of it in parallel whole-system redundancy."""
    is_final = False
    """Whether its rule is already the form that a textbook would leave it in."""

    def __init__(self, sheet: Worksheet, members: Sequence[Member]) -> None:
        self.sheet = sheet
        self.members = tuple(members)

    @cached_property
    def timed(self) -> bool:
        return any(member.block.timed for member in self.members)

    @property
    def is_exponential(self) -> bool:
        return False

    @property
    def rate(self) -> Formula:
        """Of an exponential block."""
        raise NotExponential

    def quantity(self, kind: str) -> Formula:
        name = Quantity(kind, self.index)
        return name(TIME) if self.timed and kind in ("P", "Q", "p", "q", "f", "hazard") else name

    @property
    def P(self) -> Formula:
        return self.quantity("P")

    @property
    def Q(self) -> Formula:
        return self.quantity("Q")

    @property
    def f(self) -> Formula:
        return self.quantity("f") if self.timed else ZERO

    @property
    def h(self) -> Formula:
        return ZERO if not self.timed else self.rate if self.is_exponential else self.quantity("hazard")

    @abstractmethod
    def survival(self) -> Formula | Routine: ...

    def failure(self) -> Formula | Routine:
        """Without subtracting from 1 where the rule allows, so that a tiny Q can be worked out by hand."""
        return 1 - self.P

    def density(self) -> Formula | Routine:
        return -Derivative(self.P, TIME)

    def hazard(self) -> Formula:
        return self.f / self.P

    def quick_forms(self) -> tuple[Formula, Formula] | None:
        """P and Q for computing, where the rule is a sum of hundreds of terms."""
        return None

    def mean(self) -> tuple[Phrase, list[Formula]] | None:
        """The textbook's own formula for the mean, in one or more forms, and why it holds."""
        return None

    def variance(self) -> tuple[Phrase, list[Formula]] | None:
        return None

    @abstractmethod
    def describe(self) -> list[Phrase]:
        """Sentences for the statement."""

    def introduce(self) -> None:  # noqa: B027
        """Say what has to be said before the members are derived."""

    @abstractmethod
    def explain(self, by_failure: bool) -> list[Formula]:
        """Say why the rule holds; give the forms of P, or of Q, to be shown."""

    @property
    def explained_members(self) -> list[Block]:
        """Those whose own P is derived before this block's."""
        return [member.block for member in self.members]

    @property
    def described_members(self) -> list[Block]:
        return [member.block for member in self.members]

    @property
    def inputs(self) -> tuple[Formula, ...]:
        """What a routine for this block depends on."""
        return tuple(member.block.P for member in self.members)

    def define(self) -> None:
        define = self.sheet.define
        survival, failure = self.quick_forms() or (None, None)
        define(self.quantity("P"), self.survival(), survival)
        define(self.quantity("Q"), self.failure(), failure)
        if self.timed:
            define(self.f, self.density())
            define(self.quantity("hazard"), self.hazard())

    def expand(self) -> Exponentials:
        return self.multiplied_out(self.survival())

    def multiplied_out(self, rule: Formula | Routine) -> Exponentials:
        if isinstance(rule, Routine):
            raise TooLarge
        known = {member.block.P: member.block for member in self.members}

        def named(name: Formula) -> Exponentials | None:
            if name not in known:
                return None
            if known[name].expansion is None:
                raise TooLarge
            return known[name].expansion

        return expand(substitute(rule, self.sheet.counts), self.sheet.field, named)

    @cached_property
    def expansion(self) -> Exponentials | None:
        """P as a sum of exponentials, if it is one and is not too large."""
        try:
            return self.expand()
        except (NotExponential, TooLarge):
            return None

    def title(self, count: Count | None = None) -> Inline:
        """`group I` or `2 alike groups I`, as it stands in a sentence."""
        if count is None or count.value == 1:
            return phrase("structures.group", numeral=self.index)
        return phrase("structures.groups", numeral=self.index, n=count.inline)

    @property
    def subject(self) -> Phrase:
        """`The system` or `Group I`, to open a sentence."""
        return self._called("subject")

    @property
    def within(self) -> Phrase:
        """`In the system` or `In group I`, to open a sentence."""
        return self._called("within")

    def _called(self, form: str) -> Phrase:
        if self.index == SYSTEM:
            return phrase(f"structures.system_{form}")
        return phrase(f"structures.group_{form}", numeral=self.index)

    def listing(self, in_order: bool = False) -> Inline:
        """The members, with the single elements named together unless their order matters."""
        entries = [entry for member in self.members for entry in member.items]
        singles = [item for item, count in entries if count.value == 1 and not in_order]
        if len(singles) + len(self.members) > 2 * _MOST_LISTED:
            return phrase("structures.all_shown", n=len(self.members))
        titles = [elements_title(singles)] if singles else []
        for member in self.members:
            titles += (element_title(item, count) for item, count in member.items if item not in singles)
            titles += [] if member.items else [member.block.title(member.count)]
        return Listed(tuple(titles))


class Member:
    """So many of a block, with the elements by which the file names them."""

    def __init__(self, block: Block, count: Count, item: Item | None = None) -> None:
        self.block, self.count = block, count
        self.items = [] if item is None else [(item, count)]


def _name_of(item: Item) -> Inline:
    short = not isinstance(item.label, str) or (len(item.label) <= 3 and not item.label.islower())
    return item.label if short else phrase("structures.quoted", name=item.label)


def element_title(item: Item, count: Count | None = None) -> Inline:
    if not isinstance(item.label, str):
        return item.label
    if count is None or count.value == 1:
        return phrase("structures.element", name=_name_of(item))
    return phrase("structures.elements", name=_name_of(item), n=count.inline)


def elements_title(items: Sequence[Item]) -> Inline:
    if len(items) == 1:
        return element_title(items[0])
    if len(items) > _MOST_LISTED:
        return phrase("structures.all_shown", n=len(items))
    return phrase("structures.named_elements", names=Listed(tuple(map(_name_of, items))))


class Unit(Block):
    """An element."""

    is_final = True
    among_others = False
    """Whether elements with other laws are derived beside it."""

    def __init__(self, sheet: Worksheet, law: Law, item: Item) -> None:
        super().__init__(sheet, ())
        self.law, self.items, self.index = law, [item], law.index
        self.timed = law.timed

    @property
    def is_exponential(self) -> bool:
        return self.law.rate is not None

    @property
    def rate(self) -> Formula:
        return self.law.rate or super().rate

    def quantity(self, kind: str) -> Formula:
        if self.index == SYSTEM:
            return super().quantity(kind)
        # With no subscript, f(t) would be the system's own in the iec notation.
        letter = {"P": "p", "Q": "q"}.get(kind)
        name = Quantity(letter or kind, self.index if letter else self.index or "1")
        return name(TIME) if self.timed and kind in ("P", "Q", "f", "hazard") else name

    @property
    def P(self) -> Formula:
        bare = isinstance(self.law.survival, Symbol) and not self.timed and self.index != SYSTEM
        return self.law.survival if bare else self.quantity("P")

    @property
    def Q(self) -> Formula:
        bare = isinstance(self.law.failure, Symbol) and not self.timed and self.index != SYSTEM
        return self.law.failure if bare and self.law.failure else self.quantity("Q")

    def survival(self) -> Formula:
        return self.law.survival

    def failure(self) -> Formula:
        return self.law.failure or 1 - self.law.survival

    def density(self) -> Formula | Routine:
        return self.law.density or super().density()

    def hazard(self) -> Formula:
        return self.law.hazard or super().hazard()

    def mean(self) -> tuple[Phrase, list[Formula]] | None:
        return (phrase(f"laws.mean_{self._family}"), [self.law.mean]) if self.law.mean else None

    def variance(self) -> tuple[Phrase, list[Formula]] | None:
        return (phrase("laws.variance", law=self.law_name), [self.law.variance]) if self.law.variance else None

    @property
    def _family(self) -> str:
        """A written law has moments of its own only when it is Weibull's."""
        return "weibull" if self.law.name in _WRITTEN else self.law.name

    @property
    def law_name(self) -> Phrase:
        return phrase(f"laws.name_{self._family}")

    def describe(self) -> list[Phrase]:
        return []

    def explain(self, by_failure: bool) -> list[Formula]:
        if self.index == SYSTEM or self.law.name == "fixed" or (self.is_exponential and not self.among_others):
            alone = "_alone" if self.index == SYSTEM else ""
            self.sheet.say(
                f"laws.why_{self.law.name}{alone}" if self.law.name in _OWN_REASON else "laws.why", law=self.law_name
            )
        else:
            names = elements_title(self.items)
            key = f"laws.why_{self.law.name}_member" if self.law.name in _WRITTEN else "laws.why_member"
            self.sheet.say(key, names=names, law=self.law_name)
        return [self.failure()] if by_failure else [*self.law.origin, self.law.survival]

    def title(self, count: Count | None = None) -> Inline:
        return element_title(self.items[0], count)


_WRITTEN = ("hazard", "survival", "density")
_OWN_REASON = ("exponential", "fixed", *_WRITTEN)


class Certain(Block):
    """An outcome of conditioning in which nothing is left to chance."""

    def __init__(self, sheet: Worksheet, works: bool) -> None:
        super().__init__(sheet, ())
        self.works = works

    @property
    def P(self) -> Formula:
        return ONE if self.works else ZERO

    @property
    def Q(self) -> Formula:
        return ZERO if self.works else ONE

    def survival(self) -> Formula:
        return self.P

    def describe(self) -> list[Phrase]:
        return []

    def explain(self, by_failure: bool) -> list[Formula]:
        return []
