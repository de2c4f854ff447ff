"""Raw trees of every shape, as putting numbers into a formula leaves them."""

from decimal import Decimal

from derive.formula.tree import (
    PI,
    Add,
    Divide,
    Function,
    Integral,
    Multiply,
    Negative,
    Number,
    Power,
    Product,
    Sum,
    Symbol,
    formula,
)

NAMED = {"λ": "0.7", "μ": "1.3", "λ1": "0.45", "p": "0.9", "t": "1.1"}
VALUES = {Symbol(name): formula(Decimal(value)) for name, value in NAMED.items()}
NUMBERS = [Number(Decimal(text)) for text in ("1", "2", "3", "10", "0.5", "0.002", "0.001", "12345", "2500000")]
COUNTERS = [Symbol(name) for name in "ijkm"]


def random_formula(random, depth, counters=0):
    if depth == 0 or random.random() < 0.1:
        return random.choice([*VALUES, *NUMBERS, PI, *COUNTERS[:counters] * 3])

    def inner():
        return random_formula(random, depth - 1, counters)

    kind = random.choice(
        [Add, Multiply, Negative, Divide, Power, Function] * 3 + [Multiply, Add, Sum, Product, Integral]
    )
    if kind in (Add, Multiply):
        return kind(tuple(inner() for _ in range(random.randint(2, 3))))
    if kind is Negative:
        return Negative(inner())
    if kind is Divide:
        return Divide(inner(), inner())
    if kind is Power:
        return Power(
            inner(), random.choice([formula(2), formula(3), formula(-1), formula(-2), random_formula(random, 1)])
        )
    if kind is Function:
        name = random.choice(["exp", "exp", "ln", "sqrt", "sin", "abs", "factorial"])
        return Function(name, (Add((formula(2), formula(1))) if name == "factorial" else inner(),))
    if kind is Integral:
        x = Symbol("x")
        return Integral(
            random.choice([Add((x, PI)), Negative(x), Multiply((Symbol("λ"), x))]), x, formula(0), formula(2)
        )
    return kind(random_formula(random, depth - 1, counters + 1), COUNTERS[counters], formula(1), formula(2))
