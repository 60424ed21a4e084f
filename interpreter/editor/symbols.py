"""Everything in an edition that has a name, with what to say about it."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Literal, TypeAlias, assert_never

from attrs import frozen

from ..language.checking.labels import EVENT_FACT_LABELS, label_words
from ..language.functions import FUNCTIONS
from ..language.grains import BUILTINS, EVENT_FACTS, PART_FACTS, SEGMENT
from ..language.model import Clause, Edition
from ..language.printer.one_line import unlabelled
from ..language.syntax import statements as s
from ..language.syntax.expressions import Node
from ..language.vocabulary import CONTRACT_ROLES, Field
from ..values.problems import Place
from ..values.text import NO_TEXT, Language, Text
from ..values.types import CALENDAR, UNKNOWN, Type

Space: TypeAlias = Literal[
    "value", "field", "event", "choice", "option", "adjustment", "function", "article", "module"
]
"""Names clash only within one of these."""
Key: TypeAlias = tuple[Space, str]

_MAX_CLAUSES = 5


@frozen
class Symbol:
    """Something in an edition that has a name, with what to say about it."""

    space: Space
    name: str
    """A field, an option or an adjustment has its owner's name and a dot in front."""
    label: Text = NO_TEXT
    type: Type = UNKNOWN
    grain: str = ""
    detail: Text = NO_TEXT
    declared: tuple[Place, ...] = ()
    """The statements, or the parts of them, that give it."""
    clauses: tuple[Clause, ...] = ()

    @property
    def word(self) -> str:
        return self.name if self.space == "article" else self.name.rpartition(".")[2]

    @property
    def spellings(self) -> list[str]:
        """Its word, and the labels that a rule may write for it."""
        named = self.space in ("value", "field", "event", "option")
        return [self.word, *(word for word in label_words(self.label) * named if re.fullmatch(r"\w+", word))]

    def summary(self, language: Language) -> str:
        """One line: its label, its unit and its grain."""
        kind = "" if self.type == UNKNOWN else "%" if self.type.percent else self.type.described()(language)
        grain = self.grain and Text(f"{self.grain} ごと", f"for each {self.grain}")(language)
        return " · ".join(filter(None, (self.label(language), kind, grain)))

    def description(self, language: Language) -> str:
        paragraphs = [f"{self.name}\n{self.summary(language)}".strip(), self.detail(language)]
        for clause in [each for each in dict.fromkeys(self.clauses) if each.id][:_MAX_CLAUSES]:
            paragraphs.append(f"{clause.title(language)}\n{clause.wording(language)}".strip())
        return "\n\n".join(filter(None, paragraphs))


def symbols_of(edition: Edition) -> dict[Key, Symbol]:
    return {(symbol.space, symbol.name): symbol for symbol in _SymbolCollector(edition).symbols()}


