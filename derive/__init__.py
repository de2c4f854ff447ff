"""Worked derivations for reliability theory."""
