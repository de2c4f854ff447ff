"""Inputs at or near the limits give their numbers, and those past them are refused."""

import json
import random
from itertools import combinations, permutations
from math import comb, exp, perm, prod

import mpmath as mp
import pytest
from scipy import integrate, stats

import derive
from derive import limits
from tests.methods.solving import assert_close, numbers, refusal, sheet


def _elements(laws):
    return {f"X{i}": law for i, law in enumerate(laws)}


def _all(count):
    return ", ".join(f"X{i}" for i in range(count))


def _nodes(count):
    return ["in", *(f"n{i}" for i in range(count - 2)), "out"]


def _complete_graph_is_cut(n, q):
    """Gilbert's recursion over the size of the part that holds the source."""
    whole = [0, 1]
    for size in range(2, n):
        whole.append(1 - sum(comb(size - 1, k - 1) * whole[k] * q ** (k * (size - k)) for k in range(1, size)))
    return sum(comb(n - 2, k - 1) * whole[k] * q ** (k * (n - k)) for k in range(1, n))


def test_the_largest_complete_network():
    links = [f"{a} -- {b}: X{i}" for i, (a, b) in enumerate(combinations(_nodes(11), 2))]
    found = numbers(elements=_elements([{"rate": "1e-3"}] * 55), network=links, find=["P(1500)", "f(1500)", "Q(1)"])
    with mp.workdps(60):

        def failure(t):
            return _complete_graph_is_cut(11, 1 - mp.exp(-mp.mpf(t) / 1000))

        assert_close(found, {"P(1500)": 1 - failure(1500), "f(1500)": mp.diff(failure, 1500), "Q(1)": failure(1)})


def test_a_network_with_too_many_cases_is_refused_at_its_line():
    pairs = [(a, b) for a, b in permutations(_nodes(12), 2) if a != "out" and b != "in"]
    links = "".join(f"  - {a} -> {b}: X{i}\n" for i, (a, b) in enumerate(random.Random(1).sample(pairs, 60)))
    elements = ", ".join(f"X{i}: {{reliability: 0.9}}" for i in range(60))
    error = refusal(f"elements: {{{elements}}}\nnetwork:\n{links}")
    assert error.place.line == 3 and "too densely" in str(error)


def test_a_fault_tree_whose_written_order_would_take_a_billion_cases():
    rates = [(i + 1) / 10**4 for i in range(60)]
    tree = f"any(all({_all(30)}), {', '.join(f'all(X{i}, X{i + 30})' for i in range(30))})"
    found = numbers(elements=_elements({"rate": rate} for rate in rates), fault_tree=tree, find=["P(900)", "f(900)"])

    def survival(t):
        pairs = [(1 - mp.exp(-rates[i] * t), 1 - mp.exp(-rates[i + 30] * t)) for i in range(30)]
        return prod(1 - a * b for a, b in pairs) - prod(a * (1 - b) for a, b in pairs)

    assert_close(found, {"P(900)": survival(900), "f(900)": -mp.diff(survival, 900)})


def test_a_vote_of_a_thousand_unlike_members():
    chances = [(5000 + i) / 10**4 for i in range(1000)]
    found = numbers(elements=_elements({"reliability": p} for p in chances), system=f"k_of_n(550, {_all(1000)})")
    exactly = [1.0]
    for p in chances:
        exactly = [(1 - p) * same + p * fewer for same, fewer in zip([*exactly, 0], [0, *exactly], strict=True)]
    assert_close(found, {"P": sum(exactly[550:])})


def test_the_mean_of_a_large_vote_of_ageing_members():
    law = {"law": "weibull", "shape": 2, "scale": 1000}
    found = numbers(elements={"A": law}, system="k_of_n(500, 1000*A)", find=["mttf"])
    rest = integrate.quad(lambda t: stats.binom.sf(499, 1000, exp(-((t / 1000) ** 2))), 600, 1100, epsrel=1e-13)[0]
    assert_close(found, {"mttf": 600 + rest})


def test_the_mean_of_the_largest_sliding_reserve_with_a_switch():
    system = "standby(A, spares=999, working=1000000000, idle_rate=1e-4, switch=0.9999)"
    found = numbers(elements={"A": {"rate": "1e-3"}}, system=system, find=["mttf"])
    reached, mean = 1, 0
    for spares in range(999, -1, -1):
        leaving = 10**6 + spares * mp.mpf("1e-4")
        mean, reached = mean + reached / leaving, reached * (1 - 100 / leaving)
    assert_close(found, {"mttf": mean})


def test_a_thousand_unlike_cold_units():
    """With rates λ, 2λ, …, nλ the lifetime is that of n elements of rate λ in parallel."""
    elements = _elements({"rate": f"{i + 1}e-3"} for i in range(1000))
    found = numbers(elements=elements, system=f"standby({_all(1000)})", find=["P(7000)", "f(7000)", "Q(3000)", "mttf"])
    expected = {"P(7000)": 1 - (1 - mp.exp(-7)) ** 1000, "f(7000)": mp.exp(-7) * (1 - mp.exp(-7)) ** 999}
    assert_close(found, expected | {"Q(3000)": (1 - mp.exp(-3)) ** 1000, "mttf": 1000 * mp.harmonic(1000)})


