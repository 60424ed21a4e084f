from typing import get_args

import pytest

from yakkan.language.printer.files import format_text
from yakkan.language.printer.one_line import formula_text, summary, text_without_labels
from yakkan.language.syntax import expressions as e
from yakkan.language.syntax import nodes
from yakkan.language.syntax import statements as s
from yakkan.language.syntax.parser import parse


def statement(text):
    document = parse(text, "test.yakkan")
    assert not document.problems
    return document.statements[0]


def nodes_of(module):
    found = (each for each in vars(module).values() if isinstance(each, type) and issubclass(each, e.Node))
    return {each for each in found if each.__module__ == module.__name__}


def test_the_unions_hold_every_form():
    """A form that is left out would escape every `assert_never`."""
    parts = {e.Node, e.Expression, e.Cell, e.Row, e.Supposition, e.Ordering}
    assert set(get_args(e.AnyExpression)) == (nodes_of(e) | nodes_of(nodes)) - parts
    assert set(get_args(s.AnyStatement)) == nodes_of(s) - {
        s.Option,
        s.FieldDeclaration,
        s.TableColumn,
        s.Comment,
    }


def test_only_the_formatter_keeps_brackets_that_are_not_needed():
    text = "x = (a × b) + (c − d) × 2\n"
    assert format_text(text) == text
    assert formula_text(statement(text).value) == "a × b + (c − d) × 2"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('choice plan: a "甲" "A", b "乙"', "choice plan: a, b"),
        ('refuse when a > 1 because "だめ" by reading r', "refuse when a > 1 by reading r"),
        ('refers to 1 and 2, a known fault "誤り"', "refers to 1 and 2"),
        ('notwithstanding 3, when a\n  x "額" = 1', "notwithstanding 3 x when a = 1"),
        ("x = table by k\n  | a | 1 |\n  | long | 20 |", "x = table by k\n  | a | 1 |\n  | long | 20 |"),
    ],
)
def test_the_diff_spells_a_statement_without_labels_or_padding(text, expected):
    assert text_without_labels(statement(text), before_row="\n  ") == expected


def test_a_summary_is_one_line_without_readings():
    rule = statement("x = table by k\n  | a | 1 |\n  | otherwise | 2 |\n  by reading r")
    assert summary(rule) == "x = table by k | a | 1 | | otherwise | 2 |"
