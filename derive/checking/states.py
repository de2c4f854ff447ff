"""The state probabilities of a graph, from its equations: the true ones, or with one as the work wrote it."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from flint import arb, arb_mat

from derive.checking.truth import Truth
from derive.formula.evaluation import Evaluator
from derive.formula.reals import Real, Undefined
from derive.formula.scope import Routine, Scope
from derive.formula.tree import LAPLACE, ONE, TIME, ZERO, Determinant, Formula, Quantity, Symbol, add
from derive.model.derivation import Derivation
from derive.model.figures import StateGraph
from derive.model.inventory import instances
from derive.reading.grammar import fold

WHOLE, ABSORBING = "state", "absorbed_state"
_LIFETIME = ("P", "Q", "f", "hazard", "mttf", "variance", "sd", "life")


@dataclass(frozen=True, eq=False)
class System:
    """dP_i/dt = Σ rows[i][j] P_j, from `start`. In the steady state ΣP = 1 stands in for the row `dropped`."""

    kind: str
    names: tuple[str, ...]
    rows: Mapping[str, Mapping[str, Formula]]
    start: Mapping[str, Formula]
    dropped: int = -1

    def head(self, state: str, laplace: bool = False) -> Quantity:
        return Quantity(self.kind, state, laplace)

    def define(self, scope: Scope) -> None:
        uses = tuple(rate for row in self.rows.values() for rate in row.values())
        for i, state in enumerate(self.names):
            slope = add(*(rate * self.head(other)(TIME) for other, rate in self.rows[state].items()))
            scope.define(self.head(state)(TIME), Routine(self._entry("time", i), uses, slope))
            scope.define(self.head(state, True)(LAPLACE), Routine(self._entry("transform", i), uses))
            scope.define(self.head(state), Routine(self._entry("steady", i), uses))

    def _entry(self, what: str, position: int) -> Any:
        def compute(evaluator: Evaluator, *argument: Real) -> Real:
            key = (self, what, *(arb(x).mid().man_exp() for x in argument))
            if key not in evaluator.memory:
                evaluator.memory[key] = self._solve(evaluator, what, *argument)
            return evaluator.memory[key][position, 0]

        return compute

    def _solve(self, evaluator: Evaluator, what: str, argument: Real = 0) -> Any:
        size = range(len(self.names))
        cells = [[evaluator.value(self.rows[i].get(j, ZERO)) for j in self.names] for i in self.names]
        start = arb_mat([[evaluator.value(self.start.get(state, ZERO))] for state in self.names])
        if what == "time":
            return (arb_mat(cells) * arb(argument)).exp() * start if argument != 0 else start
        if what == "transform":
            # At s = 0 the transforms of the up states are finite, though the whole system is singular.
            shift = argument if argument != 0 else arb(2) ** -300
            cells = [[shift * (i == j) - cells[i][j] for j in size] for i in size]
        else:
            cells[self.dropped] = [1] * len(size)
            start = arb_mat([[int(i == size[self.dropped])] for i in size])
        try:
            return arb_mat(cells).solve(start)
        except ZeroDivisionError:
            raise Undefined from None

    def determinant(self, states: tuple[str, ...]) -> Formula:
        return Determinant(
            tuple(tuple((LAPLACE if i == j else ZERO) - self.rows[i].get(j, ZERO) for j in states) for i in states)
        )

    def with_row(self, state: str, row: Mapping[str, Formula], start: Formula | None, dropped: int) -> System:
        starts = self.start if start is None else {**self.start, state: start}
        return replace(self, rows={**self.rows, state: row}, start=starts, dropped=dropped)


class States:
    def __init__(self, truth: Truth, graph: StateGraph, start: Mapping[str, Formula]) -> None:
        self.names, self.down = graph.states, graph.down
        self.up = tuple(state for state in graph.states if state not in graph.down)
        self.numbering = {state: state for state in graph.states}
        kinds = {
            kind for kind in (*_LIFETIME, "availability", "unavailability", "state", "mtbf", "mttr") if truth.asks(kind)
        }
        repaired = any(source in graph.down for source, _, _ in graph.arcs)
        self.absorbing = repaired and bool(kinds) and kinds <= set(_LIFETIME)
        self.both_graphs = repaired and bool(kinds & set(_LIFETIME))
        self.has_steady_state = repaired
        self.systems = {kind: _system(kind, graph, start) for kind in (WHOLE, ABSORBING)}
        for system in self.systems.values():
            system.define(truth.scope)

    @classmethod
    def of(cls, truth: Truth) -> States | None:
        found = _graph(truth.derivation)
        return None if found is None else cls(truth, *found)

    @staticmethod
    def systems_of(derivation: Derivation) -> dict[str, System]:
        found = _graph(derivation)
        return {} if found is None else {kind: _system(kind, *found) for kind in (WHOLE, ABSORBING)}

    def named(self, name: Symbol) -> str | None:
        match = re.fullmatch(r"[Ppπ]_?(.+?)\*?", name.name)
        index = fold(match[1]) if match else None
        return next((state for label, state in self.numbering.items() if fold(label) == index), None)

    def head(self, state: str, laplace: bool, absorbing: bool) -> Quantity:
        return self.systems[ABSORBING if absorbing else WHOLE].head(state, laplace)


def _system(kind: str, graph: StateGraph, start: Mapping[str, Formula]) -> System:
    rows: dict[str, dict[str, Formula]] = {state: {} for state in graph.states}
    for source, target, rate in graph.arcs:
        if kind == WHOLE or source not in graph.down:
            rows[target][source] = rows[target].get(source, ZERO) + rate
            rows[source][source] = rows[source].get(source, ZERO) - rate
    return System(kind, graph.states, rows, start)


def _graph(derivation: Derivation) -> tuple[StateGraph, Mapping[str, Formula]] | None:
    """The graph that the problem gives or that the sheet draws, and where it starts."""
    markov = derivation.problem.markov
    if markov is not None:
        arcs = tuple((arc.source, arc.target, arc.rate.formula) for arc in markov.transitions)
        graph = StateGraph(markov.states, frozenset(markov.states) - markov.up, arcs)
        return graph, {state: share.formula for state, share in markov.start.items()}
    drawn = instances((derivation.setting, derivation.steps), StateGraph)
    largest = max(drawn, key=lambda graph: len(graph.arcs), default=None)
    return None if largest is None else (largest, {largest.states[0]: ONE})
