# One ageing element under Weibull's law, with a table and plots.
title: Service life of a bearing
given:
  k: 1.8                # shape; above 1 means wear
  a: 4000               # scale, in hours

elements:
  bearing: {law: weibull, shape: k, scale: a}
  # Other ways to describe an element:
  #   {mttf: 5000}                              a constant failure rate
  #   {reliability: 0.95, at: 1000}             the same, through one point
  #   {law: normal, mean: 8000, sd: 2000}       also rayleigh, truncated_normal, lognormal, gamma
  #   {rate: 2e-4 + 3e-8*t}                     a rate that changes with time
  #   {reliability: 0.98}                       a fixed probability

# With one element there is no `system`.
find: [P(1000), f(1000), hazard(1000), mttf, sd, life(0.9)]
table: {of: [P, f, hazard], from: 0, to: 8000, step: 1000}
plot: [P, hazard]
