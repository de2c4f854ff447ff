"""The arcs of a state graph whose states have their places, and a place for each rate beside its own arc."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, pairwise
from math import atan2, copysign, cos, hypot, sin
from typing import NamedTuple

from derive.sheets.figures.drawing import Area, Item, Label, Path, Rectangle, arrowhead, bezier, spanned

_BOWS = (0.0, 0.1, 0.16, 0.23, 0.31, 0.4, 0.5)
"""How far an arc bows out, for its length."""
_PAIR_BOW, _PAIR_ANGLE = 5.0, 0.3
_CLEARANCE = 7.0
_PIECES = 8
_ALONG = (0.5, 0.42, 0.58, 0.34, 0.66, 0.27, 0.73, 0.2, 0.8, 0.38, 0.62, 0.3, 0.7, 0.46, 0.54, 0.23, 0.77, 0.15, 0.85)
_OWN_GAP, _OTHERS_GAP = 1.2, 3.0
_CELL = 32


class Arc(NamedTuple):
    controls: tuple[complex, complex, complex, complex]
    trace: tuple[complex, ...]
    area: Area
    detour: bool
    """It bows to get round a state."""

    @property
    def items(self) -> list[Item]:
        start, first, second, tip = self.controls
        direction = tip - bezier(self.controls, 1 - min(0.3, 5 / abs(tip - start)))
        end = tip - 2 * direction / abs(direction)
        return [Path((start, first, second, end), curved=True), arrowhead(tip, direction)]


def routed(states: Mapping[str, Rectangle], pairs: Sequence[tuple[str, str]], both_sides: bool) -> list[Arc] | None:
    """Each arc as straight as the states allow. It bows to its left, so that opposite arcs part."""
    arcs, present = [], set(pairs)
    for start, end in pairs:
        paired = (end, start) in present
        others = [state for name, state in states.items() if name not in (start, end)]
        ways = _ways(states[start], states[end], paired, both_sides and not paired)
        arc = next((way for way in ways if _is_clear(way, others)), None)
        if arc is None:
            return None
        arcs.append(arc)
    return arcs


def _ways(start: Rectangle, end: Rectangle, paired: bool, both_sides: bool) -> Iterator[Arc]:
    length = abs(end.centre - start.centre)
    for share in _BOWS:
        bow = max(share * length, _PAIR_BOW * paired)
        for side in (1, -1) if both_sides and share else (1,):
            angle = side * max(atan2(3 * bow, length), _PAIR_ANGLE * paired)
            along, turn = (end.centre - start.centre) / length, complex(cos(angle), sin(angle))
            tail, tip = _rim(start, along / turn, along), _rim(end, -along * turn, -along)
            third = (tip - tail) / 3
            out = -1j * along * side * (bow * 4 / 3 if share else min(bow, abs(third) / 3))
            controls = (tail, tail + third + out, tip - third + out, tip)
            trace = tuple(bezier(controls, step / _PIECES) for step in range(_PIECES + 1))
            yield Arc(controls, trace, spanned(trace), share > 0)


def _rim(state: Rectangle, direction: complex, towards: complex) -> complex:
    """Where an arc meets a capsule: on the end that faces the other state, or on the side if that is nearly above."""
    reach = state.size.real / 2 - state.radius
    offset = copysign(min(reach, reach * 2 * abs(towards.real)), towards.real)
    point = offset + state.radius * direction
    if abs(point.real) < reach:
        return state.centre + complex(point.real, copysign(state.radius, direction.imag))
    hub = copysign(reach, point.real)
    return state.centre + hub + state.radius * (point - hub) / abs(point - hub)


def _is_clear(arc: Arc, states: Sequence[Rectangle]) -> bool:
    reach = arc.area.grown(_CLEARANCE)
    for state in states:
        if reach.meets(state.area):
            half = state.size.real / 2 - state.radius
            spine = Area(state.centre.real - half, state.centre.imag, state.centre.real + half, state.centre.imag)
            if any(_distance(spine, *piece) < state.radius + _CLEARANCE for piece in pairwise(arc.trace)):
                return False
    return True


def crossings(arcs: Sequence[Arc]) -> int:
    """Counted on each arc's two halves, which is near enough to compare layouts."""
    halves = [(arc.trace[0], arc.trace[_PIECES // 2], arc.trace[-1]) for arc in arcs]
    return sum(
        any(_cross(*one, *other) for one in pairwise(halves[first]) for other in pairwise(halves[second]))
        for first, second in combinations(range(len(arcs)), 2)
        if arcs[first].area.grown(0.1).meets(arcs[second].area)
    )


def _cross(a: complex, b: complex, c: complex, d: complex) -> bool:
    one, other = (b - a).conjugate(), (d - c).conjugate()
    return (one * (c - a)).imag * (one * (d - a)).imag < 0 and (other * (a - c)).imag * (other * (b - c)).imag < 0


def _distance(area: Area, start: complex, end: complex) -> float:
    left, top, right, bottom = area
    corners = (complex(left, top), complex(right, bottom), complex(right, top), complex(left, bottom))
    if _cross(start, end, *corners[:2]) or _cross(start, end, *corners[2:]):
        return 0.0
    run = end - start
    ends = (hypot(max(left - p.real, 0, p.real - right), max(top - p.imag, 0, p.imag - bottom)) for p in (start, end))
    return min(*ends, *(abs(start + run * min(1, max(0, ((p - start) / run).real)) - p) for p in corners))


def labelled(arcs: Sequence[Arc], rates: Sequence[Label], states: Sequence[Rectangle]) -> list[Label | None]:
    """Each rate beside its arc and clearly nearer to it than to any other, or None where there is no such place."""
    pieces: dict[tuple[int, int], list[tuple[int, Area, complex, complex]]] = {}
    for number, arc in enumerate(arcs):
        for start, end in pairwise(arc.trace):
            area = spanned((start, end))
            for cell in _cells(area):
                pieces.setdefault(cell, []).append((number, area, start, end))
    taken = [state.area.grown(0.5) for state in states] + [arc.items[1].area.grown(0.5) for arc in arcs]

    def is_free(area: Area, own: int) -> bool:
        reach = area.grown(_OTHERS_GAP)
        return not any(
            reach.meets(box) and _distance(area, start, end) < (_OWN_GAP / 2 if number == own else _OTHERS_GAP)
            for cell in _cells(reach)
            for number, box, start, end in pieces.get(cell, ())
        ) and not any(map(area.meets, taken))

    placed: list[Label | None] = [None] * len(arcs)
    for number in sorted(range(len(arcs)), key=lambda number: -rates[number].size.real):
        placed[number] = label = next((s for s in _spots(arcs[number], rates[number]) if is_free(s.area, number)), None)
        taken += [label.area.grown(2)] if label else []
    return placed


def _spots(arc: Arc, rate: Label) -> Iterator[Label]:
    start, first, _, tip = arc.controls
    outer = 1j if ((first - start) / (tip - start)).imag > 1e-6 else -1j
    if abs(((first - start) / (tip - start)).imag) < 1e-6 and (outer * (tip - start)).imag > 1e-6:
        outer = -outer
    for share in _ALONG:
        point = bezier(arc.controls, share)
        tangent = bezier(arc.controls, share + 0.01) - point
        for side in (outer, -outer):
            normal = side * tangent / abs(tangent)
            depth = (abs(normal.real) * rate.size.real + abs(normal.imag) * rate.size.imag) / 2 + _OWN_GAP
            # Beside a slanting arc it is the label's corner that comes to the point, not its middle.
            corner = complex(copysign(rate.size.real, normal.real), copysign(rate.size.imag, normal.imag)) / 2
            slide = (corner / normal).imag * min(1, 3 * abs(normal.real * normal.imag)) / 2
            yield rate.moved(point + normal * complex(depth, slide))


def _cells(area: Area) -> Iterator[tuple[int, int]]:
    for x in range(int(area.left // _CELL), int(area.right // _CELL) + 1):
        for y in range(int(area.top // _CELL), int(area.bottom // _CELL) + 1):
            yield x, y
