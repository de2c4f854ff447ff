"""The quantities that are estimated from observations, which a sheet marks with a star."""

from derive.formula.tree import Quantity


def starred(kind: str) -> Quantity:
    return Quantity(kind, estimate=True)


P, Q, DENSITY, HAZARD, LIFE = map(starred, ("P", "Q", "f", "hazard", "life"))
MEAN, VARIANCE, SD, CV, OBSERVED = map(starred, ("mttf", "variance", "sd", "cv", "mean_observed"))
TOTAL_TIME = Quantity("total_time")
