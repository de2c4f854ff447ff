"""State graphs: several arrangements of the states are tried, and the clearest one is drawn."""

from __future__ import annotations

from cmath import rect
from collections.abc import Iterable, Iterator, Mapping, Sequence
from math import ceil, hypot, inf, pi, sin, sqrt
from typing import NamedTuple

from derive.formula.tree import Formula, add
from derive.model.figures import StateGraph
from derive.sheets.figures.arcs import crossings, labelled, routed
from derive.sheets.figures.drawing import (
    OUTLINE,
    PAGE_HEIGHT,
    ROOM,
    SHADE,
    Item,
    Rectangle,
    bounds,
    scale_to_fit,
    set_beneath,
)
from derive.sheets.figures.layering import distances, in_layers, neighbours, untangled
from derive.sheets.figures.lettering import FULL, SMALL, TINY, Caption, Lettering

_RADIUS, _LARGEST_RADIUS = 12.0, 17.0
_NAME_ROOM = 72.0
_WIDEST_RATE = 130.0
_STRETCHES = (1.0, 1.35, 1.8)
_UNPLACED, _DETOUR, _STRETCHING, _SHRINKING = 8.0, 0.5, 0.4, 40.0
"""What a rate left off its arc, an arc round a state, a looser layout and smaller print each cost, counted in crossings."""


class _Arrangement(NamedTuple):
    places: Mapping[str, complex]
    cost: float = 0.0
    in_row: bool = False
    """Then forward arcs all go above, and backward ones below."""


def rates_of(graph: StateGraph) -> dict[tuple[str, str], Formula]:
    rates: dict[tuple[str, str], Formula] = {}
    for start, end, rate in graph.arcs:
        rates[start, end] = add(rates[start, end], rate) if (start, end) in rates else rate
    return rates


def state_graph_items(graph: StateGraph, lettering: Lettering) -> list[Item]:
    return _Graph(graph, lettering).clearest()


