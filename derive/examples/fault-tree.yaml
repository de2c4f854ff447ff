# A fault tree in which one basic event appears under two gates.
title: Loss of cooling
elements:
  pump1: {failure_probability: 0.02}
  pump2: {failure_probability: 0.03}
  power: {failure_probability: 0.001}
  valve: {failure_probability: 0.0005}

# Gates are over failures: any(...), all(...), at_least(k, ...).
fault_tree: any(all(any(pump1, power), any(pump2, power)), valve)
find: [cuts, Q, importance(power)]
