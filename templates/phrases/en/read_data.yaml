no_record: “data” has no observations; add “times”, or “intervals” with “failures”, or “file”
fit_alone: “fit” needs test data; add “data”
failures_alone: “failures” are counts by intervals and go with “intervals”; list times to failure under “times”
only_with_times: “{name}” goes with times to failure, but these are counts by intervals; remove it
censored_twice: the data file already marks the unfailed items; remove “censored”
no_file: there is no file “{name}”; put it beside the problem file, or write its path from there
lengths: there are {edges} interval edges and {counts} counts of failures; write {due} edges, from the start of the first interval to the end of the last
one_edge: "write the number of intervals, as in “bins: 10”, or at least two edges, as in “bins: [0, 100, 200]”"
backwards: the interval {low}–{high} does not end after it starts; check its ends
overlap: the interval {low}–{high} overlaps the one before, which ends at {before}; list the intervals in order, each starting where the last one ends
gap: nothing is recorded between {before} and {low}; start this interval at {before}, or add the missing one with its failures, 0 if there were none
edges_fall: the edge {edge} does not come after {before}, so the intervals overlap; list the edges in rising order
not_an_interval: “{text}” is not an interval; write both its ends, as in 0–100
unclear_columns: it is not clear what the columns hold; head them “start”, “end” and “failures” (the start may be left out), or “interval” and “failures”, or “time” and, if some items did not fail, “status”
two_columns: the columns “{first}” and “{second}” seem to hold the same thing; remove or rename one
unclear_status: “{text}” does not say whether the item failed; write “failed” or “censored”
no_status: this cell is empty, so it is not known whether the item failed; write “failed” or “censored”, or remove the column if every item failed
unnamed_status: this column seems to say which items failed; head it “status” if 1 is a failure or it is in words, or “censored” if 1 is an unfailed item, or else remove it
censored_counts: withdrawals cannot be counted by intervals; give each item's own time and status, or remove this column
wrong_total: the total is {total}, but the failures above it add up to {added}; correct one or the other
other_unit: this column is in “{unit}”, which cannot be converted to the problem's unit; set “time_unit” to it
one_per_item: there are {items} running times but {counts} counts of failures; give one count for each item, or one total
plan_incomplete: a test plan needs “acceptable_mttf” with “producer_risk” and “rejectable_mttf” with “consumer_risk”, or one of these pairs and “duration”
mode_count: list from 1 to {limit} failure modes
three_scores: there are {count} scores; write three, for likelihood, consequence and escaping detection, as in [3, 5, 4]
needs_value: "{what} must be in numbers. Give {names} a value under `given`."
nothing_observed: The data hold no failures. Add them; for a test without any, give `items` and how long it ran.
too_many_failures: With this interval the failures come to {failures}, but there are only {items} items. Correct the counts or `items`.
too_many_times: There are {count} times, but only {items} items. Correct the times or `items`.
after_until: The time {time} is after the end of the test, {until}. Correct it or `until`.
outside_bins: The time {time} lies outside the edges of `bins`. Extend them to cover every failure.
bins_past_end: The edges of `bins` go past {end}, after which not every item was observed. End them there.
after_the_test: "{question} is about a time after the test ended, at {end}. Ask about an earlier time, or add `fit` to extend the data by a law."
level_not_reached: "{question} has no estimate: the reliability fell only to {level} during the test. Ask for a higher level, or add `fit`."
no_survivors: "{question} has no estimate, because no items are left working to divide by. Ask about an earlier time, or change `survivors_at`."
no_failures: "{question} needs at least one failure after the start. For a test without failures, ask for `mttf_lower(0.9)` under `data`."
spread_censored: "{question} cannot be estimated directly when some items have not failed. Add `fit` to find it from a law."
spread_of_one: "{question} needs at least two items. Add more data."
no_histogram: "{question} needs counts by intervals, which cannot be made when items are withdrawn between failures. Add `fit` to find it from a law."
needs_fit: "{question} belongs to a fitted law. Add one, as in `fit: weibull`."
other_parameter: "{question} is not a parameter of this law. Ask for {known}."
no_spread: A law with two parameters cannot be fitted when all the failures are at one time. Add data, or fit the exponential law.
moments_censored: "The method of moments needs every item to have failed. Write `method: mle`."
zero_time: "This law cannot be fitted by maximum likelihood to a failure at time 0. Remove that time, or write `method: moments`."
no_fit: No parameters of this law could be found for these data. Try another law.
untested_too_few: "{question} needs {classes} intervals with at least {least} failures expected in each, and these data do not give them. Use more data or finer intervals, or remove it from `find`."
untested_withdrawn: "{question}: Pearson's test does not apply when items are withdrawn between failures. Remove it from `find`."
needs_record: "{question} needs `{name}`. Add it under `service`."
levels_order: The rejectable mean life, {bad}, must be less than the acceptable one, {good}. Check whether they are swapped.
levels_close: Telling these two mean lives apart would take more than 1 000 000 000 failures. Set them further apart.
needs_duration: "{question} depends on how long the test may last. Add `duration` to `test_plan`."
too_long_for_one: Even one item tested for this long exceeds the producer's risk. Shorten `duration` or allow a greater risk.
no_such_mode: "{question} needs the number of a failure mode. Write one from 1 to {last}."
bad_score: A score is a whole number from 1 to 10, but this is {value}. Correct it.
out_of_scale: "{what} is too large or too small to work with. Write a number between 1e-100 and 1e100, in a more suitable unit."
unclear_multiple: "“{text}” in a heading may mean that the column is to be multiplied or divided; write the numbers in full, or head it like “time, 10^3 h”"
not_failures: "“{heading}” does not count the failures in each interval; add a column of those, headed “failures”, or remove this one if each row is one failure"
spaced_row: "in {text} a space may separate numbers or thousands; put one time on each line, with no spaces in it"
summary_row: "this row looks like a sum or a mean, and not one more item; remove it, or number it like the others"
unit_elsewhere: "“{text}” names a unit, but the column of times does not; give all the times in one unit and put it in their heading, as in “time (days)”"
