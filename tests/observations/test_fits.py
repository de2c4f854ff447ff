import random
import statistics
from itertools import pairwise

import mpmath as mp
import pytest
from scipy import stats

from derive.model.derivation import Paragraph
from tests.observations.solving import answers, blocks, close_to, worked

TIMES = [155, 290, 340, 410, 520, 640, 705, 860]
# The parameters, and the reliability.
LAWS = {
    "exponential": (["rate"], lambda t, rate: mp.exp(-rate * t)),
    "weibull": (["shape", "scale"], lambda t, k, a: mp.exp(-((t / a) ** k))),
    "rayleigh": (["sigma"], lambda t, sigma: mp.exp(-(t**2) / (2 * sigma**2))),
    "normal": (["mean", "sd"], lambda t, m, sd: 1 - mp.ncdf(t, m, sd)),
    "lognormal": (["log_mean", "log_sd"], lambda t, a, b: 1 - mp.ncdf(mp.log(t), a, b)),
    "gamma": (["shape", "scale"], lambda t, k, a: mp.gammainc(k, t / a, regularized=True)),
}
DENSITIES = {
    "exponential": lambda t, rate: rate * mp.exp(-rate * t),
    "weibull": lambda t, k, a: k * t ** (k - 1) / a**k * mp.exp(-((t / a) ** k)),
    "rayleigh": lambda t, sigma: t / sigma**2 * mp.exp(-(t**2) / (2 * sigma**2)),
    "normal": mp.npdf,
    "lognormal": lambda t, a, b: mp.npdf(mp.log(t), a, b) / t,
    "gamma": lambda t, k, a: t ** (k - 1) * mp.exp(-t / a) / a**k / mp.gamma(k),
}
SAMPLES = {
    "complete": (f"times: {TIMES}", [(t, 1) for t in TIMES], []),
    "censored": (
        f"times: {TIMES}, censored: [200, 600], items: 14, until: 900",
        [(t, 1) for t in TIMES],
        [(200, 1), (600, 1), (900, 4)],
    ),
    "few failures": ("times: [155, 290, 410], items: 500, until: 450", [(155, 1), (290, 1), (410, 1)], [(450, 497)]),
    "grouped": ("intervals: [0, 10, 20, 40], failures: [4, 9, 6], items: 22", [(5, 4), (15, 9), (30, 6)], [(40, 3)]),
}


def fitted(law, data, method="mle"):
    text = f"data: {{{data}}}\nfit: {{law: {law}, method: {method}}}\nfind: [{', '.join(LAWS[law][0])}]"
    return list(answers(text).values())


@pytest.mark.parametrize("sample", SAMPLES)
@pytest.mark.parametrize("law", LAWS)
def test_a_newton_step_on_the_likelihood_moves_nothing(law, sample):
    data, failed, unfailed = SAMPLES[sample]
    found, survival = fitted(law, data), LAWS[law][1]

    def log_likelihood(*factors):
        parameters = [factor * value for factor, value in zip(factors, found, strict=True)]
        densities = sum(n * mp.log(DENSITIES[law](t, *parameters)) for t, n in failed)
        return densities + sum(n * mp.log(survival(mp.mpf(t), *parameters)) for t, n in unfailed)

    def derivative(*axes):
        return mp.diff(log_likelihood, [1] * len(found), [axes.count(i) for i in range(len(found))])

    with mp.workdps(20):
        axes = range(len(found))
        hessian = mp.matrix([[derivative(i, j) for j in axes] for i in axes])
        step = mp.lu_solve(hessian, mp.matrix([derivative(i) for i in axes]))
    assert hessian[0, 0] < 0
    assert mp.norm(step) < 1e-10


