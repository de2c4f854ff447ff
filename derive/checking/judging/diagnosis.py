"""Why a line is wrong, where that can be shown."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice
from math import log10
from typing import Literal

from derive.checking.judging.comparing import Comparison
from derive.checking.judging.neighbours import Neighbour, neighbours
from derive.checking.judging.sides import Side, as_written
from derive.checking.judging.slips import replaced
from derive.checking.meaning.graphs import systems_of
from derive.checking.meaning.states import States
from derive.checking.meaning.truth import Truth, askable
from derive.checking.meaning.worlds import Definer, Setting, World, pattern_of
from derive.formula.equation import Equation
from derive.formula.reals import as_decimal
from derive.formula.rounding import rounded
from derive.formula.scope import Scope
from derive.formula.tree import (
    LAPLACE,
    SYSTEM,
    TIME,
    Add,
    Call,
    Formula,
    Function,
    Integral,
    Number,
    Quantity,
    formula,
    negative,
)
from derive.formula.walk import children, contains, rebuild, size
from derive.model.derivation import Derivation
from derive.model.prose import Phrase, phrase
from derive.model.questions import asked_in, quantity_of

Cause = Literal[
    "sign", "power_of_ten", "complement", "early_rounding", "wrong_model", "wrong_input", "arithmetic", "algebra"
]

_MISTAKEN_FOR = {
    "hazard": ("f",),
    "f": ("hazard",),
    "sd": ("variance",),
    "variance": ("sd",),
    "mttf": ("mtbf",),
    "mtbf": ("mttf",),
    "availability": ("P",),
}
_MOST_REPAIRS = 40
_LARGEST_MENDED = 250


@dataclass(frozen=True)
class Diagnosis:
    cause: Cause
    reason: Phrase
    mended: Formula | None = None
    """The line with its one slip put right."""
    model: Definer | None = None
    """The meanings of the model that the line belongs to."""


@dataclass(frozen=True)
class Case:
    """`claimed` should equal `anchor`; `before` is the side just before it."""

    world: World
    anchor: Side
    before: Side
    claimed: Side
    comparison: Comparison
    states: States | None

    def on_sheet(self, formula: Formula) -> Formula:
        return formula if self.states is None else self.states.on_sheet(formula)

    def holds(self, true: Formula) -> bool:
        return bool(self.comparison.agree(self.world, self.anchor.like(true), self.claimed))

    def mends(self, mended: Formula) -> bool:
        return bool(self.comparison.agree(self.world, self.anchor, self.claimed.like(mended)))


def diagnose(case: Case, carried: World) -> Diagnosis:
    """`carried` is what would be true after the earlier mistakes."""
    target = case.anchor.truth.problem.target
    if target is not None and case.anchor.formula == target.unknown:
        found = None if case.anchor.truth.is_count(target.unknown) else _power_of_ten(case) or _other_solution(case)
        if found or target.unknown in case.anchor.truth.primary:
            return found or Diagnosis("arithmetic", phrase("causes.value"))
    if case.anchor.formula in case.anchor.truth.primary:
        return _power_of_ten(case) or Diagnosis("wrong_input", phrase("causes.given"))
    worked_out = case.before.is_numeric and case.claimed.is_numeric
    tests = [_opposite, _complement, _power_of_ten]
    if not worked_out:
        tests = [*tests[:2], _other_quantity, _other_model, _power_of_ten, _other_time]
    for test in (*[_one_value] * case.claimed.is_numeric, *tests, _one_sign, _one_value):
        if found := test(case):
            return found
    return _after_a_mistake(case, carried) or undiagnosed(case)


def _after_a_mistake(case: Case, carried: World) -> Diagnosis | None:
    """A second slip shows only against the side before it, or against what the first one leads to."""
    from_before, in_turn = replace(case, anchor=case.before), replace(case, world=carried)
    found = None if case.before is case.anchor else _opposite(from_before) or _power_of_ten(from_before)
    if found is None and carried is not case.world:
        found = _opposite(in_turn) or _complement(in_turn) or _one_sign(in_turn)
    return found and replace(found, mended=None)


def undiagnosed(case: Case) -> Diagnosis:
    worked_out = case.before.is_numeric and case.claimed.is_numeric
    if worked_out or case.claimed.shown:
        return Diagnosis("arithmetic", phrase("causes.arithmetic" if worked_out else "causes.value"))
    if len(asked_in(case.anchor.formula - case.claimed.formula)) > 1 and case.anchor.formula not in case.anchor.names:
        return Diagnosis("algebra", phrase("causes.equation"))
    return Diagnosis("algebra", phrase("causes.formula" if case.before is case.anchor else "causes.algebra"))


def _opposite(case: Case) -> Diagnosis | None:
    if case.claimed.formula == formula(0) or not case.holds(-case.anchor.formula):
        return None
    return Diagnosis("sign", phrase("causes.opposite"))


def _complement(case: Case) -> Diagnosis | None:
    if case.comparison.probability and case.claimed.formula != formula(0) and case.holds(1 - case.anchor.formula):
        return Diagnosis("complement", phrase("causes.complement"))
    return None


def _power_of_ten(case: Case) -> Diagnosis | None:
    truth = case.anchor.truth
    time = next(filter(None, map(truth.value, case.comparison.moments)), truth.times[0])
    true, value = (truth.value(side.formula, {TIME: time, LAPLACE: 1 / time}) for side in (case.anchor, case.claimed))
    if not true or not value or not value / true > 0 or abs(as_decimal(value / true).adjusted()) > 60:
        return None
    power = round(log10(as_decimal(value / true)))
    plain = replace(case, comparison=replace(case.comparison, probability=False))
    if not power or not plain.holds(case.anchor.formula * formula(10) ** power):
        return None
    return Diagnosis(
        "power_of_ten", phrase(f"causes.{'larger' if power > 0 else 'smaller'}", factor=formula(10 ** abs(power)))
    )


def _other_quantity(case: Case) -> Diagnosis | None:
    name, truth = case.anchor.formula, case.anchor.truth
    quantity = quantity_of(name)
    if quantity is None or quantity.index != SYSTEM:
        return None
    arguments = name.arguments if isinstance(name, Call) else ()
    heads = [replace(quantity, kind=kind) for kind in _MISTAKEN_FOR.get(quantity.kind, ())]
    others = [head(*arguments) if arguments else head for head in heads]
    if quantity.kind == "life":
        others.append(quantity(1 - arguments[0]))
    elif quantity.kind in ("availability", "unavailability") and arguments and not quantity.laplace:
        others.append(quantity)
    for other in others:
        if truth.provide(other) and case.holds(other):
            return Diagnosis("wrong_model", phrase("causes.other_quantity", other=other, name=as_written(name)))
    return None


def _other_time(case: Case) -> Diagnosis | None:
    name = case.anchor.formula
    if isinstance(name, Call) and not case.anchor.free and quantity_of(name):
        for moment in case.anchor.truth.moments:
            other = Call(name.head, (*name.arguments[:-1], moment))
            if other != name and case.holds(other):
                return Diagnosis(
                    "wrong_input", phrase("causes.other_quantity", other=as_written(other), name=as_written(name))
                )
    return None


def _other_model(case: Case) -> Diagnosis | None:
    truth = case.anchor.truth
    names = asked_in(case.anchor.formula - case.claimed.formula)
    wanted = [
        askable(name)
        for name in names
        if (q := quantity_of(name)) and q.index == SYSTEM and (q.kind == "P" or not q.laplace)
    ]
    if not names:
        return None
    # A number of one digit is within a unit of many models.
    strict = replace(case.comparison, grading=case.claimed.shown is not None)
    for position, neighbour in enumerate(neighbours(truth.problem)):
        model = _model(truth, position, neighbour, list(dict.fromkeys(wanted)) or truth.asked[:1], case.states)
        if model and strict.agree(case.world.changed(model), case.anchor, case.claimed):
            whole = _model(truth, position, neighbour, list(dict.fromkeys((*wanted, *truth.asked))), case.states)
            return Diagnosis("wrong_model", phrase(f"neighbours.{neighbour.name}"), model=whole or model)
    return None


def _other_solution(case: Case) -> Diagnosis | None:
    truth = case.anchor.truth
    strict = replace(case.comparison, grading=True)
    for position, neighbour in enumerate(neighbours(truth.problem)):
        value = truth.solution_of(position, neighbour.problem)
        if value is not None and strict.agree(case.world, case.anchor.like(value), case.claimed):
            return Diagnosis("wrong_model", phrase(f"neighbours.{neighbour.name}"))
    return None


def _model(
    truth: Truth, position: int, neighbour: Neighbour, wanted: list[Formula], states: States | None
) -> Definer | None:
    other = truth.solved(position, neighbour.problem, wanted)
    return None if other is None else _meanings_of(other, truth, states)


def _meanings_of(other: Derivation, truth: Truth, states: States | None) -> Definer:
    systems = systems_of(other.problem) if states and (other.problem.markov or other.problem.repair) else {}

    def define(scope: Scope, setting: Setting) -> None:
        for key in other.scope:
            if isinstance(key[0], Quantity) and key[0].kind not in ("p", "q"):
                scope.define(pattern_of(key), truth.borrow(other, key))
        for system in systems.values():
            system.define(scope)

    return define


def _one_sign(case: Case) -> Diagnosis | None:
    for mended in islice(_with_one_sign_changed(case.claimed.formula), _MOST_REPAIRS if _is_cheap(case.claimed) else 0):
        if case.mends(mended):
            return Diagnosis("sign", phrase("causes.sign"), mended)
    is_equation = case.anchor.formula not in case.anchor.names and not case.anchor.is_numeric and _is_cheap(case.anchor)
    if is_equation and any(map(case.holds, islice(_with_one_sign_changed(case.anchor.formula), _MOST_REPAIRS))):
        return Diagnosis("sign", phrase("causes.sign"))
    return None


def _is_cheap(side: Side) -> bool:
    return size(side.formula) < _LARGEST_MENDED and not contains(side.formula, Integral)


def _with_one_sign_changed(node: Formula) -> Iterator[Formula]:
    if isinstance(node, Add):
        yield from (Add((*node.terms[:i], negative(term), *node.terms[i + 1 :])) for i, term in enumerate(node.terms))
    elif isinstance(node, Function) and node.name == "exp":
        yield Function("exp", (negative(node.arguments[0]),))
    for child in () if isinstance(node, Call) else children(node):
        for changed in _with_one_sign_changed(child):
            yield rebuild(node, lambda each, old=child, new=changed: new if each is old else each)  # type: ignore[misc]


def _one_value(case: Case) -> Diagnosis | None:
    """One number that stands where a given value should."""
    truth, claimed = case.anchor.truth, case.claimed
    if claimed.shown or not _is_cheap(claimed):
        return None
    written = [number for number in dict.fromkeys(claimed.literals) if number.value > 9 or number.value % 1]
    values = ((name, truth.value(name)) for name in (*truth.primary, *truth.moments))
    givens = [(name, rounded(value, 8)) for name, value in values if value]
    pairs = ((number, name, right) for number in written for name, right in givens if right != number)
    for number, name, right in islice(pairs, _MOST_REPAIRS):
        mended = replaced(claimed.formula, number, right)
        if case.mends(mended):
            tens = (
                isinstance(right, Number)
                and right.value.normalize().as_tuple().digits == number.value.normalize().as_tuple().digits
            )
            name = name if name in truth.primary else TIME
            reason = phrase("causes.input", typed=number, given=Equation((name, right), ("=",)))
            return Diagnosis("power_of_ten" if tens else "wrong_input", reason, mended)
    return None
