# An FMECA worksheet: failure modes ranked by frequency and severity, and sorted by criticality.
# Make the sheet with:  derive solve fmeca.yaml -o fmeca.pdf
title: Failure modes of a cooling loop

fmeca:
  - item: Pump
    mode: Shaft seal leaks
    cause: Abrasive particles in the coolant wear the seal faces
    effect: The coolant level falls slowly and the loop must be topped up
    severity: II        # I (mildest) to IV (gravest)
    frequency: probable # frequent, probable, occasional, remote or improbable
    scores: [7, 4, 3]   # likelihood, consequence, escaping detection; each 1 to 10
  - item: Relief valve
    mode: Sticks shut
    cause: Corrosion of the seat
    effect: Overpressure may burst a pipe
    severity: IV
    frequency: remote
    scores: [3, 10, 8]
  - item: Heat exchanger
    mode: Tubes foul
    cause: Scale
    effect: The loop runs warm at full load
    severity: II
    frequency: occasional
    scores: [5, 4, 5]
  - item: Level gauge
    mode: Glass clouds
    cause: Ageing
    effect: The level is hard to read
    severity: I
    frequency: occasional
    scores: [5, 1, 2]
