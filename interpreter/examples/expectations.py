"""Compares a result, or a refusal, with what a worked example expects."""

import re
from collections.abc import Iterable, Iterator
from fractions import Fraction
from pathlib import Path

from attrs import evolve

from ..engine.result import Result, Value
from ..files.names import narrowed
from ..files.tree_files import Entries, Leaf, Tree, as_entries, as_items, as_leaf
from ..language.grains import BILL, CONTRACT, PERIOD_FACTS, TOTAL
from ..language.vocabulary import Field
from ..output.citations import citation_of
from ..tables.scalars import parse_quantity, parse_value
from ..timeline import keys
from ..values.problems import Problem, YakkanError, refusal
from ..values.text import NO_TEXT, Text
from ..values.types import cut_text
from .blanks import blank, blanks_in

ABSENT = ("", "該当なし")
"""As an expected figure: it must not apply."""
_ELLIPSIS = "..."
"""As `narrowed` spells …"""
_TOTAL = Text("請求額", "Total")
"""What the review book calls a total that has no label."""
_FRACTION = re.compile(r"(-?\d{1,40})/([1-9]\d{0,39})(?!\d)(.*)")


def expectations_in(document: Entries) -> Entries:
    if "expect" not in document.entries:
        return Entries(document.place, {}, {})
    tree = document.entries["expect"]
    expect = as_entries(tree).named(keys.EXPECT, Text(" expect の項目", "part of `expect`"))
    if blanks := list(
        blanks_in(expect) if isinstance(tree, Entries) else [blank("expect", document.key_places["expect"])]
    ):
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
    if "refused" not in expect.entries:
        yield from error.problems
        return
    said = _worded(error.problems)
    for wanted in _listed(expect.entries["refused"]):
        if wanted.text not in said.ja and wanted.text not in said.en:
            cause = Text(
                f"拒否の理由に「{wanted.text}」がありません。",
                f"The refusal does not mention '{wanted.text}'.",
            )
            yield Problem(wanted.place, cause, said)


def result_mismatches(expect: Entries, result: Result) -> Iterator[Problem]:
    given = expect.entries
    if "refused" in given:
        yield Problem(
            expect.key_places["refused"],
            Text("拒否されるはずが、計算できました。", "It should be refused, but was computed."),
        )
    if "contract" in given:
        yield from _figures(as_entries(given["contract"]), result, None)
    if "bills" in given:
        bills = as_items(given["bills"])
        if len(bills) != len(result.bills):
            months = ", ".join(bill["month"].shown() for bill in result.bills) or "—"
            cause = Text(
                f"請求は {len(bills)} 件のはずが、{len(result.bills)} 件（{months}）です。",
                f"Expected {len(bills)} bills, got {len(result.bills)} ({months}).",
            )
            yield Problem(expect.key_places["bills"], cause)
        for position, bill in enumerate(bills[: len(result.bills)]):
            yield from _figures(as_entries(bill), result, position)
    if "cites" in given:
        yield from _citations(as_entries(given["cites"]), result)
    if "warns" in given:
        yield from _warnings(given["warns"], result)


def _warnings(expected: Tree, result: Result) -> Iterator[Problem]:
    """Each string must be the code of a warning, or a part of its message. An empty list asks for none."""
    said = _worded(result.warnings)
    if not (listed := _listed(expected)) and result.warnings:
        cause = Text("警告はないはずが、あります。", "There should be no warning, but there is.")
        yield Problem(expected.place, cause, said)
    for wanted in listed:
        if not any(_asks_for(wanted, each) for each in result.warnings):
            cause = Text(
                f"「{wanted.text}」を含む警告がありません。", f"No warning mentions '{wanted.text}'."
            )
            yield Problem(wanted.place, cause, said)


def unasked_warnings(expect: Entries, result: Result) -> tuple[Problem, ...]:
    asked = _listed(expect.entries["warns"]) if "warns" in expect.entries else []
    return tuple(each for each in result.warnings if not any(_asks_for(wanted, each) for wanted in asked))


def _asks_for(wanted: Leaf, warning: Problem) -> bool:
    said = _worded([warning])
    return wanted.text == warning.code or wanted.text in said.ja or wanted.text in said.en


def _worded(problems: Iterable[Problem]) -> Text:
    # A folder's name must not satisfy an expected word by chance.
    error = YakkanError(
        *(evolve(each, place=evolve(each.place, file=Path(each.place.file).name)) for each in problems)
    )
    return Text(error.message("ja"), error.message("en"))


def _listed(tree: Tree) -> list[Leaf]:
    return [tree] if isinstance(tree, Leaf) else [as_leaf(item) for item in as_items(tree)]


def _names(result: Result, grain: str) -> dict[str, Text]:
    figures = (figure for edition in result.terms.editions for figure in edition.figures.values())
    facts = (
        {name: result.bills[0][name].label for name in PERIOD_FACTS}
        if result.bills
        else dict.fromkeys(PERIOD_FACTS, NO_TEXT)
    )
    names = (facts if grain == BILL else {}) | {
        figure.name: figure.label for figure in figures if figure.grain == grain
    }
    is_free = all(_TOTAL.ja not in (name, label.ja) for name, label in names.items())
    return names | {TOTAL: _TOTAL} if is_free and TOTAL in names and not names[TOTAL] else names


def _figures(expected: Entries, result: Result, bill: int | None) -> Iterator[Problem]:
    whose = (
        Text("契約の値", "a figure of the contract")
        if bill is None
        else Text("請求の値", "a figure of a bill")
    )
    expected = expected.named(_names(result, CONTRACT if bill is None else BILL), whose)
    where = "" if bill is None else result.bills[bill]["month"].shown() + " "
    for name, tree in expected.entries.items():
        wanted, actual = as_leaf(tree), result.figure(name, bill)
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
    if wanted.text in ABSENT or actual is None:
        return wanted.text in ABSENT and actual is None
    vocabulary = result.terms.vocabulary
    field = Field(
        name, actual.label, actual.type, wanted.place, options=vocabulary.choices.get(actual.type.choice)
    )
    text = narrowed(wanted.text)
    if actual.type.kind == "number" and (
        fraction := _FRACTION.fullmatch(text)
    ):  # As a result's JSON writes it.
        above = parse_quantity(fraction[1] + fraction[3], field, wanted.place, vocabulary.units)
        return above / int(fraction[2]) == actual.raw
    value = parse_value(text.replace(_ELLIPSIS, ""), field, wanted.place, vocabulary.units)
    if _ELLIPSIS not in text or actual.type.kind != "number":
        return value == actual.raw
    places = len(text.partition(_ELLIPSIS)[0].partition(".")[2]) + 2 * text.endswith("%")
    return Fraction(cut_text(Fraction(actual.raw), places)) == value


def _citations(expected: Entries, result: Result) -> Iterator[Problem]:
    of_contract = _names(result, CONTRACT)
    expected = expected.named(
        of_contract | _names(result, BILL), Text("契約や請求の値", "a figure of the contract or of a bill")
    )
    for name, tree in expected.entries.items():
        rows = [None] if name in of_contract else range(len(result.bills))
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
