"""What the names mean: in truth, and if a line of the work is taken at its word."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from math import inf
from time import process_time
from typing import Any, Literal

from flint import arb, ctx, fmpq

from derive.formula.evaluation import Bindings, Evaluator
from derive.formula.reals import Real
from derive.formula.scope import Key, Routine, Scope
from derive.formula.tree import LAPLACE, TIME, Call, Derivative, Formula, Primed, Quantity, Symbol

ROUNDING = Symbol("±")
"""Zero, or anything from −1 to 1 when rounding errors are allowed for."""
BORROWED = Symbol("borrowed")
"""Among the inputs of a meaning that may not hold at other values of the givens."""

Status = Literal["right", "approximate", "wrong", "follows", "unread"]
SEVERITY: tuple[Status, ...] = ("right", "approximate", "follows", "unread", "wrong")


@dataclass(frozen=True)
class Setting:
    """Which values the givens have, and whether rounded numbers are widened to what they may stand for."""

    varied: bool = False
    loose: bool = False


Definer = Callable[[Scope, Setting], None]


class TooCostly(Exception):
    """The line has had all the time that one line may take."""


@dataclass
class Allowance:
    deadline: float = inf
    """In processor time."""


@dataclass(eq=False)
class World:
    source: Callable[[Setting], Scope]
    allowance: Allowance
    """Shared with every world made from this one."""
    status: Status = "right"
    """Of a line that is true only here."""
    line: int = 0
    """Where the work left the truth."""
    _scopes: dict[Setting, Scope] = field(default_factory=dict)
    _memories: dict[tuple[Setting, int], dict[Any, Any]] = field(default_factory=dict)

    @classmethod
    def of(cls, scope: Scope, varied: Mapping[Symbol, Formula]) -> World:
        def source(setting: Setting) -> Scope:
            inner = scope.with_values(varied if setting.varied else {})
            inner.define(ROUNDING, Routine(lambda _: arb(0, 1) if setting.loose else fmpq(0)))
            return inner

        return cls(source, Allowance())

    def scope(self, setting: Setting) -> Scope:
        if setting not in self._scopes:
            self._scopes[setting] = self.source(setting)
        return self._scopes[setting]

    def value(self, formula: Formula, setting: Setting, at: Bindings) -> Real:
        """At the working precision."""
        if process_time() > self.allowance.deadline:
            raise TooCostly
        evaluator = Evaluator(self.scope(setting))
        evaluator.memory = self._memories.setdefault((setting, ctx.prec), {})
        return evaluator.value(formula, at)

    def changed(self, define: Definer, status: Status = "follows", line: int = 0) -> World:
        def source(setting: Setting) -> Scope:
            scope = self.scope(setting).with_values({})
            define(scope, setting)
            return scope

        return World(source, self.allowance, status, line)

    def routine(self, body: Formula, parameters: tuple[Symbol, ...], setting: Setting, order: int = 2) -> Routine:
        """A meaning for another world that is worked out in this one, so that it may use the name it replaces."""

        def compute(_: Evaluator, *arguments: Real) -> Real:
            return self.value(body, setting, dict(zip(parameters, arguments, strict=True)))

        if not (parameters and order):
            return Routine(compute)
        return Routine(
            compute, derivative=self.routine(Derivative(body, parameters[0]), parameters, setting, order - 1)
        )

    def with_values(self, values: Mapping[Symbol, Formula], status: Status = "right") -> World:
        def define(scope: Scope, setting: Setting) -> None:
            for name, value in values.items():
                scope.define(name, self.routine(value, (), setting))

        return self.changed(define, status)


def pattern_of(key: Key) -> Formula:
    """The name called on its parameters."""
    head, arity = key
    last = LAPLACE if isinstance(head, Quantity) and head.laplace else TIME
    return Call(head, (*(Symbol(f"#{i}") for i in range(arity - 1)), last)) if arity else head


def parameters_of(pattern: Formula) -> tuple[Symbol, ...]:
    return tuple(x for x in pattern.arguments if isinstance(x, Symbol)) if isinstance(pattern, Call) else ()


def borrowed(other: Scope, key: Key, shared: Iterable[Symbol], order: int = 2) -> Routine:
    """A meaning from another derivation of the same givens, which takes their values from where it is used."""
    names = tuple(shared)

    def compute(evaluator: Evaluator, *arguments: Real) -> Real:
        if other not in evaluator.memory:
            scope = other.with_values({})
            for name in names:
                scope.define(name, Routine(lambda _, name=name: evaluator.call(name)))
            evaluator.memory[other] = scope, {}
        scope, memory = evaluator.memory[other]
        inner = Evaluator(scope)
        inner.memory = memory
        return inner.call(key[0], *arguments)

    slope = borrowed(other, (Primed(key[0]), key[1]), names, order - 1) if key[1] == 1 and order else None
    return Routine(compute, (BORROWED,), slope)
