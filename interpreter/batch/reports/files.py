"""Writes tables by the endings of their paths. No file is replaced until all of them are whole."""

import tempfile
from collections.abc import Iterator, Mapping
from contextlib import closing, suppress
from itertools import count, takewhile
from pathlib import Path
from typing import Any

import pyarrow as pa

from ...files.disk import check_writable as check_writable
from ...files.disk import replacing
from ...files.jobs import together
from ...files.scratch import sweep
from ...output.table_files.arrow_numbers import holds_numbers
from ...output.table_files.csv_text import csv_lines, write_csv
from ...output.table_files.xlsx import check_rows, write_sheet
from ..output_tables import GatheredTable
from ..portfolio import Progress
from ..spool import Spooled
from ..threads import in_order

ENDINGS = (".csv", ".xlsx", ".parquet")
_ROWS_A_GROUP = 1 << 17


def write_tables(tables: Mapping[Path, tuple[str, GatheredTable]], threads: int, progress: Progress) -> None:
    """Each has a name, for its sheet."""
    done, whole = count(1), 1 + sum(len(table.parts) for _, table in tables.values())
    for path, (_, table) in tables.items():
        if path.suffix.lower() == ".xlsx":
            check_rows(path, table.rows)

    def counted(parts: Iterator[Any]) -> Iterator[Any]:
        for part in parts:
            yield part
            progress("writing", next(done), whole)

    progress("writing", 0, whole)
    with suppress(OSError):  # A run that was killed in the middle of a sheet left its rows there.
        sweep(Path(tempfile.gettempdir()))
    with together():
        for path, (name, table) in tables.items():
            with replacing(path) as draft:
                match path.suffix.lower():
                    case ".csv":
                        write_csv(draft, table.schema.names, counted(in_order(_lines, table.parts, threads)))
                    case ".xlsx":
                        write_sheet(draft, name, table.schema, counted(part.get() for part in table.parts))
                    case _:
                        parts = in_order(table.widened, table.parts, threads)
                        _write_parquet(draft, table.schema, counted(parts))
    progress("writing", whole, whole)


def can_be_written_early(path: Path) -> bool:
    """A sheet cannot, since it is refused if the rows turn out too many."""
    return path.suffix.lower() != ".xlsx"


def write_early(path: Path, threads: int, table: GatheredTable) -> None:
    """Writes a table while it grows, so that no core waits for the disk. The table is of no use after."""
    with replacing(path) as draft:
        if path.suffix.lower() == ".csv":
            with closing(in_order(_lines, table.arriving(keep=False), threads)) as parts:
                write_csv(draft, table.schema.names, parts)
            return
        first = table.schema
        alike = takewhile(lambda _: table.schema == first, table.arriving())
        _write_parquet(draft, first, map(table.widened, alike))
        table.complete()
        if table.schema != first:  # A later chunk needed a wider type, and a file has one for each column.
            _write_parquet(draft, table.schema, in_order(table.widened, table.parts, threads))


def _lines(part: Spooled[pa.Table]) -> memoryview:
    return csv_lines(part.get())


def _write_parquet(path: Path, schema: pa.Schema, parts: Iterator[pa.Table]) -> None:
    """A thread encodes each row group, while this one keeps the others at work on the next."""
    import pyarrow.parquet

    # Ids seldom repeat. Each row group has amounts of every size, so their range would let no query skip it.
    coded = [name for name in schema.names if name != "contract"]
    ranged = [field.name for field in schema if not holds_numbers(field)]
    with (
        path.open("wb") as file,
        pyarrow.parquet.ParquetWriter(file, schema, use_dictionary=coded, write_statistics=ranged) as writer,
    ):
        groups = _row_groups(schema, parts)
        for _ in in_order(lambda group: writer.write_table(group.combine_chunks()), groups, 1):
            pass


def _row_groups(schema: pa.Schema, parts: Iterator[pa.Table]) -> Iterator[pa.Table]:
    """They are of one size, so that the file does not show how the work was cut."""
    waiting = schema.empty_table()
    for part in parts:
        waiting = pa.concat_tables([waiting, part])
        while waiting.num_rows >= _ROWS_A_GROUP:
            yield waiting[:_ROWS_A_GROUP]
            waiting = waiting[_ROWS_A_GROUP:]
    if waiting.num_rows:
        yield waiting
