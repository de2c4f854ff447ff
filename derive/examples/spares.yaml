# An inverse problem: the least number of spares that meets a requirement.
title: Spares for a year
given: {λ: 2e-5}

elements:
  board: {rate: λ}

system: standby(board, working=12, spares=m)
# The unknown may also be a rate, a probability or the time t.
solve: {for: m, such_that: P(8760) >= 0.99}
find: [m, P(8760)]
