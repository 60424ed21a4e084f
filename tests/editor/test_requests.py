from random import Random

import pytest
from lsprotocol import types as lsp

from support.clause_texts import GOOD, mistaken

pytestmark = pytest.mark.slow  # Each test talks to a server in a process of its own.


def hover(editor, uri, marked):
    found = editor.ask(lsp.TEXT_DOCUMENT_HOVER, lsp.HoverParams(**editor.at(uri, marked)))
    return found and found.contents.value


def places(locations):
    return sorted((each.uri.rpartition("/")[2], each.range.start.line + 1) for each in locations)


def offered(editor, uri, marked):
    return editor.ask(lsp.TEXT_DOCUMENT_COMPLETION, lsp.CompletionParams(**editor.at(uri, marked)))


def outline(editor, uri):
    return editor.ask(
        lsp.TEXT_DOCUMENT_DOCUMENT_SYMBOL, lsp.DocumentSymbolParams(lsp.TextDocumentIdentifier(uri))
    )


def edits(editor, uri):
    asked = lsp.DocumentFormattingParams(lsp.TextDocumentIdentifier(uri), lsp.FormattingOptions(2, True))
    return list(editor.ask(lsp.TEXT_DOCUMENT_FORMATTING, asked))


def test_hover_gives_the_unit_the_grain_and_each_article(editor, terms):
    assert hover(editor, terms, "= ‸basic +") == (
        "basic\nBasic charge · 円 · for each bill\n\n"
        "第1条1項 Charges\nThe basic charge is 900 yen a month.\n\n第2条 Exception\n\n"
        "Basic charge [for each bill]\nThe basic charge is 900 yen.\n\n"
        "Basic charge [for each bill]\nDespite 第1条1項, if the area on the last day billed is “Kansai” and "
        "the usage of the “Meter read” event is 0 kWh, the basic charge is 0 yen."
    )


def test_hover_on_a_rule_puts_that_rule_first(editor, terms):
    shown = hover(editor, terms, "ba‸sic = 0 円")
    assert shown.index("the basic charge is 0 yen") < shown.index("The basic charge is 900 yen.")


def test_hover_reads_a_refusal_back(editor, terms):
    editor.retype(
        terms, "basic = 0 円", 'basic = 0 円\n  refuse for each bill when days > 99 days because "長い"'
    )
    assert "If the number of days billed is more than 99 days, no result" in hover(
        editor, terms, "ref‸use for"
    )


@pytest.mark.parametrize(
    ("marked", "expected"),
    [
        ("meter_read.us‸age", "Usage · kWh"),
        ("last_‸day", "a date · for each bill"),
        ("is kan‸sai", "Kansai"),
        ("notwithstanding 1‸.1", "900 yen a month"),
        ("paper‸_fee", "第1条1項"),
    ],
)
def test_hover_knows_every_kind_of_name(editor, terms, marked, expected):
    assert expected in hover(editor, terms, marked)


def test_hover_is_silent_in_wording(editor, terms):
    assert hover(editor, terms, "The ba‸sic charge is") is None


def test_hover_works_while_another_rule_is_half_typed(editor, terms):
    editor.retype(terms, "basic = 0 円", "basic = (")
    assert "Paper fee · 円" in hover(editor, terms, "paper‸_fee")


@pytest.mark.parametrize(
    ("marked", "found"),
    [
        ("= ba‸sic +", [("a.yakkan", 15), ("a.yakkan", 22)]),
        ("paper‸_fee", [("fees.yakkan", 3)]),
        ("use fe‸es", [("fees.yakkan", 1)]),
        ("notwithstanding ‸1.1", [("a.yakkan", 9)]),
    ],
)
def test_definition_leads_to_each_rule_in_any_file(editor, terms, marked, found):
    assert (
        places(editor.ask(lsp.TEXT_DOCUMENT_DEFINITION, lsp.DefinitionParams(**editor.at(terms, marked))))
        == found
    )


@pytest.mark.parametrize("declared", [[], [("fees.yakkan", 3)]])
def test_references_from_a_module_reach_the_terms_that_use_it(editor, module, declared):
    asked = lsp.ReferenceParams(lsp.ReferenceContext(bool(declared)), **editor.at(module, "paper‸_fee"))
    assert places(editor.ask(lsp.TEXT_DOCUMENT_REFERENCES, asked)) == [("a.yakkan", 18), *declared]


