"""Warns where an article's wording and its rules have not moved together."""

from collections.abc import Iterable, Iterator, Sequence, Set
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
from .changes import ClauseChange, new_ids, same_words
from .value_changes import ValueChange
from .versions import Version


@frozen(eq=False)
class Caution:
    """A warning about one changed article."""

    change: ClauseChange
    kind: Literal["wording_only", "rule_only", "mismatch", "stale_reference"]
    message: Text


def find_cautions(pairs: Sequence[ClauseChange], old: Version, new: Version) -> Iterator[Caution]:
    """The warnings about the articles that both editions have."""
    for pair in pairs:
        if pair.old and pair.new:
            explained = _numbers_changed_elsewhere(pair, pairs) | _numbers_of_effective_days(
                pair.old, pair.new, old, new
            )
            yield from _wording_alone(pair, pair.old, pair.new, explained)
            yield from _rule_alone(pair, pair.old, pair.new)
            yield from _stale_references(pair, pair.old, pair.new, pairs)


def _numbers_in_rules(statements: Iterable[e.Node]) -> set[Fraction]:
    constants = (node for each in statements for node in e.walk(each) if isinstance(node, e.Constant))
    return {number for constant in constants for number in numbers_in(constant.text)}


def _numbers_changed_elsewhere(pair: ClauseChange, pairs: Sequence[ClauseChange]) -> set[Fraction]:
    """The numbers of changed rules that this wording may describe: in its paragraphs, or read by it."""
    read = {name for statement in pair.clause.statements for name in reads_of(statement).mentioned}
    numbers: set[Fraction] = set()
    for other in pairs:
        if other is pair:
            continue
        for change in other.statements:
            if change.of_rule and (change.name in read or other.clause.is_within(pair.clause.id)):
                numbers |= _numbers_in_rules(change.sides)
    return numbers


def _numbers_of_effective_days(before: Clause, after: Clause, old: Version, new: Version) -> set[Fraction]:
    """The numbers of both editions' `from` days, if this is the article whose wording states that day."""
    old_day, new_day = set(numbers_in(old.edition.id)), set(numbers_in(new.edition.id))
    if old_day <= set(numbers_in(before.wording("ja"))) and new_day <= set(numbers_in(after.wording("ja"))):
        return old_day | new_day
    return set()


def _computing_changed(pair: ClauseChange) -> bool:
    return any(change.computes for change in pair.statements)


def _wording_alone(
    pair: ClauseChange, old: Clause, new: Clause, explained: set[Fraction]
) -> Iterator[Caution]:
    """A warning if numbers in the wording changed, other than the `explained`, and the rule stayed behind."""
    in_rules = _numbers_in_rules(new.statements)
    for before, after in ((old.wording.ja, new.wording.ja), (old.wording.en, new.wording.en)):
        lost = numbers_in(before) - numbers_in(after)
        gained = numbers_in(after) - numbers_in(before)
        if not (before and after) or lost.keys() | gained.keys() <= explained:
            continue
        left_behind = lost.keys() & in_rules and gained.keys() - in_rules - explained
        if left_behind or not _computing_changed(pair):
            moved = f"{_listed(lost)} → {_listed(gained)}"
            message = Text(
                f"文言の数値が変わりました（{moved}）が、規則は変わっていません。",
                f"The wording's numbers changed ({moved}), but the rule did not.",
            )
            yield Caution(pair, "wording_only", message)
            return


def _rule_alone(pair: ClauseChange, old: Clause, new: Clause) -> Iterator[Caution]:
    """A warning if the rule changed, and the wording did not or changed to other numbers."""
    if not new.wording or not _computing_changed(pair):
        return
    before, after = numbers_in(old.wording("ja")), numbers_in(new.wording("ja"))
    values = [value for change in pair.statements for value in change.values]
    has_same_words = same_words(old.wording, new.wording)
    wording_stood_still = before == after and (bool(after) or has_same_words)
    stale = [value for value in values if wording_stood_still or _states_only_old(after.keys(), value)]
    unstated = [
        value.new
        for value in values
        if numbers_in(value.old).keys() & (before - after).keys()
        and numbers_in(value.new).keys() - after.keys()
    ]
    # A formula may gain a 0 or a 1 that no wording would state.
    added_to_rules = _numbers_in_rules(new.statements) - _numbers_in_rules(old.statements) - {0, 1}
    if stale:
        yield Caution(pair, "rule_only", _stale_values_message(stale, wording_has_numbers=bool(after)))
    elif unstated:
        listed = ", ".join(dict.fromkeys(unstated))
        message = Text(
            f"文言も規則も変わりましたが、規則の {listed} が文言にありません。",
            f"Both changed, but the wording does not state the rule's {listed}.",
        )
        yield Caution(pair, "mismatch", message)
    elif has_same_words or (wording_stood_still and added_to_rules - after.keys()):
        message = Text(
            "規則が変わりましたが、文言がそれに合わせて変わっていません。",
            "The rule changed, but the wording did not change with it.",
        )
        yield Caution(pair, "rule_only", message)


def _states_only_old(in_wording: Set[Fraction], value: ValueChange) -> bool:
    """Whether a wording with these numbers states the old value, and nothing of the new."""
    return numbers_in(value.old).keys() <= in_wording and not numbers_in(value.new).keys() & in_wording


def _stale_values_message(values: Sequence[ValueChange], wording_has_numbers: bool) -> Text:
    moved = ", ".join(dict.fromkeys(f"{value.old} → {value.new}" for value in values))
    if wording_has_numbers:
        wording = Text("文言の数値は変わっていません", "the wording's did not")
    else:
        wording = Text("文言は（数値を含まず）元のままです", "the wording, which states none, is as it was")
    return Text(
        f"規則の数値が変わりました（{moved}）が、{wording.ja}。",
        f"The rule's numbers changed ({moved}), but {wording.en}.",
    )


def _stale_references(
    pair: ClauseChange, old: Clause, new: Clause, pairs: Sequence[ClauseChange]
) -> Iterator[Caution]:
    """A warning for each `refers to` that keeps the old number of a renumbered article."""
    referred_to = _referred_to(new)
    kept = _referred_to(old) & referred_to
    moves = new_ids(pairs) if kept else {}
    for id in sorted(kept):
        new_id = moves.get(id, id)
        if new_id not in referred_to:
            yield stale_reference(pair, id, new_id)


def stale_reference(pair: ClauseChange, old_number: str, new_number: str) -> Caution:
    """The warning that an article still refers to another by the number that it used to have."""
    message = Text(
        f"{old_number} を参照したままですが、その条項は {new_number} になりました。",
        f"It still refers to {old_number}, but that article is now {new_number}.",
    )
    return Caution(pair, "stale_reference", message)


def _referred_to(clause: Clause) -> set[str]:
    return {id for each in clause.statements if isinstance(each, Reference) for id in each.articles}


def _listed(numbers: Iterable[Fraction]) -> str:
    return ", ".join(map(exact_text, numbers)) or "—"
