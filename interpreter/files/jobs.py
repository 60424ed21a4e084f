"""The job in hand: what it has read, so that it writes over none of it, and its pending outputs.

A job is one command, one request to a server, or one call that writes. It belongs to its thread or task, and
what it read is forgotten when it ends. A server confines each of its jobs to a folder.
"""

import os
from collections.abc import Callable, Hashable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, suppress
from contextvars import ContextVar
from functools import wraps
from pathlib import Path
from typing import ParamSpec, TypeVar
from weakref import WeakKeyDictionary

from ..values.problems import Place, YakkanError, refusal
from ..values.text import Text
from .bounds import Bounds, out_of_bounds
from .pending_files import PendingFile, put_in_place
from .scratch import ending_tidily, scratch_folder
from .windows_names import check_name

_Arguments = ParamSpec("_Arguments")
_Made = TypeVar("_Made")


def identities(path: str | Path) -> set[Hashable]:
    """The keys that identify a file. Two paths to it share one, whatever their links, case or spelling."""
    found: set[Hashable] = set()
    with suppress(OSError, ValueError):
        found.add(os.path.normcase(os.path.realpath(path)))
        if (status := os.stat(path)).st_ino:  # Some network drives number no files.
            found.add((status.st_dev, status.st_ino))
    return found


class Job:
    """One piece of work, with its inputs and its outputs."""

    def __init__(self, bounds: Bounds | None = None) -> None:
        self.bounds = bounds
        self.supplied: dict[Path, bytes] = {}
        """What came with a request, under the paths by which it is read as if it were on the disk."""
        self.inputs: dict[Hashable, Path] = {}
        """The files that it has read, each under all its `identities`."""
        self._outputs: dict[Hashable, Path] = {}
        self._awaited: set[str] = set()
        """The outputs that were announced by `will_write`, and are not written yet."""
        self._pending: list[PendingFile] = []
        self._scratch = ExitStack()
        self._open_groups = 0

    def will_write(self, path: Path) -> None:
        """Announces an output. Reading it is then refused, and no file is replaced until it is whole."""
        keep_in_bounds(path, to_write=True)
        check_name(path)
        self.refuse_if_read(path)
        self._outputs.update(dict.fromkeys(identities(path), path))
        with suppress(ValueError):
            self._awaited.add(os.path.realpath(path))

    def has_read(self, path: Path) -> None:
        """Notes an input. One that was announced as an output is refused."""
        keys = identities(path)
        self.inputs.update(dict.fromkeys(keys, path.absolute()))
        for key in keys & self._outputs.keys():
            raise _over_an_input(self._outputs[key], path)

    def refuse_if_read(self, path: Path) -> None:
        """Refuses an output that is one of the inputs."""
        keys = identities(path) if os.path.exists(path) else set()
        for read in filter(None, map(self.inputs.get, keys)):
            if keys & identities(read):  # A deleted file's number may have gone to another.
                raise _over_an_input(path, read)

    def begin_file(self, path: Path, target: Path) -> PendingFile:
        """A new output, with a scratch folder that lasts until the job's files are replaced or dropped."""
        self._scratch.enter_context(ending_tidily())
        return PendingFile(path, target, self._scratch.enter_context(scratch_folder(target.parent)))

    def hold(self, file: PendingFile) -> None:
        """Keeps a finished output until all can be put in place."""
        self._pending.append(file)
        self._awaited.discard(str(file.target))

    @contextmanager
    def group(self) -> Iterator[None]:
        """A stretch of work during which no file is replaced. If it fails, every pending file is dropped."""
        self._open_groups += 1
        try:
            yield
        except BaseException:
            self.drop_pending()
            raise
        finally:
            self._open_groups -= 1
        if not self._open_groups and not self._awaited:
            self.replace_files()

    def replace_files(self) -> None:
        """Puts all the pending files in place."""
        try:
            for file in self._pending:
                self.refuse_if_read(file.path)
            put_in_place(self._pending)
        finally:
            self.drop_pending()

    def drop_pending(self) -> None:
        """Forgets the pending files, and removes their scratch folders."""
        self._pending.clear()
        self._scratch.close()


