"""What a wrong line should have been."""

from __future__ import annotations

from dataclasses import replace
from itertools import product

from derive.checking.judging.diagnosis import Case
from derive.checking.judging.sides import as_written
from derive.checking.meaning.functions import SLOPE
from derive.checking.meaning.script import subject_of
from derive.checking.meaning.truth import Truth
from derive.checking.meaning.worlds import Setting
from derive.formula.equation import Equation, Sign
from derive.formula.reals import Undefined
from derive.formula.rounding import is_rounded, shown_value
from derive.formula.scope import Unknown, key_of
from derive.formula.tree import (
    TIME,
    Call,
    Derivative,
    Formula,
    Quantity,
    Symbol,
)
from derive.formula.walk import contains, nodes, size, substitute
from derive.model.questions import asked_in

_EQUALS: Sign = "="
_LARGEST_SHOWN = 250


def right_version(case: Case, mended: Formula | None, moment: Formula | None) -> Equation | None:
    anchor, truth = case.anchor, case.anchor.truth
    subject = anchor.formula if moment is None else substitute(anchor.formula, {TIME: moment})
    if any(subject_of(node) == SLOPE for node in nodes(as_written(subject))):
        # It has no spelling that could be shown.
        return None
    parts = [] if mended is None else [mended]
    if not parts and not case.claimed.shown:
        if subject not in anchor.names and asked_in(subject) and (equation := _like_equation(case)):
            return equation
        parts = [form] if (form := _sheet_form(case.on_sheet(subject), truth) or _earlier_form(case)) else []
    line = Equation(tuple(as_written(case.on_sheet(part)) for part in (subject, *parts)), (_EQUALS,) * len(parts))
    if (
        not anchor.like(subject).free
        and not (truth.valueless and anchor.names)
        and (number := _value_of(case, subject))
    ):
        line = replace(line.then("≈" if is_rounded(number) else "=", number), unit=anchor.unit)
    elif not line.signs and (form := _sheet_form(case.on_sheet(subject), truth)):
        line = line.then("=", form)
    return line if line.signs else None


def _value_of(case: Case, subject: Formula) -> Formula | None:
    try:
        return shown_value(subject, case.world.scope(Setting()), case.anchor.truth.problem.digits)
    except (Undefined, Unknown):
        return None


def _earlier_form(case: Case) -> Formula | None:
    return (
        case.before.formula if case.before is not case.anchor and size(case.before.formula) < _LARGEST_SHOWN else None
    )


def _sheet_form(subject: Formula, truth: Truth) -> Formula | None:
    """The last formula that the sheet gives for it before the numbers go in."""
    general = Call(subject.head, (TIME,)) if isinstance(subject, Call) and key_of(subject)[1] == 1 else subject
    shown = [(line.parts[0], x) for line in truth.equations for x in line.parts[1:] if _is_formula(x)]
    closed = [(answer.name, answer.closed_form) for answer in truth.derivation.answers if answer.closed_form]
    for source, name in product((shown, closed), (subject, general)):
        forms = [form for left, form in source if left == name]
        if forms and size(forms[-1]) < _LARGEST_SHOWN:
            at = {TIME: subject.arguments[0]} if name != subject and isinstance(subject, Call) else {}
            return substitute(forms[-1], at)
    return None


def _is_formula(part: Formula) -> bool:
    return not is_rounded(part) and contains(part, Symbol, Quantity)


def _like_equation(case: Case) -> Equation | None:
    """The sheet's equation between the most nearly the same unknowns."""
    left, right = case.on_sheet(case.anchor.formula), case.on_sheet(case.claimed.formula)
    unknowns = set(asked_in(left - right))
    shared = [line for line in case.anchor.truth.equations if unknowns & set(asked_in(line.parts[0] - line.parts[1]))]

    def distance(line: Equation) -> tuple[bool, int]:
        other_slope = isinstance(left, Derivative) and asked_in(line.parts[0]) != asked_in(left)
        return other_slope, len(unknowns ^ set(asked_in(line.parts[0] - line.parts[1])))

    best = min(shared, key=distance, default=None)
    return None if best is None or distance(best)[0] else Equation(best.parts[:2], best.signs[:1])
