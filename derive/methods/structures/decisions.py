"""Repeated conditioning with equal cases merged: the binary decision diagram of a scheme."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import Any, TypeVar

from derive import limits
from derive.methods.structures.frontier import connection_levels
from derive.methods.structures.scheme import ONE_COPY, Chart, Group, Net, Reserve, Scheme, Sure, copy_of
from derive.model.structures import SINK, SOURCE

DOWN, UP = 0, 1
_MOST_CASES = 500_000
_Value = TypeVar("_Value")


class TooTangled(Exception):
    """The diagram outgrew the memory set aside for it."""


class Decisions:
    """A node is (variable, node if it has failed, node if it works). Variables are numbered as they are met."""

    def __init__(self, scheme: Scheme, is_variable: Callable[[Scheme], bool]) -> None:
        self.variables: list[Scheme] = []
        self._is_variable = is_variable
        self._nodes: list[tuple[float, int, int]] = [(float("inf"), DOWN, DOWN), (float("inf"), UP, UP)]
        self._numbers: dict[tuple[float, int, int], int] = {}
        self._choices: dict[tuple[int, int, int], int] = {}
        self._built: dict[Scheme, int] = {}
        self.root = self._build(scheme)
        self.nodes = self._in_use()
        """Those below the root, each after its two outcomes: (number, variable, if failed, if working)."""
        self._numbers.clear()
        self._choices.clear()

    def fold(self, down: _Value, up: _Value, combine: Callable[[int, _Value, _Value], _Value]) -> _Value:
        values = {DOWN: down, UP: up}
        for number, variable, failed, working in self.nodes:
            values[number] = combine(variable, values[failed], values[working])
        return values[self.root]

    def in_doubles(self, p: list[float], q: list[float], down: float, up: float) -> float:
        """The probability of the outcomes, one variable's nodes at a time."""
        import numpy as np

        values = np.empty(len(self._nodes))
        values[[DOWN, UP]] = down, up
        for variable, (numbers, failed, working) in self._layers:
            values[numbers] = q[variable] * values[failed] + p[variable] * values[working]
        return float(values[self.root])

    @cached_property
    def _layers(self) -> list[tuple[int, Any]]:
        import numpy as np

        table = np.array(self.nodes)
        return [(i, table[table[:, 1] == i][:, [0, 2, 3]].T.copy()) for i in reversed(range(len(self.variables)))]

    def works(self, working: Iterable[int]) -> bool:
        return self._follow(self.root, frozenset(working), True) == UP

    def minimal_sets(self, paths: bool, most: int) -> list[frozenset[int]]:
        """Minimal paths, or minimal cuts. A set is not minimal if it settles the matter without the variable."""
        goal = UP if paths else DOWN
        found: dict[int, list[frozenset[int]]] = {goal: [frozenset()], 1 - goal: []}
        for number, variable, failed, working in self.nodes:
            within, without = (working, failed) if paths else (failed, working)
            more = [s | {variable} for s in found[within] if self._follow(without, s, paths) != goal]
            found[number] = found[without] + more
            if len(found[number]) > most:
                raise TooTangled
        return sorted(found[self.root], key=lambda members: (len(members), sorted(members)))

    def _follow(self, node: int, chosen: frozenset[int], chosen_work: bool) -> int:
        while node > UP:
            variable, failed, working = self._nodes[node]
            node = working if (variable in chosen) == chosen_work else failed
        return node

    def _in_use(self) -> list[tuple[int, int, int, int]]:
        used = {self.root}
        for number in range(self.root, UP, -1):
            if number in used:
                used.update(self._nodes[number][1:])
        return [(n, int(self._nodes[n][0]), *self._nodes[n][1:]) for n in sorted(used) if n > UP]

    def _node(self, variable: float, failed: int, working: int) -> int:
        if failed == working:
            return failed
        key = variable, failed, working
        if key not in self._numbers:
            self._numbers[key] = len(self._nodes)
            self._nodes.append(key)
        return self._numbers[key]

    def _choose(self, test: int, working: int, failed: int) -> int:
        """If `test` then `working` else `failed`."""
        if test <= UP or working == failed:
            return failed if test == DOWN else working
        key = test, working, failed
        if key not in self._choices:
            if len(self._choices) > 2 * _MOST_CASES:
                raise TooTangled
            top = min(self._nodes[node][0] for node in key)
            sides = [self._nodes[node][1:] if self._nodes[node][0] == top else (node, node) for node in key]
            low, high = zip(*sides, strict=True)
            self._choices[key] = self._node(top, self._choose(*low), self._choose(*high))
        return self._choices[key]

    def _build(self, scheme: Scheme) -> int:
        if isinstance(scheme, Sure):
            return UP if scheme.works else DOWN
        if scheme not in self._built:
            if self._is_variable(scheme):
                self.variables.append(scheme)
                self._built[scheme] = self._node(len(self.variables) - 1, DOWN, UP)
            elif isinstance(scheme, Group):
                self._built[scheme] = self._vote(scheme)
            elif isinstance(scheme, Reserve):
                self._built[scheme] = self._vote(Group("k_of_n", scheme.units, scheme.working))
            else:
                assert isinstance(scheme, Net | Chart)
                self._built[scheme] = self._connection(_links(scheme))
        return self._built[scheme]

    def _vote(self, group: Group) -> int:
        members = [self._build(member) for member in self._counted_out(group)]
        needed = {"series": len(members), "parallel": 1, "k_of_n": group.needed.value or 0}[group.kind]
        at_least = [UP] + [DOWN] * needed
        for done, member in enumerate(reversed(members)):
            for k in range(needed, max(0, needed - len(members) + done), -1):
                at_least[k] = self._choose(member, at_least[k - 1], at_least[k])
        return at_least[needed]

    def _counted_out(self, group: Group) -> list[Scheme]:
        members: list[Scheme] = []
        for member, count in group.members:
            if count == ONE_COPY:
                members.append(member)
            elif group.kind != "k_of_n" and self._is_variable(bunch := Group(group.kind, ((member, count),))):
                members.append(bunch)
            elif count.value is None or count.value > limits.GROUP_MEMBERS:
                raise TooTangled
            else:
                members += [copy_of(member, number) for number in range(count.value)]
        return members

    def _connection(self, links: Sequence[tuple[str, str, bool, Scheme]]) -> int:
        order, levels = connection_levels([(a, b, one_way, x == Sure(True)) for a, b, one_way, x in links], _MOST_CASES)
        if levels is None:
            raise TooTangled
        tests = [self._build(links[i][3]) for i in order]
        below = [DOWN, UP]
        for test, level in zip(reversed(tests), reversed(levels), strict=True):
            below = [DOWN, UP, *(self._choose(test, below[working], below[failed]) for failed, working in level)]
        return below[2] if levels else DOWN


def _links(scheme: Net | Chart) -> list[tuple[str, str, bool, Scheme]]:
    if isinstance(scheme, Net):
        return [(edge.start, edge.end, edge.one_way, edge.member) for edge in scheme.edges]
    # A failing node is a failing link from its inlet to its outlet; the arrows are perfect links.
    inlet = {name: f"{name} >" for name, _ in scheme.nodes} | {SOURCE: SOURCE, SINK: SINK}
    arrows: list[tuple[str, str, bool, Scheme]] = [(a, inlet[b], True, Sure(True)) for a, b in scheme.arrows]
    return [(inlet[name], name, True, member) for name, member in scheme.nodes] + arrows
