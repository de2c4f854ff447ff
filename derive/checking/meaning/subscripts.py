"""Quantities whose subscript is an argument: the level of t_0.9, the element of I_A, the count of P_2(t)."""

import re
from decimal import Decimal

from derive.checking.meaning.parts import Parts
from derive.checking.meaning.truth import Truth
from derive.checking.meaning.twists import Twist, Twists
from derive.formula.tree import TIME, Call, Formula, Quantity, Symbol, formula


def subscripted(
    truth: Truth, parts: Parts, name: Symbol, arguments: tuple[Formula, ...] | None, twists: Twists
) -> Formula | None:
    letter, index = name.parts
    if letter == "I" and truth.asks("importance") and (element := parts.named(index)) and len(arguments or ()) < 2:
        head = Quantity("importance", element)
        call = head if truth.has(Quantity("P"), 0) else head(*(arguments or (TIME,)))
        return call if truth.provide(call) else None
    if re.fullmatch(r"[Pp]\d{1,3}", name.name) and truth.asks("exactly") and len(arguments or ()) < 2:
        # Among several elements, P_2 is more likely the second one's.
        return Quantity("exactly")(int(index), *(arguments or (TIME,))) if len(parts.elements) == 1 else None
    return _life(truth, name, arguments, twists)


def _life(truth: Truth, name: Symbol, arguments: tuple[Formula, ...] | None, twists: Twists) -> Formula | None:
    """t_0.9, T_90, t_γ, t(0.9) or t_med."""
    if re.fullmatch(r"[tT]_?(?:med(?:ian)?|мед|1/2)|[Mm]edian", name.name):
        name = Symbol("t_0.5")
    match = re.fullmatch(r"[tT]_?(?:(0[.,]\d+)|(\d\d(?:[.,]\d)?)|(γ))|B(\d\d?)|t", name.name)
    if match is None or ((match[0] == "t") == (arguments is None) and not match[3]):
        return None
    asked = [x.arguments[0] for x in truth.asked if isinstance(x, Call) and x.head == Quantity("life")]
    number = Decimal((match[1] or match[2] or match[4] or "0").replace(",", "."))
    levels = arguments or [formula(number if match[1] else number / 100 if match[2] else 1 - number / 100)]
    if match[3] and not arguments:
        levels = asked[::-1] if len(asked) > 1 and twists(Twist.OTHER_QUANTITY) else asked
    if not levels or ((match[2] or match[4]) and truth.value(levels[0]) not in map(truth.value, asked)):
        return None
    estimated = truth.has(Quantity("life", estimate=True), 1) and not truth.has(Quantity("life"), 1)
    call = Quantity("life", estimate=estimated)(levels[0])
    return call if truth.provide(call) else None
