plural: one-few-many
normal_function: laplace
and: и
or: или
