# Common-cause failures, swept over their share.
title: Two-out-of-three sensors with a common cause
given: {λ: 5e-4}

elements:
  sensor: {rate: λ}

system: common_cause(k_of_n(2, 3*sensor), share=α)
sweep: {α: [0, 0.1, 0.3]}    # one case per value; the formulas are derived once
find: [P(200), mttf]
plot: [P]