class _Graph:
    def __init__(self, graph: StateGraph, lettering: Lettering) -> None:
        self._graph, self._lettering = graph, lettering
        self._rates = rates_of(graph)
        self._pairs = [(start, end) for start, end in self._rates if start != end]
        font = FULL if len(self._pairs) <= 16 else SMALL if len(self._pairs) <= 40 else TINY
        self._labels = [lettering.label(self._rates[pair], font) for pair in self._pairs]
        self._names = {state: lettering.caption(state, _NAME_ROOM, most=3) for state in graph.states}
        self._size = _state_size(list(self._names.values()))
        self._near = neighbours(graph.states, self._pairs)
        widths = [label.size.real for label in self._labels if label.size.real <= _WIDEST_RATE]
        self._rate_width = max(widths, default=0.0)
        self._pitch = self._size.real + max(34.0, self._rate_width + 10)

    def clearest(self) -> list[Item]:
        least, best = inf, None
        tried: list[Mapping[str, complex]] = []
        for extra, stretch in enumerate(_STRETCHES):
            fresh = [each for each in self._arrangements(stretch) if each.cost + extra * _STRETCHING < least]
            for places, cost, in_row in sorted(fresh, key=lambda each: each.cost):
                if places not in tried and (drawn := self._drawn(places, in_row, cost + extra * _STRETCHING, least)):
                    least, best = drawn
                tried.append(places)
        return best or self._listed(list(self._rates))

    def _drawn(
        self, places: Mapping[str, complex], in_row: bool, cost: float, limit: float
    ) -> tuple[float, list[Item]] | None:
        """The cost and the drawing, given up as soon as it costs as much as the limit."""
        states = {name: self._state(name, place) for name, place in places.items()}
        if cost + _shrinking(states.values()) >= limit:
            return None
        arcs = routed(states, self._pairs, both_sides=not in_row)
        if arcs is None:
            return None
        cost += crossings(arcs) * self._crossing_cost + _DETOUR * sum(arc.detour for arc in arcs)
        if cost >= limit:
            return None
        labels = labelled(arcs, self._labels, list(states.values()))
        items: list[Item] = [item for arc in arcs for item in arc.items]
        for name, state in states.items():
            items += [state, *self._names[name].at(state.centre)]
        placed = {pair: label for pair, label in zip(self._pairs, labels, strict=True) if label}
        items = set_beneath([*items, *placed.values()], self._listed([p for p in self._rates if p not in placed]))
        cost += _UNPLACED * labels.count(None) + _shrinking(items)
        return (cost, items) if cost < limit else None

    @property
    def _crossing_cost(self) -> float:
        """In a dense graph crossings cannot be helped, and matter less than legible rates."""
        return min(1.0, 16 / max(1, len(self._pairs))) ** 2

    def _state(self, name: str, place: complex) -> Rectangle:
        pen = OUTLINE._replace(fill=SHADE if name in self._graph.down else None)
        return Rectangle(place, self._size, pen, self._size.imag / 2)

    def _listed(self, pairs: Sequence[tuple[str, str]]) -> list[Item]:
        """For the rates that find no place on their arcs."""
        return self._lettering.arrow_list([(start, (end, ": ", self._rates[start, end])) for start, end in pairs], ROOM)

    def _arrangements(self, stretch: float) -> Iterator[_Arrangement]:
        states, near = self._graph.states, self._near
        degrees = [len(others) for others in near.values()]
        walk = _walk(near, next((state for state in states if len(near[state]) < 2), states[0]))
        if max(degrees) <= 2 and min(degrees) < 2:
            yield from self._snakes(walk, stretch)
            return
        yield _Arrangement({state: complex(n * self._pitch * stretch) for n, state in enumerate(states)}, 0.1, True)
        yield from self._layered(stretch)
        yield self._round_hub(stretch)
        cycle = max(degrees) == 2 and len(self._pairs) == len(states)
        yield self._ring(walk, stretch, 0.0 if cycle else 1.1)
        yield self._ring(states, stretch, 1.0)

    def _snakes(self, chain: Sequence[str], stretch: float) -> Iterator[_Arrangement]:
        """A row that turns back beneath itself at the edge of the page."""
        if len(chain) * self._pitch > ROOM:
            tight = self._size.real + max(24.0, self._rate_width + 4)
            yield _Arrangement({state: complex(n * tight * stretch) for n, state in enumerate(chain)}, 0.0, True)
        pitch = self._pitch * stretch
        most = max(1, int((ROOM - max(self._size.real, 2 * self._rate_width + 16)) / pitch) + 1)
        length = ceil(len(chain) / ceil(len(chain) / most))
        places = {}
        for index, state in enumerate(chain):
            row, column = divmod(index, length)
            places[state] = complex((length - 1 - column if row % 2 else column) * pitch, row * (self._size.imag + 44))
        yield _Arrangement(places, 0.0 if length == len(chain) else 4.0, True)

    def _layered(self, stretch: float) -> Iterator[_Arrangement]:
        """By the number of steps from the first state: from left to right, and from the top down."""
        depth = distances(self._near, self._graph.states[0])
        steps = [(a, b) for a in self._near for b in self._near[a] if depth[b] == depth[a] + 1]
        by_depth = in_layers({state: depth[state] for state in self._graph.states})
        layers, _ = untangled([[[state] for state in layer] for layer in by_depth], steps, tries=4)
        widest = max(map(len, layers))
        fans = [sum(depth[start] == index for start, _ in steps) for index in range(len(layers) - 1)]
        gaps = [(self._rate_width / 2 + 36 + 7 * fan) * stretch for fan in fans]
        for down in (False, True):
            length, breadth = (self._size.imag, self._size.real) if down else (self._size.real, self._size.imag)
            long_room, broad_room = (PAGE_HEIGHT - 4, ROOM - 30) if down else (ROOM, PAGE_HEIGHT - 30)
            spare = long_room - length * len(layers)
            squeeze = min(1.0, max(spare, 40 * stretch * len(gaps)) / max(1.0, sum(gaps)))
            wanted = breadth + (44 + self._rate_width * (1 if down else 0.3)) * stretch
            pitch = max(breadth + 16, min(wanted, (broad_room - breadth) / max(1, widest - 1)))
            places = {}
            for index, layer in enumerate(layers):
                along = index * length + squeeze * sum(gaps[:index])
                spacing = pitch * min(1.5, (widest - 1) / max(1, len(layer) - 1)) ** 0.5
                for number, state in enumerate(layer):
                    across = (number - (len(layer) - 1) / 2) * spacing
                    places[state] = complex(across, along) if down else complex(along, across)
            yield _Arrangement(places, 0.8 + 0.1 * (down != (widest > len(layers))))

    def _round_hub(self, stretch: float) -> _Arrangement:
        """A row, with the state that most arcs meet above it if it is the first, and otherwise below."""
        states = self._graph.states
        hub = max(states, key=lambda state: len(self._near[state]))
        row = [state for state in states if state != hub]
        pitch = max(self._pitch - 6, min((self._pitch + 12) * stretch, (ROOM - self._size.real) / (len(row) - 1)))
        width = pitch * (len(row) - 1)
        height = self._size.imag + 36 + width / 5
        places = {state: complex(index * pitch) for index, state in enumerate(row)}
        return _Arrangement(places | {hub: complex(width / 2, -height if hub == states[0] else height)}, 0.95)

    def _ring(self, order: Sequence[str], stretch: float, cost: float) -> _Arrangement:
        chord = sin(pi / len(order)) * 2
        tightest = (self._size.real + 22) / chord
        radius = max(tightest, min((self._pitch + 20) * stretch / chord, (ROOM - self._size.real) / 2 - 20))
        turn = 2 * pi / len(order)
        return _Arrangement({state: rect(radius, turn * (n - 0.5) - pi / 2) for n, state in enumerate(order)}, cost)


def _shrinking(items: Iterable[Item]) -> float:
    area = bounds(items)
    return _SHRINKING * (1 - scale_to_fit(area.width, area.height))


def _walk(near: Mapping[str, Sequence[str]], start: str) -> list[str]:
    """Every state, depth first, so that a chain or a cycle comes out in order."""
    order: dict[str, None] = {}
    pending = [*reversed(list(near)), start]
    while pending:
        state = pending.pop()
        if state not in order:
            order[state] = None
            pending += reversed(near[state])
    return list(order)


def _state_size(names: Sequence[Caption]) -> complex:
    """One size for all: a circle, or a capsule for names that are words."""
    radius = max(_RADIUS, *(hypot(name.size.real, name.size.imag) / 2 + 1.5 for name in names))
    if radius <= _LARGEST_RADIUS:
        return 2 * radius * (1 + 1j)
    radius = max(_RADIUS, *(name.size.imag / 2 + 4 for name in names))
    ends = max(name.size.real / 2 + 2 - sqrt(radius**2 - (name.size.imag / 2) ** 2) for name in names)
    return 2 * complex(radius + max(0.0, ends), radius)
