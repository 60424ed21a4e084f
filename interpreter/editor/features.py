"""The answer to each request of an editor."""

from collections.abc import Iterable, Iterator

from attrs import frozen
from lsprotocol import types as lsp

from ..language.model import Provision
from ..language.printer.files import format_text
from ..language.prose.reading_back import Prose
from ..language.syntax.statements import Cut, Refusal
from ..values.problems import Place, Problem, YakkanError
from ..values.text import Language, Text
from .completion import offers
from .index import SymbolIndex
from .outline import outline
from .symbols import Space, Symbol
from .workspace import OpenFiles, path_of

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


def _spans_line(place: Place, file: str, line: int) -> bool:
    return place.file == file and place.line <= line <= place.end_line


def _is_on_keyword(statement: Refusal | Cut, cursor: Place) -> bool:
    start = statement.place
    on_its_line = (start.file, start.line) == (cursor.file, cursor.line)
    return on_its_line and start.column <= cursor.column <= start.column + len(statement.keyword)


@frozen
class EditorRequests:
    """The answers to an editor's requests, for one workspace and in one language."""

    workspace: OpenFiles
    language: Language

    def diagnostics(self) -> dict[str, list[lsp.Diagnostic]]:
        """The problems by URI: of every open file, and of any other in which they meet a fault."""
        found: dict[str, dict[tuple[int, int, Text], lsp.Diagnostic]] = {
            uri: {} for uri in self.workspace.paths
        }
        for open_uri in self.workspace.paths:
            for problem in self.workspace.examination(open_uri).problems:
                diagnostic = self._diagnostic(problem)
                key = (
                    problem.place.line,
                    problem.place.column,
                    problem.cause,
                )  # Several files may meet one fault.
                for uri in self.workspace.uris(problem.place.file):
                    found.setdefault(uri, {}).setdefault(key, diagnostic)
        return {uri: list(distinct.values()) for uri, distinct in found.items()}

    def hover(self, asked: lsp.HoverParams) -> lsp.Hover | None:
        """What the word under the cursor means, with its rules read back in words."""
        for index, symbol, place in self._meanings(asked):
            # Plain text, so that nothing in an article's wording is taken for markup.
            parts = [symbol.description(self.language), *self._in_words(index, symbol, place)]
            text = lsp.MarkupContent(lsp.MarkupKind.PlainText, "\n\n".join(parts))
            return lsp.Hover(text, self.workspace.range(place))
        return self._statement_hover(asked)

    def definition(self, asked: lsp.DefinitionParams) -> list[lsp.Location]:
        """The places that declare the word under the cursor."""
        places: list[Place] = []
        for index, symbol, _ in self._meanings(asked):
            places += index.definitions(symbol)
        return self._locations(places)

    def references(self, asked: lsp.ReferenceParams) -> list[lsp.Location]:
        """The places that use the word under the cursor."""
        places: list[Place] = []
        for index, symbol, _ in self._meanings(asked):
            left_out = () if asked.context.include_declaration else set(index.definitions(symbol))
            places += (place for place in index.uses(symbol) if place not in left_out)
        return self._locations(places)

    def completion(self, asked: lsp.CompletionParams) -> list[lsp.CompletionItem]:
        """What may be typed at the cursor."""
        uri = asked.text_document.uri
        file = str(path_of(uri))
        line = asked.position.line + 1
        column = self.workspace.column(file, asked.position)
        before = self.workspace.line(file, line)[: column - 1]
        index = next((index for index, _ in self.workspace.indexes(uri)), None)
        typed, found = offers(before, path_of(uri), self.workspace.source, index, self.language)
        replaced = self.workspace.range(Place(file, line, column - typed, line, column))
        return [
            lsp.CompletionItem(
                offer.text,
                kind=_KINDS.get(offer.space, lsp.CompletionItemKind.Variable),
                detail=offer.detail,
                # So that typing the label, 基本料金, finds basic_charge.
                filter_text=f"{offer.text} {offer.label}".strip(),
                text_edit=lsp.TextEdit(replaced, offer.text),
            )
            for offer in dict.fromkeys(found)
        ]

    def outline(self, asked: lsp.DocumentSymbolParams) -> list[lsp.DocumentSymbol]:
        """The file's articles and names, as a tree."""
        path = path_of(asked.text_document.uri)
        return outline(self.workspace.source.document(path), self.workspace, self.language)

    def formatting(self, asked: lsp.DocumentFormattingParams) -> list[lsp.TextEdit]:
        """One edit that formats the whole file, or none if it is in layout or does not parse."""
        path = path_of(asked.text_document.uri)
        text = self.workspace.read(path)
        lines = self.workspace.lines(str(path))
        try:
            formatted = format_text(text, str(path))
        except YakkanError:  # The diagnostics already say why.
            return []
        whole = self.workspace.range(Place(str(path), 1, 1, len(lines), len(lines[-1]) + 1))
        return [] if formatted == text else [lsp.TextEdit(whole, formatted)]

    def _in_words(self, index: SymbolIndex, symbol: Symbol, cursor: Place) -> list[str]:
        """The rules of a figure, an adjustment or an article. The one under the cursor comes first."""
        edition = index.edition
        prose = Prose(edition, self.language)
        if symbol.space == "article":
            passages = prose.of_clause(edition.clauses[symbol.name])
        elif symbol.space == "value" and symbol.name in edition.figures:
            passages = prose.of_figure(symbol.name)
        elif symbol.space == "adjustment":
            every = prose.of_figure(symbol.name.partition(".")[0])
            passages = tuple(each for each in every if each.statement.place in symbol.declared)
        else:
            return []
        ordered = sorted(
            passages, key=lambda each: not _spans_line(each.statement.place, cursor.file, cursor.line)
        )
        texts = [passage.text for passage in ordered[:_MAX_PASSAGES]]
        if (more := len(ordered) - _MAX_PASSAGES) > 0:
            texts.append(Text(f"… ほか {more} 件", f"… and {more} more")(self.language))
        return texts

    def _statement_hover(self, asked: lsp.HoverParams) -> lsp.Hover | None:
        """The hover on the keyword of a statement that has no name, such as `refuse`."""
        line = asked.position.line + 1
        for index, file in self.workspace.indexes(asked.text_document.uri):
            edition = index.edition
            column = self.workspace.column(file, asked.position)
            nameless: list[Provision[Refusal | Cut]] = [*edition.refusals, *edition.warnings, *edition.cuts]
            for provision in nameless:
                if not _is_on_keyword(provision.statement, Place(file, line, column)):
                    continue
                if passage := Prose(edition, self.language).of_statement(provision.statement):
                    return lsp.Hover(lsp.MarkupContent(lsp.MarkupKind.PlainText, passage.text))
        return None

    def _diagnostic(self, problem: Problem) -> lsp.Diagnostic:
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
            self.workspace.range(problem.place),
            message,
            _SEVERITIES[problem.severity],
            code=problem.code or None,
            source="yakkan",
            related_information=related,
        )

    def _meanings(self, asked: _AtPosition) -> Iterator[tuple[SymbolIndex, Symbol, Place]]:
        """The symbol under the cursor and its word's place, once for each edition that uses the file."""
        for index, file in self.workspace.indexes(asked.text_document.uri):
            column = self.workspace.column(file, asked.position)
            if found := index.symbol_at(file, asked.position.line + 1, column):
                yield index, *found

    def _locations(self, places: Iterable[Place]) -> list[lsp.Location]:
        """The places as the editor counts them, each once."""
        distinct = {}
        for location in map(self.workspace.location, places):
            distinct[location.uri, location.range.start.line, location.range.start.character] = location
        return list(distinct.values())
