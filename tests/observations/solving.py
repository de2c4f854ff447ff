import pytest

from derive.errors import InputError
from derive.methods import derive
from derive.reading import parse_problem
from derive.sheets.composer import Composer


def worked(text, folder=None):
    return derive(parse_problem(text, name="problem.yaml", folder=folder))


def answers(text, folder=None):
    return {answer.question.text: answer.value for answer in worked(text, folder).answers}


def close_to(expected):
    return pytest.approx(expected, rel=1e-10, abs=0)


def refusal(text, folder=None):
    with pytest.raises(InputError) as caught:
        worked(text, folder)
    assert caught.value.message
    return caught.value


def blocks(derivation, kind):
    return [block for step in derivation.steps for block in step.blocks if isinstance(block, kind)]


def plain(content):
    return Composer().plain(content)
