"""One page of a month's bills, refusals, warnings or differences."""

from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache, reduce
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet

from ....files.names import narrowed
from ....language.model import Figure, Terms
from ....output.table_files.arrow_numbers import as_text
from ....values.text import Language, Text
from ....values.types import readable_text
from ..views import View
from .sheets import finding_text

TITLES = {
    "bills": Text("請求", "Bills"),
    "refused": Text("計算できない契約", "Refused"),
    "warnings": Text("警告", "Warnings"),
    "differences": Text("照合の相違", "Differences"),
}
PAGE = 50
_SEARCHED = ("contract", "cause", "code")


def kept_at(folder: Path, table: str) -> Path:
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
    whole = _table(kept_at(folder, name))
    table = _matching(whole, find.strip())
    pages = max(-(-table.num_rows // PAGE), 1)
    page = min(max(page, 0), pages - 1)
    part = table.slice(page * PAGE, PAGE)
    texts = {
        title: (column if pa.types.is_boolean(column.type) else as_text(column.combine_chunks())).to_pylist()
        for title, column in zip(part.column_names, part.columns, strict=True)
    }
    rows = [dict(zip(texts, values, strict=True)) for values in zip(*texts.values(), strict=True)]
    used = {
        title: own
        for title, own in columns.items()
        if title in texts and whole[title].null_count < whole.num_rows
    }
    return view.html(
        "parts/rows.jinja",
        name=name,
        rows=rows,
        columns=dict(sorted(used.items(), key=lambda each: each[0] != "total")),
        every_column=columns,
        cell=lambda value, column: _cell(value, column, view.language),
        finding=lambda name: finding_text(name, view.language),
        first=page * PAGE + 1,
        count=table.num_rows,
        is_searched=bool(find.strip()),
    )


@lru_cache(maxsize=2)
def _table(path: Path) -> pa.Table:
    with path.open("rb") as file:
        return pyarrow.parquet.read_table(file)


def _matching(table: pa.Table, find: str) -> pa.Table:
    if not find or not table.num_rows:
        return table
    columns = [table[name].cast(pa.string()) for name in _SEARCHED if name in table.column_names]
    hits = (
        pc.match_substring(column, text).fill_null(False)
        for column in columns
        for text in {find, narrowed(find)}
    )
    return table.filter(reduce(pc.or_, hits))


def _cell(value: str | bool | None, column: Mapping[str, Any], language: Language) -> str:
    if value is None:
        return "—"
    if isinstance(value, bool):
        return (Text("はい", "yes") if value else Text("いいえ", "no"))(language)
    if not column["is_number"]:
        return column["options"].get(value) or value
    unit = column["unit"]
    return readable_text(
        Fraction(value) * (100 if unit == "%" else 1), least_places=2 * unit.startswith("円")
    )
