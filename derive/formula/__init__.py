"""Formulas as written, and their values to any number of digits."""
