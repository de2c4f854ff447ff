from random import Random

import pytest

from derive.model.figures import Box, Branch, Flow, Mesh, Repeated, StateGraph, Switched
from derive.sheets.figures import draw, to_text
from derive.sheets.figures.drawing import Label
from tests.figures.geometry import bodies, flaws, name_in, of_kind, texts
from tests.figures.lettering import measure, plain
from tests.figures.random_figures import KINDS
from tests.figures.samples import LAM, LARGEST, LONG, TEXTBOOK, A, B, flow, graph, network, pairs, parallel, series

DEGENERATE = {
    "no links": Mesh(()),
    "no way through": network(pairs("in-a b-out c-d")),
    "dead end": network(pairs("in-a a-out a-b b-c out-d")),
    "loop": Mesh((Branch("in", "out", A), Branch("out", "out", B))),
    "no arrows": Flow((("A", A),), ()),
    "stray boxes": flow(pairs("in-A A-out B-A A-C D-E A-A out-A A-in")),
    "no spares": series(Switched((A,), (Repeated(A, 0),)), Switched((Repeated(A, 2),), (Repeated(A, 0),))),
    "bare wire": parallel(series(), A),
    "blank name": Box(""),
    "one state": StateGraph(("0",), frozenset(), ()),
    "two separate chains": graph([(0, 1, LAM), (2, 3, LAM), (3, 3, LAM)]),
}


@pytest.mark.parametrize("name", TEXTBOOK | LARGEST | DEGENERATE)
def test_nothing_overlaps_or_leaves_the_page(name):
    assert not list(flaws(draw((TEXTBOOK | LARGEST | DEGENERATE)[name], measure)))


@pytest.mark.parametrize("name", sorted(set(DEGENERATE) - {"no arrows"}))
def test_degenerate_figures_show_the_same_boxes_as_text(name):
    text = "".join(to_text(DEGENERATE[name], plain))
    assert {"A", "B"} & set(text) == {"A", "B"} & set(texts(draw(DEGENERATE[name], measure)))


@pytest.mark.parametrize("kind", KINDS)
def test_nothing_overlaps_in_random_figures(kind):
    for seed in range(25):
        assert not list(flaws(draw(kind(Random(seed)), measure))), seed


@pytest.mark.parametrize("name", TEXTBOOK | LARGEST)
def test_print_stays_legible(name):
    drawing = draw((TEXTBOOK | LARGEST)[name], measure)
    assert max(label.font for label in of_kind(drawing, Label)) >= (8 if name in TEXTBOOK else 7)


@pytest.mark.parametrize("kind", KINDS)
def test_layout_is_repeatable(kind):
    assert draw(kind(Random(3)), measure) == draw(kind(Random(3)), measure)


def test_a_few_copies_are_all_drawn_and_many_are_counted():
    assert texts(draw(parallel(Repeated(A, 5)), measure)) == ["A"] * 5
    assert texts(draw(series(Repeated(A, 10**9)), measure)) == ["A", "1000000000 in all", "A"]


def test_hidden_members_are_counted():
    shown = texts(draw(parallel(*(Box(f"E{n}") for n in range(1000))), measure))
    (note,) = (text for text in shown if text.endswith(" more"))
    assert len(shown) - 1 + int(note.split()[0]) == 1000
    assert (shown[0], shown[-1]) == ("E0", "E999")


def test_a_long_caption_wraps_and_keeps_its_words():
    drawing = draw(LONG, measure)
    (box,) = bodies(drawing)
    assert name_in(drawing, box) == f"{LONG.label} λ1"
    assert box.size.real < measure(LONG.label) / 2


@pytest.mark.parametrize("working", [1, 3])
def test_only_spares_are_dashed(working):
    drawing = draw(Switched((Repeated(A, working),), (Repeated(B, 2),)), measure)
    dashed = sorted((name_in(drawing, box), bool(box.pen.dash)) for box in bodies(drawing))
    assert dashed == [("A", False)] * working + [("B", True)] * 2


@pytest.mark.parametrize("name", ["wide tree", "binary tree", "bushy tree"])
def test_a_tree_of_sixty_events_shows_them_all(name):
    events = {f"pump{n}" if name == "bushy tree" else str(n + 1) for n in range(60)}
    assert events <= set(texts(draw(LARGEST[name], measure)))


def test_a_fault_tree_has_each_gate_above_its_inputs():
    labels = of_kind(drawing := draw(TEXTBOOK["fault tree"], measure), Label)
    rows = sorted((round(label.centre.imag), text) for label, text in zip(labels, texts(drawing), strict=True))
    assert [text for _, text in rows[:3]] == ["System failure", "OR", "2/3"]
    assert sorted(text for _, text in rows[-4:]) == ["power", "power", "pump1", "pump2"]
