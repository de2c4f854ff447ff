import random
import statistics
from fractions import Fraction

import mpmath
import pytest
from scipy import stats

from derive.formula.tree import Symbol, formula
from derive.methods import derive
from derive.model.derivation import Table
from tests.observations.solving import answers, blocks, close_to, refusal, worked

COUNTS = "intervals: [0, 10, 30, 60], failures: [5, 12, 3]"


def test_grouped_counts():
    found = answers(f"data: {{{COUNTS}}}\nfind: [P(10), Q(30), P(20), f(10), f(60), mttf, variance, life(0.5), P(99)]")
    middles = [5] * 5 + [20] * 12 + [45] * 3
    expected = [15 / 20, 17 / 20, 9 / 20, 12 / 400, 3 / 600, 20, statistics.variance(middles), 10 + 20 * 5 / 12, 0]
    assert list(found.values()) == close_to(expected)


@pytest.mark.parametrize(("rule", "survivors"), [("start", (15, 12)), ("end", (3, 3)), ("mean", (9, 9))])
def test_the_failure_rate_divides_by_the_chosen_survivors(rule, survivors):
    found = answers(f"data: {{{COUNTS}, survivors_at: {rule}}}\nfind: [hazard(10), hazard(15)]")
    assert list(found.values()) == close_to([12 / 20 / count for count in survivors])


def test_an_interval_with_no_survivors_has_a_dash():
    table = blocks(worked(f"data: {{{COUNTS}, survivors_at: end}}\ntable: [hazard]\nplot: [hazard]"), Table)[0]
    assert [row[-1] is None for row in table.rows] == [False, False, True]


def test_counts_with_survivors_give_total_time_per_failure():
    found = answers(f"data: {{{COUNTS}, items: 30}}\nfind: [mttf, mean_observed]")
    assert found == close_to({"mttf": (400 + 600) / 20, "mean_observed": 1000 / 30})


def test_complete_times():
    times = [52, 65.5, 60, 62, 55, 55, 63, 50, 53, 64, 41, 77, 58]
    found = answers(f"data: {{times: {times}}}\nfind: [mttf, variance, cv, P(55), P(54.9), life(0.9)]")
    mean = statistics.mean(times)
    expected = [mean, statistics.variance(times), statistics.stdev(times) / mean, 7 / 13, 9 / 13, 50]
    assert list(found.values()) == close_to(expected)


def test_a_time_on_an_edge_counts_in_the_interval_that_ends_there():
    found = answers("data: {times: [0, 10, 15, 20, 40], bins: 4}\nfind: [f(0), f(10), f(20), f(30), hazard(10)]")
    assert list(found.values()) == close_to([2 / 50, 2 / 50, 0, 1 / 50, 2 / 30])


@pytest.mark.parametrize("seed", range(5))
def test_kaplan_meier_agrees_with_scipy(seed):
    draw = random.Random(seed)
    failed, censored = ([draw.randint(1, 30) for _ in range(count)] for count in (20, 9))
    curve = stats.ecdf(stats.CensoredData(failed, right=[*censored, 35, 35])).sf
    moments = [3, 10, 17.5, 30, 35]
    find = ", ".join(f"P({time})" for time in moments)
    found = answers(f"data: {{times: {failed}, censored: {censored}, items: 31, until: 35}}\nfind: [{find}]")
    assert list(found.values()) == close_to(curve.evaluate(moments).tolist())


def poisson_at_most(count, mean):
    return float(mpmath.fsum(mpmath.exp(-mean) * mpmath.mpf(mean) ** i / mpmath.factorial(i) for i in range(count + 1)))


@pytest.mark.parametrize(("ending", "total", "most"), [(", until: 500", 3600, 3), ("", 2400, 2)])
def test_bounds_leave_the_stated_poisson_tails(ending, total, most):
    found = answers(f"data: {{times: [100, 200, 300], items: 9{ending}}}\nfind: [mttf_lower(0.9), mttf_upper(95%)]")
    lower, upper = found.values()
    assert poisson_at_most(most, total / lower) == close_to(0.1)
    assert poisson_at_most(2, total / upper) == close_to(0.95)


