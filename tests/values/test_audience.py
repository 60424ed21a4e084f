import pickle

from yakkan.values.audience import Audience
from yakkan.values.text import Text, declared_name, option_hint

MISSING = Text.of(
    "{count:,} 件の {event} に {field} がありません。",
    "{count:,} of {event} lack {field}.",
    count=1200,
    event=declared_name("meter_read"),
    field=declared_name("usage"),
)
PAGE = Audience(
    "ja", {"meter_read": "検針", "usage": "使用量"}, {"edition": Text("{argument} の版を選んで", "")}
)


def test_a_text_with_mentions_equals_the_plain_text():
    plain = Text("1,200 件の meter_read に usage がありません。", "1,200 of meter_read lack usage.")
    assert (plain, hash(plain), repr(plain)) == (MISSING, hash(MISSING), repr(MISSING))
    assert Audience("en")(MISSING) == plain.en


def test_a_page_shows_labels_without_the_spaces_round_the_names():
    assert PAGE(MISSING) == "1,200 件の検針に使用量がありません。"


def test_mentions_last_through_nesting_joining_and_pickling():
    hint = option_hint("edition", "--edition 2025-04-01 を付けて", "with --edition", "2025-04-01")
    whole = Text.joined([MISSING, Text.of("{hint}ください。", "Run {hint}.", hint=hint)], "", " ")
    worded = "1,200 件の検針に使用量がありません。2025-04-01 の版を選んでください。"
    assert PAGE(pickle.loads(pickle.dumps(whole))) == worded


def test_a_users_text_stays_as_typed_though_it_looks_like_a_name_or_a_field():
    text = Text.of("{typed} は読めません。", "{typed} cannot be read.", typed="usage {typed}")
    assert PAGE(text) == "usage {typed} は読めません。"
