"""From a formula as the work writes it to one whose every name has a meaning."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from derive.checking.meaning.functions import SLOPE, applied, by_parameter
from derive.checking.meaning.glossary import Glossary, Sense
from derive.checking.meaning.twists import Twist, Twists
from derive.checking.meaning.units import UNIT_MARK, unit_size
from derive.formula.reals import as_integer
from derive.formula.tree import (
    INFINITY,
    LAPLACE,
    ONE,
    TIME,
    ZERO,
    Add,
    Call,
    Derivative,
    Formula,
    Indexed,
    Integral,
    Limit,
    Multiply,
    Power,
    Primed,
    Product,
    Quantity,
    Sum,
    Symbol,
    formula,
    symbol,
)
from derive.formula.walk import BINDERS, nodes, rebuild, substitute, symbols
from derive.model.questions import quantity_of
from derive.reading.grammar import UNSTATED, name_key

_MTTF = Quantity("mttf")
_AREA = Integral(Quantity("P")(TIME), TIME, ZERO, INFINITY)
_DUMMY = Symbol("s#")
_MOST_MEMBERS = 200
_MOST_NAMES = 20_000

Arguments = tuple[Formula, ...] | None


@dataclass(frozen=True)
class Definition:
    """A name of the work's own: `meaning` is a symbol, or a call on `parameters`, which the work need not write."""

    meaning: Formula
    chain: int
    parameters: tuple[Symbol, ...] = ()
    numeric: bool = False


Definitions = Mapping[tuple[str, Arguments], Definition]
"""By the name's key, and by its arguments if it is defined at one point only."""