@pytest.mark.parametrize("law", LAWS)
def test_moments_of_the_law_are_those_of_the_sample(law):
    found = fitted(law, f"times: {TIMES}", "moments")
    distribution = {
        "exponential": lambda rate: stats.expon(scale=1 / rate),
        "weibull": lambda k, a: stats.weibull_min(k, scale=a),
        "rayleigh": lambda sigma: stats.rayleigh(scale=sigma),
        "normal": stats.norm,
        "lognormal": lambda a, b: stats.lognorm(b, scale=float(mp.exp(a))),
        "gamma": lambda k, a: stats.gamma(k, scale=a),
    }[law](*found)
    moments = [distribution.mean(), distribution.var()][: len(found)]
    assert moments == close_to([statistics.mean(TIMES), statistics.variance(TIMES)][: len(found)])


@pytest.mark.parametrize("law", LAWS)
def test_lifetime_quantities_follow_the_fitted_law(law):
    parameters, survival = fitted(law, f"times: {TIMES}"), LAWS[law][1]
    found = answers(f"data: {{times: {TIMES}}}\nfit: {law}\nfind: [P(300), hazard(300), life(0.8)]")
    reliability = survival(mp.mpf(300), *parameters)
    hazard = -mp.diff(lambda t: survival(t, *parameters), 300) / reliability
    assert [found["P(300)"], found["hazard(300)"]] == close_to([float(reliability), float(hazard)])
    assert float(survival(mp.mpf(found["life(0.8)"]), *parameters)) == close_to(0.8)


def test_sigma_of_a_rayleigh_law_is_not_its_standard_deviation():
    sigma, sd = answers(f"data: {{times: {TIMES}}}\nfit: rayleigh\nfind: [σ, sd]").values()
    assert [sigma, sd] == close_to([(sum(t**2 for t in TIMES) / 16) ** 0.5, sigma * float(mp.sqrt(2 - mp.pi / 2))])


def test_pearson_merges_short_intervals_and_loses_a_degree_for_each_parameter():
    counts = [1, 3, 14, 31, 30, 15, 4, 2]
    found = answers(
        f"data: {{intervals: {list(range(0, 90, 10))}, failures: {counts}}}\n"
        "fit: {law: normal, method: moments, significance: 0.1}\nfind: [chi2, chi2_critical]"
    )
    middles = [10 * i + 5 for i, count in enumerate(counts) for _ in range(count)]
    law = statistics.NormalDist.from_samples(middles)
    # Under 5 are expected in each outermost interval, and over 5 together with its neighbour.
    below = [0, *map(law.cdf, (20, 30, 40, 50, 60)), 1]
    expected = [100 * (high - low) for low, high in pairwise(below)]
    assert found["chi2"] == close_to(stats.chisquare([4, 14, 31, 30, 15, 6], expected).statistic)
    assert float(mp.gammainc(3 / 2, found["chi2_critical"] / 2, regularized=True)) == close_to(0.1)


def test_survivors_are_a_class_of_their_own():
    data = "data: {intervals: [0, 10, 20], failures: [30, 20], items: 100}\nfit: exponential\nfind: [chi2]"
    left = float(mp.exp(-10 * mp.mpf(50) / (150 + 300 + 1000)))
    expected = [100 * (1 - left), 100 * (left - left**2), 100 * left**2]
    assert answers(data)["chi2"] == close_to(stats.chisquare([30, 20, 50], expected).statistic)


@pytest.mark.parametrize(("law", "verdict"), [("weibull", "fitting.accepted"), ("exponential", "fitting.rejected")])
def test_the_verdict(law, verdict):
    draw = random.Random(3)
    times = [round(draw.weibullvariate(1000, 3), 1) for _ in range(200)]
    assert verdict in [each.content.key for each in blocks(worked(f"data: {{times: {times}}}\nfit: {law}"), Paragraph)]


@pytest.mark.parametrize("law", LAWS)
@pytest.mark.parametrize("unit", [1e-9, 1e9])
def test_a_fit_does_not_depend_on_the_unit(law, unit):
    def median(factor):
        data = f"times: {[factor * t for t in (1000, 1003, 1004, 1010)]}, items: 6, until: {factor * 1011}"
        return answers(f"data: {{{data}}}\nfit: {law}\nfind: [life(0.5)]")["life(0.5)"]

    assert median(unit) == close_to(unit * median(1))
