"""Standard output and standard error, which may be full, closed, or no longer read."""

import errno
import io
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, redirect_stderr, redirect_stdout, suppress
from typing import Any, TextIO, cast

from . import piped_text


class OutputLost(SystemExit):
    """Standard output takes no more. As an exit, it passes the handlers of libraries and event loops."""


class Stream:
    """A standard stream that remembers its first failure, and takes nothing after it."""

    def __init__(self, stream: TextIO, stops_the_command: bool) -> None:
        self._stream, self._stops_the_command = stream, stops_the_command
        self.failure: OSError | None = None
        self.is_read_as_utf8 = piped_text.is_read_as_utf8(stream)
        piped_text.set_encoding(stream)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        self._attempt(self._stream.write, text)
        return len(text)

    def writelines(self, lines: Iterable[str]) -> None:
        for line in lines:
            self.write(line)

    def flush(self) -> None:
        self._attempt(self._stream.flush)

    def _attempt(self, step: Callable[..., object], *arguments: str) -> None:
        if self.failure:
            return
        try:
            step(*arguments)
        except OSError as error:
            self.fail(error)

    def fail(self, error: OSError) -> None:
        if piped_text.IS_WINDOWS and error.errno == errno.EINVAL:  # Its word for a pipe with no reader.
            error = BrokenPipeError(errno.EPIPE, os.strerror(errno.EPIPE))
        self.failure = error
        self._discard_the_rest()
        if self._stops_the_command:
            raise OutputLost(1) from None

    def _discard_the_rest(self) -> None:
        """Or Python would try what is buffered once more as it exits, and complain."""
        with suppress(OSError, ValueError), open(os.devnull, "wb") as nowhere:
            os.dup2(nowhere.fileno(), self._stream.fileno())


class _Closed(io.StringIO):
    """What stands for a stream that was closed before the command began."""

    def write(self, text: str) -> int:
        if text:
            self.fileno()
        return 0

    def fileno(self) -> int:
        raise OSError(errno.EBADF, "it is closed")


@contextmanager
def guarded_streams() -> Iterator[tuple[Stream, Stream]]:
    """Work goes on without standard error, so that a lost warning does not cost the result."""
    out, err = (
        Stream(_Closed() if stream is None or stream.closed else stream, stops_the_command)
        for stream, stops_the_command in ((sys.stdout, True), (sys.stderr, False))
    )
    with ExitStack() as stack:
        stack.enter_context(redirect_stdout(cast("TextIO", out)))
        stack.enter_context(redirect_stderr(cast("TextIO", err)))
        yield out, err


@contextmanager
def watching_language_server(out: Stream) -> Iterator[None]:
    """pygls writes to the descriptor. When that fails, it logs a traceback and tries to send that too."""
    import logging

    def unless_sending_failed(record: logging.LogRecord) -> bool:
        if record.exc_info and isinstance(record.exc_info[1], OSError) and "sending" in str(record.msg):
            out.fail(record.exc_info[1])
        return True

    logger = logging.getLogger("pygls.protocol.json_rpc")
    logger.addFilter(unless_sending_failed)
    try:
        yield
    finally:
        logger.removeFilter(unless_sending_failed)


def occupy_closed_descriptors() -> None:
    """Or the next file to be opened would be number 1 or 2, and get what a library prints there."""
    with suppress(OSError):
        while (descriptor := os.open(os.devnull, os.O_RDWR)) <= 2:
            pass
        os.close(descriptor)
    sys.stdin = sys.stdin or io.TextIOWrapper(io.BytesIO(), "utf-8")
