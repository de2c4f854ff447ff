step_numbers: Numbers
numbers: With this case's values,
step_results: Results side by side
table: The table gathers the results.
gains: "The table gathers the results and the gains over the first case: {meanings}."
gain_P: "{name} is the factor by which the reliability rises"
gain_Q: "{name} is the factor by which the failure probability falls"
gain_mttf: "{name} is the factor by which the mean time to failure rises"
gain_unavailability: "{name} is the factor by which the unavailability falls"
column_case: Case
see_answer: see the answer
statement: Compare the following cases.
