"""A constant failure rate, and a fixed probability."""

from dataclasses import replace

from derive.formula.equation import DURATION, RATE
from derive.formula.tree import TIME, Divide, Formula, Function, Multiply, Number, Power, Symbol, exp, ln
from derive.formula.walk import nodes
from derive.methods.laws.law import Law, Parameters


def constant_rate(rate: Formula, index: str, note: Formula | None = None) -> Law:
    decay = exp(-(rate * TIME))
    return Law(
        "exponential",
        index,
        decay,
        density=rate * decay,
        hazard=rate,
        mean=1 / rate,
        variance=1 / rate**2,
        quantile=lambda level: -ln(level) / rate,
        rate=rate,
        note=note or rate,
    )


def exponential(given: Parameters) -> Law:
    factors = given.factors()
    note = None
    if "rate" in given:
        rate = note = given.take("rate", "λ", "not_negative", RATE, f"0{given.index}" if factors else None)
        why = None if is_plain_rate(rate) else "rate_named"
    elif "mttf" in given:
        note = given.take("mttf", "T", unit=DURATION)
        rate, why = 1 / note, "rate_from_mttf"
    else:
        time, level = given.point()
        rate, why = -ln(level) / time, "rate_from_point"
    if factors:
        loaded = given.derived("λ", Multiply((*factors, rate)), "rate_with_factors", RATE)
        return replace(constant_rate(loaded, given.index), nominal=(rate, factors))
    return constant_rate(given.derived("λ", rate, why, RATE) if why else rate, given.index, note)


def is_plain_rate(rate: Formula) -> bool:
    """Whether it reads well in an exponent and multiplies out as it stands: λ or 2λ, but not 1/T or 0.3λ."""
    return isinstance(rate, Symbol) or not any(
        isinstance(node, Divide | Function | Power) or (isinstance(node, Number) and node.value != int(node.value))
        for node in nodes(rate)
    )


def fixed(given: Parameters) -> Law:
    if "reliability" in given:
        probability = given.take("reliability", "p", "probability")
        return Law("fixed", given.index, probability, note=probability)
    failure = given.take("failure_probability", "q", "probability")
    return Law("fixed", given.index, 1 - failure, failure=failure, note=failure)
