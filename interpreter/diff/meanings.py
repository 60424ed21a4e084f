"""What a statement means, apart from its layout, its spelling and its labels."""

from collections.abc import Callable, Hashable, Iterator
from typing import NamedTuple, assert_never

from attrs import evolve, frozen

from ..language.grains import grain_named
from ..language.model import Clause, Edition
from ..language.syntax import expressions as e
from ..language.syntax import statements as s
from ..search.edges import quantity_of
from ..values.text import Text
from ..values.units import parse_unit

_NOT_MEANING = ("place", "mentioned", "patterns")
"""The fields of a node that say nothing of its meaning."""
_ARTICLE_LISTS = ("overrides", "articles")
"""The fields that hold ids of articles, which a renumbering changes."""
_UNORDERED = ("readings", "fields", "closures", "causes")
"""The fields whose items mean the same in any order."""


class Subject(NamedTuple):
    """What a statement is about, such as ("rule", "basic_charge")."""

    kind: str
    name: str = ""
    """The name that the statement defines, if it defines one."""


def statements_of(clause: Clause | None) -> Iterator[e.Node]:
    """An article's statements, with lists taken apart: `report a, b` gives `report a` and `report b`."""
    for statement in clause.statements if clause else ():
        if isinstance(statement, s.Listing) and statement.keyword != "either":
            yield from (evolve(statement, names=(name,)) for name in statement.names)
        else:
            yield statement


def subject_of(statement: e.Node) -> Subject:
    """What a statement is about. It stays the same when a revision changes the formula."""
    statement = s.closed(statement)
    match statement:
        case s.Rule():
            return Subject("rule", statement.figure)
        case s.Adjustment():
            return Subject(f"adjust as {statement.name}", statement.figure)
        case s.AttributeDeclaration() | s.InputDeclaration() | s.ParameterDeclaration():
            return Subject(type(statement).__name__, statement.field.name)
        case s.LawMark():
            return Subject(f"breaks {statement.law}")
        case s.Listing():
            return Subject(f"{statement.keyword} {statement.names[0].name}")
        case (
            s.Header()
            | s.ChoiceDeclaration()
            | s.CalendarDeclaration()
            | s.EventDeclaration()
            | s.ReadingDeclaration()
            | s.SheetDeclaration()
        ):
            return Subject(type(statement).__name__, statement.name)
        case (
            s.Numbering()
            | s.Wording()
            | s.Article()
            | s.Reference()
            | s.Omission()
            | s.Refusal()
            | s.BillingPeriod()
            | s.Cut()
            | s.Unparsed()
        ):
            return Subject(type(statement).__name__)
        case _:
            assert_never(statement)


def labels_of(statement: e.Node) -> tuple[Text, ...]:
    """The words of a statement that only people read: its labels and messages."""
    if isinstance(statement, s.Numbering):
        return (Text.same(" ".join(statement.patterns)),)
    values = (getattr(node, name) for node in e.walk(statement) for name in _field_names(node))
    return tuple(value for value in values if isinstance(value, Text) and value)


@frozen
class MeaningKeys:
    """Keys for the statements of one edition, equal for statements that mean the same."""

    edition: Edition
    shared_id: Callable[[str], str]
    """A function from an article's id in this edition to the id by which both editions know it."""
    ignored: tuple[str, ...] = ()
    """Further fields of a node to leave out of its key."""

    def key(self, node: e.Node) -> Hashable:
        """The key of a statement or a formula. `1,000 yen` and `1000 円` have the same one."""
        if isinstance(node, e.Constant):
            return quantity_of(node, self.edition) or (node.type, node.value)
        if isinstance(node, s.Rule):  # Only one of a figure's rules has to state its grain.
            node = evolve(node, grain=self.edition.figures[node.figure].grain)
        names = (name for name in _field_names(node) if name not in (*_NOT_MEANING, *self.ignored))
        return (type(node), *(self._field_key(name, getattr(node, name)) for name in names))

    def _field_key(self, name: str, value: object) -> Hashable:
        if isinstance(value, tuple):
            if name in _ARTICLE_LISTS:
                return frozenset(map(self.shared_id, value))
            items = (self._field_key("", item) for item in value)
            return frozenset(items) if name in _UNORDERED else tuple(items)
        if isinstance(value, e.Node):
            return self.key(value)
        if isinstance(value, str) and name in ("grain", "rows"):
            return grain_named(value, self.edition.vocabulary.events)
        if isinstance(value, str) and name == "type_name":
            return parse_unit(value, self.edition.vocabulary.units) or value
        return None if isinstance(value, Text) else value


def _field_names(node: e.Node) -> tuple[str, ...]:
    return node.__match_args__
