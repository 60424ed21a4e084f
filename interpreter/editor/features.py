"""The answer to each request of an editor."""

from collections.abc import Iterable, Iterator

from attrs import frozen
from lsprotocol import types as lsp

from ..language.printer.files import format_text
from ..language.prose.reading_back import Prose
from ..language.syntax.statements import Cut, Refusal
from ..values.problems import Place, Problem, YakkanError
from ..values.text import Language, Text
from .completion import offers
from .index import SymbolIndex
from .outline import outline
from .symbols import Space, Symbol
from .uris import path_of
from .workspace import Workspace

_SEVERITIES = {
    "error": lsp.DiagnosticSeverity.Error,
    "warning": lsp.DiagnosticSeverity.Warning,
    "note": lsp.DiagnosticSeverity.Information,
}
_KINDS: dict[Space | None, lsp.CompletionItemKind] = {
    None: lsp.CompletionItemKind.Keyword,
    "field": lsp.CompletionItemKind.Field,
    "event": lsp.CompletionItemKind.Event,
    "option": lsp.CompletionItemKind.EnumMember,
    "function": lsp.CompletionItemKind.Function,
    "article": lsp.CompletionItemKind.Reference,
    "module": lsp.CompletionItemKind.Module,
}
_AtPosition = lsp.HoverParams | lsp.DefinitionParams | lsp.ReferenceParams
_MAX_PASSAGES = 6


def _holds(place: Place, file: str, line: int) -> bool:
    return place.file == file and place.line <= line <= place.end_line


