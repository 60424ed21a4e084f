"""Everything in an edition that has a name, with what to say about it."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Literal, TypeAlias, assert_never

from attrs import evolve, frozen

from ..language.checking.labels import EVENT_FACT_LABELS, label_words
from ..language.functions import FUNCTIONS
from ..language.grains import BUILTINS, EVENT_FACTS, PART_FACTS, SEGMENT
from ..language.model import Clause, Edition
from ..language.printer.one_line import text_without_labels
from ..language.syntax import statements as s
from ..language.syntax.expressions import Node
from ..language.vocabulary import CONTRACT_ROLES, Field
from ..values.problems import Place
from ..values.text import NO_TEXT, Language, Text
from ..values.types import CALENDAR, UNKNOWN, Type

Space: TypeAlias = Literal[
    "value", "field", "event", "choice", "option", "adjustment", "function", "article", "module"
]
"""The kinds of symbol. Names clash only within one kind."""
Key: TypeAlias = tuple[Space, str]

_MAX_CLAUSES = 5


@frozen
class Symbol:
    """Something in an edition that has a name, with what to say about it."""

    space: Space
    name: str
    """The full name. A field, an option or an adjustment has its owner's name and a dot in front."""
    label: Text = NO_TEXT
    type: Type = UNKNOWN
    grain: str = ""
    detail: Text = NO_TEXT
    declared: tuple[Place, ...] = ()
    """The statements, or the parts of them, that give it."""
    clauses: tuple[Clause, ...] = ()

    @property
    def word(self) -> str:
        """The name without its owner: `usage` for `meter_read.usage`."""
        return self.name if self.space == "article" else self.name.rpartition(".")[2]

    @property
    def spellings(self) -> list[str]:
        """The symbol's word, and then the labels that a rule may write for it."""
        if self.space not in ("value", "field", "event", "option"):
            return [self.word]
        return [self.word, *(word for word in label_words(self.label) if re.fullmatch(r"\w+", word))]

    def summary(self, language: Language) -> str:
        """One line with the symbol's label, its unit and its grain."""
        parts = [self.label(language)]
        if self.type != UNKNOWN:
            parts.append("%" if self.type.percent else self.type.described()(language))
        if self.grain:
            parts.append(Text(f"{self.grain} ごと", f"for each {self.grain}")(language))
        return " · ".join(filter(None, parts))

    def description(self, language: Language) -> str:
        """The text of a hover: the name, the summary, and the wording of the articles that give it."""
        paragraphs = [f"{self.name}\n{self.summary(language)}".strip(), self.detail(language)]
        for clause in [each for each in dict.fromkeys(self.clauses) if each.id][:_MAX_CLAUSES]:
            paragraphs.append(f"{clause.title(language)}\n{clause.wording(language)}".strip())
        return "\n\n".join(filter(None, paragraphs))


def symbols_of(edition: Edition) -> dict[Key, Symbol]:
    """Every symbol of an edition, the built-in ones included."""
    return {(symbol.space, symbol.name): symbol for symbol in _SymbolCollector(edition).symbols()}


