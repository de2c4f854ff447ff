# An exam of three problems, with a variant for each student, the key and grading.
# Make the papers with:  derive exam exam.yaml --roster exam-roster.csv -o midterm
# Type the students' answers into midterm/answers.csv, then:  derive grade midterm midterm/answers.csv
title: Midterm exam
course: Reliability theory
language: en                # or ru, uk
# date: 15 March
# name_line: [Name, Group, Signature]     # blanks to fill in by hand
instructions: You have 90 minutes. Show your working.
seed: 1                     # another seed gives other variants
follow_through: 50%         # for an answer that follows from the student's earlier wrong one

problems:                   # each is written out here, or named:  - file: pump.yaml
  - title: Duplicated pump
    elements:
      pump: {rate: λ1}
      controller: {rate: λ2}
    system: series(parallel(2*pump), controller)
    find: [P(T), hazard(T), mttf]
    vary:                   # a range or a list; a varied name needs no line under `given`
      λ1: {from: 4e-4, to: 5e-3, step: 1e-4}
      λ2: {from: 5e-5, to: 4e-4, step: 5e-5}
      T: [200, 300, 400, 500]
    keep_if: 0.6 < P(T) < 0.98
    points: [2, 1, 2]       # one for each question

  - title: Cold standby
    statement: >
      A transmitter fails at the constant rate {λ}. It is backed by {m} more of the same kind,
      which cannot fail while they wait. The changeover is instant and certain.
    elements:
      transmitter: {rate: λ}
    system: standby(transmitter, spares=m)
    find: [Q(1000), P(t)]   # P(t) is answered with a formula
    vary:
      λ: {from: 3e-4, to: 2e-3, step: 2e-5}
      m: [1, 2, 3]          # counts may vary, and the structure with them
    keep_if: Q(1000) < 0.4
    points: 4               # shared equally

  - title: Repairable pair
    elements:
      server: {rate: λ}
    system: parallel(2*server)
    repair: {rate: μ, crews: 1}
    find: [unavailability, mttf]
    vary:
      λ: {from: 2e-3, to: 9e-3, step: 5e-4}
      μ: {from: 0.02, to: 0.2, step: 0.01}
    points: {unavailability: 3, mttf: 2}
    tolerance: {unavailability: 2%}       # 1% where nothing is said
