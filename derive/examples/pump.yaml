# A duplicated pump with a controller: reliability, density, failure rate and mean life.
# Make the sheet with:  derive solve pump.yaml -o pump.pdf
title: Duplicated pump with a controller
language: en            # or ru, uk

given:                  # leave a value out, and the result is a formula
  λ1: 1e-3              # per hour; a unit may follow, as in 8.76 1/year
  λ2: 2e-4

elements:
  pump: {rate: λ1}
  controller: {rate: λ2}

# 2*pump is two identical, independent pumps.
system: series(parallel(2*pump), controller)

find: [P(100), f(100), hazard(100), mttf]
