"""Frozen descriptions of problems and of their derivations."""
