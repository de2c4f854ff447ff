"""Exam files, rosters, tables of variants and tables of answers."""
