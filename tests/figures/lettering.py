"""A plain way to print and measure labels, so that layout is tested apart from the formula printer."""

from derive.formula.tree import Add, Call, Divide, Multiply, Negative, Number, Power, Symbol
from derive.model.prose import Listed, Phrase
from derive.phrases import Phrasebook


def plain(inline):
    match inline:
        case tuple():
            return "".join(map(plain, inline))
        case Listed():
            return ", ".join(map(plain, inline.items))
        case Phrase():
            return Phrasebook("en").text(inline.key, **inline.arguments)
        case Number():
            return f"{inline.value:f}"
        case Symbol():
            return inline.name
        case Negative():
            return f"-{plain(inline.operand)}"
        case Add():
            return "+".join(map(plain, inline.terms)).replace("+-", "-")
        case Multiply():
            return "*".join(map(plain, inline.factors))
        case Divide():
            return f"{plain(inline.numerator)}/{plain(inline.denominator)}"
        case Power():
            return f"{plain(inline.base)}^{plain(inline.exponent)}"
        case Call():
            return f"{plain(inline.head)}({plain(inline.arguments)})"
    return str(inline)


def measure(inline):
    return 5.4 * len(plain(inline))
