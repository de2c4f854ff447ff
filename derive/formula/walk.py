"""Looking through a formula and rebuilding it."""

from collections.abc import Callable, Iterator, Mapping

from derive.formula import tree
from derive.formula.tree import (
    Add,
    Between,
    Call,
    Derivative,
    Determinant,
    Divide,
    Formula,
    Function,
    Indexed,
    Integral,
    Limit,
    Multiply,
    Negative,
    Power,
    Product,
    Sum,
    Symbol,
)

BINDERS = (Sum, Product, Integral, Between, Limit)
"""Nodes whose `variable` has a meaning only inside their `body`."""


def children(node: Formula) -> tuple[Formula, ...]:
    """The operands. The name of a called function is not one."""
    match node:
        case Add(operands) | Multiply(operands) | Function(_, operands) | Call(_, operands):
            return operands
        case Negative(operand) | Derivative(operand, _) | Indexed(_, operand):
            return (operand,)
        case Divide(first, second) | Power(first, second) | Limit(first, _, second):
            return first, second
        case Sum() | Product() | Integral() | Between():
            return node.body, node.low, node.high
        case Determinant(rows):
            return tuple(cell for row in rows for cell in row)
    return ()


def rebuild(node: Formula, change: Callable[[Formula], Formula]) -> Formula:
    """The same node over changed operands."""
    match node:
        case Add(operands) | Multiply(operands):
            return type(node)(tuple(map(change, operands)))
        case Function(name, operands):
            return Function(name, tuple(map(change, operands)))
        case Call(head, operands):
            head = Indexed(head.family, change(head.index)) if isinstance(head, Indexed) else head
            return Call(head, tuple(map(change, operands)))
        case Negative(operand):
            return Negative(change(operand))
        case Divide(first, second) | Power(first, second):
            return type(node)(change(first), change(second))
        case Derivative(body, variable):
            return Derivative(change(body), variable)
        case Indexed(family, index):
            return Indexed(family, change(index))
        case Limit(body, variable, point):
            return Limit(change(body), variable, change(point))
        case Sum() | Product() | Integral() | Between():
            return type(node)(change(node.body), node.variable, change(node.low), change(node.high))
        case Determinant(rows):
            return Determinant(tuple(tuple(map(change, row)) for row in rows))
    return node


def nodes(root: Formula) -> Iterator[Formula]:
    """Every node, in reading order."""
    pending = [root]
    while pending:
        node = pending.pop()
        yield node
        pending.extend(reversed(children(node)))


def size(root: Formula) -> int:
    return sum(1 for _ in nodes(root))


def symbols(root: Formula) -> set[Symbol]:
    """The free symbols as written, without looking into what names mean."""
    if isinstance(root, Symbol):
        return {root}
    found = [symbols(child) for child in children(root)]
    if isinstance(root, BINDERS):
        found[0].discard(root.variable)
    if isinstance(root, Call) and isinstance(root.head, Indexed):
        found.append(symbols(root.head))
    return set().union(*found)


def substitute(root: Formula, replacements: Mapping[Symbol, Formula]) -> Formula:
    """Free symbols replaced, with the shape of the formula kept."""
    if isinstance(root, Symbol):
        return replacements.get(root, root)
    if isinstance(root, BINDERS) and root.variable in replacements:
        inner = {name: value for name, value in replacements.items() if name != root.variable}
        body = root.body
        return rebuild(root, lambda child: substitute(child, inner if child is body else replacements))
    return rebuild(root, lambda child: substitute(child, replacements))


def tidy(root: Formula) -> Formula:
    """Without the zero terms, unit factors and double signs that a substitution leaves."""
    match node := rebuild(root, tidy):
        case Add(terms):
            return tree.add(*terms)
        case Multiply(factors):
            return tree.multiply(*factors)
        case Negative(operand):
            return tree.negative(operand)
        case Divide(numerator, denominator):
            return tree.divide(numerator, denominator)
        case Power(base, exponent):
            return tree.power(base, exponent)
        case Function("exp", (exponent,)):
            return tree.exp(exponent)
    return node
