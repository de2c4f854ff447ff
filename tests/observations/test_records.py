from itertools import count
from math import exp, log

import mpmath as mp
import pytest

from derive.model.derivation import Table
from tests.observations.solving import answers, blocks, close_to, refusal, worked


def test_service_records():
    found = answers("service: {uptime: [900, 1100], repair_times: [2, 30 min, 5.5], maintenance: [40, 2]}")
    expected = {"mtbf": 2000 / 3, "mttr": 8 / 3, "availability": 2000 / 2008, "utilization": 2000 / 2050}
    assert found == close_to(expected | {"mean_resource": 1000})


def test_one_repair_time_is_the_total_for_all_failures():
    assert answers("service: {uptime: 100, failures: 4, repair_times: 10}\nfind: [mttr, T0]") == {"mttr": 2.5, "T0": 25}


def test_an_allowed_repair_time_can_be_solved_for():
    found = answers("service: {uptime: 990, repair_times: R}\nsolve: {for: R, such_that: availability >= 0.99}")
    assert found["R"] == close_to(10)


@pytest.mark.parametrize(("ratio", "alpha", "beta"), [(1.5, 0.1, 0.1), (2, 0.05, 0.2), (3, 0.2, 0.01), (50, 0.1, 0.2)])
def test_a_plan_is_the_least_that_keeps_both_risks(ratio, alpha, beta):
    risks = f"producer_risk: {alpha}, consumer_risk: {beta}"
    found = answers(f"test_plan: {{acceptable_mttf: {100 * ratio}, rejectable_mttf: 100, {risks}, duration: 7}}")

    def total_time(failures):
        def rejected(mean):
            return mp.gammainc(failures, 0, mean, regularized=True) - alpha

        return 100 * ratio * float(mp.findroot(rejected, (0, failures), solver="illinois", maxsteps=200))

    least = next(r for r in count(1) if mp.gammainc(r, total_time(r) / 100, regularized=True) <= beta)
    time = total_time(least)
    assert found == close_to({"failures": least, "threshold": time / least, "total_time": time, "items": -(-time // 7)})


def test_plans_with_no_failures():
    most = answers("test_plan: {acceptable_mttf: 5000, producer_risk: 5%, duration: 8}")
    assert most == {"items": int(-5000 * log(0.95) / 8), "total_time": 256}
    fewest = answers("test_plan: {rejectable_mttf: 500, consumer_risk: 0.1, duration: 100}")["items"]
    assert exp(-fewest / 5) <= 0.1 < exp(-(fewest - 1) / 5)


RANKS = {"frequent": "AAAC", "probable": "AABC", "occasional": "ABBD", "remote": "ABCD", "improbable": "BCCD"}


def test_fmeca_sorts_by_criticality_and_ranks_by_the_matrix():
    modes = [
        (frequency, severity, rank, [i + 1, j + 6, 2])
        for i, (frequency, ranks) in enumerate(RANKS.items())
        for j, (severity, rank) in enumerate(zip(["IV", "III", "II", "I"], ranks, strict=True))
    ]
    lines = (f"- {{item: a, mode: b, severity: {s}, frequency: {f}, scores: {scores}}}" for f, s, _, scores in modes)
    derivation = worked("fmeca:\n" + "\n".join(lines))
    expected = {number: (a * b * c, rank) for number, (_, _, rank, (a, b, c)) in enumerate(modes, 1)}
    rows = blocks(derivation, Table)[-1].rows
    assert {row[0]: row[-2:] for row in rows} == expected
    assert [row[-2] for row in rows] == sorted((product for product, _ in expected.values()), reverse=True)
    assert [answer.value for answer in derivation.answers] == [product for product, _ in expected.values()]


@pytest.mark.parametrize(
    ("text", "key"),
    [
        ("service: {uptime: 100}\nfind: [mttr]", "needs_record"),
        ("service: {uptime: 100, failures: 0}\nfind: [mtbf]", "no_failures"),
        ("service: {uptime: [1, 2, 3], failures: [1, 2]}", "one_per_item"),
        ("test_plan: {acceptable_mttf: 5, producer_risk: 0.1}", "plan_incomplete"),
        ("test_plan: {acceptable_mttf: 5, producer_risk: 0.1, duration: 3}", "too_long_for_one"),
        ("test_plan: {acceptable_mttf: 5, producer_risk: 0.1, rejectable_mttf: 9, consumer_risk: 0.1}", "levels_order"),
        ("fmeca: [{item: a, mode: b, severity: I, frequency: remote, scores: [1, 11, 2]}]", "bad_score"),
        ("fmeca: [{item: a, mode: b, severity: I, frequency: remote, scores: [1, 2]}]", "three_scores"),
    ],
)
def test_refusals(text, key):
    assert refusal(text).key == f"read_data.{key}"