class _SymbolCollector:
    """The gatherer of an edition's symbols."""

    def __init__(self, edition: Edition) -> None:
        self._edition = edition
        outside = [(each, None) for document in edition.documents for each in document.statements]
        inside = [(each, clause) for clause in edition.clauses.values() for each in clause.statements]
        self._statements: dict[Node, Clause | None] = dict([*outside, *inside])

    def symbols(self) -> Iterator[Symbol]:
        for name, builtin in PART_FACTS.items():
            yield Symbol("field", name, builtin.label, builtin.type)
        for name, builtin in BUILTINS.items():
            yield Symbol("value", name, builtin.label, builtin.type, builtin.grain)
        for name, function in FUNCTIONS.items():
            yield Symbol("function", name, function.arguments_described, function.gives)
        for id, clause in self._edition.clauses.items():
            yield Symbol("article", id, declared=(clause.place,), clauses=(clause,))
        for document in self._edition.documents[1:]:
            if header := document.header:
                listed = (each for each in document.statements if isinstance(each, s.ParameterDeclaration))
                detail = Text.same("\n".join(map(unlabelled, listed)))
                name = Path(document.file).stem
                yield Symbol("module", name, header.title, detail=detail, declared=(header.place,))
        yield from self._events()
        for statement, clause_or_none in self._statements.items():
            yield from self._declared_by(statement, (clause_or_none,) if clause_or_none else ())
        yield from self._figures()

    def _figures(self) -> Iterator[Symbol]:
        for name, figure in self._edition.figures.items():
            places = tuple(rule.statement.place for rule in reversed(figure.rules))
            clauses = tuple(each.clause for each in (*reversed(figure.rules), *figure.adjustments))
            yield Symbol(
                "value", name, figure.label, figure.type, figure.grain, declared=places, clauses=clauses
            )
            for each in figure.adjustments:
                step = each.statement
                yield Symbol(
                    "adjustment",
                    f"{name}.{step.name}",
                    step.label,
                    declared=(step.place,),
                    clauses=(each.clause,),
                )

    def _events(self) -> Iterator[Symbol]:
        vocabulary = self._edition.vocabulary
        declarations: dict[str, list[Node]] = {}
        for statement in self._statements:
            if isinstance(statement, s.EventDeclaration):
                declarations.setdefault(statement.name, []).append(statement)
        for name, event in vocabulary.events.items():
            own = declarations.get(name, [])
            clauses = tuple(filter(None, map(self._statements.get, own)))
            places, listed = tuple(each.place for each in own), Text.same(", ".join(("date", *event.fields)))
            yield Symbol("event", name, event.label, detail=listed, declared=places, clauses=clauses)
            for fact, of in EVENT_FACTS.items():
                yield Symbol("field", f"{name}.{fact}", EVENT_FACT_LABELS[fact], type=of, grain=name)
            for field in event.fields.values():
                if not (event.role in CONTRACT_ROLES and field.name in vocabulary.attributes):
                    yield _of_field("field", f"{name}.{field.name}", field, name, clauses)

    def _declared_by(self, statement: Node, clauses: tuple[Clause, ...]) -> Iterator[Symbol]:
        if not isinstance(statement, s.Declaration):
            return
        vocabulary, at = self._edition.vocabulary, (statement.place,)
        match statement:
            case s.AttributeDeclaration() if field := vocabulary.attributes.get(statement.field.name):
                yield _of_field("value", field.name, field, SEGMENT, clauses)
            case s.InputDeclaration() if declared := vocabulary.inputs.get(statement.field.name):
                yield _of_field("value", declared.field.name, declared.field, declared.grain, clauses)
            case s.SheetDeclaration():
                values = vocabulary.values_of(statement.name)
                listed = Text.same(", ".join(values))
                yield Symbol(
                    "value", statement.name, statement.label, detail=listed, declared=at, clauses=clauses
                )
                for value in values.values():
                    yield _of_field("value", value.name, value, vocabulary.inputs[value.name].grain, clauses)
            case s.CalendarDeclaration():
                yield Symbol("value", statement.name, statement.label, CALENDAR, declared=at, clauses=clauses)
            case s.ChoiceDeclaration() | s.ReadingDeclaration():
                name, of = statement.name, Type("choice", choice=statement.name)
                lines = (
                    "\n".join(f"{o.name}  {o.label(each)}".strip() for o in statement.options)
                    for each in ("ja", "en")
                )
                if isinstance(statement, s.ReadingDeclaration):
                    yield Symbol("value", name, statement.label, of, "", Text(*lines), at, clauses)
                else:
                    yield Symbol("choice", name, detail=Text(*lines), declared=at, clauses=clauses)
                for option in statement.options:
                    yield Symbol(
                        "option",
                        f"{name}.{option.name}",
                        option.label,
                        declared=(option.place,),
                        clauses=clauses,
                    )
            case s.AttributeDeclaration() | s.InputDeclaration() | s.EventDeclaration():
                pass  # One with an error has no symbol, and an event's come from the vocabulary.
            case _:
                assert_never(statement)


def _of_field(space: Space, name: str, field: Field, grain: str, clauses: tuple[Clause, ...]) -> Symbol:
    return Symbol(space, name, field.label, field.type, grain, declared=(field.place,), clauses=clauses)
