"""What a letter that the work uses but never defines might stand for."""

from fractions import Fraction

from derive.checking.meaning.glossary import Glossary
from derive.formula.reals import as_fraction
from derive.formula.tree import TIME, Add, Call, Divide, Formula, Quantity, Symbol, formula
from derive.formula.walk import contains, nodes
from derive.model.inventory import instances
from derive.model.values import Value
from derive.reading.grammar import name_key

_COUNTING = "nmkrlijNM"
_MOST = 7


def stand_ins(names: list[Symbol]) -> list[Formula]:
    """Arbitrary values, at which only an identity holds."""
    counts = iter((7, 3, 2, 5))
    in_order = sorted(names, key=lambda name: _COUNTING.find(name.name))
    values = {
        name: formula(next(counts) if name.name in _COUNTING else Fraction(431 + 97 * i, 1009))
        for i, name in enumerate(in_order)
    }
    return [values[name] for name in names]


def increment(glossary: Glossary, name: Symbol, parts: list[Formula]) -> Formula | None:
    """The Δt of P(t + Δt): so short that its square is lost in the comparison, or itself in a quotient by it."""
    inner = [node for part in parts for node in nodes(part)]
    stepped = (x for node in inner if isinstance(node, Call) for x in node.arguments if isinstance(x, Add))
    if name_key(name) != "Δt" or not any(x.terms == (TIME, name) for x in stepped):
        return None
    divides = any(isinstance(node, Divide) and name in nodes(node.denominator) for node in inner)
    return formula(as_fraction(glossary.truth.times[1]) / 10 ** (20 if divides else 7))


def guesses(glossary: Glossary, name: Symbol) -> list[Formula]:
    truth = glossary.truth
    givens: list[Formula] = [*truth.primary, *truth.valueless]
    levels = [x.arguments[0] for x in truth.asked if isinstance(x, Call) and x.head == Quantity("life")]
    rates, repairs = ([given for given in glossary.values if given.name[0] == letter] for letter in "λμ")
    ratios = [rate / repair for rate in rates[:2] for repair in repairs[:1]]
    found = glossary.relatives(name)
    match name.name[0]:
        case "γ" | "ρ" | "δ" | "θ":
            found += (*levels, *(100 * level for level in levels), *ratios, *(1 / ratio for ratio in ratios))
        case "t" | "τ":
            found += truth.moments
        case "T":
            found += [*givens, *(1 / rate for rate in (*rates, *repairs)), *truth.moments]
        case letter if letter not in "PpQqRFλ":
            written = (value.formula for value in instances(truth.problem.elements, Value))
            found += [*givens, *(x for x in written if not contains(x, Symbol))]
    return list(dict.fromkeys(found))[:_MOST]
