# Two-out-of-three voting, in symbols: with no numbers the answers are formulas.
title: Triple modular redundancy with a voter
notation: iec           # R(t), h(t); the default, course, writes P_c(t), λ_c(t)

elements:
  channel: {rate: λ}
  voter: {rate: λv}

system: series(k_of_n(2, 3*channel), voter)
find: [P(t), f(t), hazard(t), mttf]
