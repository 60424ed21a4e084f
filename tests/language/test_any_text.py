"""Seeded: whatever is typed, the check answers in its own words and the formatter does no harm."""

import os
import re
from itertools import islice
from random import Random

import pytest

from support.clause_texts import BAD, GOOD, SHIPPED, made_up, mistaken
from yakkan.files.disk import read_text
from yakkan.language.clause_sources import UnsavedTexts
from yakkan.language.lint.check import examine_file
from yakkan.language.printer.files import format_text
from yakkan.language.printer.one_line import summary
from yakkan.language.syntax.expressions import walk
from yakkan.language.syntax.layout import split_lines
from yakkan.language.syntax.parser import parse
from yakkan.language.syntax.statements import Adjustment, Cut, Refusal, Rule

SEEDS = range(int(os.environ.get("YAKKAN_SEEDS", "4")))
LARK = re.compile(r"\$END|__ANON|Token\(|Unexpected|\b_[A-Z]{2}|\b(LPAR|RPAR|VBAR|COMPARISON|QUANTITY)\b")


def mistakes(seed, paths, count):
    random = Random(seed)
    for path in random.choices(paths, k=count):
        yield path, mistaken(read_text(path), random)


def computed(document):
    nodes = (node for statement in document.statements for node in walk(statement))
    return [summary(node) for node in nodes if isinstance(node, Rule | Adjustment | Refusal | Cut)]


def lays_out_faithfully(text):
    """False if it does not parse."""
    before = parse(text, "a")
    if before.problems:
        return False
    formatted = format_text(text)
    after = parse(formatted, "a")
    assert format_text(formatted) == formatted, text
    assert computed(after) == computed(before), text
    assert [each.text for each in after.comments] == [each.text for each in before.comments], text
    return True


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.slow
def test_every_fault_has_a_place_a_cause_and_a_cure_in_both_languages(seed):
    found = 0
    for path, text in [*mistakes(seed, GOOD + BAD, 60), *mistakes(seed, SHIPPED, 3)]:
        for problem in examine_file(path, UnsavedTexts({path: text})).problems:
            found += 1
            assert all((problem.cause.ja, problem.cause.en, problem.cure.ja or problem.cure.en)), text
            assert not LARK.search(problem.message()), text
            if problem.place.file == str(path):
                line = split_lines(text)[problem.place.line - 1]
                assert 1 <= problem.place.column <= len(line) + 1, text
    assert found > 60


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.slow
def test_files_with_slips_are_laid_out_once_and_for_all_with_meaning_and_comments_kept(seed):
    # Most mistakes do not parse, and how many do changes with every edit to a clause file.
    laid_out = (text for _, text in mistakes(seed, GOOD + SHIPPED, 200) if lays_out_faithfully(text))
    assert len(list(islice(laid_out, 8))) == 8


@pytest.mark.slow
@pytest.mark.parametrize("seed", SEEDS)
def test_made_up_formulas_are_laid_out_once_and_for_all_with_meaning_and_comments_kept(seed):
    random = Random(seed)
    assert sum(lays_out_faithfully(made_up(random)) for _ in range(80)) > 15