@pytest.mark.parametrize(
    ("typed", "among", "not_among"),
    [
        ("x = pa", {"paper_fee", "basic", "sum over"}, {"1.1"}),
        ("x = meter_read.", {"usage", "date"}, {"basic"}),
        ("x when area on last_day is ", {"kansai"}, {"basic", "transfer"}),
        ("x for each ", {"bill", "half_hour", "meter_read"}, {"basic"}),
        ("x = sum over ", {"half_hours"}, {"basic"}),
        ("x = 30 ", {"円/kWh", "kWh"}, {"basic"}),
        ("notwithstanding ", {"1.1", "2"}, {"basic"}),
        ("use ", {"fees", "contract"}, {"basic"}),
    ],
)
def test_completion_offers_what_fits(editor, terms, typed, among, not_among):
    editor.retype(terms, "basic = 0 円\n", f"basic = 0 円\n\n  {typed}\n")
    labels = {item.label for item in offered(editor, terms, f"  {typed}‸\n")}
    assert among <= labels
    assert not labels & not_among


def test_completion_replaces_what_was_begun(editor, terms):
    editor.retype(terms, "+ paper_fee", "+ pap")
    item = next(item for item in offered(editor, terms, "+ pap‸") if item.label == "paper_fee")
    assert editor.text_in(terms, item.text_edit.range) == "pap"


def test_the_outline_nests_articles_and_their_rules(editor, terms):
    def tree(symbols):
        return {each.name: tree(each.children or ()) for each in symbols}

    assert tree(outline(editor, terms)) == {
        "第1条 Charges": {"第1条1項": {"basic": {}}, "第1条2項": {"total": {}}},
        "第2条 Exception": {"basic": {}},
    }


def test_formatting_replaces_the_buffer_with_its_layout(editor, terms):
    laid_out = editor.texts[terms]
    assert edits(editor, terms) == []
    editor.retype(terms, " = 900 円", "=900yen")
    (edit,) = edits(editor, terms)
    assert (edit.new_text, edit.range.end) == (laid_out, lsp.Position(laid_out.count("\n"), 0))


def test_formatting_leaves_alone_what_does_not_parse(editor, terms):
    editor.retype(terms, " = 900 円", "=900yen +")
    assert edits(editor, terms) == []


def test_every_request_is_answered_anywhere_in_text_with_slips(editor):
    random, answered = Random(0), 0
    for number in range(25):
        text = mistaken(random.choice(GOOD).read_text("utf-8"), random)
        uri = editor.open(f"untitled:{number}", text)
        for _ in range(8):
            position = lsp.Position(random.randrange(text.count("\n") + 3), random.randrange(40))
            at = {"text_document": lsp.TextDocumentIdentifier(uri), "position": position}
            answered += bool(editor.ask(lsp.TEXT_DOCUMENT_HOVER, lsp.HoverParams(**at)))
            editor.ask(lsp.TEXT_DOCUMENT_REFERENCES, lsp.ReferenceParams(lsp.ReferenceContext(False), **at))
            editor.ask(lsp.TEXT_DOCUMENT_COMPLETION, lsp.CompletionParams(**at))
        for symbol in outline(editor, uri):
            assert (
                symbol.range.start
                <= symbol.selection_range.start
                <= symbol.selection_range.end
                <= symbol.range.end
            )
        edits(editor, uri)
        editor.close(uri)
    assert answered > 5


def test_a_label_is_the_name_that_has_it(editor, terms):
    editor.retype(
        terms, "area on last_day is kansai and meter_read.usage", "エリア on last_day is 関西 and 検針.使用量"
    )
    editor.retype(terms, "= basic + paper_fee", "= 基本料金 + 郵送手数料")
    for marked, name in (
        ("検‸針.", "meter_read"),
        (".使‸用量", "meter_read.usage"),
        ("is 関‸西", "area.kansai"),
    ):
        assert hover(editor, terms, marked).startswith(name + "\n")
    defined = editor.ask(lsp.TEXT_DOCUMENT_DEFINITION, lsp.DefinitionParams(**editor.at(terms, "+ 郵‸送")))
    assert places(defined) == [("fees.yakkan", 3)]
    asked = lsp.ReferenceParams(context=lsp.ReferenceContext(False), **editor.at(terms, "ba‸sic = 0"))
    assert places(editor.ask(lsp.TEXT_DOCUMENT_REFERENCES, asked)) == [("a.yakkan", 18)]
    for marked, label in (("検針.‸使用量", "使用量"), ("is ‸関西", "東京"), ("= 基‸本料金 +", "基本料金")):
        assert label in [each.label for each in offered(editor, terms, marked)]
