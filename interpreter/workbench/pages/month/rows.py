"""One page of a month's bills, refusals, warnings or differences."""

from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache, reduce
from math import ceil
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet

from ....batch.reports.summaries import FINDING_LABELS
from ....batch.schema import BILLS, CAUSE, CODE, CONTRACT, DIFFERENCES, REFUSED, WARNINGS
from ....files.names import narrowed_text
from ....language.model import Figure, Terms
from ....output.table_files.arrow_numbers import as_text
from ....values.text import Language, Text
from ....values.types import readable_text
from ..views import View

TITLES = {
    BILLS: Text("請求", "Bills"),
    REFUSED: Text("計算できない契約", "Refused"),
    WARNINGS: Text("警告", "Warnings"),
    DIFFERENCES: Text("照合の相違", "Differences"),
}
_PAGE_ROWS = 50
_SEARCHED = (CONTRACT, CAUSE, CODE)


def kept_at(folder: Path, table: str) -> Path:
    """The file in a run's folder that holds one of its tables, for paging through."""
    return folder / f"{table}.parquet"


def columns_of(reported: Mapping[str, Figure], terms: Terms, language: Language) -> dict[str, dict[str, Any]]:
    """How to show each figure. It is kept with the run, since the terms may change afterwards."""
    return {
        name: {
            "label": figure.label(language) or name,
            "unit": "%" if figure.type.percent else figure.type.unit.spelled(language),
            "is_number": figure.type.kind == "number",
            "options": {
                key: label(language)
                for key, label in terms.vocabulary.choices.get(figure.type.choice, {}).items()
            },
        }
        for name, figure in reported.items()
    }


def rows_html(view: View, folder: Path, name: str, columns: Mapping[str, Any], page: int, find: str) -> str:
    """The HTML of one page, counted from 0, of the run's table of that name."""
    whole = _table(kept_at(folder, name))
    table = _matching(whole, find.strip())
    pages = max(ceil(table.num_rows / _PAGE_ROWS), 1)
    page = min(max(page, 0), pages - 1)
    used = {
        title: column
        for title, column in columns.items()
        if title in whole.column_names and whole[title].null_count < whole.num_rows
    }
    return view.html(
        "parts/rows.jinja",
        name=name,
        rows=_rows_as_text(table.slice(page * _PAGE_ROWS, _PAGE_ROWS)),
        columns=dict(sorted(used.items(), key=lambda each: each[0] != "total")),
        every_column=columns,
        cell=lambda value, column: _cell(value, column, view.language),
        findings=FINDING_LABELS,
        first=page * _PAGE_ROWS + 1,
        count=table.num_rows,
        is_searched=bool(find.strip()),
    )


def _rows_as_text(table: pa.Table) -> list[dict[str, Any]]:
    """Each row by title, with every cell but a flag as its exact text."""
    texts = {
        title: (column if pa.types.is_boolean(column.type) else as_text(column.combine_chunks())).to_pylist()
        for title, column in zip(table.column_names, table.columns, strict=True)
    }
    return [dict(zip(texts, values, strict=True)) for values in zip(*texts.values(), strict=True)]


@lru_cache(maxsize=2)
def _table(path: Path) -> pa.Table:
    with path.open("rb") as file:
        return pyarrow.parquet.read_table(file)


def _matching(table: pa.Table, find: str) -> pa.Table:
    """The rows whose contract, cause or code holds the text, as typed or in half-width characters."""
    if not find or not table.num_rows:
        return table
    columns = [table[name].cast(pa.string()) for name in _SEARCHED if name in table.column_names]
    hits = (
        pc.match_substring(column, text).fill_null(False)
        for column in columns
        for text in {find, narrowed_text(find)}
    )
    return table.filter(reduce(pc.or_, hits))


def _cell(value: str | bool | None, column: Mapping[str, Any], language: Language) -> str:
    """A bill's figure as the list shows it. `column` is as `columns_of` gives it."""
    if value is None:
        return "—"
    if isinstance(value, bool):
        return (Text("はい", "yes") if value else Text("いいえ", "no"))(language)
    if not column["is_number"]:
        return column["options"].get(value) or value
    unit = column["unit"]
    number = Fraction(value) * 100 if unit == "%" else Fraction(value)
    return readable_text(number, least_places=2 if unit.startswith("円") else 0)
