"""Putting numbers into a formula so that every printed stage, redone on a calculator, gives the printed result."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from functools import cache

from derive.formula import tree
from derive.formula.equation import Equation, Sign
from derive.formula.evaluation import evaluate
from derive.formula.reals import Undefined, as_decimal, is_exact
from derive.formula.rounding import exact_decimal, is_rounded, rounded, shown_value
from derive.formula.scope import Scope
from derive.formula.tree import Call, Formula, Function, Number, Quantity, Symbol
from derive.formula.walk import BINDERS, children, nodes, rebuild

_CALCULATOR_DIGITS = 10
_GIVEN_DIGITS = 14
_MOST_NUMBERS_AS_GIVEN = 13
_MOST_NUMBERS = 130
_UNWORKABLE = (tree.Integral, tree.Derivative, tree.Limit, tree.Between, tree.Indexed)

Stage = Callable[[int], Formula]


class Arithmetic:
    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self._shown: dict[Formula, Formula] = {}

    def has_shown(self, name: Formula) -> bool:
        return name in self._shown

    def result(self, name: Formula, digits: int) -> Formula:
        """The value as printed, remembered so that later lines start from the same digits."""
        self._shown[name] = shown_value(name, self._scope, digits)
        return self._shown[name]

    def finish(self, line: Equation, expression: Formula, digits: int) -> Equation:
        """The line carried on to the number, through a formula for its first part."""
        result = self.result(line.parts[0], digits)
        for stage in self.stages(expression, result, digits):
            line = _continued(line, stage)
        return _continued(line, result)

    def adds_up(self, expression: Formula, name: Formula, digits: int) -> bool:
        """Whether the formula's terms can be shown as numbers of ordinary length."""
        result = shown_value(name, self._scope, digits)
        stage = _least_digits(lambda n: _functions_in(self._put(expression, n + 2), n + 1), result, digits, digits + 3)
        return stage is not None

    def stages(self, expression: Formula, result: Formula, digits: int) -> Iterator[Formula]:
        """The values put in, then the exponents and sums worked out, then the functions."""
        if isinstance(expression, Symbol | Quantity | Call) or any(
            isinstance(node, _UNWORKABLE) for node in nodes(expression)
        ):
            return

        @cache
        def put(n: int) -> Formula:
            return self._put(expression, n, reuse=n == digits)

        count = _numbers_in(put(digits))
        if count > _MOST_NUMBERS:
            return
        builders: list[Stage] = [put, lambda n: _folded(put(n), n + 1), lambda n: _functions_in(put(n + 2), n + 1)]
        given, folded, worked = (_least_digits(build, result, digits, _CALCULATOR_DIGITS) for build in builders)
        if count > _MOST_NUMBERS_AS_GIVEN and folded is not None:
            given = None
        if given is not None and folded is not None and not _has_function(folded) and count < 5:
            folded = None
        if worked is not None and (not _has_function(put(digits)) or _numbers_in(worked) < 2):
            worked = None
        if given is not None and folded is not None and worked is not None and count > 8:
            given = None
        yield from (stage for stage in (given, folded, worked) if stage is not None and not _is_number(stage))

    def bracket(self, name: Formula) -> tuple[Formula, Formula]:
        """Round numbers on either side of a positive root."""
        root = as_decimal(evaluate(name, self._scope))
        # Near 1 it is the distance from 1 that has the digits.
        step = Decimal(1).scaleb((1 - root if Decimal("0.9") < root < 1 else root).adjusted() - 1)
        nearest = (root / step).to_integral_value()
        low = nearest - 1 if nearest * step >= root * (1 - Decimal("1e-15")) else nearest
        high = nearest + 1 if nearest * step <= root * (1 + Decimal("1e-15")) else nearest
        return tree.formula((low * step).normalize()), tree.formula((high * step).normalize())

    def with_values(self, expression: Formula, digits: int) -> Formula:
        """A function of t or s with the values of everything else put in."""
        return _folded(self._put(expression, digits + 1), digits + 1)

    def _put(self, node: Formula, digits: int, reuse: bool = False) -> Formula:
        if isinstance(node, Symbol | Quantity | Call) and not self._scope.lacking(node):
            if reuse and node in self._shown:
                return self._shown[node]
            exact = exact_decimal(
                evaluate(node, self._scope), _GIVEN_DIGITS if isinstance(node, Symbol) else digits + 2
            )
            return shown_value(node, self._scope, digits) if exact is None else exact
        return rebuild(node, lambda child: self._put(child, digits, reuse))


