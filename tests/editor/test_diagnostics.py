import pytest
from lsprotocol import types as lsp

from support.editor import Editor

pytestmark = pytest.mark.slow  # Each test talks to a server in a process of its own.


def test_a_fault_is_marked_as_it_is_typed_and_cleared_when_mended(editor, terms):
    assert editor.diagnostics(terms) == []
    editor.retype(terms, "= basic +", "= basik +")
    (found,) = editor.diagnostics(terms)
    assert found.message == "Nothing is called basik.\nDid you mean basic?\nArticle: 第1条2項 Charges"
    assert found.severity == lsp.DiagnosticSeverity.Error
    # 𠮷, before it on the line, is two units of UTF-16.
    assert editor.text_in(terms, found.range) == "basik"
    editor.retype(terms, "basik", "basic")
    assert editor.diagnostics(terms) == []


def test_a_collision_points_to_the_other_rule(editor, terms):
    editor.retype(
        terms,
        "    basic = 0 円\n",
        "    basic = 0 円\n  notwithstanding 1.1, when days < 9 days basic = 1 円\n",
    )
    (found,) = editor.diagnostics(terms)
    assert "can both apply" in found.message
    assert (found.range.start.line, found.related_information[0].location.range.start.line) == (22, 20)


def test_an_unsaved_change_to_a_module_reaches_the_terms_that_use_it(editor, terms, module):
    editor.retype(module, "132 円", "132 kWh")
    (found,) = editor.diagnostics(terms)
    assert found.message.startswith("paper_fee is in kWh")
    assert found.related_information[0].location.uri == module
    editor.close(module)
    assert editor.diagnostics(terms) == []


def test_a_module_is_checked_within_terms_that_are_not_open(editor, module):
    editor.retype(module, "132 円", "basic × 10% + bassic")
    assert [found.message.split("\n")[0] for found in editor.diagnostics(module)] == [
        "Nothing is called bassic."
    ]


def test_closing_a_file_clears_its_faults(editor, terms):
    editor.retype(terms, "900 円", "900 円 +")
    assert editor.diagnostics(terms)
    editor.close(terms)
    assert editor.diagnostics(terms) == []


def test_a_file_that_was_never_saved_is_checked(editor):
    uri = editor.open(
        "untitled:Untitled-1", "terms t\nuse contract\narticle 1\n  total for each bill = 0.5 円\n"
    )
    (found,) = editor.diagnostics(uri)
    assert (found.range.start.line, "fraction of a yen" in found.message) == (3, True)


def test_only_the_protocols_line_ends_count(editor):
    uri = editor.open("untitled:2", "terms t\r\n# a\u2028b\x0cc\rarticle 1\r\n  total for each bill = x\r\n")
    assert [found.range.start for found in editor.diagnostics(uri)] == [lsp.Position(3, 24)]


def test_it_speaks_the_editors_language_and_counts_in_its_units():
    editor = Editor("ja", [lsp.PositionEncodingKind.Utf8])
    line = '  total "𠮷" for each bill = '
    (found,) = editor.diagnostics(editor.open("untitled:3", f"terms t\narticle 1\n{line}x\n"))
    assert editor.quit() == 0
    assert found.message.startswith("x という名前はありません。")
    assert found.range.start == lsp.Position(2, len(line.encode()))
