"""The textbook methods: a problem in, a derivation out."""

from derive.errors import InputError
from derive.methods.single import Single
from derive.model.derivation import Derivation
from derive.model.problem import Problem

__all__ = ["derive"]


def derive(problem: Problem) -> Derivation:
    try:
        single = Single(problem)
        return single.finish(single.questions())
    except InputError as error:
        error.language = problem.language
        raise
