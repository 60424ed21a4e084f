"""The outline of a file: its articles, one within another, and what each of them names."""

from collections.abc import Iterable, Mapping
from typing import assert_never

from attrs import evolve
from lsprotocol import types as lsp

from ..language.checking.articles import numbering_patterns, spelled_number
from ..language.syntax import statements as s
from ..language.syntax.expressions import Node
from ..values.text import NO_TEXT, Language, Text
from .workspace import OpenFiles


def outline(document: s.Document, workspace: OpenFiles, language: Language) -> list[lsp.DocumentSymbol]:
    """The file's articles, with 28.2 inside 28, and the statements that name something."""
    patterns = numbering_patterns(document)
    top: list[lsp.DocumentSymbol] = []
    enclosing: list[lsp.DocumentSymbol] = []  # The articles still open, each with its id as its `detail`.
    for statement in document.statements:
        if not isinstance(statement, s.Article):
            top += _statement_symbols([statement], workspace, language)
            enclosing = []
            continue
        while enclosing and not statement.id.startswith(f"{enclosing[-1].detail}."):
            enclosing.pop()
        symbol = _article_symbol(statement, patterns, workspace, language)
        siblings = enclosing[-1].children if enclosing else top
        assert isinstance(siblings, list)
        siblings.append(symbol)
        for above in enclosing:
            above.range = lsp.Range(above.range.start, symbol.range.end)
        enclosing.append(symbol)
    return top


def _article_symbol(
    article: s.Article, patterns: Mapping[str, tuple[str, ...]], workspace: OpenFiles, language: Language
) -> lsp.DocumentSymbol:
    last = (article, *article.statements)[-1].place
    whole = evolve(article.place, end_line=last.end_line, end_column=last.end_column)
    number = article.label or spelled_number(article.id, patterns)
    return lsp.DocumentSymbol(
        name=f"{number} {article.heading(language)}".strip() or "article",
        kind=lsp.SymbolKind.Namespace,
        range=workspace.range(whole),
        selection_range=workspace.range(article.place),
        detail=article.id,
        children=_statement_symbols(article.statements, workspace, language),
    )


def _statement_symbols(
    statements: Iterable[Node], workspace: OpenFiles, language: Language
) -> list[lsp.DocumentSymbol]:
    symbols = []
    for statement in statements:
        if named := _declared_by(statement):
            name, label, kind = named
            whole = workspace.range(statement.place)
            symbols.append(lsp.DocumentSymbol(name, kind, whole, whole, label(language)))
    return symbols


def _declared_by(node: Node) -> tuple[str, Text, lsp.SymbolKind] | None:
    """The name, the label and the kind of what a statement declares, if it declares anything."""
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
        case s.Refusal() | s.BillingPeriod() | s.Cut() | s.Omission() | s.LawMark() | s.Unparsed():
            return None
        case _:
            assert_never(statement)
