# A state graph: Kolmogorov equations, Laplace transform and Cramer's rule.
title: Repairable pair
given: {λ: 2e-3, μ: 0.1}

markov:
  up: [0, 1]            # the states in which the system works
  start: 0
  transitions:
    - 0 -> 1: 2λ
    - 1 -> 0: μ
    - 1 -> 2: λ
    - 2 -> 1: μ

# P and mttf are about the first failure; availability uses the whole graph.
find: [P(s), P(1000), mttf, availability]
