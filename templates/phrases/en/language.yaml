plural: one-other
normal_function: distribution
and: and
or: or
