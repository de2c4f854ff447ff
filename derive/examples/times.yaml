# A test stopped early: the Kaplan–Meier estimate, the mean life and its confidence bounds.
# Make the sheet with:  derive solve times.yaml -o times.pdf
title: Fans tested for 2000 hours

data:
  items: 20
  until: 2000           # the items that are not listed ran this long
  times: [340, 610, 880, 1150, 1420, 1790]
  censored: [500, 1300] # taken off the test unfailed

# Each bound is one-sided, so together these two make an 80% interval.
find: [P(1000), life(0.8), mttf, mttf_lower(0.9), mttf_upper(0.9)]
plot: [P]
