# A main unit backed by an unlike spare through an imperfect switch: the convolution integral.
title: Mains supply with a battery
given: {λ1: 1e-3, λ2: 3e-3, p: 0.95}

elements:
  mains: {rate: λ1}
  battery: {rate: λ2}

system: standby(mains, battery, switch=p)    # used in this order
find: [P(500), f(500), mttf]
