# Failures counted by intervals: estimates of reliability, density, failure rate, mean and life.
# Make the sheet with:  derive solve grouped.yaml -o grouped.pdf
title: Relays on a life test

data:
  intervals: [0, 100, 200, 300, 400, 500, 600, 700, 800]   # one edge more than there are counts
  failures: [18, 9, 7, 8, 14, 26, 24, 14]
  survivors_at: mean    # what the failure rate is divided by: start (the default), end or mean
  # items: 150          # if some were still working at the end

find: [P(300), f(300), hazard(300), mttf, variance, life(0.8)]
table: [P, Q, f, hazard]
plot: [P, f, hazard]
