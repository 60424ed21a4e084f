"""The outline of a file: its articles, one within another, and what each of them names."""

from collections.abc import Iterable, Iterator
from typing import assert_never

from attrs import evolve
from lsprotocol import types as lsp

from ..language.checking.articles import spelled_number
from ..language.syntax import statements as s
from ..language.syntax.expressions import Node
from ..values.text import NO_TEXT, Language, Text
from .workspace import Workspace


def outline(document: s.Document, workspace: Workspace, language: Language) -> list[lsp.DocumentSymbol]:
    patterns = {each.prefix: each.patterns for each in document.statements if isinstance(each, s.Numbering)}

    def named(statements: Iterable[Node]) -> Iterator[lsp.DocumentSymbol]:
        for statement in statements:
            if found := _named(statement):
                name, label, kind = found
                whole = workspace.range(statement.place)
                yield lsp.DocumentSymbol(name, kind, whole, whole, label(language))

    top: list[lsp.DocumentSymbol] = []
    enclosing: list[tuple[str, lsp.DocumentSymbol]] = []
    for statement in document.statements:
        if not isinstance(statement, s.Article):
            top += named([statement])
            enclosing = []
            continue
        while enclosing and not statement.id.startswith(enclosing[-1][0] + "."):
            enclosing.pop()
        last = (statement, *statement.statements)[-1].place
        whole = workspace.range(evolve(statement.place, end_line=last.end_line, end_column=last.end_column))
        number = statement.label or spelled_number(statement.id, patterns)
        name = f"{number} {statement.heading(language)}".strip() or "article"
        symbol = lsp.DocumentSymbol(
            name, lsp.SymbolKind.Namespace, whole, workspace.range(statement.place), statement.id
        )
        symbol.children = list(named(statement.statements))
        siblings = enclosing[-1][1].children if enclosing else top
        assert isinstance(siblings, list)
        siblings.append(symbol)
        for _, above in enclosing:
            above.range = lsp.Range(above.range.start, whole.end)
        enclosing.append((statement.id, symbol))
    return top


def _named(node: Node) -> tuple[str, Text, lsp.SymbolKind] | None:
    match statement := s.closed(node):
        case s.Rule():
            return statement.figure, statement.label, lsp.SymbolKind.Variable
        case s.Adjustment():
            return f"{statement.figure} as {statement.name}", statement.label, lsp.SymbolKind.Operator
        case s.EventDeclaration():
            return statement.name, statement.label, lsp.SymbolKind.Event
        case s.AttributeDeclaration() | s.InputDeclaration() | s.ParameterDeclaration():
            return statement.field.name, statement.field.label, lsp.SymbolKind.Property
        case s.ReadingDeclaration() | s.CalendarDeclaration():
            return statement.name, statement.label, lsp.SymbolKind.Constant
        case s.SheetDeclaration():
            return statement.name, statement.label, lsp.SymbolKind.Property
        case s.ChoiceDeclaration():
            return statement.name, NO_TEXT, lsp.SymbolKind.Enum
        case s.Header() | s.Numbering() | s.Wording() | s.Article() | s.Listing() | s.Reference():
            return None
        case s.Refusal() | s.BillingPeriod() | s.Cut() | s.Omission() | s.Unparsed():
            return None
        case _:
            assert_never(statement)
