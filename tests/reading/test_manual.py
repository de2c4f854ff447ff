import re
from pathlib import Path

import pytest

from derive.reading import parse_problem
from tests.reading.problems import read

MANUAL = (Path(__file__).parents[2] / "docs" / "problem-file.md").read_text(encoding="utf-8")
ELEMENT_TABLE = MANUAL.partition("## Elements")[2].partition("## Structure")[0]


@pytest.mark.parametrize("example", re.findall(r"```yaml\n(.*?)```", MANUAL, re.DOTALL), ids=lambda text: text[:20])
def test_each_example_has_a_model(example):
    problem = parse_problem(example)
    assert all(each.system or each.markov for each in [case.problem for case in problem.cases] or [problem])


@pytest.mark.parametrize("form", re.findall(r"`(\{.*?\})`", ELEMENT_TABLE))
def test_each_element_form_keeps_its_parameters(form):
    parameters = read(f"elements: {{A: {form}}}").elements["A"].parameters
    assert set(parameters) == set(re.findall(r"(\w+):", form)) - {"law"}
