"""A Parquet file, or a folder of them. A folder named like `area=east` gives its files that column."""

import datetime
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet
from attrs import frozen

from ...files.disk import exists
from ...files.jobs import is_linked_out, note_read
from ...values.problems import Place, refusal
from ...values.text import Text
from .blocks import LINES_A_FILE, Origin, PendingBlock, RowBlock, with_plain_type

_NULL_FOLDER = "__HIVE_DEFAULT_PARTITION__"
"""What a folder is named for where its rows have no value."""
_BUFFER_BYTES = 1 << 18
_CELLS_A_PART = 1 << 24
_ROWS_WORTH_CODES = 1 << 16
"""The least rows of a group that is read as codes. Such a block ends with its group."""


@frozen
class ParquetPart:
    """Some row groups of one Parquet file."""

    path: Path
    name: str
    titles: Sequence[str]
    """The titles of the whole table. This file may lack some."""
    from_folders: Mapping[str, str]
    """The title and the text of each column that the names of its folders give."""
    row_groups: Sequence[int]
    first_line: int
    rows: int
    zone: int | None
    """The minutes by which INT96 stamps are ahead of UTC, if the person has said."""

    def blocks(self, cells: int) -> Iterator[PendingBlock]:
        with _open_parquet(self.path, self.name) as file:
            coded = _repetitive_columns(file, self.row_groups[0])
            unzoned = _unzoned_columns(file)
        line, rows_a_block = self.first_line, max(cells // len(self.titles), 1)
        with _open_parquet(self.path, self.name, coded) as file:
            for batch in file.iter_batches(rows_a_block, self.row_groups):
                yield PendingBlock(len(batch), partial(self._block, batch, line, unzoned))
                line += len(batch)

    def _block(self, batch: pa.RecordBatch, line: int, unzoned: set[str]) -> RowBlock:
        by_title = {}
        for (title, repeat), column in zip(
            _with_repeat_counts(batch.schema.names), batch.columns, strict=True
        ):
            if title in unzoned and self.zone is not None:
                column = _in_utc(column, self.zone)
            by_title[title, repeat] = with_plain_type(column)
        for title, text in self.from_folders.items():
            constant = pa.DictionaryArray.from_arrays(np.zeros(len(batch), np.int32), [text])
            by_title.setdefault((title, 0), constant)
        columns = [
            by_title[key] if key in by_title else pa.nulls(len(batch))
            for key in _with_repeat_counts(self.titles)
        ]
        return RowBlock(np.arange(line, line + len(batch)), columns)


def _in_utc(stamps: pa.Array, zone: int) -> pa.Array:
    moved = pc.subtract(stamps, pa.scalar(datetime.timedelta(minutes=zone)))
    return moved.cast(pa.timestamp(moved.type.unit, "UTC"))


def _repetitive_columns(file: pyarrow.parquet.ParquetFile, group: int) -> list[str]:
    """The columns of few texts. They are read as the codes that the file has, and never spelled out."""
    if file.metadata.row_group(group).num_rows < _ROWS_WORTH_CODES:
        return []
    chunks = map(file.metadata.row_group(group).column, range(file.metadata.num_columns))
    texts = {field.name for field in file.schema_arrow if field.type in (pa.string(), pa.large_string())}
    return [
        chunk.path_in_schema
        for chunk in chunks
        if chunk.path_in_schema in texts and chunk.total_uncompressed_size < chunk.num_values
    ]


def _unzoned_columns(file: pyarrow.parquet.ParquetFile) -> set[str]:
    """The columns of INT96 stamps, which do not say their zone."""
    naive = {each.name for each in file.schema_arrow if pa.types.is_timestamp(each.type) and not each.type.tz}
    return {column.name for column in file.schema if column.physical_type == "INT96"} & naive


class ParquetTable(NamedTuple):
    """A Parquet file or folder, divided into parts."""

    origin: Origin
    titles: list[str]
    """The titles of all the files together."""
    parts: list[ParquetPart]
    unzoned: set[str]
    """The titles of the stamps whose zone is not known."""


class _FileOutline(NamedTuple):
    """What the footer and the path of one file say of it."""

    path: Path
    group_sizes: list[int]
    from_folders: dict[str, str]
    titles: list[str]
    unzoned: set[str]


def parquet_table(path: Path, zone: int | None) -> ParquetTable:
    """The table in a file or a folder. Only the footers are read."""
    if path.is_dir():
        files = [_outline(file, _from_folders(file.relative_to(path))) for file in _files_in(path)]
        origin = Origin(str(path), tuple(str(file.path) for file in files))
    else:
        files, origin = [_outline(path, {})], Origin(str(path))
    numbered_titles = dict.fromkeys(key for file in files for key in _with_repeat_counts(file.titles))
    titles = [title for title, _ in numbered_titles]
    parts = []
    for position, file in enumerate(files):
        line = position * LINES_A_FILE + 1
        for groups in _neighbours(file.group_sizes, _CELLS_A_PART // max(len(titles), 1)):
            rows = sum(file.group_sizes[group] for group in groups)
            name = str(file.path)
            parts.append(
                ParquetPart(file.path.absolute(), name, titles, file.from_folders, groups, line, rows, zone)
            )
            line += rows
    unzoned = {title for file in files for title in file.unzoned} if zone is None else set()
    return ParquetTable(origin, titles, parts, unzoned)


def _outline(path: Path, from_folders: dict[str, str]) -> _FileOutline:
    with _open_parquet(path, str(path)) as file:
        sizes = [file.metadata.row_group(group).num_rows for group in range(file.num_row_groups)]
        names = file.schema_arrow.names
        titles = [*names, *(title for title in from_folders if title not in names)]
        return _FileOutline(path, sizes, from_folders, titles, _unzoned_columns(file))


def _with_repeat_counts(titles: Sequence[str]) -> list[tuple[str, int]]:
    """Each title with the number of equal ones before it, so that both of a pair are kept."""
    return [(title, titles[:position].count(title)) for position, title in enumerate(titles)]


def _neighbours(counts: Sequence[int], enough: int) -> Iterator[list[int]]:
    """Runs of row groups, each gathered until it has enough rows. Empty groups are left out."""
    groups, rows = [], 0
    for group, count in enumerate(counts):
        if count:
            groups.append(group)
        if (rows := rows + count) >= enough:
            yield groups
            groups, rows = [], 0
    if groups:
        yield groups


def _files_in(folder: Path) -> list[Path]:
    """The files of a folder, but for those that writers and systems leave beside the data.

    Any other file counts, or rows would be lost. So does a link out of the job's folder, which is refused
    when it is opened.
    """
    files = sorted(
        file
        for file in folder.rglob("*")
        if not any(part[0] in "._" for part in file.relative_to(folder).parts)
        if is_linked_out(file) or (exists(file) and file.is_file())
        if file.name.lower() not in ("thumbs.db", "desktop.ini")
    )
    if not files:
        raise refusal(
            Place(str(folder)),
            Text("このフォルダーに Parquet のファイルがありません。", "This folder has no Parquet files."),
            Text("パスを確かめてください。", "Check the path."),
        )
    return files


def _from_folders(file: Path) -> dict[str, str]:
    """The columns that a file's folders give it: `{"area": "east"}` for `area=east/0.parquet`."""
    pairs = (map(unquote, part.split("=", 1)) for part in file.parts[:-1] if "=" in part)
    return {title: "" if text == _NULL_FOLDER else text for title, text in pairs}


@contextmanager
def _open_parquet(path: Path, name: str, coded: Sequence[str] = ()) -> Iterator[pyarrow.parquet.ParquetFile]:
    """The open file, with the `coded` columns read as dictionaries. A damaged file is refused."""
    note_read(path)
    try:
        with pyarrow.parquet.ParquetFile(
            path, buffer_size=_BUFFER_BYTES, pre_buffer=False, read_dictionary=list(coded)
        ) as file:
            yield file
    except (pa.ArrowException, OSError, UnicodeError) as error:
        reason = str(error).strip().partition("\n")[0].rstrip(".")
        raise refusal(
            Place(name),
            Text(f"Parquet として読めません（{reason}）。", f"This cannot be read as Parquet ({reason})."),
            Text(
                "最後まで書かれたファイルか確かめてください。フォルダーには Parquet だけを置きます。",
                "Check that it was written to the end. A folder may hold only Parquet files.",
            ),
        ) from None
