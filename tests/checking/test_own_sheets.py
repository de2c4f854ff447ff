"""The checker guards the sheets: a bracket that the printer drops makes a line false."""

import pytest

from derive.checking import Checker
from tests.checking.mutation import LANGUAGES, as_work, example_paths, measure, own_sheet


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("path", example_paths(), ids=lambda path: path.stem)
def test_own_sheet_is_right(path, language):
    derivation, text = own_sheet(path, language)
    report = Checker(derivation).check(as_work(text))
    assert [(step.line, step.text) for step in report.steps if step.status not in ("right", "approximate")] == []
    assert report.verdict == "right"


def test_an_altered_line_is_found():
    tried, missed = measure(example_paths(), per_sheet=3)
    assert tried >= 50
    assert [(path.name, mutant.line, mutant.after) for path, mutant in missed] == []
