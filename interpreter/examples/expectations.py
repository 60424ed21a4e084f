"""Compares a result, or a refusal, with what a worked example expects."""

import re
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from pathlib import Path

from attrs import evolve

from ..engine.result import Result, Value
from ..files.names import narrowed_text
from ..files.tree_files import Entries, Items, Leaf, Tree, as_entries, as_items, as_leaf
from ..language.grains import BILL, CONTRACT, PERIOD_FACTS, TOTAL
from ..language.vocabulary import Field
from ..output.citations import citation_of
from ..tables.scalars import parse_quantity, parse_value
from ..timeline import keys
from ..values.problems import Place, Problem, YakkanError, refusal
from ..values.text import NO_TEXT, Text
from ..values.types import cut_text

_FILL = Text("期待するものを書くか、その項目を除いてください。", "Say what is expected, or take it out.")
_ON_PURPOSE = {
    "refused": Text(
        "理由に含まれる語を書いてください。どの拒否でもよいなら「refused: []」と書きます。",
        "Give words of the refusal, or write `refused: []` for any refusal.",
    ),
    "warns": Text(
        "警告のコードか語を書いてください。警告がないことを確かめるなら「warns: []」と書きます。",
        "Give a warning's code or words, or write `warns: []` for none.",
    ),
    "bills": Text(
        "請求ごとに値を1つ以上（month など）書いてください。請求がないなら「bills: []」と書きます。",
        "Give each bill a figure, such as its month, or write `bills: []` for no bills.",
    ),
}
"""The parts for which an empty list says something, each with the cure for leaving it blank."""


_ABSENT = ("", "該当なし")
"""What is written for a figure that must not apply."""
_ELLIPSIS = "..."
"""The sign …, as `narrowed_text` spells it. It marks a figure whose later digits are left out."""
_TOTAL = Text("請求額", "Total")
"""What the review book calls a total that has no label."""
_FRACTION = re.compile(r"(?P<above>-?\d{1,40})/(?P<below>[1-9]\d{0,39})(?!\d)(?P<unit>.*)")
"""A number as a result's JSON may write it, such as `420717/775 円`."""


def expectations_in(document: Entries) -> Entries:
    """The example's `expect`, with its keys in English. One with blank or clashing parts is refused."""
    if "expect" not in document.entries:
        return Entries(document.place, {}, {})
    tree = document.entries["expect"]
    expect = as_entries(tree).named(keys.EXPECT, Text(" expect の項目", "part of `expect`"))
    if not isinstance(tree, Entries):
        raise YakkanError(_blank("expect", document.key_places["expect"]))
    if blanks := list(_blanks_in(expect)):
        raise YakkanError(*blanks)
    if "refused" in expect.entries and len(expect.entries) > 1:
        cause = Text(
            "refused は、ほかの期待値と並べられません。", "`refused` cannot stand beside expected figures."
        )
        raise refusal(
            expect.key_places["refused"], cause, Text("どちらかにしてください。", "Keep one or the other.")
        )
    return expect


def refusal_mismatches(expect: Entries, error: YakkanError) -> Iterator[Problem]:
    """The ways in which a refusal is not what was expected. If none was, they are its own problems."""
    if "refused" not in expect.entries:
        yield from error.problems
        return
    messages = _messages(error.problems)
    for wanted in _listed(expect.entries["refused"]):
        if wanted.text not in messages.ja and wanted.text not in messages.en:
            cause = Text(
                f"拒否の理由に「{wanted.text}」がありません。",
                f"The refusal does not mention '{wanted.text}'.",
            )
            yield Problem(wanted.place, cause, messages)


def result_mismatches(expect: Entries, result: Result) -> Iterator[Problem]:
    """The ways in which a result is not what was expected."""
    given = expect.entries
    if "refused" in given:
        yield Problem(
            expect.key_places["refused"],
            Text("拒否されるはずが、計算できました。", "It should be refused, but was computed."),
        )
    if "contract" in given:
        yield from _figure_mismatches(as_entries(given["contract"]), result, None)
    if "bills" in given:
        yield from _bill_mismatches(as_items(given["bills"]), expect.key_places["bills"], result)
    if "cites" in given:
        yield from _citation_mismatches(as_entries(given["cites"]), result)
    if "warns" in given:
        yield from _warning_mismatches(given["warns"], result)