def test_many_unlike_cold_units_with_a_switch():
    """After k changeovers of such units, as many of n parallel elements have failed."""
    elements = _elements({"rate": f"{50 - i}e-3"} for i in range(50))
    found = numbers(elements=elements, system=f"standby({_all(50)}, switch=0.99)", find=["P(3000)", "f(3000)"])

    def survival(t):
        p = mp.exp(-t / mp.mpf(1000))
        return (p + 0.99 * (1 - p)) ** 50 - (0.99 * (1 - p)) ** 50

    assert_close(found, {"P(3000)": survival(3000), "f(3000)": -mp.diff(survival, 3000)})


def test_many_unlike_elements_get_one_line_and_no_long_sum():
    elements = ", ".join(f"X{i}: {{rate: {i + 1}e-3}}" for i in range(50))
    text = sheet(f"elements: {{{elements}}}\nsystem: standby({_all(50)})\nfind: [mttf]")
    assert text.count("e^(") == 1 and "pᵢ(t) = e^(−λᵢt)" in text and "1/λ₅₀" not in text
    assert f"MTTF ≈ {float(1000 * mp.harmonic(50)):.0f} h" in text


def test_unlike_gamma_units_add_their_shapes():
    shapes = [1 + i / 50 for i in range(20)]
    elements = _elements({"law": "gamma", "shape": round(shape, 2), "scale": 100} for shape in shapes)
    found = numbers(elements=elements, system=f"standby({_all(20)})", find=["P(2400)", "f(2400)", "Q(500)"])
    law = stats.gamma(sum(shapes), scale=100)
    assert_close(found, {"P(2400)": law.sf(2400), "f(2400)": law.pdf(2400), "Q(500)": law.cdf(500)})


@pytest.mark.parametrize("terms", ["idle_rate=1e-5", "working=2"])
def test_too_many_numerical_convolutions_are_refused(terms):
    system = f"standby(A, spares={limits.CONVOLUTIONS}, {terms})"
    error = refusal(f"elements: {{A: {{law: weibull, shape: 2, scale: 9}}}}\nsystem: {system}")
    assert error.place.line == 2 and f"at most {limits.CONVOLUTIONS} units" in str(error)


def test_a_billion_numerically_convolved_groups_in_series():
    elements = {"A": {"law": "weibull", "shape": 2, "scale": 1000}}
    found = numbers(elements=elements, system="series(1000000000*standby(A))", find=["P(5)"])
    with mp.workdps(30):
        failure = mp.quad(
            lambda x: 2 * x * mp.exp(-x * x) * -mp.expm1(-((mp.mpf("0.005") - x) ** 2)), [0, mp.mpf("0.005")]
        )
        assert_close(found, {"P(5)": (1 - failure) ** 10**9})


def test_nested_standby_groups_are_one_long_reserve():
    system = "standby(" * 5 + "A" + ")" * 5
    assert_close(numbers(elements={"A": {"mttf": 3}}, system=system, find=["mttf"]), {"mttf": 3 * 2**5})


def test_too_many_minimal_paths_are_refused_without_being_listed():
    links = "".join(f"  - {a} -- {b}: X{i}\n" for i, (a, b) in enumerate(combinations(_nodes(11), 2)))
    elements = ", ".join(f"X{i}: {{reliability: 0.9}}" for i in range(55))
    assert "more than 100000 sets" in str(refusal(f"elements: {{{elements}}}\nnetwork:\n{links}find: [paths]"))


def test_the_minimal_sets_of_a_complete_network():
    """A path visits some of the 5 inner nodes in some order, and a cut parts them in two."""
    links = [f"{a} -- {b}: X{i}" for i, (a, b) in enumerate(combinations(_nodes(7), 2))]
    problem = derive.Problem(elements=_elements([{"reliability": 0.9}] * 21), network=links, find=["paths", "cuts"])
    assert [len(set(result.sets)) for result in derive.solve(problem)] == [sum(perm(5, k) for k in range(6)), 2**5]


def _nested_pairs(depth):
    system, p = "A", mp.exp("-0.9")
    for _ in range(depth // 2):
        system, p = f"series(2*parallel(2*{system}))", (p * (2 - p)) ** 2
    return system, 900, p


@pytest.mark.parametrize(
    ("system", "time", "survival"),
    [
        ("standby(A, spares=999, switch=0.9999)", 10**6, exp(-0.1) * stats.poisson.cdf(999, 999.9)),
        ("k_of_n(50, 100*k_of_n(500, 1000*A))", 694, stats.binom.sf(49, 100, stats.binom.sf(499, 1000, exp(-0.694)))),
        _nested_pairs(48),
    ],
    ids=["long numbers", "a sum in a sum", "nested powers"],
)
def test_json_has_the_value_of_a_formula_too_large_to_write_out(system, time, survival):
    problem = derive.Problem(elements={"A": {"rate": "1e-3"}}, system=system, find=[f"P({time})"])
    (result,) = json.loads(derive.solve(problem).render("json"))["problems"][0]["results"]
    assert result["value"] == pytest.approx(float(survival), rel=1e-10)
