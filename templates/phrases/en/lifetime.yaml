complement: "Failure and failure-free operation are complementary events:"
blockwise: "The numbers are easier to follow part by part:"
density: "This is the rate at which the reliability falls:"
density_blockwise: This is the rate at which the reliability falls. Differentiating each group's formula in turn gives
density_numeric: The failure density {rule} is computed numerically, along with the reliability.
hazard: "This is the failure density given survival so far:"
hazard_cancelled: This is the failure density given survival so far. Cancelling {factor},
hazard_sum: "In a series connection the failure rates add up, whether or not they are constant:"
termwise: "Each term integrates as {rule}:"
termwise_unshown: "Multiplied out, the integrand has {n} {n|term|terms}, too many to print. Each integrates as {rule}, and their sum is taken:"
integrated: "The integral has a closed form:"
numeric_integral: "The integral has no convenient closed form and is computed numerically:"
open_integral: "The integral has no convenient closed form; with numbers it is computed numerically:"
variance: The variance is the second moment less the square of the mean.
sd: "The standard deviation is the square root of the variance:"
life: Solving {condition} for the time gives
life_numeric: "The equation {condition} is solved numerically. Its root lies between these two times:"
life_refined: Narrowing this interval gives
life_implicit: This is the root of {condition}, which has no closed form; with numbers it is found numerically.
combined: From the values found above,
as_in_the_steps: "{name} is found as the steps above describe"
check_start: "Nothing has failed at the start, so the reliability must then be 1:"
check_start_below: "This model allows a failure at the very start, so the reliability begins below 1:"
check_stages: "Adding up the mean times between successive failures gives the same mean:"
check_total: "The two probabilities must add up to 1:"
check_other_rule: "Finding {name} by its own rule must give the complement:"
check_start_nearly: "The reliability at the start must be practically 1:"