def _bill_mismatches(bills: Sequence[Tree], place: Place, result: Result) -> Iterator[Problem]:
    if len(bills) != len(result.bills):
        months = ", ".join(bill["month"].shown() for bill in result.bills) or "—"
        cause = Text(
            f"請求は {len(bills)} 件のはずが、{len(result.bills)} 件（{months}）です。",
            f"Expected {len(bills)} bills, got {len(result.bills)} ({months}).",
        )
        yield Problem(place, cause)
    for position, bill in enumerate(bills[: len(result.bills)]):
        yield from _figure_mismatches(as_entries(bill), result, position)


def _warning_mismatches(expected: Tree, result: Result) -> Iterator[Problem]:
    """The expected warnings that are missing, or, where `warns: []` asks for none, that there are some."""
    messages = _messages(result.warnings)
    if not (listed := _listed(expected)) and result.warnings:
        cause = Text("警告はないはずが、あります。", "There should be no warning, but there is.")
        yield Problem(expected.place, cause, messages)
    for wanted in listed:
        if not any(_asks_for(wanted, each) for each in result.warnings):
            cause = Text(
                f"「{wanted.text}」を含む警告がありません。", f"No warning mentions '{wanted.text}'."
            )
            yield Problem(wanted.place, cause, messages)


def unasked_warnings(expect: Entries, result: Result) -> tuple[Problem, ...]:
    """The result's warnings that the example does not expect."""
    asked = _listed(expect.entries["warns"]) if "warns" in expect.entries else []
    return tuple(each for each in result.warnings if not any(_asks_for(wanted, each) for wanted in asked))


def _asks_for(wanted: Leaf, warning: Problem) -> bool:
    """Whether an expected text is the warning's code, or a part of its message in either language."""
    messages = _messages([warning])
    return wanted.text == warning.code or wanted.text in messages.ja or wanted.text in messages.en


def _messages(problems: Iterable[Problem]) -> Text:
    """The problems' messages, without folders: a folder's name must not hold an expected word by chance."""
    bare = [evolve(each, place=evolve(each.place, file=Path(each.place.file).name)) for each in problems]
    return Text.joined((problem.text for problem in bare), "\n", "\n")


def _listed(tree: Tree) -> list[Leaf]:
    return [tree] if isinstance(tree, Leaf) else [as_leaf(item) for item in as_items(tree)]


def _figure_labels(result: Result, grain: str) -> dict[str, Text]:
    """The figures of that grain that an example may name, with their labels."""
    labels: dict[str, Text] = {}
    if grain == BILL:
        labels = {name: result.bills[0][name].label if result.bills else NO_TEXT for name in PERIOD_FACTS}
    for edition in result.terms.editions:
        labels |= {each.name: each.label for each in edition.figures.values() if each.grain == grain}
    is_taken = any(_TOTAL.ja in (name, label.ja) for name, label in labels.items())
    if TOTAL in labels and not labels[TOTAL] and not is_taken:
        labels[TOTAL] = _TOTAL
    return labels


def _figure_mismatches(expected: Entries, result: Result, bill: int | None) -> Iterator[Problem]:
    """The figures of the bill at that position, or for None of the contract, that are not as expected."""
    whose = (
        Text("契約の値", "a figure of the contract")
        if bill is None
        else Text("請求の値", "a figure of a bill")
    )
    expected = expected.named(_figure_labels(result, CONTRACT if bill is None else BILL), whose)
    where = "" if bill is None else result.bills[bill]["month"].shown() + " "
    for name, tree in expected.entries.items():
        wanted = as_leaf(tree)
        actual = result.figure(name, bill)
        if not _meets(wanted, name, actual, result):
            got = (
                Text(actual.shown("ja"), actual.shown("en"))
                if actual
                else Text("該当なし", "nothing: it does not apply")
            )
            cause = Text(
                f"{where}{name}: 期待は {wanted.text or '該当なし'}、結果は {got.ja}。",
                f"{where}{name}: expected {wanted.text or 'nothing'}, got {got.en}.",
            )
            edition = (result.contract if bill is None else result.bills[bill]).edition
            cited = citation_of(actual, edition).text if actual else NO_TEXT
            yield Problem(wanted.place, cause, article=cited)