@frozen
class EditorRequests:
    """The answers to an editor's requests, for one workspace and in one language."""

    workspace: Workspace
    language: Language

    def diagnostics(self) -> dict[str, list[lsp.Diagnostic]]:
        """By URI: for every open file, and for any other in which they meet a fault."""
        found: dict[str, dict[tuple[int, int, Text], lsp.Diagnostic]] = {
            uri: {} for uri in self.workspace.paths
        }
        for uri in self.workspace.paths:
            for problem in self.workspace.examination(uri).problems:
                diagnostic = self._diagnostic(problem, self.workspace.range(problem.place))
                key = (problem.place.line, problem.place.column, problem.cause)
                for own in self.workspace.uris(problem.place.file):
                    found.setdefault(own, {}).setdefault(key, diagnostic)
        return {uri: list(own.values()) for uri, own in found.items()}

    def hover(self, asked: lsp.HoverParams) -> lsp.Hover | None:
        for index, symbol, place in self._meanings(asked):
            # Plain text, so that nothing in an article's wording is taken for markup.
            parts = [symbol.description(self.language), *self._in_words(index, symbol, place)]
            text = lsp.MarkupContent(lsp.MarkupKind.PlainText, "\n\n".join(parts))
            return lsp.Hover(text, self.workspace.range(place))
        return self._statement_hover(asked)

    def definition(self, asked: lsp.DefinitionParams) -> list[lsp.Location]:
        return self._locations(
            at for index, symbol, _ in self._meanings(asked) for at in index.definitions(symbol)
        )

    def references(self, asked: lsp.ReferenceParams) -> list[lsp.Location]:
        places: list[Place] = []
        for index, symbol, _ in self._meanings(asked):
            left_out = () if asked.context.include_declaration else set(index.definitions(symbol))
            places += (place for place in index.uses(symbol) if place not in left_out)
        return self._locations(places)

    def completion(self, asked: lsp.CompletionParams) -> list[lsp.CompletionItem]:
        uri, line = asked.text_document.uri, asked.position.line + 1
        file, indexes = str(path_of(uri)), self.workspace.indexes(uri)
        column = self.workspace.column(file, asked.position)
        before = self.workspace.line(file, line)[: column - 1]
        index = indexes[0][0] if indexes else None
        typed, found = offers(before, path_of(uri), self.workspace.source, index, self.language)
        replaced = self.workspace.range(Place(file, line, column - typed, line, column))
        return [
            lsp.CompletionItem(
                offer.text,
                kind=_KINDS.get(offer.space, lsp.CompletionItemKind.Variable),
                detail=offer.detail,
                # So that typing the label, 基本料金, finds basic_charge.
                filter_text=f"{offer.text} {offer.detail.partition(' · ')[0]}".strip(),
                text_edit=lsp.TextEdit(replaced, offer.text),
            )
            for offer in dict.fromkeys(found)
        ]

    def outline(self, asked: lsp.DocumentSymbolParams) -> list[lsp.DocumentSymbol]:
        path = path_of(asked.text_document.uri)
        return outline(self.workspace.source.document(path), self.workspace, self.language)

    def formatting(self, asked: lsp.DocumentFormattingParams) -> list[lsp.TextEdit]:
        path = path_of(asked.text_document.uri)
        text, lines = self.workspace.read(path), self.workspace.lines(str(path))
        try:
            formatted = format_text(text, str(path))
        except YakkanError:  # The diagnostics already say why.
            return []
        whole = self.workspace.range(Place(str(path), 1, 1, len(lines), len(lines[-1]) + 1))
        return [] if formatted == text else [lsp.TextEdit(whole, formatted)]

    def _in_words(self, index: SymbolIndex, symbol: Symbol, at: Place) -> list[str]:
        """The rules of a figure, an adjustment or an article. The one under the cursor comes first."""
        edition, prose = index.edition, Prose(index.edition, self.language)
        if symbol.space == "article":
            passages = prose.of_clause(edition.clauses[symbol.name])
        elif symbol.space == "value" and symbol.name in edition.figures:
            passages = prose.of_figure(symbol.name)
        elif symbol.space == "adjustment":
            every = prose.of_figure(symbol.name.partition(".")[0])
            passages = tuple(each for each in every if each.statement.place in symbol.declared)
        else:
            return []
        ordered = sorted(passages, key=lambda each: not _holds(each.statement.place, at.file, at.line))
        more = len(ordered) - _MAX_PASSAGES
        rest = [Text(f"… ほか {more} 件", f"… and {more} more")(self.language)] * (more > 0)
        return [*(each.text for each in ordered[:_MAX_PASSAGES]), *rest]

    def _statement_hover(self, asked: lsp.HoverParams) -> lsp.Hover | None:
        """On the keyword of a statement that has no name to rest on."""
        line = asked.position.line + 1
        for index, file in self.workspace.indexes(asked.text_document.uri):
            edition, column = index.edition, self.workspace.column(file, asked.position)
            doubts = (each.statement for each in (*edition.refusals, *edition.warnings))
            nameless: list[Refusal | Cut] = [*doubts, *(each.statement for each in edition.cuts)]
            for statement in nameless:
                at = statement.place
                on_it = (at.file, at.line) == (file, line) and 0 <= column - at.column <= len(
                    statement.keyword
                )
                if on_it and (passage := Prose(edition, self.language).of_statement(statement)):
                    return lsp.Hover(lsp.MarkupContent(lsp.MarkupKind.PlainText, passage.text))
        return None

    def _diagnostic(self, problem: Problem, at: lsp.Range) -> lsp.Diagnostic:
        article = (
            Text(f"条項: {problem.article.ja}", f"Article: {problem.article.en}") if problem.article else None
        )
        message = "\n".join(part(self.language) for part in (problem.cause, problem.cure, article) if part)
        related = [
            lsp.DiagnosticRelatedInformation(
                self.workspace.location(place), self.workspace.line(place.file, place.line).strip()
            )
            for place in problem.related
        ]
        return lsp.Diagnostic(
            at,
            message,
            _SEVERITIES[problem.severity],
            code=problem.code or None,
            source="yakkan",
            related_information=related,
        )

    def _meanings(self, asked: _AtPosition) -> Iterator[tuple[SymbolIndex, Symbol, Place]]:
        """A word of a module has one in each edition that uses the module."""
        for index, file in self.workspace.indexes(asked.text_document.uri):
            if found := index.symbol_at(
                file, asked.position.line + 1, self.workspace.column(file, asked.position)
            ):
                yield index, *found

    def _locations(self, places: Iterable[Place]) -> list[lsp.Location]:
        locations = map(self.workspace.location, places)
        return list(
            {(at.uri, at.range.start.line, at.range.start.character): at for at in locations}.values()
        )
