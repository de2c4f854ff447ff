from random import Random

import pytest

from derive.formula.tree import Formula, Symbol
from derive.sheets.figures import draw
from derive.sheets.figures.drawing import Label, spanned
from tests.figures.geometry import bodies, clipped, depth, name_in, of_kind, texts, wires
from tests.figures.lettering import measure, plain
from tests.figures.random_figures import state_graph
from tests.figures.samples import LAM, LARGEST, MU, TEXTBOOK, StateGraph, birth_death, graph

GRAPHS = {name: content for name, content in (TEXTBOOK | LARGEST).items() if isinstance(content, StateGraph)}


def read_arcs(drawing):
    """Each rate goes with the arc that a margin growing round it touches first."""
    arcs = [path.trace for path in wires(drawing) if path.curved]

    def state_at(point):
        return name_in(drawing, max(bodies(drawing), key=lambda state: depth(point, state)))

    def touched(area):
        near = [arc for arc in arcs if spanned(arc).grown(1).meets(area)]
        return [arc for arc in near if any(clipped(*arc[n : n + 2], area) for n in range(len(arc) - 1))]

    for label in of_kind(drawing, Label):
        if isinstance(label.text, Formula):
            (arc,) = next(filter(None, (touched(label.area.grown(step / 4)) for step in range(24))))
            yield state_at(arc[0]), state_at(arc[-1]), plain(label.text)


def expected(content):
    return {(start, end, plain(rate)) for start, end, rate in content.arcs}


@pytest.mark.parametrize("name", sorted(set(GRAPHS) - {"complete graph"}))
def test_every_rate_stands_by_its_own_arc(name):
    assert set(read_arcs(draw(GRAPHS[name], measure))) == expected(GRAPHS[name])


@pytest.mark.parametrize("seed", range(20))
def test_a_rate_is_by_its_arc_or_else_listed(seed):
    content = state_graph(Random(seed))
    drawing = draw(content, measure)
    beside = set(read_arcs(drawing))
    assert beside <= expected(content)
    assert {f"{end}: {rate}" for _, end, rate in expected(content) - beside} <= set(texts(drawing))


def test_a_birth_death_chain_is_a_row_with_failures_above():
    drawing = draw(birth_death(5), measure)
    states = sorted(bodies(drawing), key=lambda state: state.centre.real)
    assert [name_in(drawing, state) for state in states] == list("01234")
    assert [state.pen.fill is not None for state in states] == [False] * 4 + [True]
    (level,) = {state.centre.imag for state in states}
    above = {plain(label.text) for label in of_kind(drawing, Label) if label.centre.imag < level - 1}
    assert above == {"4*λ", "3*λ", "2*λ", "λ"}


def test_two_arcs_between_the_same_states_add_up():
    drawing = draw(graph([(0, 1, LAM), (0, 1, Symbol("ν")), (1, 0, MU)]), measure)
    assert set(read_arcs(drawing)) == {("0", "1", "λ+ν"), ("1", "0", "μ")}
