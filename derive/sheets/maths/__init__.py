"""Formulas as they are set: one presentation tree, and a thin emitter for each markup."""
