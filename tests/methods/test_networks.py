"""Networks and diagrams against the enumeration of states."""

import random
from itertools import pairwise

import mpmath as mp
import pytest

from tests.methods.solving import assert_close, numbers, sheet, values
from tests.methods.test_structures import enumerated


def connected(arrows):
    found = {"in"}
    while more := {b for a, b in arrows if a in found} - found:
        found |= more
    return "out" in found


def _random_links(generator, inner, extra):
    """A path through every node, so that none is a dead end, and more links at random."""
    nodes = ["in", *(f"n{i}" for i in range(inner)), "out"]
    pairs = [*pairwise(nodes), *(generator.sample(nodes, 2) for _ in range(extra))]
    return [(a, b) for a, b in pairs if a != "out" and b != "in"]


@pytest.mark.parametrize("seed", range(30))
def test_a_random_network_agrees_with_the_enumeration_of_states(seed):
    generator = random.Random(seed)
    pairs = _random_links(generator, generator.randint(2, 5), generator.randint(3, 13))
    # A third of the networks have one element on several links.
    pool = 8 if seed % 3 == 0 or len(pairs) > 12 else len(pairs)
    links = [(a, b, generator.random() < 0.3, f"X{i % pool}") for i, (a, b) in enumerate(pairs)]
    chances = {name: generator.randint(30, 95) / 100 for *_, name in links}

    def works(up):
        forward = [(a, b) for a, b, _, name in links if name in up]
        return connected(forward + [(b, a) for a, b, one_way, name in links if name in up and not one_way])

    elements = ", ".join(f"{name}: {{reliability: {p}}}" for name, p in chances.items())
    lines = "".join(f"  - {a} {'->' if one_way else '--'} {b}: {name}\n" for a, b, one_way, name in links)
    found = values(f"elements: {{{elements}}}\nnetwork:\n{lines}find: [P, Q, importance(X0)]")
    survival = enumerated(works, chances)
    assert_close(found, {"P": survival, "Q": 1 - survival})
    importance = enumerated(works, chances | {"X0": 1}) - enumerated(works, chances | {"X0": 0})
    assert found["importance(X0)"] == pytest.approx(importance, abs=1e-12)


@pytest.mark.parametrize("seed", range(20))
def test_a_random_diagram_agrees_with_the_enumeration_of_states(seed):
    generator = random.Random(seed)
    inner = generator.randint(5, 11)
    arrows = [pair for pair in dict.fromkeys(_random_links(generator, inner, 2 * inner)) if pair != ("in", "out")]
    chances = {f"n{i}": generator.randint(30, 95) / 100 for i in range(inner)}
    elements = ", ".join(f"{name}: {{reliability: {p}}}" for name, p in chances.items())
    found = values(f"elements: {{{elements}}}\ndiagram:\n" + "".join(f"  - {a} -> {b}\n" for a, b in arrows))
    survival = enumerated(lambda up: connected([(a, b) for a, b in arrows if b in up or b == "out"]), chances)
    assert_close(found, {"P": survival})


def _ladder(chances, rungs):
    """By transfer: the probabilities that the upper, the lower or both ends of the last rung are reached."""
    links = iter(chances)
    both, upper, lower = 1, 0, 0
    for _ in range(rungs):
        a, b, rung = next(links), next(links), next(links)
        top, bottom = both * a * (1 - b) + upper * a, both * (1 - a) * b + lower * b
        both, upper, lower = both * a * b + rung * (top + bottom), (1 - rung) * top, (1 - rung) * bottom
    a, b = next(links), next(links)
    return both * (1 - (1 - a) * (1 - b)) + upper * a + lower * b


def test_a_long_ladder_is_exact():
    rungs = 10
    ends = [("in", "in"), *((f"u{i}", f"v{i}") for i in range(rungs)), ("out", "out")]
    pairs = [pair for (a, b), (c, d) in pairwise(ends) for pair in ((a, c), (b, d), (c, d))][:-1]
    rates = [(10 + i) / 10**5 for i in range(len(pairs))]
    found = numbers(
        elements={f"X{i}": {"rate": rate} for i, rate in enumerate(rates)},
        network=[{f"{a} -- {b}": f"X{i}"} for i, (a, b) in enumerate(pairs)],
        find=["P(800)", "f(800)", "mttf"],
    )

    def survival(time):
        return _ladder([mp.exp(-rate * time) for rate in rates], rungs)

    mean = mp.quad(survival, [0, 1000, 3000, 10_000, 30_000])
    assert_close(found, {"P(800)": survival(800), "f(800)": -mp.diff(survival, 800), "mttf": mean})


def test_a_bridge_is_conditioned_on_its_cross_element():
    elements = ", ".join(f"{name}: {{reliability: 0.9}}" for name in "ABCDE")
    text = sheet(f"elements: {{{elements}}}\nsystem: bridge(A, B, C, D, E)")
    assert "condition on the part across it, element E" in text
    assert "What remains when element E works" in text
    assert "What remains when element E has failed" in text
