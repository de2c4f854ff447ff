"""Shared by the tests of reading."""

import pytest

from derive import errors
from derive.formula.evaluation import evaluate
from derive.formula.reals import as_fraction
from derive.formula.scope import Scope
from derive.formula.tree import Symbol
from derive.phrases import languages
from derive.reading import parse_problem

ONE_ELEMENT = "elements: {A: {rate: λ}}\n"
THREE_ELEMENTS = "elements: {A: {rate: 1}, B: {rate: 2}, C: {rate: 3}}\n"

PUMPS = """\
title: Дублированный насос
language: ru
given:
  lambda1: 0.0025
  T: 5000
elements:
  pump:
    rate: lambda1
    factors: [2.5, 1.2]
  valve: {mttf: T, label: клапан}
system: series(parallel(2*pump), valve)
find:
  - P(100)
  - mttf
"""


def read(text, **options):
    """A problem, with one element added at the end if the text has no model."""
    complete = "elements" in text or "markov" in text
    return parse_problem(text if complete else f"{text}\n{ONE_ELEMENT}", **options)


def number(formula, problem=None):
    scope = Scope()
    for name, given in problem.given.items() if problem else ():
        scope.define(name, given.value.formula)
    return as_fraction(evaluate(formula, scope))


def given(problem, name):
    return number(Symbol(name), problem)


def in_every_language(error):
    """The message, which must be whole in each language."""
    own = error.language
    for error.language in languages():
        assert error.message
    error.language = own
    return error


def refusal(text, **options):
    with pytest.raises(errors.InputError) as caught:
        read(text, **options)
    return in_every_language(caught.value)
