step_states: States
alone: It is repaired after each failure.
crews: Failed elements are repaired by {n} {n|crew|crews}.
unlimited: "Repair is unlimited: work on a failed element starts at once."
rate_from_time: "The repair rate is the reciprocal of the mean repair time:"
rate_named: "The repair rate gets a symbol of its own:"
assume_exponential: Repair times are exponential, a repaired element is as good as new, and everything works at the start.
assume_queue: A crew repairs one element at a time, in the order of failure.
assume_run: Working elements can still fail while the system is down.
assume_stop: Nothing fails while the system is down.
assume_shock: Elements failed by the common cause are repaired one by one, like any others.
assume_unit_off: A failed standby unit is switched off until it works again; a unit that works with some elements failed is used before a sound one.
assume_priority: Of the standby units that work, the first in the list is used, so a repaired unit takes over again.
assume_stuck: After a failed changeover the group stands still until its next repair is finished.
states: A state says which elements have failed and which of them are being repaired. There are {n}.
lumped: States that differ only by an exchange of alike parts are merged.
all_work: all work
it_works: works
in_repair: "in repair: {names}"
waiting: "waiting: {names}"
several: "{n} × {name}"
spread: "failures by group: {shares}"
stuck: the changeover has failed
any_failure: enough have failed to stop the system
rate: The repair rate is {name}.
mttr: The mean repair time is {name}.
rate_of: The repair rate of {names} is {name}.
mttr_of: The mean repair time of {names} is {name}.
