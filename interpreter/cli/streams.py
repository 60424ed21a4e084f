"""Standard output and standard error, which may be full, closed, or no longer read."""

import errno
import io
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from typing import Any, TextIO, cast

from . import piped_text

_STDERR_DESCRIPTOR = 2


class OutputLost(SystemExit):
    """The end of a command whose output takes no more. As an exit, it passes libraries' handlers."""


class GuardedStream:
    """A standard stream that remembers its first failure, and takes nothing after it."""

    def __init__(self, stream: TextIO, stops_the_command: bool) -> None:
        self._stream = stream
        self._stops_the_command = stops_the_command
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
        """Notes the failure, and ends the command if this is a stream that it cannot do without."""
        if piped_text.IS_WINDOWS and error.errno == errno.EINVAL:  # Its word for a pipe with no reader.
            error = BrokenPipeError(errno.EPIPE, os.strerror(errno.EPIPE))
        self.failure = error
        self._discard_the_rest()
        if self._stops_the_command:
            raise OutputLost(1) from None

    def _discard_the_rest(self) -> None:
        """Sends what is buffered nowhere, or Python would try it again as it exits, and complain."""
        with suppress(OSError, ValueError), open(os.devnull, "wb") as nowhere:
            os.dup2(nowhere.fileno(), self._stream.fileno())


class _ClosedStream(io.StringIO):
    """What stands for a stream that was closed before the command began."""

    def write(self, text: str) -> int:
        if text:
            raise _closed_error()
        return 0

    def fileno(self) -> int:
        raise _closed_error()


def _closed_error() -> OSError:
    return OSError(errno.EBADF, "it is closed")


@contextmanager
def guarded_streams() -> Iterator[tuple[GuardedStream, GuardedStream]]:
    """Puts guards on standard output and standard error, and gives them.

    Work goes on without standard error, so that a lost warning does not cost the result.
    """
    out = GuardedStream(_or_stand_in(sys.stdout), stops_the_command=True)
    err = GuardedStream(_or_stand_in(sys.stderr), stops_the_command=False)
    with redirect_stdout(cast("TextIO", out)), redirect_stderr(cast("TextIO", err)):
        yield out, err


def _or_stand_in(stream: TextIO | None) -> TextIO:
    return _ClosedStream() if stream is None or stream.closed else stream


@contextmanager
def watching_language_server(out: GuardedStream) -> Iterator[None]:
    """Tells `out` when the language server fails to send.

    pygls writes straight to the descriptor. When that fails, it logs a traceback and tries to send that too.
    """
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
    """Opens the null device on each standard descriptor that is closed.

    Otherwise the next file to be opened would be number 1 or 2, and get what a library prints there.
    """
    with suppress(OSError):
        while (descriptor := os.open(os.devnull, os.O_RDWR)) <= _STDERR_DESCRIPTOR:
            pass
        os.close(descriptor)
    sys.stdin = sys.stdin or io.TextIOWrapper(io.BytesIO(), "utf-8")
