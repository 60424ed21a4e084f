"""Tables as the analyst reads them: with short paths, and with titles in their language."""

from collections.abc import Callable, Mapping
from typing import Any

import pyarrow as pa

from ....batch.output_tables import GatheredTable
from ....batch.reports.summaries import FINDING_LABELS
from ....batch.schema import FILE, FINDING, FIXED_COLUMNS
from ....batch.spool import Spool
from ....language.grains import TOTAL
from ....output.table_files.arrow_numbers import in_one_array
from ..views import View

_TITLES = {
    **{name: column.japanese_title for name, column in FIXED_COLUMNS.items()},
    "first_day": "算定期間の初日",
    "last_day": "算定期間の末日",
    "old_total": "旧版の請求額（円）",
    "new_total": "新版の請求額（円）",
    "interaction": "相互作用",
}
Rewriters = Mapping[str, Callable[[str], str]]
"""The function that rewrites each text of a column, by the column's name."""


def with_short_paths(table: GatheredTable, view: View, spool: Spool) -> GatheredTable:
    """A table of refusals, warnings or differences, with each row's file named from the folder."""
    return _rewritten(table, spool, {FILE: view.workspace.shown}, {})


def in_japanese(table: GatheredTable, figures: Mapping[str, Any], spool: Spool) -> GatheredTable:
    """The table with Japanese titles and options. A sheet of bills can be read back as billed amounts.

    `figures` are as `columns_of` gives them.
    """
    titles = {name: _title(name, figures) for name in table.schema.names}
    chosen = list(titles.values())
    apart = {name: f"{title} {name}" if chosen.count(title) > 1 else title for name, title in titles.items()}
    options = {name: _labelling(each["options"]) for name, each in figures.items() if each["options"]}
    findings = {} if FINDING in figures else {FINDING: lambda name: FINDING_LABELS[name].ja}
    return _rewritten(table, spool, {**options, **findings}, apart)


def _labelling(options: Mapping[str, str]) -> Callable[[str], str]:
    return lambda name: options.get(name) or name


def _title(name: str, figures: Mapping[str, Any]) -> str:
    """The Japanese title of a column: a figure's label with its unit, or the word for a column of our own."""
    if name not in figures:
        billed = name.removeprefix("billed_")
        return f"請求済みの{_title(billed, figures)}" if billed in figures else _TITLES.get(name, name)
    label, unit = figures[name]["label"], figures[name]["unit"]
    if label == name:
        label = "請求額" if name == TOTAL else _TITLES.get(name, name)
    # A cell holds 0.069 for 6.9%.
    return f"{label}（{unit}）" if unit and unit != "%" and figures[name]["is_number"] else str(label)


def _rewritten(
    table: GatheredTable, spool: Spool, rewriters: Rewriters, titles: Mapping[str, str]
) -> GatheredTable:
    """A copy of the table with these columns' texts rewritten, and with these titles."""
    rewritten = GatheredTable(spool)
    schema = pa.schema(field.with_name(titles.get(field.name, field.name)) for field in table.schema)
    rewritten.add(schema.empty_table())
    for part in map(table.widened, table.parts):
        columns = [
            _each_text(column, rewriters[name])
            if name in rewriters and pa.types.is_string(column.type)
            else column
            for name, column in zip(part.column_names, part.columns, strict=True)
        ]
        rewritten.add(pa.table(columns, schema=schema))
    return rewritten


def _each_text(column: pa.ChunkedArray, rewrite: Callable[[str], str]) -> pa.Array:
    """The column with each text rewritten. Many contracts share a text, which is rewritten once."""
    coded = in_one_array(column).dictionary_encode()
    return pa.array(map(rewrite, coded.dictionary.to_pylist()), pa.string()).take(coded.indices)