class _SymbolCollector:
    """The gatherer of an edition's symbols."""

    def __init__(self, edition: Edition) -> None:
        self._edition = edition
        self._statements: dict[Node, Clause | None] = {}
        """Every statement, with the clause that it stands under, if any."""
        for document in edition.documents:
            self._statements |= dict.fromkeys(document.statements)
        for clause in edition.clauses.values():
            self._statements |= dict.fromkeys(clause.statements, clause)

    def symbols(self) -> Iterator[Symbol]:
        """Every symbol. Of two with one name and kind, the later is the one to keep."""
        for name, builtin in PART_FACTS.items():
            yield Symbol("field", name, builtin.label, builtin.type)
        for name, builtin in BUILTINS.items():
            yield Symbol("value", name, builtin.label, builtin.type, builtin.grain)
        for name, function in FUNCTIONS.items():
            yield Symbol("function", name, function.arguments_described, function.gives)
        for id, clause in self._edition.clauses.items():
            yield Symbol("article", id, declared=(clause.place,), clauses=(clause,))
        yield from self._modules()
        yield from self._events()
        for statement, article in self._statements.items():
            if isinstance(statement, s.Declaration):
                yield from self._declared_by(statement, (article,) if article else ())
        yield from self._figures()

    def _modules(self) -> Iterator[Symbol]:
        for document in self._edition.documents[1:]:
            if header := document.header:
                parameters = (
                    each for each in document.statements if isinstance(each, s.ParameterDeclaration)
                )
                detail = Text.same("\n".join(map(text_without_labels, parameters)))
                name = Path(document.file).stem
                yield Symbol("module", name, header.title, detail=detail, declared=(header.place,))

    def _figures(self) -> Iterator[Symbol]:
        for name, figure in self._edition.figures.items():
            places = tuple(rule.statement.place for rule in reversed(figure.rules))
            clauses = tuple(each.clause for each in (*reversed(figure.rules), *figure.adjustments))
            yield Symbol(
                "value", name, figure.label, figure.type, figure.grain, declared=places, clauses=clauses
            )
            for adjustment in figure.adjustments:
                step = adjustment.statement
                yield Symbol(
                    "adjustment",
                    f"{name}.{step.name}",
                    step.label,
                    declared=(step.place,),
                    clauses=(adjustment.clause,),
                )

    def _events(self) -> Iterator[Symbol]:
        vocabulary = self._edition.vocabulary
        declarations: dict[str, list[Node]] = {}
        for statement in self._statements:
            if isinstance(statement, s.EventDeclaration):
                declarations.setdefault(statement.name, []).append(statement)
        for name, event in vocabulary.events.items():
            statements = declarations.get(name, [])
            clauses = tuple(filter(None, map(self._statements.get, statements)))
            places = tuple(each.place for each in statements)
            listed = Text.same(", ".join(("date", *event.fields)))
            yield Symbol("event", name, event.label, detail=listed, declared=places, clauses=clauses)
            for fact, fact_type in EVENT_FACTS.items():
                yield Symbol("field", f"{name}.{fact}", EVENT_FACT_LABELS[fact], type=fact_type, grain=name)
            for field in event.fields.values():
                if not (event.role in CONTRACT_ROLES and field.name in vocabulary.attributes):
                    yield _of_field("field", f"{name}.{field.name}", field, name, clauses)

    def _declared_by(self, statement: s.Declaration, clauses: tuple[Clause, ...]) -> Iterator[Symbol]:
        vocabulary = self._edition.vocabulary
        places = (statement.place,)
        match statement:
            case s.AttributeDeclaration() if field := vocabulary.attributes.get(statement.field.name):
                yield _of_field("value", field.name, field, SEGMENT, clauses)
            case s.InputDeclaration() if declared := vocabulary.inputs.get(statement.field.name):
                yield _of_field("value", declared.field.name, declared.field, declared.grain, clauses)
            case s.SheetDeclaration():
                values = vocabulary.values_of(statement.name)
                listed = Text.same(", ".join(values))
                yield Symbol(
                    "value", statement.name, statement.label, detail=listed, declared=places, clauses=clauses
                )
                for value in values.values():
                    yield _of_field("value", value.name, value, vocabulary.inputs[value.name].grain, clauses)
            case s.CalendarDeclaration():
                yield Symbol(
                    "value", statement.name, statement.label, CALENDAR, declared=places, clauses=clauses
                )
            case s.ChoiceDeclaration() | s.ReadingDeclaration():
                yield from _of_choice(statement, clauses)
            case s.AttributeDeclaration() | s.InputDeclaration() | s.EventDeclaration():
                pass  # One with an error has no symbol, and an event's come from the vocabulary.
            case _:
                assert_never(statement)


def _of_field(space: Space, name: str, field: Field, grain: str, clauses: tuple[Clause, ...]) -> Symbol:
    return Symbol(space, name, field.label, field.type, grain, declared=(field.place,), clauses=clauses)


def _of_choice(
    choice: s.ChoiceDeclaration | s.ReadingDeclaration, clauses: tuple[Clause, ...]
) -> Iterator[Symbol]:
    """The symbol of a choice or a reading, and then one for each of its options."""
    lines = (
        Text(f"{each.name}  {each.label('ja')}".strip(), f"{each.name}  {each.label('en')}".strip())
        for each in choice.options
    )
    detail = Text.joined(lines, ja="\n", en="\n")
    symbol = Symbol("choice", choice.name, detail=detail, declared=(choice.place,), clauses=clauses)
    if isinstance(choice, s.ReadingDeclaration):  # A formula reads it, so it is a value.
        symbol = evolve(symbol, space="value", label=choice.label, type=Type("choice", choice=choice.name))
    yield symbol
    for option in choice.options:
        name = f"{choice.name}.{option.name}"
        yield Symbol("option", name, option.label, declared=(option.place,), clauses=clauses)
