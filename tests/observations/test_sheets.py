"""Every line of a sheet is read back by the checker."""

import pytest

import derive

TIMES = "times: [152, 290, 341, 410, 520, 640, 705, 860]"
COUNTS = "intervals: [0, 100, 200, 300, 400, 500, 600], failures: [5, 18, 31, 26, 14, 6]"
PROBLEMS = [
    f"data: {{{COUNTS}}}",
    f"data: {{{COUNTS}, items: 150}}\nfind: [P(250), Q(600), hazard(130), f(200), mttf_lower(0.95), life(0.5)]",
    f"data: {{{TIMES}, bins: 4}}\nfind: [P(400), hazard(400), life(0.9), cv, mttf_upper(0.9)]",
    f"data: {{{TIMES}, censored: [300], items: 12}}\nfind: [P(500), mttf, mean_observed]",
    f"data: {{{TIMES}, items: 12, until: 900}}\nfit: weibull",
    f"data: {{{COUNTS}}}\nfit: gamma",
    f"data: {{{COUNTS}}}\nfit: {{law: lognormal, method: moments}}\nfind: [P(250), hazard(250), life(0.9), chi2]",
    "service: {uptime: [900, 1100], repair_times: [2, 5.5], maintenance: 40}",
    "test_plan: {acceptable_mttf: 200, rejectable_mttf: 100, producer_risk: 0.2, consumer_risk: 0.1, duration: 50}",
    "test_plan: {acceptable_mttf: 600, producer_risk: 0.1, duration: 3}",
    "fmeca: [{item: a, mode: b, severity: II, frequency: remote, scores: [3, 5, 2]}]",
]


@pytest.mark.parametrize("language", ["en", "ru", "uk"])
@pytest.mark.parametrize("text", PROBLEMS)
def test_the_sheet_is_right(text, language):
    problem = derive.loads(f"language: {language}\n{text}")
    assert derive.check(problem, derive.solve(problem).render("tex")).verdict == "right"