_CURRENT: ContextVar[Job | None] = ContextVar("job", default=None)
_PROCESS_WIDE_JOBS: list[Job] = []
_INPUTS_OF: WeakKeyDictionary[object, dict[Hashable, Path]] = WeakKeyDictionary()
"""The inputs behind each result of a function that is `remembering_inputs`."""


@contextmanager
def job(whole_process: bool = False) -> Iterator[Job]:
    """The job in hand, or else a new one. With `whole_process`, what any thread reads counts as its input."""
    if current := _CURRENT.get():
        yield current
        return
    with _running(Job(), whole_process) as new:
        yield new


def confined_job(bounds: Bounds) -> AbstractContextManager[Job]:
    """A new job, even inside another, which reads and writes only within the bounds."""
    return _running(Job(bounds))


@contextmanager
def _running(new: Job, whole_process: bool = False) -> Iterator[Job]:
    token = _CURRENT.set(new)
    if whole_process:
        _PROCESS_WIDE_JOBS.append(new)
    try:
        yield new
        new.replace_files()
    finally:
        _CURRENT.reset(token)
        if whole_process:
            _PROCESS_WIDE_JOBS.remove(new)
        new.drop_pending()


@contextmanager
def together(made_from: object = None) -> Iterator[Job]:
    """The files written inside are replaced all or none, and none may be an input of `made_from`."""
    with job() as current, current.group():
        if made_from is not None:
            current.inputs.update(_INPUTS_OF.get(made_from, {}))
        yield current


def is_in_bounds(path: str | Path, to_write: bool = False) -> bool:
    """Whether the job in hand may read the path, or write it. Only a confined job has bounds."""
    current = _CURRENT.get()
    return current is None or current.bounds is None or current.bounds.allow(path, to_write)


def is_linked_out(path: Path) -> bool:
    """Whether the path is in the job's folder as spelt, yet a link leads it outside."""
    current = _CURRENT.get()
    bounds = current.bounds if current else None
    return bool(
        bounds and Path(os.path.abspath(path)).is_relative_to(bounds.folder) and not bounds.allow(path)
    )


def supplied_bytes(path: Path) -> bytes | None:
    """The bytes that came with the request under this path, if any did."""
    current = _CURRENT.get()
    return current.supplied.get(path) if current else None


def keep_in_bounds(path: Path, to_write: bool = False) -> None:
    """Refuses a path outside the job's bounds.

    Call it before the first look at a path that a user gave, so that not even its existence is told.
    """
    if not is_in_bounds(path, to_write):
        raise out_of_bounds(Place(str(path)))


def note_read(path: Path) -> None:
    """Notes an input of the job. `disk.open_input` does so; call this for a file that a library opens."""
    keep_in_bounds(path)
    if current := _CURRENT.get() or next(iter(_PROCESS_WIDE_JOBS), None):
        current.has_read(path)


def remembering_inputs(make: Callable[_Arguments, _Made]) -> Callable[_Arguments, _Made]:
    """Makes a function's result remember its inputs, so that `together(result)` spares them."""

    @wraps(make)
    def remembering(*arguments: _Arguments.args, **keywords: _Arguments.kwargs) -> _Made:
        with job() as current:
            made = make(*arguments, **keywords)
        _INPUTS_OF[made] = current.inputs
        return made

    return remembering


def _over_an_input(output: Path, read: Path) -> YakkanError:
    is_named_alike = output.absolute() == read.absolute()
    alias = Text("", "") if is_named_alike else Text(f"（{read}）", f" ({read})")
    return refusal(
        Place(str(output)),
        Text(
            f"入力として読むファイル{alias.ja}なので、上書きしません。",
            f"This file is read as an input{alias.en}, so it is not written over.",
        ),
        Text("出力には、別の名前を付けてください。", "Give the output another name."),
    )
