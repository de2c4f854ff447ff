"""Structures that are not series-parallel: bridges, networks, and elements shared between branches."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import Any

from flint import fmpq

from derive.algebra.ratios import Ratio, TooLarge
from derive.algebra.writing import expanded
from derive.formula.evaluation import Evaluator
from derive.formula.reals import Real, approximately
from derive.formula.scope import Routine
from derive.formula.tree import TIME, Formula, terms_of
from derive.methods.count import Count
from derive.methods.structures.block import READABLE_TERMS, Block, Certain, Member
from derive.methods.structures.decisions import Decisions
from derive.methods.structures.scheme import Chart, Item, Net, Scheme, shared_items
from derive.methods.structures.titles import element_title, elements_title
from derive.methods.worksheet import Worksheet
from derive.model.figures import Figure
from derive.model.prose import Inline, Phrase, phrase

_MOST_POLYNOMIAL_TERMS = 600
_DOUBLES_FROM_NODES = 300

Draw = Callable[[Scheme, Inline], Figure | None]


def describe_scheme(block: Block, scheme: Scheme) -> list[Phrase]:
    sentences = []
    if isinstance(scheme, Net) and scheme.is_bridge:
        sentences.append(phrase("networks.is_bridge", subject=block.subject))
    else:
        key = "is_network" if isinstance(scheme, Net) else "is_chart" if isinstance(scheme, Chart) else "is_shown"
        sentences.append(phrase(f"networks.{key}", subject=block.subject))
    shared = sorted(shared_items(scheme), key=lambda item: item.name)
    if shared:
        sentences.append(phrase("networks.has_shared", names=elements_title(shared)))
    return sentences


class Pivot(Block):
    """The law of total probability over the two states of one part."""

    def __init__(self, sheet: Worksheet, scheme: Scheme, outcomes: list[tuple[Scheme, Block]], draw: Draw) -> None:
        """`outcomes` are the pivot, what is left if it works, and what is left if it has failed."""
        super().__init__(sheet, [Member(block, Count.of(1)) for _, block in outcomes])
        self.scheme, self.outcomes, self._draw = scheme, outcomes, draw
        self.pivot, self.working, self.failed = (block for _, block in outcomes)

    def survival(self) -> Formula:
        return self.pivot.P * self.working.P + (1 - self.pivot.P) * self.failed.P

    def failure(self) -> Formula:
        return (1 - self.pivot.Q) * self.working.Q + self.pivot.Q * self.failed.Q

    def density(self) -> Formula:
        critical = self.failed.Q - self.working.Q
        return self.pivot.P * self.working.f + self.pivot.Q * self.failed.f + self.pivot.f * critical

    def describe(self) -> list[Phrase]:
        return describe_scheme(self, self.scheme)

    @property
    def described_members(self) -> list[Block]:
        return []

    @property
    def _pivot_title(self) -> Inline:
        part = self.outcomes[0][0]
        return element_title(part) if isinstance(part, Item) else self.pivot.title()

    def introduce(self) -> None:
        sheet, title = self.sheet, self._pivot_title
        bridge = isinstance(self.scheme, Net) and self.scheme.is_bridge
        reason = "shared" if shared_items(self.scheme) else "bridge" if bridge else "network"
        sheet.say(f"networks.why_{reason}", subject=self.subject, pivot=title)
        figures = []
        for state, (scheme, block) in zip(("works", "failed"), self.outcomes[1:], strict=True):
            if isinstance(block, Certain):
                sheet.say(f"networks.if_{state}_{'up' if block.works else 'down'}")
            else:
                left = element_title(scheme) if isinstance(scheme, Item) else block.title()
                sheet.say(f"networks.if_{state}", left=left)
                if not isinstance(scheme, Item):
                    figures.append(self._draw(scheme, phrase(f"networks.figure_{state}", left=left, pivot=title)))
        for figure in filter(None, figures):
            sheet.add(figure)

    def explain(self, by_failure: bool) -> list[Formula]:
        self.sheet.say("networks.why_total", pivot=self._pivot_title)
        return [self.failure() if by_failure else self.survival()]


class Tabulated(Block):
    """The same conditioning, on every part in turn, when it has too many cases to print."""

    def __init__(self, sheet: Worksheet, scheme: Scheme, decisions: Decisions, parts: list[Block]) -> None:
        super().__init__(sheet, [Member(block, Count.of(1)) for block in dict.fromkeys(parts)])
        self.scheme, self._decisions, self._parts = scheme, decisions, parts

    def _polynomial_in(self, chances: list[Any], zero: Any, one: Any) -> Any:
        def combine(variable: int, failed: Any, working: Any) -> Any:
            result = failed + chances[variable] * (working - failed)
            if len(result) > _MOST_POLYNOMIAL_TERMS:
                raise TooLarge
            return result

        return self._decisions.fold(zero, one, combine)

    @cached_property
    def polynomial(self) -> Formula | None:
        """P as a polynomial in the members' own, when few of them differ."""
        field = self.sheet.field
        if len(self.members) > 14:
            return None
        try:
            chances = [field.of(part.P).numerator for part in self._parts]
            return expanded(Ratio(self._polynomial_in(chances, Ratio(0).numerator, Ratio(1).numerator)), field)
        except TooLarge:
            return None

    def survival(self) -> Formula | Routine:
        return self.polynomial or self._routine("P", -self.f)

    def failure(self) -> Formula | Routine:
        return super().failure() if self.polynomial else self._routine("Q", self.f)

    def density(self) -> Formula | Routine:
        return super().density() if self.polynomial else self._routine("f", None)

    def _routine(self, kind: str, derivative: Formula | None) -> Routine:
        def compute(evaluator: Evaluator, *time: Real) -> Real:
            at = dict(zip((TIME,), time, strict=False))
            p, q = ([evaluator.value(x.P if up else x.Q, at) for x in self._parts] for up in (True, False))
            if kind == "f":
                f = [evaluator.value(part.f, at) for part in self._parts]
                nought, unit = (fmpq(0), fmpq(0)), (fmpq(1), fmpq(0))
                return self._decisions.fold(
                    nought,
                    unit,
                    lambda i, a, b: (q[i] * a[0] + p[i] * b[0], q[i] * a[1] + p[i] * b[1] + f[i] * (b[0] - a[0])),
                )[1]
            down, up = (0, 1) if kind == "P" else (1, 0)
            # Inside a quadrature doubles are enough: every term is positive, so nothing cancels.
            if evaluator.numerical and len(self._decisions.nodes) > _DOUBLES_FROM_NODES:
                return approximately(
                    self._decisions.in_doubles(list(map(float, p)), list(map(float, q)), down, up), 2e-14
                )
            return self._decisions.fold(fmpq(down), fmpq(up), lambda i, failed, working: q[i] * failed + p[i] * working)

        return Routine(compute, self.inputs, derivative)

    def describe(self) -> list[Phrase]:
        return describe_scheme(self, self.scheme)

    @property
    def described_members(self) -> list[Block]:
        return []

    def explain(self, by_failure: bool) -> list[Formula]:
        self.sheet.say("networks.why_tabulated", subject=self.subject, n=len(self._decisions.nodes))
        if self.polynomial is None or len(terms_of(self.polynomial)) > READABLE_TERMS:
            self.sheet.say("networks.too_long")
            return []
        self.sheet.say("networks.polynomial")
        return [1 - self.polynomial if by_failure else self.polynomial]
