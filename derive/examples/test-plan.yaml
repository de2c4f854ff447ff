# An acceptance test that keeps both the producer's and the consumer's risk.
# Make the sheet with:  derive solve test-plan.yaml -o test-plan.pdf
title: Acceptance test of power supplies

test_plan:              # with one mean life, its risk and a duration, no failures are allowed
  acceptable_mttf: 1500
  producer_risk: 0.1
  rejectable_mttf: 600
  consumer_risk: 0.1
  duration: 500         # only needed for the number of items

find: [failures, threshold, total_time, items]
