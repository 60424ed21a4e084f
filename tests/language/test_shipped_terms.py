import re

import pytest

from support.clause_texts import SHIPPED
from yakkan import shipped_names
from yakkan.files.disk import read_text
from yakkan.language.clause_sources import UnsavedTexts
from yakkan.language.lint.bounds_finder import BoundsFinder
from yakkan.language.lint.check import check, examine_file
from yakkan.language.loading import check_file
from yakkan.language.syntax.parser import parse

EDITIONS = [path for path in SHIPPED if not parse(read_text(path), str(path)).is_module]
each_edition = pytest.mark.parametrize("path", EDITIONS, ids=lambda path: f"{path.parent.name}@{path.stem}")


@pytest.mark.slow
@pytest.mark.parametrize("name", shipped_names())
def test_shipped_terms_have_no_error_and_no_warning(name):
    assert [problem.message() for problem in check(name) if problem.severity != "note"] == []


@each_edition
def test_no_figure_of_sound_terms_is_passed_over_as_faulty(path):
    value_bounds = BoundsFinder(*check_file(path))
    assert [name for name, known in value_bounds.figures.items() if known.in_doubt] == []


@each_edition
@pytest.mark.slow
def test_terms_that_lose_their_rounding_are_caught(path):
    rounding = re.compile(r",\s*rounded (down|up|half up) to 1 円")
    unrounded = UnsavedTexts({file: rounding.sub("", read_text(file)) for file in SHIPPED})
    causes = [problem.cause.en for problem in examine_file(path, unrounded).problems]
    assert any("fraction of a yen" in cause for cause in causes)
