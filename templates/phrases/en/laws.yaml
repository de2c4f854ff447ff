name_exponential: exponential law
name_fixed: fixed probability
name_weibull: Weibull law
name_rayleigh: Rayleigh law
name_normal: normal law
name_truncated_normal: truncated normal law
name_lognormal: lognormal law
name_gamma: gamma law
alone_law: The time to failure of an item follows the {law}.
alone_exponential: An item has a constant failure rate.
alone_fixed: An item has a fixed probability of working.
all_law: The elements' times to failure follow the {law}.
all_exponential: The elements have constant failure rates.
all_fixed: The elements have fixed probabilities of working.
some_law: The {law} applies to {names}.
some_exponential: The failure rate is constant for {names}.
some_fixed: The reliability is a fixed number for {names}.
written_rate: The failure rate of {name} is {formula}.
written_reliability: The reliability of {name} is {formula}.
written_failure_probability: The failure probability of {name} is {formula}.
written_density: The failure density of {name} is {formula}.
why: By the {law},
why_member: For {names}, by the {law},
why_exponential: "The failure rates are constant, so each element follows the exponential law:"
why_exponential_alone: "The failure rate is constant, so the exponential law holds:"
why_fixed: "For each element, failure and failure-free operation are complementary events:"
why_fixed_alone: "The probability is given:"
why_hazard_alone: "The reliability follows from the failure rate by integration:"
why_survival_alone: "The reliability is given:"
why_density_alone: "The reliability is the area under the failure density beyond the time in question:"
mean_exponential: "At a constant failure rate the area under the reliability curve is the reciprocal of the rate:"
mean_weibull: "For the Weibull law the integral reduces to the gamma function:"
mean_rayleigh: "For the Rayleigh law this is the Gaussian integral:"
mean_normal: "For the normal law the mean is the law's own parameter:"
mean_truncated_normal: "Truncation removes the negative times and so raises the mean:"
mean_lognormal: For the lognormal law,
mean_gamma: "For the gamma law the mean is the shape times the scale:"
variance: "The {law} has a standard formula for the variance:"
rate_named: "The failure rate gets a symbol of its own:"
rate_from_mttf: "A constant failure rate is the reciprocal of the mean time to failure:"
rate_from_point: "The exponential law must pass through the given point, which fixes the failure rate:"
rate_with_factors: "The nominal failure rate is multiplied by the factors for load and environment:"
scale_from_mttf: "The scale parameter follows from the law's formula for the mean:"
scale_from_point: "The law must pass through the given point, which fixes its scale parameter:"
sd_from_cv: "The standard deviation is the coefficient of variation times the mean:"
truncation: "Negative times are cut off, and a normalising factor restores a total probability of 1:"
phi_distribution: Φ is the standard normal distribution function and φ is its density.
phi_laplace: Φ is Laplace's function, the integral from 0 of the standard normal density φ.
incomplete_gamma: Γ with two arguments is the upper incomplete gamma function.
normal_warning: "Warning: this normal law puts {share} of failures at negative times, so the reliability starts visibly below 1. The truncated normal law avoids this."
alone_rate: The failure rate of an item is {formula}.
alone_reliability: The reliability of an item is {formula}.
alone_failure_probability: The failure probability of an item is {formula}.
alone_density: The failure density of an item is {formula}.
why_hazard_member: For {names}, integrating the failure rate gives
why_survival_member: "For {names} the reliability is given:"
why_density_member: For {names}, integrating the failure density gives
parameters: For {names}, take the {roles}.
parameters_alone: It has the {roles}.
boxes_rate: The figure shows each element's failure rate.
boxes_mttf: The figure shows each element's mean time to failure.
boxes_reliability: The figure shows each element's reliability.
boxes_failure_probability: The figure shows each element's failure probability.
role_rate: failure rate {name}
role_mttf: mean time to failure {name}
role_reliability: reliability {name}
role_failure_probability: failure probability {name}
role_at: over the time {name}
role_point: "{level} {time}"
role_shape: shape {name}
role_scale: scale {name}
role_rayleigh_scale: scale {name}, the time at which the reliability falls to 1/e
role_coefficient: coefficient {name} of the power of time in the exponent
role_sigma: parameter {name}, the most likely time to failure
role_mean: law's mean {name}
role_sd: standard deviation {name}
role_cv: coefficient of variation {name}
role_log_mean: mean {name} of the logarithm of the time
role_log_sd: its standard deviation {name}
role_factors: load factors {name}
parameters_all: Each element has the {roles}.
one_rate: Each element has the constant failure rate {rate}.
one_rate_alone: An item has the constant failure rate {rate}.
