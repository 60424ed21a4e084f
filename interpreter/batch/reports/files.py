"""Writes tables by the endings of their paths. No file is replaced until all of them are whole."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from itertools import count
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet

from ...files.disk import replacing
from ...output.table_files.csv_text import csv_lines, write_csv
from ...output.table_files.xlsx import check_rows, write_sheet
from ..output_tables import GatheredTable
from ..portfolio import Progress
from ..threads import in_order

ENDINGS = (".csv", ".xlsx", ".parquet")
_ROWS_A_GROUP = 1 << 18


class _WritableError(Exception):
    """A signal that a file can be written, which leaves `replacing` without replacing."""


def check_writable(path: Path) -> None:
    """So that a mistyped folder is found before a long run, and not after it."""
    try:
        with replacing(path) as draft:
            if path.exists():  # It may be a folder, or open in Excel.
                path.open("rb+").close()
            draft.touch()
            raise _WritableError
    except _WritableError:
        return


def write_tables(tables: Mapping[Path, tuple[str, GatheredTable]], threads: int, progress: Progress) -> None:
    """Each has a name, for its sheet."""
    done, whole = count(1), sum(len(table.parts) for _, table in tables.values())
    for path, (_, table) in tables.items():
        if path.suffix.lower() == ".xlsx":
            check_rows(path, table.rows)

    def parts(table: GatheredTable, prepare: Callable[..., object]) -> Iterator[pa.Table]:
        for part in in_order(prepare, table.parts, threads):
            yield part
            progress("writing", next(done), whole)

    progress("writing", 0, whole)
    with _ending_tidily(), ExitStack() as drafts:
        for path, (name, table) in tables.items():
            draft = drafts.enter_context(replacing(path))
            match path.suffix.lower():
                case ".csv":
                    write_csv(draft, table.schema.names, parts(table, lambda part: csv_lines(part.get())))
                case ".xlsx":
                    write_sheet(draft, name, table.schema, parts(table, lambda part: part.get()))
                case _:
                    _write_parquet(draft, table.schema, parts(table, table.widened))


@contextmanager
def _ending_tidily() -> Iterator[None]:
    """A plain `kill` then unwinds as Ctrl-C does, and removes the drafts."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)


def _write_parquet(path: Path, schema: pa.Schema, parts: Iterator[pa.Table]) -> None:
    """Row groups are of one size, so that the file does not show how the work was cut."""
    waiting = schema.empty_table()
    with path.open("wb") as file, pyarrow.parquet.ParquetWriter(file, schema) as writer:
        for part in parts:
            waiting = pa.concat_tables([waiting, part])
            while waiting.num_rows >= _ROWS_A_GROUP:
                writer.write_table(waiting[:_ROWS_A_GROUP].combine_chunks())
                waiting = waiting[_ROWS_A_GROUP:]
        if waiting.num_rows:
            writer.write_table(waiting.combine_chunks())
