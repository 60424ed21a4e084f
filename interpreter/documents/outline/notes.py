"""Numbered notes, such as those under a table, as items of their own."""

import re

from ..numerals import value_of
from .labels import NumberLabel, goes_on
from .tree import OutlineNode

NOTE = "注"
# (注1), 【注1】, or 注1 with a stop or a space after it.
_NUMBERED = re.compile(r"[(（【\[]注\s?([0-9０-９]{1,2})[)）】\]]|注\s?([0-9０-９]{1,2})(?:[.．:：)）]|\s)")


def lift_notes(node: OutlineNode) -> None:
    """Makes items of the numbered notes that close a provision.

    Those between its tables stay wording, so that the order is kept.
    """
    if node.children or not node.label.part:
        return
    after_tables = max([1, *(table.line + len(table.rows) for table in node.tables)])
    notes: list[re.Match[str]] = []
    for text in reversed(node.wording[after_tables:]):
        if not (found := _NUMBERED.match(text)) or goes_on(text[found.end() :]):
            break
        notes.insert(0, found)
    numbers = [value_of(each[1] or each[2]) for each in notes]
    if not notes or len(set(numbers)) < len(numbers):
        return
    del node.wording[-len(notes) :]
    for position, (found, number) in enumerate(zip(notes, numbers, strict=True), 1):
        rest = found.string[found.end() :].strip()
        # A document may count its notes through all its articles, so here a gap is no fault.
        label = NumberLabel(found[0].strip(), rest, "#", NOTE, (position,), f"{NOTE}{number}")
        node.add(node.line, label).wording = [rest] if rest else []
