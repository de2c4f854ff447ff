# A bridge, solved by conditioning on the cross element, with its paths and cuts.
title: Bridge of five valves
elements:
  A: {reliability: 0.9}
  B: {reliability: 0.85}
  C: {reliability: 0.95}
  D: {reliability: 0.8}
  E: {reliability: 0.7}

system: bridge(A, B, C, D, E)    # branches A–C and B–D, with E across
find: [paths, cuts, P, importance(E)]
