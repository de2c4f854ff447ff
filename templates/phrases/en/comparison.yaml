step_numbers: Numbers
numbers: With this case's values,
step_results: Results side by side
table: The table gathers the results.
gains: "The table gathers the results. A gain G says how many times better a case is than the first: how many times greater its reliability or mean time, or smaller its failure probability."
column_case: Case
see_answer: see the answer