def _meets(wanted: Leaf, name: str, actual: Value | None, result: Result) -> bool:
    """Whether a figure is as expected. `33.33… 円` is met by any amount that starts with those digits."""
    if wanted.text in _ABSENT or actual is None:
        return wanted.text in _ABSENT and actual is None
    vocabulary = result.terms.vocabulary
    field = Field(
        name, actual.label, actual.type, wanted.place, options=vocabulary.choices.get(actual.type.choice)
    )
    text = narrowed_text(wanted.text)
    is_number = actual.type.kind == "number"
    if is_number and (fraction := _FRACTION.fullmatch(text)):
        above = parse_quantity(fraction["above"] + fraction["unit"], field, wanted.place, vocabulary.units)
        return above / int(fraction["below"]) == actual.raw
    value = parse_value(text.replace(_ELLIPSIS, ""), field, wanted.place, vocabulary.units)
    if _ELLIPSIS not in text or not is_number:
        return value == actual.raw
    places = len(text.partition(_ELLIPSIS)[0].partition(".")[2])
    if text.endswith("%"):
        places += 2
    return Fraction(cut_text(Fraction(actual.raw), places)) == value


def _citation_mismatches(expected: Entries, result: Result) -> Iterator[Problem]:
    """The clauses that a figure was expected to cite, and does in no bill."""
    contract_figures = _figure_labels(result, CONTRACT)
    expected = expected.named(
        contract_figures | _figure_labels(result, BILL),
        Text("契約や請求の値", "a figure of the contract or of a bill"),
    )
    for name, tree in expected.entries.items():
        rows = [None] if name in contract_figures else range(len(result.bills))
        clauses = [clause for row in rows if (value := result.figure(name, row)) for clause in value.clauses]
        for wanted in _listed(tree):
            if not any(clause.is_within(wanted.text) for clause in clauses):
                cited = ", ".join(dict.fromkeys(clause.id for clause in clauses)) or "—"
                cause = Text(
                    f"{name} は {wanted.text} を引用していません。", f"{name} does not cite {wanted.text}."
                )
                yield Problem(
                    wanted.place, cause, Text(f"引用しているのは {cited} です。", f"It cites {cited}.")
                )


def _blanks_in(expect: Entries) -> Iterator[Problem]:
    """A problem for each part of `expect` that is left blank, since it would pass whatever the result."""
    for key, tree in expect.entries.items():
        if key in _ON_PURPOSE and isinstance(tree, Items):
            yield from (_blank(key, item.place, is_item=True) for item in tree.items if _is_blank(item))
        elif _is_blank(tree):
            yield _blank(key, expect.key_places[key])
        elif key == "cites" and isinstance(tree, Entries):
            for name, cited in tree.entries.items():
                clauses = cited.items if isinstance(cited, Items) else ()
                if _is_blank(cited) or any(map(_is_blank, clauses)):
                    yield _blank(f"cites: {name}", tree.key_places[name])


def _blank(key: str, place: Place, is_item: bool = False) -> Problem:
    part = Text(f"{key} の項目の1つ", f"An item of `{key}`") if is_item else Text(f"{key} ", f"`{key}`")
    cause = Text.of(
        "{part}が空で、何も確かめていません。", "{part} is blank, so it checks nothing.", part=part
    )
    return Problem(place, cause, _ON_PURPOSE.get(key, _FILL))


def _is_blank(tree: Tree) -> bool:
    if isinstance(tree, Leaf):
        return not tree.text.strip()
    return not (tree.items if isinstance(tree, Items) else tree.entries)
