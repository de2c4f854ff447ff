plural: one-few-many
normal_function: laplace
and: і
or: або
