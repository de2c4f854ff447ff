"""The state probabilities of a graph: the true ones, or with one equation as the work wrote it."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial

from flint import fmpq, fmpq_mat

from derive.checking.meaning.truth import Truth
from derive.errors import InputError
from derive.formula.evaluation import Evaluator
from derive.formula.reals import Real, Undefined
from derive.formula.scope import Routine, Scope
from derive.formula.tree import LAPLACE, TIME, ZERO, Call, Determinant, Formula, Quantity, Symbol, add
from derive.formula.walk import rebuild, symbols
from derive.methods.markov import markov_solver
from derive.methods.markov.chain import Chain
from derive.methods.markov.numbers import Numbers, rational, solve
from derive.methods.worksheet import Worksheet
from derive.model.chains import Repair
from derive.model.problem import Problem
from derive.model.questions import REPAIR_KINDS, Question, quantity_of
from derive.model.values import Value
from derive.reading.grammar import fold

WHOLE, ABSORBING = "whole_graph_state", "absorbing_graph_state"
"""Kinds of quantity. A sheet calls either `state`, whichever its questions need."""
_MOST_ROOTS = 6


@dataclass(frozen=True, eq=False)
class System:
    """dP_i/dt = Σ rows[i][j] P_j. Once a row is changed, ΣP = 1 stands in for the row `dropped` in the steady state."""

    kind: str
    chain: Chain
    rows: Mapping[int, Mapping[int, Formula]]
    dropped: int | None = None

    @classmethod
    def of(cls, kind: str, chain: Chain) -> System:
        rates = {arc: rate for arc, rate in chain.rates.items() if kind == WHOLE or chain.up[arc[0]]}
        rows: dict[int, dict[int, Formula]] = {state: {} for state in chain.states()}
        for (source, target), rate in rates.items():
            rows[target][source] = rate
            rows[source][source] = rows[source].get(source, ZERO) - rate
        return cls(kind, replace(chain, rates=rates), rows)

    def head(self, state: int, laplace: bool = False) -> Quantity:
        return Quantity(self.kind, self.chain.labels[state], laplace)

    @property
    def roots(self) -> list[Symbol]:
        """Names for the roots of the characteristic equation, if a graph of this size may be solved by hand."""
        count = len(self.rows)
        return [Symbol(f"s#{self.kind}{i}") for i in range(count if count <= _MOST_ROOTS else 0)]

    def define(self, scope: Scope) -> None:
        chain = self.chain
        # An up state's transform is finite at s = 0 only among the up states.
        kept = {False: chain.states(), True: chain.states(True) if self.kind == ABSORBING else chain.states()}
        numbers = {up: Numbers(chain, states) for up, states in kept.items()}
        uses = numbers[False].inputs
        for i, root in enumerate(self.roots):
            scope.define(root, Routine(partial(self._root, i), uses))
        for state in chain.states():
            slope = add(*(rate * self.head(other)(TIME) for other, rate in self.rows[state].items()))
            among = numbers[chain.up[state]]
            image, image_slope = (partial(_entry, among, what, state) for what in ("transforms", "transform_slopes"))
            scope.define(
                self.head(state)(TIME), Routine(partial(_entry, numbers[False], "distribution", state), uses, slope)
            )
            scope.define(self.head(state, True)(LAPLACE), Routine(image, uses, Routine(image_slope)))
            steady = (
                partial(_entry, numbers[False], "steady", state)
                if self.dropped is None
                else partial(self._balance, state)
            )
            scope.define(self.head(state), Routine(steady, uses))

    def _root(self, position: int, evaluator: Evaluator) -> Real:
        states = self.chain.states()
        matrix = fmpq_mat([[rational(evaluator.value(self.rows[i].get(j, ZERO))) for j in states] for i in states])
        real = sorted(root.real for root, _ in matrix.charpoly().complex_roots() if root.imag == 0)
        if position >= len(real):
            raise Undefined
        return real[position]

    def _balance(self, state: int, evaluator: Evaluator) -> Real:
        states = self.chain.states()
        entries = {(i, j): evaluator.value(x) for i in states if i != self.dropped for j, x in self.rows[i].items()}
        assert self.dropped is not None
        return solve(
            entries | {(self.dropped, j): fmpq(1) for j in states}, [fmpq(int(i == self.dropped)) for i in states]
        )[state]

    def determinant(self, states: list[int]) -> Formula:
        return Determinant(
            tuple(tuple((LAPLACE if i == j else ZERO) - self.rows[i].get(j, ZERO) for j in states) for i in states)
        )

    def with_row(self, state: int, row: Mapping[int, Formula], start: Formula | None = None) -> System:
        """What a wrong equation gains or loses goes to a state outside the graph."""
        rows, states = {**self.rows, state: {j: x for j, x in row.items() if x != ZERO}}, self.chain.states()
        rates = {(j, i): rate for i in states for j, rate in rows[i].items() if i != j}
        rates |= {(j, len(states)): -add(*(rows[i].get(j, ZERO) for i in states)) for j in states}
        starts = tuple(start if i == state and start else share for i, share in enumerate(self.chain.start))
        return System(
            self.kind, replace(self.chain, rates=rates, start=starts), rows, states[-2 if state == states[-1] else -1]
        )


def _entry(numbers: Numbers, what: str, state: int, evaluator: Evaluator, *argument: Real) -> Real:
    return getattr(numbers, what)(evaluator, *argument)[numbers.position[state]]


def chain_of(problem: Problem) -> Chain | None:
    """A structure with no repair has a graph too, which a student may use instead of the usual formulas."""
    if problem.markov is None and problem.repair is None:
        problem = replace(problem, repair=Repair(Value(Symbol("μ#"))), find=(Question("", Quantity("mttf")),))
    try:
        chain = markov_solver(Worksheet(problem)).chain
    except InputError:
        return None
    repairs = Symbol("μ#")
    return replace(chain, rates={arc: rate for arc, rate in chain.rates.items() if repairs not in symbols(rate)})


class States:
    def __init__(self, truth: Truth, chain: Chain) -> None:
        self.chain = chain
        self.up, self.down = ([chain.labels[i] for i in chain.states(up)] for up in (True, False))
        kinds = {quantity.kind for quantity in map(quantity_of, truth.asked) if quantity}
        self.has_steady_state = any(not chain.up[source] for source, _ in chain.rates)
        self._small_letter_absorbs = truth.has(Quantity("p", self.up[0] if self.up else ""), 1)
        self._in_time = any(truth.has(Quantity(kind), 1) for kind in ("availability", "unavailability"))
        self._lifetime = bool(kinds - set(REPAIR_KINDS))
        self.systems = {kind: System.of(kind, chain) for kind in (WHOLE, ABSORBING)}
        for system in self.systems.values():
            system.define(truth.scope)

    @property
    def roots(self) -> list[Symbol]:
        graphs = (ABSORBING, WHOLE) if self._lifetime else (WHOLE, ABSORBING)
        return [root for kind in graphs for root in self.systems[kind].roots]

    @property
    def has_both_graphs(self) -> bool:
        return self.has_steady_state and self._lifetime

    def absorbs(self, name: Symbol) -> bool:
        """Whether this state probability, as a function, is most likely one of the graph whose down states absorb."""
        return self.has_both_graphs and (not self._in_time or (name.name[0] == "p" and self._small_letter_absorbs))

    @cached_property
    def numberings(self) -> list[tuple[str, ...]]:
        """The sheet's, from 1, and by the number of working elements."""
        labels = self.chain.labels
        return [
            labels,
            tuple(str(i + 1) for i in range(len(labels))),
            labels[::-1],
            tuple(map(str, range(len(labels)))),
        ]

    def named(self, name: Symbol, numbering: int) -> int | None:
        match = re.fullmatch(r"[Ppπ]_?(.+?)\*?", name.name)
        labels = [fold(label).replace("_", "") for label in self.numberings[numbering]]
        index = fold(match[1]).replace("_", "") if match else None
        return labels.index(index) if index in labels else None

    def on_sheet(self, node: Formula) -> Formula:
        """With the state probabilities as the sheet names them."""
        if isinstance(node, Call) and isinstance(head := self.on_sheet(node.head), Quantity):
            return Call(head, node.arguments)
        if isinstance(node, Quantity) and node.kind in (WHOLE, ABSORBING):
            return replace(node, kind="p" if node.kind == ABSORBING and self._small_letter_absorbs else "state")
        return rebuild(node, self.on_sheet)
