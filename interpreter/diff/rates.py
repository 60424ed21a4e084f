"""The rates, sizes and days that differ between two spellings of one statement."""

from collections import defaultdict
from collections.abc import Hashable, Iterator

from attrs import frozen

from ..language.model import Edition
from ..language.printer.one_line import Printer
from ..language.syntax import expressions as e
from ..search.edges import quantity_of


@frozen
class ValueChange:
    """A rate, size or day that a revision changes, as each edition writes it."""

    row: str
    """The key of the table's row that holds it, if one does."""
    old: str
    new: str


@frozen
class _StatedValue:
    """A constant in a statement, with the row of a table that holds it."""

    row: str
    text: str
    kind: Hashable
    value: Hashable


def value_changes(old: e.Node, new: e.Node, editions: tuple[Edition, Edition]) -> tuple[ValueChange, ...]:
    before, after = list(_stated(old, editions[0])), list(_stated(new, editions[1]))
    rekeyed = {each.row for each in before} != {each.row for each in after}
    if rekeyed and [each.kind for each in before] == [each.kind for each in after]:
        pairs = list(zip(before, after, strict=True))
    else:
        mine, theirs = _by_row_and_kind(before), _by_row_and_kind(after)
        alike = ((group, theirs[key]) for key, group in mine.items() if len(group) == len(theirs[key]))
        pairs = [pair for groups in alike for pair in zip(*groups, strict=True)]
    changed = (
        ValueChange(other.row, one.text, other.text) for one, other in pairs if one.value != other.value
    )
    return tuple(dict.fromkeys(changed))


def _by_row_and_kind(stated: list[_StatedValue]) -> dict[Hashable, list[_StatedValue]]:
    groups: dict[Hashable, list[_StatedValue]] = defaultdict(list)
    for each in stated:
        groups[each.row, each.kind].append(each)
    return groups


def _stated(node: e.Node, edition: Edition, row: str = "", negative: bool = False) -> Iterator[_StatedValue]:
    if isinstance(node, e.Constant):
        kind, value = quantity_of(node, edition) or (node.type, node.value)
        yield _StatedValue(row, "−" * negative + node.text, kind, (negative, value))
    elif isinstance(node, e.Table | e.Tiers):
        for key in node.keys if isinstance(node, e.Table) else (node.quantity,):
            yield from _stated(key, edition, row)
        for each, cells in zip(node.rows, Printer().rows(node), strict=True):
            yield from _stated(each, edition, " | ".join(cells[:-1]))
    else:
        for child in e.children(node):
            yield from _stated(child, edition, row, isinstance(node, e.Unary) and node.operator == "−")
