"""A Parquet file, or a folder of them. A folder named like `area=east` gives its files that column."""

import datetime
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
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
from .blocks import LINES_A_FILE, Block, Origin, PendingBlock, readable

_NULL_FOLDER = "__HIVE_DEFAULT_PARTITION__"
_BUFFER_BYTES, _CELLS_A_PART = 1 << 18, 1 << 24
_ROWS_WORTH_CODES = 1 << 16
"""A block with codes ends with its row group, so small groups would make small blocks."""


@frozen
class ParquetPart:
    """Some row groups of one Parquet file."""

    path: Path
    name: str
    titles: Sequence[str]
    """Of the whole table. A file may lack some."""
    from_folders: Mapping[str, str]
    row_groups: Sequence[int]
    first_line: int
    rows: int
    zone: int | None
    """That of its INT96 stamps."""

    def blocks(self, cells: int) -> Iterator[PendingBlock]:
        line, rows = self.first_line, max(cells // len(self.titles), 1)
        with _parquet(self.path, self.name) as file:
            coded, unzoned = _repetitive(file, self.row_groups[0]), _unzoned(file)
        with _parquet(self.path, self.name, coded) as file:
            for batch in file.iter_batches(rows, self.row_groups):
                yield PendingBlock(len(batch), partial(self._block, batch, line, unzoned))
                line += len(batch)

    def _block(self, batch: pa.RecordBatch, line: int, unzoned: set[str]) -> Block:
        own = dict(zip(_numbered(batch.schema.names), map(readable, batch.columns), strict=True))
        for key in (key for key in own if key[0] in unzoned and self.zone is not None):
            in_utc = pc.subtract(own[key], pa.scalar(datetime.timedelta(minutes=self.zone or 0)))
            own[key] = in_utc.cast(pa.timestamp(in_utc.type.unit, "UTC"))
        for title, text in self.from_folders.items():
            own.setdefault((title, 0), pa.DictionaryArray.from_arrays(np.zeros(len(batch), np.int32), [text]))
        columns = [own[key] if key in own else pa.nulls(len(batch)) for key in _numbered(self.titles)]
        return Block(np.arange(line, line + len(batch)), columns)


def _repetitive(file: pyarrow.parquet.ParquetFile, group: int) -> list[str]:
    """Columns of few texts. They are read as the codes that the file has, and never spelled out."""
    if file.metadata.row_group(group).num_rows < _ROWS_WORTH_CODES:
        return []
    chunks = map(file.metadata.row_group(group).column, range(file.metadata.num_columns))
    texts = {field.name for field in file.schema_arrow if field.type in (pa.string(), pa.large_string())}
    return [
        chunk.path_in_schema
        for chunk in chunks
        if chunk.path_in_schema in texts and chunk.total_uncompressed_size < chunk.num_values
    ]


def _unzoned(file: pyarrow.parquet.ParquetFile) -> set[str]:
    naive = {each.name for each in file.schema_arrow if pa.types.is_timestamp(each.type) and not each.type.tz}
    return {column.name for column in file.schema if column.physical_type == "INT96"} & naive


def parquet_parts(path: Path, zone: int | None) -> tuple[Origin, list[str], list[ParquetPart], set[str]]:
    """With the titles of all the files together, and those of the stamps whose zone is not known."""
    files = _files_in(path) if path.is_dir() else [path]
    found, unzoned = [], set[str]()
    for file in files:
        with _parquet(file, str(file)) as opened:
            counts = [opened.metadata.row_group(group).num_rows for group in range(opened.num_row_groups)]
            folders = {} if file is path else _from_folders(file.relative_to(path))
            unzoned |= _unzoned(opened) if zone is None else set()
            names = opened.schema_arrow.names
            found.append((file, counts, folders, [*names, *(name for name in folders if name not in names)]))
    titles = [title for title, _ in dict.fromkeys(key for *_, names in found for key in _numbered(names))]
    parts = []
    for position, (file, counts, folders, _) in enumerate(found):
        line = position * LINES_A_FILE + 1
        for groups in _neighbours(counts, _CELLS_A_PART // max(len(titles), 1)):
            rows = sum(counts[group] for group in groups)
            parts.append(ParquetPart(file.absolute(), str(file), titles, folders, groups, line, rows, zone))
            line += rows
    return Origin(str(path), tuple(map(str, files)) if path.is_dir() else ()), titles, parts, unzoned


def _numbered(titles: Sequence[str]) -> list[tuple[str, int]]:
    """Tells equal titles apart, so that the layout sees both."""
    return [(title, titles[:position].count(title)) for position, title in enumerate(titles)]


def _neighbours(counts: Sequence[int], enough: int) -> Iterator[list[int]]:
    """Row groups, gathered until they have enough rows."""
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
    """Every file counts, or rows would be lost, but for what writers leave beside their data.

    So does a link out of the job's folder, wherever it leads. It is refused when it is opened.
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
    pairs = (map(unquote, part.split("=", 1)) for part in file.parts[:-1] if "=" in part)
    return {title: "" if text == _NULL_FOLDER else text for title, text in pairs}


@contextmanager
def _parquet(path: Path, name: str, coded: Sequence[str] = ()) -> Iterator[pyarrow.parquet.ParquetFile]:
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
