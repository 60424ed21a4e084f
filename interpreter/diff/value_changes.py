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
    """The constants that differ between an old statement and the new, such as 36 円/kWh → 38 円/kWh."""
    old_edition, new_edition = editions
    pairs = _counterparts(list(_stated_values(old, old_edition)), list(_stated_values(new, new_edition)))
    changed = (ValueChange(now.row, was.text, now.text) for was, now in pairs if was.value != now.value)
    return tuple(dict.fromkeys(changed))


def _counterparts(
    before: list[_StatedValue], after: list[_StatedValue]
) -> Iterator[tuple[_StatedValue, _StatedValue]]:
    """Each old constant with the new one in its place, where that place is beyond doubt."""
    has_other_rows = {each.row for each in before} != {each.row for each in after}
    if has_other_rows and [each.kind for each in before] == [each.kind for each in after]:
        # The table has its old shape under new keys, as when a tier's bound moves.
        yield from zip(before, after, strict=True)
        return
    new_groups = _by_row_and_kind(after)
    for key, old_group in _by_row_and_kind(before).items():
        if len(old_group) == len(new_groups[key]):
            yield from zip(old_group, new_groups[key], strict=True)


def _by_row_and_kind(stated: list[_StatedValue]) -> dict[Hashable, list[_StatedValue]]:
    groups: dict[Hashable, list[_StatedValue]] = defaultdict(list)
    for value in stated:
        groups[value.row, value.kind].append(value)
    return groups


def _stated_values(
    node: e.Node, edition: Edition, row: str = "", negative: bool = False
) -> Iterator[_StatedValue]:
    """The constants under a node, in the order in which they are written."""
    if isinstance(node, e.Constant):
        kind, value = quantity_of(node, edition) or (node.type, node.value)
        yield _StatedValue(row, f"−{node.text}" if negative else node.text, kind, (negative, value))
    elif isinstance(node, e.Table | e.Tiers):
        keys = node.keys if isinstance(node, e.Table) else (node.quantity,)
        for key in keys:
            yield from _stated_values(key, edition, row)
        for table_row, cells in zip(node.rows, Printer().rows(node), strict=True):
            yield from _stated_values(table_row, edition, row=" | ".join(cells[:-1]))
    else:
        negates = isinstance(node, e.Unary) and node.operator == "−"
        for child in e.children(node):
            yield from _stated_values(child, edition, row, negative=negates)
