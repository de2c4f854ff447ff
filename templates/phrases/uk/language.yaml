plural: one-few-many
normal_function: laplace
and: і
or: або
decimal_point: ","
binomial: letter
percent: spaced
babel: ukrainian
