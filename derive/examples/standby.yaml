# Cold, warm and hot spares compared, in Ukrainian.
title: Три способи резервування генератора
language: uk
given: {λ: 4e-4, ν: 1e-4}

elements:
  G: {rate: λ}

# Each case replaces some keys; the sheet ends with a table and the gain over the first case.
cases:
  навантажений: {system: parallel(2*G)}
  полегшений: {system: "standby(G, spares=1, idle_rate=ν)"}
  ненавантажений: {system: "standby(G, spares=1)"}
  # Also: working=3 for a sliding reserve, switch=0.98 for an imperfect changeover.

find: [P(1000), mttf]
plot: [P]
