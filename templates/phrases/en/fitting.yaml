law_exponential: exponential law
law_weibull: Weibull law
law_rayleigh: Rayleigh law
law_normal: normal law
law_lognormal: lognormal law
law_gamma: gamma law
statement_mle: Fit the {law} to the data by maximum likelihood.
statement_moments: Fit the {law} to the data by the method of moments.
law_step: The law
sought: The law to be fitted has the reliability and the failure density
moments_step: Method of moments
moments_one: "The parameter is chosen so that the law has the same mean as the sample:"
moments_two: The parameters are chosen so that the law has the same mean and variance as the sample.
shape_from_cv: "The coefficient of variation depends on the shape alone:"
root: "Solve this numerically, and then find the scale from the mean:"
likelihood_step: Maximum likelihood
likelihood: The likelihood is the product of the densities at the times to failure. At its maximum, the derivative of its logarithm in each parameter is zero.
likelihood_censored: In the likelihood, each of the {failures} failures contributes the density at its time, and each unfailed item the reliability at the time it was last seen. At the maximum, the derivative of its logarithm in each parameter is zero.
exponential: "This makes the rate the number of failures per unit of running time:"
rayleigh: "This gives the parameter from the sum of the squared running times:"
normal: "This gives the sample mean, and a variance that is divided by {size}:"
lognormal: "This gives the mean and the standard deviation of the logarithms of the times:"
weibull: "Eliminating the scale leaves one equation for the shape, in the three sums defined below:"
weibull_root: It is solved numerically. At its root, {root}, the sums are
then_scale: "The scale follows:"
gamma_gap: "The shape depends on how far the mean logarithm lies below the logarithm of the mean:"
gamma: "It is the root of {equation}, where {digamma} is the digamma function. Solve this numerically, and then find the scale from the mean:"
numerically: "The logarithm of the likelihood is {logarithm}. Its equations have no closed solution, and are solved numerically:"
pearson_step: Pearson's χ² test
pearson: In each interval, the observed number {observed} is compared with the expected number {expected}, which is {size} times the probability that the fitted law gives to the interval.
tails: The first and last intervals are extended to take in the tails of the law.
tail_survivors: The items that did not fail count in a last interval with no end.
merged: Neighbouring intervals are merged until at least {least} are expected in each.
probability: Probability
up_to: up to {end}
statistic: "The statistic is the total of the last column:"
freedom: The degrees of freedom are the {classes} intervals, less one, less the {fitted|one fitted parameter|two fitted parameters}. At the significance level {level},
accepted: Since {comparison}, the data do not contradict the {law} at the significance level {level}.
rejected: "Since {comparison}, the {law} is rejected at the significance level {level}: it does not fit these data, and what is computed from it should not be relied on."
agreement_step: Agreement with the data
untested_too_few: Pearson's χ² test needs {classes} intervals with at least {least} failures expected in each, and these data do not give them. The fit can only be judged by eye.
untested_withdrawn: Pearson's χ² test does not apply, because items were withdrawn between failures. The law is drawn over the Kaplan–Meier estimate instead.
observed: observed
fitted: fitted law
over_histogram: The fitted density over the histogram
over_steps: The fitted reliability over the observed one
by_law: By the fitted law,
check_mean: "The mean of the fitted law must be the sample mean:"
check_maximum: At the values found, the logarithm of the likelihood is {best}. Changing any parameter by 1% either way lowers it, by {drop} or more, so this is a maximum.
