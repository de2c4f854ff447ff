# A network of failing links between perfect nodes.
title: Ring of substations
given: {λ1: 2e-4, λ2: 5e-4}

elements:
  line: {rate: λ1}
  cable: {rate: λ2}

network:                # from `in` to `out`; write -> for a one-way link
  - in -- a: 1*line     # 1*line is a line of its own; a bare name is the same physical element everywhere
  - in -- b: 1*line
  - a -- b: cable
  - a -- c: 1*line
  - c -- out: 1*line
  - b -- out: 1*line

find: [P(1000), mttf]