def _continued(line: Equation, part: Formula) -> Equation:
    if part == line.parts[-1]:
        return line
    sign: Sign = "≈" if is_rounded(part) or is_rounded(line.parts[-1]) else "="
    return line.then(sign, part)


def _least_digits(build: Stage, result: Formula, digits: int, most: int) -> Formula | None:
    target = evaluate(result)
    for n in range(digits, max(most, digits + 2) + 1):
        try:
            stage = build(n)
            if not is_rounded(stage) or evaluate(shown_value(stage, Scope(), digits)) == target:
                return stage
            # An exact result may show one digit more than a rounded one.
            if not is_rounded(result) and evaluate(shown_value(stage, Scope(), digits + 1)) == target:
                return stage
        except Undefined:
            continue
    return None


def _numbers_in(expression: Formula) -> int:
    return sum(isinstance(node, Number) for node in nodes(expression))


def _is_number(expression: Formula) -> bool:
    return isinstance(expression.operand if isinstance(expression, tree.Negative) else expression, Number)


def _is_function(node: Formula) -> bool:
    if isinstance(node, tree.Power):
        return not (isinstance(node.exponent, Number) and node.exponent.value == int(node.exponent.value))
    return isinstance(node, Function)


def _has_function(expression: Formula) -> bool:
    return any(map(_is_function, nodes(expression)))


def _is_arithmetic(expression: Formula) -> bool:
    plain = (Number, tree.Add, tree.Negative, tree.Multiply, tree.Divide, tree.Power)
    return all(isinstance(node, plain) and not _is_function(node) for node in nodes(expression))


def _worked_out(expression: Formula, digits: int) -> Formula:
    value = evaluate(expression)
    exact = None if is_rounded(expression) else exact_decimal(value, _CALCULATOR_DIGITS)
    if exact is not None:
        return exact
    number = shown_value(expression, Scope(), digits)
    return _as_rounded(number) if is_rounded(expression) or not is_exact(value) else number


def _as_rounded(node: Formula) -> Formula:
    return Number(node.value, rounded=True) if isinstance(node, Number) else rebuild(node, _as_rounded)


def _folded(node: Formula, digits: int, inside: bool = False) -> Formula:
    """Arguments of functions as single numbers, and inner sums and products where they come out exactly."""
    if isinstance(node, BINDERS):
        return node
    if isinstance(node, Function):
        return rebuild(node, lambda x: _worked_out(x, digits) if _is_arithmetic(x) else _folded(x, digits, True))
    if inside and _is_arithmetic(node) and not any(isinstance(part, tree.Divide) for part in nodes(node)):
        exact = None if is_rounded(node) else exact_decimal(evaluate(node), 7)
        if exact is not None:
            return exact
    node = rebuild(node, lambda child: _folded(child, digits, inside or not isinstance(node, tree.Negative)))
    return _gathered(node, digits) if isinstance(node, tree.Multiply) else _signs_resolved(node)


def _gathered(product: tree.Multiply, digits: int) -> Formula:
    """The numbers of a product that also holds something else, as one."""
    numbers = [factor for factor in product.factors if _is_number(factor)]
    others = [factor for factor in product.factors if not _is_number(factor)]
    if not others or not numbers:
        return product
    exact = exact_decimal(evaluate(tree.Multiply(tuple(numbers))), 7)
    if len(numbers) > 1 and exact is None and not any(map(is_rounded, numbers)):
        return product
    return tree.multiply(
        numbers[0] if len(numbers) == 1 else _worked_out(tree.Multiply(tuple(numbers)), digits), *others
    )


def _signs_resolved(node: Formula) -> Formula:
    if isinstance(node, tree.Negative):
        return tree.negative(node.operand)
    return tree.add(*node.terms) if isinstance(node, tree.Add) and tree.ZERO in node.terms else node


def _functions_in(expression: Formula, digits: int) -> Formula:
    def replace(node: Formula) -> Formula:
        if isinstance(node, BINDERS):
            return node
        if _is_function(node):
            return _worked_out(node, digits)
        return _signs_resolved(rebuild(node, replace)) if children(node) else node

    return replace(_folded(expression, digits + 2))


def percent_error(approximate: Formula, exact: Formula, scope: Scope) -> Formula | None:
    """A shortcut's error in per cent, if it is within the 10% that makes it worth a remark."""
    try:
        error = abs(evaluate(100 * (approximate / exact - 1), scope))
    except Undefined:
        return None
    return rounded(error, 2) if 0 < error <= 10 else None
