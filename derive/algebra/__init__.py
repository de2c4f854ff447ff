"""Term-wise algebra: rational functions, exponential polynomials, Cramer's rule, inverse Laplace."""