@dataclass
class Resolver:
    glossary: Glossary
    definitions: Definitions
    twists: Twists
    usual: Symbol | None = None
    other_time: Formula | None = None
    """The start or the long run, if the line's bare names may be meant there."""
    unknown: dict[Symbol, None] = field(default_factory=dict)
    used: set[int] = field(default_factory=set)
    """The chains whose definitions were needed."""
    _names: int = 0

    def resolve(self, node: Formula, bound: frozenset[Symbol] = frozenset()) -> Formula:
        match node:
            case Symbol() if node in bound or node in (TIME, LAPLACE):
                return node
            case Symbol():
                return self._name(node, None)
            case Call(head, arguments):
                return self._call(head, tuple(self.resolve(x, bound) for x in arguments), bound)
            case Indexed():
                return self._indexed(node, None, bound)
            case Sum() | Product() if (written_out := self._members(node, bound)) is not None:
                return written_out
            case Derivative(body, variable) if variable not in (TIME, LAPLACE, *bound) and self._is_value(variable):
                slope = by_parameter(self.glossary.truth, self.resolve(body, bound), self._name(variable, None))
                return slope or self._unknown(Symbol(SLOPE.name + variable.name))
            case Derivative(body, variable) if variable not in (TIME, LAPLACE, *bound, *symbols(body)):
                return self._unknown(variable)
            case Derivative(body, variable):
                return Derivative(self._under(variable, body, bound), variable)
            case Limit(body, variable, point) if variable == TIME and point == INFINITY and not bound:
                return self.glossary.truth.in_the_long_run(self._under(variable, body, bound))
            case Limit(body, variable, point):
                return Limit(self._under(variable, body, bound), variable, self.resolve(point, bound))
            case Integral(body, variable, low, high) if variable == LAPLACE and LAPLACE not in symbols(low - high):
                # Here s runs over time, so f(s) is not a transform.
                return self.resolve(Integral(substitute(body, {LAPLACE: _DUMMY}), _DUMMY, low, high), bound)
        if isinstance(node, BINDERS):
            body = self._under(node.variable, node.body, bound)
            # Quadrature over matrix exponentials is slow, and this integral is the mean by definition.
            if self.glossary.repairable and replace(node, body=body) == _AREA and self.glossary.truth.has(_MTTF, 0):
                return _MTTF
            return rebuild(node, lambda child: body if child is node.body else self.resolve(child, bound))
        return rebuild(node, lambda child: self.resolve(child, bound))

    def _under(self, variable: Symbol, body: Formula, bound: frozenset[Symbol]) -> Formula:
        outer = self.usual
        self.usual = variable if variable in (TIME, LAPLACE) else outer
        resolved = self.resolve(body, bound | {variable})
        self.usual = outer
        return resolved

    def own(self, name: Symbol, arguments: Arguments) -> tuple[Definition, Formula] | None:
        key = name_key(name)
        if arguments and (point := self.definitions.get((key, arguments))):
            return point, point.meaning
        found = self.definitions.get((key, None))
        if found is None:
            return None
        if arguments is None:
            return found, found.meaning
        if isinstance(found.meaning, Call) and len(arguments) == len(found.parameters):
            return found, Call(found.meaning.head, arguments)
        return (found, found.meaning) if arguments == (TIME,) and name.name != "λ" else None

    def sense(self, name: Symbol, arguments: Arguments) -> Sense | None:
        usual = self.usual
        if arguments is None and self.other_time is not None and self.twists(Twist.OTHER_TIME):
            usual, arguments = None, (ZERO,) if self.other_time == ZERO else None
        return self.glossary.sense(name, arguments, usual, self.twists)

    def _name(self, name: Symbol, arguments: Arguments) -> Formula:
        self._names += 1
        problem = self.glossary.truth.problem
        if name.name.startswith(UNIT_MARK):
            hour = "год" in name.name and (problem.language == "ru") == self.twists(Twist.HOUR_OR_YEAR)
            return unit_size(name, problem.time_unit, hour) or self._unknown(Symbol(name.name[1:].split()[0]))
        if own := self.own(name, arguments):
            self.used.add(own[0].chain)
            return own[1]
        # The star of λ*(t) may be a sign of multiplication.
        factor = Symbol(name.name.removesuffix("*"))
        is_factor = arguments is not None and len(arguments) == 1 and self._is_value(factor)
        sense = None if is_factor and self.twists(Twist.PRODUCT) else self.sense(name, arguments)
        if sense is not None:
            may_be_of_element = self.glossary.truth.problem.system is not None and quantity_of(sense.formula)
            as_element = may_be_of_element and self.twists(Twist.OF_ELEMENT)
            return (as_element and self.glossary.of_element(name, sense.formula)) or sense.formula
        if is_factor and arguments:
            return Multiply((self._name(factor, None), arguments[0]))
        return self._counted_index(name, arguments) or self._unknown(name)

    def _is_value(self, name: Symbol) -> bool:
        own = self.definitions.get((name_key(name), None))
        return not own.parameters if own else name_key(name) in map(name_key, self.glossary.values)

    def _counted_index(self, name: Symbol, arguments: Arguments) -> Formula | None:
        """P_n, where n is a count."""
        letter, index = name.parts
        if not (re.fullmatch("[a-zN]", index) and self._is_value(Symbol(index))):
            return None
        whole = self._whole(self._name(Symbol(index), None))
        return None if whole is None else self._name(symbol(letter, whole), arguments)

    def _unknown(self, name: Symbol) -> Formula:
        self.unknown[name] = None
        return name

    def _whole(self, node: Formula) -> int | None:
        value = None if symbols(node) & {TIME, LAPLACE} else self.glossary.truth.value(node)
        return None if value is None else as_integer(value)

    def _call(self, head: Formula, arguments: tuple[Formula, ...], bound: frozenset[Symbol]) -> Formula:
        if isinstance(head, Primed):
            transformed = arguments[0] == LAPLACE or (arguments[0] == ZERO and self.twists(Twist.TRANSFORM_AT_ZERO))
            variable = LAPLACE if transformed else TIME
            slope = Derivative(self._call(head.head, (variable,), bound), variable)
            return slope if arguments[0] == variable else Limit(slope, variable, arguments[0])
        if isinstance(head, Indexed):
            return self._indexed(head, arguments, bound)
        assert isinstance(head, Symbol)
        if (function := applied(self.glossary.truth, head, arguments)) is not None:
            return function
        return Multiply((head, arguments[0])) if head in bound else self._name(head, arguments)

    def _indexed(self, node: Indexed, arguments: Arguments, bound: frozenset[Symbol]) -> Formula:
        assert isinstance(node.family, Symbol)
        index = self.resolve(node.index, bound)
        if (family := self.glossary.family(node.family, len(arguments or ()))) is not None:
            return Indexed(family, index)
        whole = self._whole(index)
        if whole is None or whole < 0:
            return self._unknown(Symbol(f"{node.family.name}_…"))
        return self._name(symbol(node.family.name, whole), arguments)

    def _members(self, node: Sum | Product, bound: frozenset[Symbol]) -> Formula | None:
        """A sum over a family such as λ_i written out, since each member has a meaning of its own."""
        heads = (each.head if isinstance(each, Call) else each for each in nodes(node.body))
        families = [head.family for head in heads if isinstance(head, Indexed) and isinstance(head.family, Symbol)]
        stated = node.low != UNSTATED
        if stated and all(self.glossary.family(family, 0) for family in families):
            return None
        trial = Resolver(self.glossary, self.definitions, self.twists, self.usual)
        low, high = (trial._whole(trial.resolve(end, bound)) if stated else None for end in (node.low, node.high))
        terms: list[Formula] = []
        for index in range(low or 0, min(_MOST_MEMBERS if high is None else high + 1, (low or 0) + _MOST_MEMBERS)):
            trial.unknown.clear()
            term = trial.resolve(substitute(node.body, {node.variable: formula(index)}), bound)
            members = (each for each in nodes(term) if isinstance(each, Indexed))
            absent = bool(trial.unknown) or any(self.glossary.truth.value(member) is None for member in members)
            if trial._names > _MOST_NAMES or not families or (absent and (terms or index)):
                break
            if not absent:
                terms.append(self._for_every_copy(term, index, node))
        self.used |= trial.used
        self._names += trial._names
        complete = high is None or len(terms) == high + 1 - (low or 0) or self._covers_copies(len(terms), high)
        if not (terms and complete) or self._names > _MOST_NAMES:
            return (
                ZERO
                if high is not None and high < (low or 0) and isinstance(node, Sum)
                else self._unknown(next(iter(trial.unknown), node.variable))
            )
        return Add(tuple(terms)) if isinstance(node, Sum) else Multiply(tuple(terms))

    def _covers_copies(self, members: int, high: int) -> bool:
        parts = self.glossary.parts
        return members == len(parts.elements) and high == sum(self._whole(parts.copies(x)) or 0 for x in parts.elements)

    def _for_every_copy(self, term: Formula, index: int, node: Sum | Product) -> Formula:
        parts = self.glossary.parts
        copies = parts.copies(parts.elements[index - 1]) if 0 < index <= len(parts.elements) else ONE
        if copies == ONE or not self.twists(Twist.EVERY_COPY):
            return term
        return Multiply((copies, term)) if isinstance(node, Sum) else Power(term, copies)


def usual_argument(parts: list[Formula]) -> Symbol | None:
    """In a line with s, a bare P_0 is a transform; in one with t or a derivative, a function of time."""
    present = set().union(*map(symbols, parts))
    if LAPLACE in present:
        return LAPLACE
    return TIME if TIME in present or _has_derivative(parts) else None


def other_time_of(parts: list[Formula]) -> Formula | None:
    *names, last = parts or [ONE]
    if last in (ZERO, ONE) and all(isinstance(x, Symbol) and re.fullmatch(r"[Ppπ]\d+", x.name) for x in names):
        return ZERO
    # A state equation must say that it is zero, since with all its signs wrong it still holds in the steady state.
    steady = usual_argument(parts) is not None and (ZERO in parts or not _has_derivative(parts))
    return INFINITY if steady else None


def _has_derivative(parts: list[Formula]) -> bool:
    heads = (node.head if isinstance(node, Call) else node for part in parts for node in nodes(part))
    return any(isinstance(head, Derivative | Primed) for head in heads)
