"""pygls's own client, talking to `yakkan lsp` in a process of its own."""

import asyncio
import sys

from lsprotocol import types as lsp
from pygls.lsp.client import LanguageClient

PATIENCE = 60


class Editor:
    def __init__(self, locale="en", encodings=None):
        self._loop, self._client = asyncio.new_event_loop(), LanguageClient("test", "1")
        self._published, self._news, self.texts = {}, asyncio.Event(), {}

        @self._client.feature(lsp.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)
        def published(params):
            self._published[params.uri] = list(params.diagnostics)
            self._news.set()

        self._wait(self._client.start_io(sys.executable, "-m", "yakkan", "lsp"))
        able = lsp.ClientCapabilities(general=lsp.GeneralClientCapabilities(position_encodings=encodings))
        self.server = self._wait(self._client.initialize_async(lsp.InitializeParams(able, locale=locale)))
        self._notify(lsp.INITIALIZED, lsp.InitializedParams())

    def _wait(self, awaited):
        return self._loop.run_until_complete(asyncio.wait_for(awaited, PATIENCE))

    def _notify(self, method, params):
        async def send():
            self._client.protocol.notify(method, params)

        self._published.clear()
        self._wait(send())

    def ask(self, method, params):
        async def send():
            return await self._client.protocol.send_request_async(method, params)

        return self._wait(send())

    def open(self, uri, text):
        self.texts[uri] = text
        item = lsp.TextDocumentItem(uri, "yakkan", 1, text)
        self._notify(lsp.TEXT_DOCUMENT_DID_OPEN, lsp.DidOpenTextDocumentParams(item))
        return uri

    def retype(self, uri, old, new):
        assert old in self.texts[uri]
        self.texts[uri] = self.texts[uri].replace(old, new)
        change = lsp.TextDocumentContentChangeWholeDocument(self.texts[uri])
        document = lsp.VersionedTextDocumentIdentifier(2, uri)
        self._notify(lsp.TEXT_DOCUMENT_DID_CHANGE, lsp.DidChangeTextDocumentParams(document, [change]))

    def close(self, uri):
        del self.texts[uri]
        closed = lsp.DidCloseTextDocumentParams(lsp.TextDocumentIdentifier(uri))
        self._notify(lsp.TEXT_DOCUMENT_DID_CLOSE, closed)

    def diagnostics(self, uri):
        """Those that the server sends after the last change."""
        while uri not in self._published:
            self._news.clear()
            self._wait(self._news.wait())
        return self._published[uri]

    def at(self, uri, marked):
        """The document, and the position of the ‸ in that piece of it."""
        before = self.texts[uri][: self.texts[uri].index(marked.replace("‸", "")) + marked.index("‸")]
        units = len(before.rpartition("\n")[2].encode("utf-16-le")) // 2
        position = lsp.Position(before.count("\n"), units)
        return {"text_document": lsp.TextDocumentIdentifier(uri), "position": position}

    def text_in(self, uri, span):
        line = self.texts[uri].split("\n")[span.start.line].encode("utf-16-le")
        return line[2 * span.start.character : 2 * span.end.character].decode("utf-16-le")

    def quit(self):
        """The server's exit status."""
        self.ask(lsp.SHUTDOWN, None)
        self._notify(lsp.EXIT, None)
        status = self._wait(self._client._server.wait())
        self._wait(self._client.stop())
        self._loop.close()
        return status
