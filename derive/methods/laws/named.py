"""The Weibull, Rayleigh, normal, lognormal and gamma laws."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal

from derive.formula.equation import DURATION
from derive.formula.tree import ONE, PI, TIME, Formula, exp, formula, function, ln, sqrt
from derive.methods.laws.law import Law, Parameters
from derive.phrases import Phrasebook

_HALF = formula(Decimal("0.5"))


def _gamma(x: Formula) -> Formula:
    return function("Gamma", x)


def weibull_moments(coefficient: Formula, k: Formula) -> tuple[Formula, Formula]:
    """The mean and the variance of exp(−coefficient·tᵏ)."""
    first, second = _gamma(1 + 1 / k), _gamma(1 + 2 / k)
    return first / coefficient ** (1 / k), (second - first**2) / coefficient ** (2 / k)


def weibull(given: Parameters) -> Law:
    k = given.take("shape", "k")
    if "coefficient" in given:
        a = given.take("coefficient", "a")
        survival, hazard = exp(-(a * TIME**k)), a * k * TIME ** (k - 1)
        mean, variance = weibull_moments(a, k)

        def quantile(level: Formula) -> Formula:
            return (-ln(level) / a) ** (1 / k)
    else:
        a = _weibull_scale(given, k)
        survival, hazard = exp(-((TIME / a) ** k)), k / a * (TIME / a) ** (k - 1)
        mean, variance = (a**n * moment for n, moment in enumerate(weibull_moments(ONE, k), 1))

        def quantile(level: Formula) -> Formula:
            return a * (-ln(level)) ** (1 / k)

    return Law("weibull", given.index, survival, None, hazard * survival, hazard, mean, variance, quantile, shape=k)


def _weibull_scale(given: Parameters, k: Formula) -> Formula:
    if "scale" in given:
        return given.take("scale", "a", unit=DURATION)
    if "mttf" in given:
        mean = given.take("mttf", "T", unit=DURATION)
        return given.derived("a", mean / _gamma(1 + 1 / k), "scale_from_mttf", DURATION)
    time, level = given.point()
    return given.derived("a", time / (-ln(level)) ** (1 / k), "scale_from_point", DURATION)


def rayleigh(given: Parameters) -> Law:
    if "scale" in given:
        a = given.take("scale", "a", unit=DURATION)
        survival, hazard = exp(-((TIME / a) ** 2)), 2 * TIME / a**2
        mean, variance, root = a * sqrt(PI) / 2, a**2 * (1 - PI / 4), 1
    else:
        a = _rayleigh_sigma(given)
        survival, hazard = exp(-(TIME**2 / (2 * a**2))), TIME / a**2
        mean, variance, root = a * sqrt(PI / 2), a**2 * (2 - PI / 2), 2

    def quantile(level: Formula) -> Formula:
        return a * sqrt(-(root * ln(level)))

    density = hazard * survival
    return Law("rayleigh", given.index, survival, None, density, hazard, mean, variance, quantile, shape=formula(2))


def _rayleigh_sigma(given: Parameters) -> Formula:
    if "sigma" in given:
        return given.take("sigma", "σ", unit=DURATION)
    if "mttf" in given:
        return given.derived("σ", given.take("mttf", "T", unit=DURATION) * sqrt(2 / PI), "scale_from_mttf", DURATION)
    time, level = given.point()
    return given.derived("σ", time / sqrt(-(2 * ln(level))), "scale_from_point", DURATION)


@dataclass(frozen=True)
class Normal:
    """The standard normal law as the problem's language writes it."""

    below: Callable[[Formula], Formula]
    above: Callable[[Formula], Formula]
    inverse: Callable[[Formula], Formula]
    convention: str


def standard_normal(language: str) -> Normal:
    if Phrasebook(language)["language.normal_function"] == "laplace":
        return Normal(
            lambda z: _HALF + function("Laplace_Phi", z),
            lambda z: _HALF - function("Laplace_Phi", z),
            lambda level: function("inverse_Laplace_Phi", level - _HALF),
            "laplace",
        )
    return Normal(
        lambda z: function("Phi", z),
        lambda z: 1 - function("Phi", z),
        lambda level: function("inverse_Phi", level),
        "distribution",
    )


def _standard(given: Parameters) -> Normal:
    standard = standard_normal(given.sheet.problem.language)
    given.sheet.assume(f"laws.phi_{standard.convention}")
    return standard


def _tails(z: Formula) -> tuple[Formula, Formula]:
    """Above and below z, each without a subtraction."""
    return function("Phi", -z), function("Phi", z)


def _mean_and_sd(given: Parameters, rule: str) -> tuple[Formula, Formula]:
    m = given.take("mean", "m", rule, DURATION)
    if "sd" in given:
        return m, given.take("sd", "σ", unit=DURATION)
    return m, given.derived("σ", given.take("cv", "v") * m, "sd_from_cv", DURATION)


def normal(given: Parameters) -> Law:
    m, sd = _mean_and_sd(given, "positive")
    standard, z = _standard(given), (TIME - m) / sd
    return Law(
        "normal",
        given.index,
        standard.above(z),
        failure=standard.below(z),
        density=function("phi", z) / sd,
        mean=m,
        variance=sd**2,
        quantile=lambda level: m - sd * standard.inverse(level),
        quick_forms=_tails(z),
    )


def truncated_normal(given: Parameters) -> Law:
    m, sd = _mean_and_sd(given, "finite" if "sd" in given else "positive")
    standard, z = _standard(given), (TIME - m) / sd
    c = given.derived("c", 1 / standard.below(m / sd), "truncation")
    shift = c * function("phi", m / sd)
    return Law(
        "truncated_normal",
        given.index,
        c * standard.above(z),
        density=c / sd * function("phi", z),
        mean=m + sd * shift,
        variance=sd**2 * (1 - m / sd * shift - shift**2),
        quantile=lambda level: m - sd * standard.inverse(level / c),
        quick_forms=(c * _tails(z)[0], 1 - c * _tails(z)[0]),
    )


def lognormal(given: Parameters) -> Law:
    a, b = given.take("log_mean", "a", "finite"), given.take("log_sd", "b")
    standard, z = _standard(given), (ln(TIME) - a) / b
    return Law(
        "lognormal",
        given.index,
        standard.above(z),
        failure=standard.below(z),
        density=function("phi", z) / (b * TIME),
        mean=exp(a + b**2 / 2),
        variance=exp(2 * a + b**2) * (exp(b**2) - 1),
        quantile=lambda level: exp(a - b * standard.inverse(level)),
        quick_forms=_tails(z),
    )


def gamma(given: Parameters) -> Law:
    given.sheet.assume("laws.incomplete_gamma")
    return gamma_law(given.take("shape", "k"), given.take("scale", "a", unit=DURATION), given.index)


def gamma_law(k: Formula, a: Formula, index: str) -> Law:
    return Law(
        "gamma",
        index,
        function("upper_Gamma", k, TIME / a) / _gamma(k),
        density=(TIME / a) ** (k - 1) * exp(-(TIME / a)) / (a * _gamma(k)),
        hazard=(TIME / a) ** (k - 1) * exp(-(TIME / a)) / (a * function("upper_Gamma", k, TIME / a)),
        mean=k * a,
        variance=k * a**2,
        shape=k,
        scale=a,
        quick_forms=(function("gamma_share_above", k, TIME / a), function("gamma_share_below", k, TIME / a)),
    )
