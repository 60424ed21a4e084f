"""Connects the features to an editor, over standard input and output."""

import asyncio
import sys
import threading
from collections.abc import Callable
from importlib.metadata import version
from typing import Any

from lsprotocol import types as lsp
from pygls.lsp.server import LanguageServer

from ..values.problems import YakkanError
from ..values.text import Language, locale_language
from .features import EditorRequests
from .workspace import OpenFiles

_PAUSE = 0.15
"""Seconds without a keystroke before the files are checked again."""
_REQUESTS: dict[str, Callable[[EditorRequests, Any], object]] = {
    lsp.TEXT_DOCUMENT_HOVER: EditorRequests.hover,
    lsp.TEXT_DOCUMENT_DEFINITION: EditorRequests.definition,
    lsp.TEXT_DOCUMENT_REFERENCES: EditorRequests.references,
    lsp.TEXT_DOCUMENT_COMPLETION: EditorRequests.completion,
    lsp.TEXT_DOCUMENT_DOCUMENT_SYMBOL: EditorRequests.outline,
    lsp.TEXT_DOCUMENT_FORMATTING: EditorRequests.formatting,
}
_CHANGES = (
    lsp.TEXT_DOCUMENT_DID_OPEN,
    lsp.TEXT_DOCUMENT_DID_CHANGE,
    lsp.TEXT_DOCUMENT_DID_SAVE,
    lsp.TEXT_DOCUMENT_DID_CLOSE,
    lsp.WORKSPACE_DID_CHANGE_WATCHED_FILES,
)
_OPTIONS = {lsp.TEXT_DOCUMENT_COMPLETION: lsp.CompletionOptions(trigger_characters=["."])}


class Server(LanguageServer):
    """The language server, which hands each request to the workspace as it then is."""

    def __init__(self, language: Language | None) -> None:
        """The server speaks this language or, if there is none, the editor's."""
        # Whole texts, because pygls counts lines by more characters than the protocol does.
        super().__init__("yakkan", version("yakkan"), text_document_sync_kind=lsp.TextDocumentSyncKind.Full)
        self._language = language
        self._requests: EditorRequests | None = None
        self._pending: asyncio.TimerHandle | None = None
        self._published: set[str] = set()
        # pygls marks each handler with attributes, which a method cannot take.
        self.feature(lsp.INITIALIZE)(lambda asked: self._adopt_locale(asked.locale))
        for method in _CHANGES:
            self.feature(method)(lambda _: self._on_change())
        for method, answer in _REQUESTS.items():
            self.feature(method, _OPTIONS.get(method))(self._handler(answer))

    def serve(self) -> bool:
        """Serves until the editor leaves, and returns whether the editor shut the server down first."""
        was_shut_down = threading.Event()
        self.feature(lsp.SHUTDOWN)(lambda _: was_shut_down.set())
        # pygls closes the stream when the editor leaves, so it gets one of its own.
        with open(sys.stdout.fileno(), "wb", closefd=False) as stdout:
            self.start_io(stdout=stdout)
        return was_shut_down.is_set()

    def _adopt_locale(self, locale: str | None) -> None:
        if locale and not self._language:
            self._language = "ja" if locale.lower().startswith("ja") else "en"

    def _handler(self, answer: Callable[[EditorRequests, Any], object]) -> Callable[[Any], object]:
        def handle(asked: Any) -> object:
            try:
                return answer(self._current_requests(), asked)
            except YakkanError:  # A file that is neither open nor readable.
                return None

        return handle

    def _current_requests(self) -> EditorRequests:
        if self._requests is None:
            texts = {each.uri: each.source for each in self.workspace.text_documents.values()}
            workspace = OpenFiles(texts, self.workspace.position_codec.client_num_units)
            self._requests = EditorRequests(workspace, self._language or locale_language())
        return self._requests

    def _on_change(self) -> None:
        """Checks every open file again after a pause, since any may use the one that changed."""
        self._requests = None
        if self._pending:
            self._pending.cancel()
        self._pending = asyncio.get_running_loop().call_later(_PAUSE, self._publish)

    def _publish(self) -> None:
        """Sends each file's diagnostics, and clears those of the files that no longer have any."""
        diagnostics = self._current_requests().diagnostics()
        for uri in sorted(self._published | diagnostics.keys()):
            self.text_document_publish_diagnostics(
                lsp.PublishDiagnosticsParams(uri, diagnostics.get(uri, []))
            )
        self._published = set(diagnostics)
