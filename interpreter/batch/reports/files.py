"""Writes tables by the endings of their paths. No file is replaced until all of them are whole."""

import tempfile
from collections.abc import Iterator, Mapping
from contextlib import closing, suppress
from itertools import count, takewhile
from pathlib import Path
from typing import TypeVar

import pyarrow as pa

from ...files.disk import replacing
from ...files.jobs import together
from ...files.scratch import sweep
from ...output.table_files.arrow_numbers import holds_numbers
from ...output.table_files.csv_text import csv_lines, write_csv
from ...output.table_files.xlsx import check_rows, write_sheet
from ..output_tables import GatheredTable
from ..portfolio import Progress
from ..schema import CONTRACT, SHEET_WIDTHS
from ..spool import Spooled
from ..threads import map_in_threads

ENDINGS = (".csv", ".xlsx", ".parquet")
_ROWS_A_GROUP = 1 << 17
_Part = TypeVar("_Part")


def write_tables(tables: Mapping[Path, tuple[str, GatheredTable]], threads: int, progress: Progress) -> None:
    """Writes each table to its path. The name beside a table is that of its sheet, if it is a workbook."""
    for path, (_, table) in tables.items():
        if path.suffix.lower() == ".xlsx":
            check_rows(path, table.rows)
    # There is a step for each part, and a last one for putting the files in place.
    steps = 1 + sum(len(table.parts) for _, table in tables.values())
    steps_done = count(1)

    def with_progress(parts: Iterator[_Part]) -> Iterator[_Part]:
        for part in parts:
            yield part
            progress("writing", next(steps_done), steps)

    progress("writing", 0, steps)
    with suppress(OSError):  # A run that was killed in the middle of a sheet left its rows there.
        sweep(Path(tempfile.gettempdir()))
    with together():
        for path, (name, table) in tables.items():
            with replacing(path) as draft:
                match path.suffix.lower():
                    case ".csv":
                        lines = map_in_threads(_csv_lines_of, table.parts, threads)
                        write_csv(draft, table.schema.names, with_progress(lines))
                    case ".xlsx":
                        parts = (part.get() for part in table.parts)
                        write_sheet(draft, name, table.schema, with_progress(parts), SHEET_WIDTHS)
                    case _:
                        parts = map_in_threads(table.widened, table.parts, threads)
                        _write_parquet(draft, table.schema, with_progress(parts))
    progress("writing", steps, steps)


def can_be_written_early(path: Path) -> bool:
    """Whether `write_early` can write this file. A sheet is refused if the rows turn out too many."""
    return path.suffix.lower() != ".xlsx"


def write_early(path: Path, threads: int, table: GatheredTable) -> None:
    """Writes a table while it grows, so that no core waits for the disk. The table is of no use after.

    Without this, a million bills to Parquet take 13% longer. To CSV it saves no time, but frees each part.
    """
    with replacing(path) as draft:
        if path.suffix.lower() == ".csv":
            with closing(map_in_threads(_csv_lines_of, table.drain_parts(), threads)) as parts:
                write_csv(draft, table.schema.names, parts)
            return
        first_schema = table.schema
        fitting_parts = takewhile(lambda _: table.schema == first_schema, table.arriving_parts())
        _write_parquet(draft, first_schema, map(table.widened, fitting_parts))
        table.complete()
        # A file has one type for each column, so if a later chunk needed a wider one, it starts again.
        if table.schema != first_schema:
            _write_parquet(draft, table.schema, map_in_threads(table.widened, table.parts, threads))


def _csv_lines_of(part: Spooled[pa.Table]) -> memoryview:
    return csv_lines(part.get(), seldom_repeating=[CONTRACT])


def _write_parquet(path: Path, schema: pa.Schema, parts: Iterator[pa.Table]) -> None:
    """Writes the parts as Parquet. One thread encodes each row group while the next is made ready."""
    import pyarrow.parquet

    # Ids seldom repeat. Each row group has amounts of every size, so their range would let no query skip it.
    repeating = [name for name in schema.names if name != CONTRACT]
    with_statistics = [field.name for field in schema if not holds_numbers(field)]
    with (
        path.open("wb") as file,
        pyarrow.parquet.ParquetWriter(
            file, schema, use_dictionary=repeating, write_statistics=with_statistics
        ) as writer,
    ):
        groups = _row_groups(schema, parts)
        for _ in map_in_threads(lambda group: writer.write_table(group.combine_chunks()), groups, 1):
            pass


def _row_groups(schema: pa.Schema, parts: Iterator[pa.Table]) -> Iterator[pa.Table]:
    """The rows in groups of one size, so that the file does not show how the work was cut."""
    waiting = schema.empty_table()
    for part in parts:
        waiting = pa.concat_tables([waiting, part])
        while waiting.num_rows >= _ROWS_A_GROUP:
            yield waiting[:_ROWS_A_GROUP]
            waiting = waiting[_ROWS_A_GROUP:]
    if waiting.num_rows:
        yield waiting
