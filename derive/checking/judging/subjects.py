"""One reading of one chain: what its first part stands for, what its unknown names might be, and the verdicts."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import islice, product

from derive.checking.judging.claims import AS_ON_SHEET, OWN, Attempt, Claim, Context
from derive.checking.judging.links import Judge, Link, Unreadable
from derive.checking.judging.roots import roots_meant
from derive.checking.judging.sides import Side
from derive.checking.meaning.glossary import Glossary
from derive.checking.meaning.guessing import guesses, increment, stand_ins
from derive.checking.meaning.resolving import Arguments, Definition, Resolver, other_time_of, usual_argument
from derive.checking.meaning.twists import Twists
from derive.checking.meaning.units import UNIT_MARK
from derive.errors import InputError
from derive.formula.reals import Real, is_exact
from derive.formula.tree import LAPLACE, ONE, TIME, ZERO, Call, Formula, Integral, Multiply, Negative, Number, Symbol
from derive.formula.walk import children, nodes, substitute, symbols
from derive.model.prose import Listed, phrase
from derive.model.questions import quantity_of
from derive.reading.grammar import name_key

_MOST_GUESSES = 40
_MOST_UNKNOWNS = 4
_DEEPEST_INTEGRAL = 2


def attempt(claim: Claim, context: Context, taken: frozenset[object]) -> Attempt:
    plain = _Reading(claim, context, taken, {}).run()
    if (
        not (plain.unknown and claim.guessing)
        or len(plain.unknown) > _MOST_UNKNOWNS
        or not any(x.status == "unread" for x in plain.links)
    ):
        return plain
    # A general rule holds whatever its letters are; otherwise they may be the problem's own numbers.
    parts = [part for part in claim.parts if isinstance(part, Formula)]
    for assumed, kept in _assumptions(plain.unknown, parts, context, claim.index):
        tried = _Reading(claim, context, taken, assumed).run()
        judged = [link for link in tried.links if link.case is not None]
        fixed = [x.position for x in plain.links if x.status == "unread" and not isinstance(x.why, InputError)]
        if (
            judged
            and all(x.status not in ("wrong", "unread") for x in tried.links if x.position in fixed)
            and tried.faults[0] <= plain.faults[0]
            and tried.rejected is None
        ):
            tried.definitions = {**(assumed if kept else {}), **tried.definitions}
            return tried
    return plain


def _assumptions(
    unknown: list[Symbol], parts: list[Formula], context: Context, index: int
) -> Iterator[tuple[dict[tuple[str, Arguments], Definition], bool]]:
    glossary = context.glossary

    def defined(meanings: Sequence[Formula]) -> dict[tuple[str, Arguments], Definition]:
        pairs = zip(unknown, meanings, strict=True)
        return {(name_key(name), None): _definition(glossary, name, None, meaning, index) for name, meaning in pairs}

    if len(unknown) == 1 and (step := increment(glossary, unknown[0], parts)):
        yield defined([step]), False
        return
    if not any(isinstance(node, Call) and node.head in unknown for part in parts for node in nodes(part)):
        yield defined(stand_ins(unknown)), False
    for meanings in islice(product(*(guesses(glossary, name) for name in unknown)), _MOST_GUESSES):
        yield defined(meanings), True


def _definition(
    glossary: Glossary, name: Symbol, explicit: tuple[Symbol, ...] | None, body: Formula, index: int
) -> Definition:
    parameters = explicit or tuple(variable for variable in (TIME, LAPLACE) if variable in symbols(body))
    own = glossary.truth.define(name, body, parameters)
    return Definition(own(*parameters) if parameters else own, index, parameters)


class _Reading:
    def __init__(
        self, claim: Claim, context: Context, taken: frozenset[object], assumed: dict[tuple[str, Arguments], Definition]
    ) -> None:
        self.claim, self.context, self.truth = claim, context, context.glossary.truth
        self.result = Attempt(context, Twists(taken))
        parts = [part for part in claim.parts if isinstance(part, Formula)]
        definitions = {**context.definitions, **assumed}
        other_time = other_time_of(parts) if context.glossary.repairable else None
        self.resolver = Resolver(context.glossary, definitions, self.result.twists, usual_argument(parts), other_time)
        self.exact: set[Real] = set()

    def run(self) -> Attempt:
        first, signs = self.claim.parts[0], self.claim.signs
        head = first.head if isinstance(first, Call) else first
        named = isinstance(head, Symbol) and not head.name.startswith(UNIT_MARK)
        if first in (TIME, LAPLACE) and (signs[0] in "=≈" or self._solves_for_time()):
            self._variable([self.side(part) for part in self.claim.parts[1:]])
        elif named and signs[0] in "=≈":
            assert isinstance(head, Symbol)
            self._named(head, first.arguments if isinstance(first, Call) else None)
        else:
            self._judge([self.side(part) for part in self.claim.parts])
        self.result.used, self.result.parts = self.resolver.used, self.claim.parts
        return self.result

    def side(self, part: Formula | InputError, bound: frozenset[Symbol] = frozenset()) -> Side | Unreadable:
        if isinstance(part, InputError):
            return part
        if _integral_depth(part) > _DEEPEST_INTEGRAL:
            return phrase("checking.costly")
        self.resolver.unknown.clear()
        resolved = self.resolver.resolve(part, bound)
        if unknown := list(self.resolver.unknown):
            self.result.unknown += [name for name in unknown if name not in self.result.unknown]
            return phrase("checking.unknown", names=Listed(tuple(unknown[:5])), count=len(unknown))
        shown = _shown(part, resolved)
        side = Side(resolved, self.truth, self.claim.tolerance, shown, frozenset(self.exact), TIME in symbols(part))
        self._note_exact_values(side)
        return side

    def _note_exact_values(self, side: Side) -> None:
        """The 0.12 that comes of 1.2·10⁻³·100 is not rounded."""
        if side.is_numeric and not side.shown and len(side.literals) < 60:
            inner = (node for node in nodes(side.formula) if children(node))
            values = (self.truth.value(node) for node in inner if not side.like(node).is_rounded)
            self.exact |= {abs(value) for value in values if value is not None and is_exact(value)}

    def _moments(self, sides: Sequence[Side | Unreadable]) -> list[Formula]:
        calls = (name for side in sides if isinstance(side, Side) for name in side.names if isinstance(name, Call))
        named = [call.arguments[-1] for call in calls if not symbols(call) & {TIME, LAPLACE}]
        if named and isinstance(first := sides[0], Side) and isinstance(first.formula, Call) and not first.free:
            quantity = quantity_of(first.formula)
            return [first.formula if quantity and quantity.kind == "life" else named[0]]
        stated = [self.context.moment] if self.context.moment else []
        return list(dict.fromkeys((*named, *stated, *self.truth.moments)))[:8]

    def _judge(self, sides: Sequence[Side | Unreadable], skip: int = 0) -> None:
        judge = Judge(self.context.slips, self._moments(sides), self.claim.grading)
        links = judge.links(sides[skip:], self.claim.signs[skip:])
        self.result.links += (replace(link, position=link.position + skip) for link in links)

    def _as_side(self, meaning: Formula) -> Side:
        return Side(meaning, self.truth, self.claim.tolerance)

    def _matches(self, meaning: Formula, rest: list[Side | Unreadable]) -> bool:
        anchor = self._as_side(meaning)
        equal = next((i for i, sign in enumerate(self.claim.signs) if sign not in "=≈"), len(rest))
        return Judge(self.context.slips, self._moments([anchor, *rest])).matches(anchor, rest[:equal])

    def _solves_for_time(self) -> bool:
        return self.truth.sought_time is not None and ZERO not in self.claim.parts

    def _variable(self, rest: list[Side | Unreadable]) -> None:
        """t = 100 says what time the next lines are about, unless a time is what the problem asks for."""
        first = rest[0]
        unknown = self.truth.sought_time if self._solves_for_time() else None
        sought = [time for time in self.truth.moments if quantity_of(time) or time == unknown]
        if self.claim.parts[0] == TIME and sought and isinstance(first, Side):
            found = next((time for time in sought if self._matches(time, rest)), None)
            stated = any(self._matches(time, rest) for time in self.truth.moments if time not in sought)
            if found or (not stated and (not first.shown or self.claim.final)):
                self.result.subject = self.result.moment = found or sought[0]
                return self._judge([self._as_side(self.result.subject), *rest])
        if isinstance(first, Side) and not first.free and self.claim.parts[0] == TIME and first.formula != ZERO:
            self.result.moment = first.formula
        return self._stated([self._as_side(TIME), *rest])

    def _stated(self, sides: list[Side | Unreadable]) -> None:
        """The first sign holds by definition."""
        first = sides[1]
        self.result.links.append(Link(1, "right") if isinstance(first, Side) else Link(1, "unread", why=first))
        if isinstance(first, Side):
            self._judge(sides, skip=1)

    def _named(self, name: Symbol, written: Arguments) -> None:
        resolver, result, stance = self.resolver, self.result, self.claim.stance
        result.name = name
        free = [x for x in written or () if isinstance(x, Symbol) and (x in (TIME, LAPLACE) or not self._is_known(x))]
        explicit = tuple(free) if written and len(free) == len(written) else None
        if explicit and set(explicit) - {TIME, LAPLACE} and resolver.sense(name, (*[ONE] * (len(explicit) - 1), TIME)):
            # P(x) = ... is about P, whatever its variable is called.
            variable = {explicit[0]: TIME} if len(explicit) == 1 and explicit[0].name in "τxu" else {}
            parts = (substitute(x, variable) if isinstance(x, Formula) else x for x in self.claim.parts)
            return self._judge([self.side(part) for part in parts])
        arguments = explicit or (written and tuple(map(resolver.resolve, written)))
        if resolver.unknown:
            return self._judge([self.side(part) for part in self.claim.parts])
        rest = [self.side(part, frozenset(explicit or ())) for part in self.claim.parts[1:]]
        own, sense = resolver.own(name, arguments), resolver.sense(name, arguments)
        if sense and sense.formula in self.truth.valueless and isinstance(rest[0], Side) and rest[0].is_numeric:
            assert isinstance(sense.formula, Symbol)
            result.values[sense.formula] = rest[0].formula
            return self._stated([self._as_side(sense.formula), *rest])
        roots = roots_meant(self.context.glossary, name, rest[0]) if isinstance(rest[0], Side) and not written else []
        if roots:
            return self._bind(
                name, None, next((x for x in roots if self._matches(x, rest)), roots[0]), rest, rename=True
            )
        result.firm = bool(sense and sense.firm)
        if isinstance(stance, Formula):
            return self._bind(name, arguments, stance, rest, rename=True)
        if stance == AS_ON_SHEET and sense:
            return self._bind(name, arguments, sense.formula, rest, rename=False)
        if stance != OWN:
            if own and self._matches(own[1], rest):
                resolver.used.add(own[0].chain)
                return self._judge([self._as_side(own[1]), *rest])
            kept = own and not self._is_redefinition(own[0], arguments, rest)
            if sense and (self._matches(sense.formula, rest) or (sense.firm and not kept)):
                return self._bind(name, arguments, sense.formula, rest, rename=False)
            if own and kept:
                resolver.used.add(own[0].chain)
                return self._judge([self._as_side(own[1]), *rest])
        result.rejected = sense.formula if sense else None
        return self._define(name, arguments, explicit, rest)

    def _is_known(self, name: Symbol) -> bool:
        return bool(self.resolver.own(name, None) or self.resolver.sense(name, None))

    def _is_redefinition(self, old: Definition, arguments: Arguments, rest: list[Side | Unreadable]) -> bool:
        """A letter may be used again for something else; a formula for it that is then worked out must come out."""
        if arguments and arguments != old.parameters and old.parameters:
            return False
        first = rest[0]
        if isinstance(first, Side) and first.is_numeric:
            return old.numeric
        return old.numeric or old.chain in self.claim.used or old.chain in self.resolver.used

    def _bind(
        self, name: Symbol, arguments: Arguments, meaning: Formula, rest: list[Side | Unreadable], rename: bool
    ) -> None:
        self.result.subject = meaning
        general = not arguments or arguments[0] in (TIME, LAPLACE)
        parameters = tuple(x for x in (TIME, LAPLACE) if x in symbols(meaning))
        renamed = Definition(meaning, self.claim.index, parameters) if rename else None
        self.result.definitions[name_key(name), None if general else arguments] = renamed
        self._judge([self._as_side(meaning), *rest])

    def _define(
        self, name: Symbol, arguments: Arguments, explicit: tuple[Symbol, ...] | None, rest: list[Side | Unreadable]
    ) -> None:
        position, body = next(((i, side) for i, side in enumerate(rest, 1) if isinstance(side, Side)), (0, None))
        for i, side in enumerate(rest[: position or None], 1):
            self.result.links.append(Link(i, "right") if isinstance(side, Side) else Link(i, "unread", why=side))
        if body is None:
            return
        self.result.body = body
        if explicit and set(explicit) - {TIME, LAPLACE}:
            meaning, rest = body.formula, rest[:position]
        else:
            meaning = body.as_parameter
        if arguments and not explicit:
            meaning = substitute(meaning, {TIME: arguments[-1]})
        defined = _definition(self.context.glossary, name, explicit, meaning, self.claim.index)
        self.result.definitions[name_key(name), arguments if not explicit else None] = replace(
            defined, numeric=body.is_numeric
        )
        anchor = self._as_side(defined.meaning)
        judge = Judge(self.context.slips, self._moments([anchor, *rest]))
        links = judge.links([anchor, *rest[position - 1 :]], self.claim.signs[position - 1 : len(rest)])
        self.result.links += (
            replace(link, position=link.position + position - 1) for link in links if link.position > 1
        )


def _integral_depth(node: Formula) -> int:
    return isinstance(node, Integral) + max(map(_integral_depth, children(node)), default=0)


def _shown(part: Formula, resolved: Formula) -> tuple[Decimal, Formula] | None:
    """The digits and the size of the unit, if the part is just a number."""
    match part, resolved:
        case Multiply((Number(digits), Symbol(mark))), Multiply((_, unit)) if mark.startswith(UNIT_MARK):
            return digits, unit
        case Negative(Number(digits)), _:
            return digits.copy_negate(), ONE
        case Number(digits), _:
            return digits, ONE
    return None