def test_a_test_without_failures_has_a_lower_bound():
    found = answers("data: {times: [], items: 20, until: 1000}")
    assert found == close_to({"P(1000)": 1, "mttf_lower(0.9)": float(20_000 / mpmath.log(10))})


def test_counts_may_be_givens_and_are_pinned():
    first = worked("given: {a: 2, b: 2a}\ndata: {intervals: [0, 1, 2], failures: [a, b], items: 10}\nfind: [P(2)]")
    assert {Symbol("a"), Symbol("b")} <= first.pinned
    second = derive(first.problem.with_values({Symbol("a"): formula(3)}))
    assert [first.answers[0].value, second.answers[0].value] == close_to([0.4, 0.1])


def test_givens_named_like_the_sheets_letters_keep_their_values():
    found = answers("given: {n1: 7, t1: 5}\ndata: {intervals: [0, 2, t1], failures: [3, n1]}\nfind: [mttf, f(1), n1]")
    assert list(found.values()) == close_to([float(Fraction(3 + 7 * 3.5) / 10), 0.15, 7])


def test_a_given_wins_over_a_quantity_of_observations():
    assert answers("given: {rate: 0.5}\nelements: {A: {rate: rate}}\nfind: [rate*mttf]") == {"rate*mttf": 1}


@pytest.mark.parametrize(
    ("text", "key", "line"),
    [
        ("data:\n items: 9\n intervals: [0, 1, 2]\n failures:\n - 4\n - 6", "too_many_failures", 6),
        ("data:\n intervals: [0, 5, 3]\n failures: [1, 1]", "edges_fall", 2),
        ("data:\n intervals: [0-5, 6-9]\n failures: [1, 1]", "gap", 2),
        ("data:\n intervals: [5, 9]\n failures: [1, 1]", "lengths", 2),
        ("data:\n intervals: [5, 9]\n failures: [1.5]", "failures", 3),
        ("data:\n times:\n - 4\n - -2", "not_negative", 4),
        ("data:\n times: [4, 9]\n until: 5", "after_until", 2),
        ("data:\n times: [4, 9, 2]\n items: 2", "too_many_times", 2),
        ("data:\n times: [4, x]", "needs_value", 2),
        ("data:\n times: [4, 9]\n bins: [0, 5]", "outside_bins", 3),
        ("data: {times: [4], items: 3, until: 5}\nfind: [P(6)]", "after_the_test", 2),
        ("data: {times: [4], items: 3, until: 5}\nfind: [variance]", "spread_censored", 2),
        ("data: {times: [4], items: 3, until: 5}\nfind: [life(0.1)]", "level_not_reached", 2),
        ("data: {times: [4, 6], censored: [5]}\nfind: [f(4)]", "no_histogram", 2),
        ("data: {times: [4, 6]}\nfind: [shape]", "needs_fit", 2),
        ("data: {times: [4, 6]}\nfind: [mttf_lower(90)]", "open_probability", 2),
        ("data: {times: [4, 6]}\nfit: gamma\nfind: [chi2]", "untested_too_few", 3),
        ("data: {times: [4, 6]}\nfit: gamma\nfind: [rate]", "other_parameter", 3),
        ("data: {times: [4, 4]}\nfit: normal", "no_spread", 2),
        ("data: {times: [0, 4]}\nfit: weibull", "zero_time", 2),
        ("data: {times: [4], items: 3}\nfit: {law: normal, method: moments}", "moments_censored", 2),
        ("elements: {A: {rate: 1}}\nfit: normal", "fit_alone", 2),
    ],
)
def test_contradictions_are_refused_where_they_stand(text, key, line):
    error = refusal(text)
    assert (error.key.partition(".")[2], error.place.line) == (key, line)
