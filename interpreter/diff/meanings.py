"""What a statement means, apart from its layout, its spelling and its labels."""

from collections.abc import Callable, Hashable, Iterator
from typing import assert_never

from attrs import evolve, frozen

from ..language.grains import grain_named
from ..language.model import Clause, Edition
from ..language.syntax import expressions as e
from ..language.syntax import statements as s
from ..search.edges import quantity_of
from ..values.text import Text
from ..values.units import parse_unit

Subject = tuple[str, str]
"""The kind of a statement, and the name that it defines."""
_NOT_MEANING = ("place", "mentioned", "patterns")
_ARTICLE_LISTS = ("overrides", "articles")


def statements_of(clause: Clause | None) -> Iterator[e.Node]:
    """With a statement for each name of a list, since it makes no odds how those are shared among lines."""
    for statement in clause.statements if clause else ():
        if isinstance(statement, s.Listing) and statement.keyword != "either":
            yield from (evolve(statement, names=(name,)) for name in statement.names)
        else:
            yield statement


def subject_of(statement: e.Node) -> Subject:
    statement = s.closed(statement)
    match statement:
        case s.Rule():
            return "rule", statement.figure
        case s.Adjustment():
            return f"adjust as {statement.name}", statement.figure
        case s.AttributeDeclaration() | s.InputDeclaration() | s.ParameterDeclaration():
            return type(statement).__name__, statement.field.name
        case s.Listing():
            return f"{statement.keyword} {statement.names[0].name}", ""
        case (
            s.Header()
            | s.ChoiceDeclaration()
            | s.CalendarDeclaration()
            | s.EventDeclaration()
            | s.ReadingDeclaration()
            | s.SheetDeclaration()
        ):
            return type(statement).__name__, statement.name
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
            return type(statement).__name__, ""
        case _:
            assert_never(statement)


def labels_of(statement: e.Node) -> tuple[Text, ...]:
    """The words in it that only people read."""
    if isinstance(statement, s.Numbering):
        return (Text.same(" ".join(statement.patterns)),)
    values = (getattr(node, name) for node in e.walk(statement) for name in _parts(node))
    return tuple(value for value in values if isinstance(value, Text) and value)


@frozen
class MeaningKeys:
    """Keys for the statements of one edition, equal for statements that mean the same."""

    edition: Edition
    article: Callable[[str], str]
    """The id by which an article is known to both editions."""
    ignored: tuple[str, ...] = ()

    def of(self, node: e.Node) -> Hashable:
        if isinstance(node, e.Constant):
            return quantity_of(node, self.edition) or (node.type, node.value)
        if isinstance(node, s.Rule):  # Only one of a figure's rules has to state its grain.
            node = evolve(node, grain=self.edition.figures[node.figure].grain)
        parts = (name for name in _parts(node) if name not in (*_NOT_MEANING, *self.ignored))
        return (type(node), *(self._part(name, getattr(node, name)) for name in parts))

    def _part(self, name: str, value: object) -> Hashable:
        if isinstance(value, tuple):
            if name in _ARTICLE_LISTS:
                return frozenset(map(self.article, value))
            items = (self._part("", item) for item in value)
            return frozenset(items) if name in ("readings", "fields", "closures") else tuple(items)
        if isinstance(value, e.Node):
            return self.of(value)
        if isinstance(value, str) and name in ("grain", "rows"):
            return grain_named(value, self.edition.vocabulary.events)
        if isinstance(value, str) and name == "type_name":
            return parse_unit(value, self.edition.vocabulary.units) or value
        return None if isinstance(value, Text) else value


def _parts(node: e.Node) -> tuple[str, ...]:
    return node.__match_args__
