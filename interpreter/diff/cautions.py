"""Warns where an article's wording and its rules have not moved together."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Literal

from attrs import frozen

from ..language.model import Clause
from ..language.numerals import numbers_in
from ..language.reads import reads_of
from ..language.syntax import expressions as e
from ..language.syntax.statements import Reference
from ..values.text import Text
from ..values.types import exact_text
from .changes import ClauseChange, same_words
from .versions import Version


@frozen(eq=False)
class Caution:
    """A warning about one changed article."""

    change: ClauseChange
    kind: Literal["wording_only", "rule_only", "mismatch", "stale_reference"]
    message: Text


def find_cautions(pairs: Sequence[ClauseChange], old: Version, new: Version) -> Iterator[Caution]:
    for pair in pairs:
        if pair.old and pair.new:
            explained = _changed_elsewhere(pair, pairs) | _effective_day(pair, old, new)
            yield from _wording_alone(pair, pair.old, pair.new, explained)
            yield from _rule_alone(pair, pair.old, pair.new)
            yield from _stale_references(pair, pair.old, pair.new, pairs)


def _stated(statements: Iterable[e.Node]) -> set[Fraction]:
    constants = (node for each in statements for node in e.walk(each) if isinstance(node, e.Constant))
    return {number for constant in constants for number in numbers_in(constant.text)}


def _changed_elsewhere(pair: ClauseChange, pairs: Sequence[ClauseChange]) -> set[Fraction]:
    """The numbers of changed rules that this wording may describe: in its paragraphs, or read by it."""
    read = {name for statement in pair.clause.statements for name in reads_of(statement).mentioned}
    return _stated(
        side
        for other in pairs
        for change in other.statements
        if other is not pair
        and change.of_rule
        and (change.name in read or other.clause.is_within(pair.clause.id))
        for side in change.sides
    )


def _effective_day(pair: ClauseChange, old: Version, new: Version) -> set[Fraction]:
    """The article that states the `from` day changes with the `terms` line."""
    assert pair.old
    days = [set(numbers_in(version.edition.id)) for version in (old, new)]
    stated = (set(numbers_in(clause.wording("ja"))) for clause in (pair.old, pair.clause))
    return (
        days[0] | days[1] if all(day <= numbers for day, numbers in zip(days, stated, strict=True)) else set()
    )


def _wording_alone(
    pair: ClauseChange, old: Clause, new: Clause, explained: set[Fraction]
) -> Iterator[Caution]:
    ruled = _stated(new.statements)
    for before, after in ((old.wording.ja, new.wording.ja), (old.wording.en, new.wording.en)):
        lost, gained = numbers_in(before) - numbers_in(after), numbers_in(after) - numbers_in(before)
        if not (before and after) or lost.keys() | gained.keys() <= explained:
            continue
        left_behind = lost.keys() & ruled and gained.keys() - ruled - explained
        if left_behind or not any(change.computes for change in pair.statements):
            moved = f"{_listed(lost)} → {_listed(gained)}"
            message = Text(
                f"文言の数値が変わりました（{moved}）が、規則は変わっていません。",
                f"The wording's numbers changed ({moved}), but the rule did not.",
            )
            yield Caution(pair, "wording_only", message)
            return


def _rule_alone(pair: ClauseChange, old: Clause, new: Clause) -> Iterator[Caution]:
    if not new.wording or not any(change.computes for change in pair.statements):
        return
    before, after = numbers_in(old.wording("ja")), numbers_in(new.wording("ja"))
    values = [value for change in pair.statements for value in change.values]
    stale = [
        value
        for value in values
        if (before == after and (after or same_words(old.wording, new.wording)))
        or (numbers_in(value.old).keys() <= after.keys() and not numbers_in(value.new).keys() & after.keys())
    ]
    if stale:
        moved = ", ".join(dict.fromkeys(f"{value.old} → {value.new}" for value in stale))
        still = (
            Text("文言の数値は変わっていません", "the wording's did not")
            if after
            else Text("文言は（数値を含まず）元のままです", "the wording, which states none, is as it was")
        )
        message = Text(
            f"規則の数値が変わりました（{moved}）が、{still.ja}。",
            f"The rule's numbers changed ({moved}), but {still.en}.",
        )
        yield Caution(pair, "rule_only", message)
    elif unstated := [
        value.new
        for value in values
        if numbers_in(value.old).keys() & (before - after).keys()
        and numbers_in(value.new).keys() - after.keys()
    ]:
        listed = ", ".join(dict.fromkeys(unstated))
        message = Text(
            f"文言も規則も変わりましたが、規則の {listed} が文言にありません。",
            f"Both changed, but the wording does not state the rule's {listed}.",
        )
        yield Caution(pair, "mismatch", message)
    elif same_words(old.wording, new.wording) or (
        after
        and before == after
        and _stated(new.statements) - _stated(old.statements) - after.keys() - {0, 1}
    ):
        message = Text(
            "規則が変わりましたが、文言がそれに合わせて変わっていません。",
            "The rule changed, but the wording did not change with it.",
        )
        yield Caution(pair, "rule_only", message)


def _stale_references(
    pair: ClauseChange, old: Clause, new: Clause, pairs: Sequence[ClauseChange]
) -> Iterator[Caution]:
    before, after = (
        {id for each in clause.statements if isinstance(each, Reference) for id in each.articles}
        for clause in (old, new)
    )
    moves = {each.old.id: each.new.id for each in pairs if each.old and each.new} if before & after else {}
    for id in sorted(before & after):
        if (now := moves.get(id, id)) not in after:
            message = Text(
                f"{id} を参照したままですが、その条項は {now} になりました。",
                f"It still refers to {id}, but that article is now {now}.",
            )
            yield Caution(pair, "stale_reference", message)


def _listed(numbers: Iterable[Fraction]) -> str:
    return ", ".join(map(exact_text, numbers)) or "—"
