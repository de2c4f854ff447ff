# A parts list with load factors, in Russian, with units and a decimal comma.
title: Расчёт надёжности блока питания
language: ru
statement: Блок питания отказывает при отказе любого элемента. Оценить его надёжность за год работы.

elements:
  # `factors` multiply the nominal rate; `label` is the name that the sheet shows.
  R: {rate: 40 FIT, factors: [1.4, 2], label: резистор}
  C: {rate: 90 FIT, factors: [0.8, 2], label: конденсатор}
  VD: {rate: 0,2·10^-6 1/ч, factors: [2], label: диод}
  VT: {rate: 0,5·10^-6 1/ч, factors: [1.5, 2], label: транзистор}

system: series(24*R, 12*C, 6*VD, 4*VT)
find: [P(1 год), mttf]
