"""Where a price sheet says what each price is: in a column, in the titles, or in a heading."""

import re
from collections.abc import Collection, Iterator, Mapping
from functools import partial
from itertools import pairwise
from typing import TypeAlias

from attrs import evolve

from ...files.names import folded_name, match_name, mentions, narrowed_text
from ...files.written_numbers import try_number
from ...values.problems import Problem, warning
from ...values.text import Text, declared_name
from ..opening.grids import GridRow, TextGrid, column_of
from ..titles import words
from ..titles.key_titles import two_columns
from ..titles.title_rows import TITLES_WITHIN, find_table, group_titles, joined_titles, table_under_row
from ..titles.titled_grids import NotSuchATableError, TitledTable, mostly, stem
from .date_columns import check_zoned, dates_in, is_date_title, month_or_day, no_dates, split_dates
from .date_parts import DateColumns
from .doubts import has_figures, unread_column
from .request import Request
from .restating import Restating, has_blanks_below_its_first, is_blank
from .sheet_axes import VALUE, WHEN, AxisMention, SheetAxes
from .value_titles import gist

Coordinates: TypeAlias = Mapping[str, str]
"""Where a price lies on some of the axes, such as `{"plan": "B"}`. A date is as it is written."""
_USUAL_WORDS = (
    *words.TAKING_EFFECT,
    *words.PLAIN_VALUE_TITLES,
    "単価",
    "料金",
    "電力量",
    "電力",
    "から",
    "以降",
)
_RETITLE = Text(
    "使う値なら約款の表示名に見出しを合わせ、でなければ列を除いてください。",
    "If it is to be used, title it as the terms do. If not, remove it.",
)

_CLERICAL = ("no", "id", "code", "番号", "コード", "連番")


class SheetLayout:
    """One table of a price sheet, with what each of its columns is."""

    def __init__(self, grid: TextGrid, request: Request, axes: SheetAxes) -> None:
        self._request, self._axes = request, axes
        self.warnings: list[Problem] = []
        self.table = _dates_across(grid) or _sizes_across(grid, axes) or _with_groups(find_table(grid))
        self.labels = self._label_columns()
        """The column of each axis that has one."""
        self.dates = self._date_columns()
        self.taken = [*self.labels.values(), *(self.dates.columns if self.dates else ())]
        self.table = self._restated_table()
        self._open_axes = [axis for axis in axes.names if axis not in self.labels]
        """The axes that have no column, and so are left to the titles and the headings."""
        if not self.dates:
            self._open_axes.append(WHEN)
        self.from_headings: dict[str, str] = {}
        """What the name of the sheet and the headings say of all its prices. The nearest prevails."""
        for text in (grid.sheet, *self.table.headings):
            self.from_headings |= self.coordinates_in(text)
        self.prices = self._price_columns()
        """Each column of prices, with what its title says."""

    def coordinates_in(self, text: str) -> Coordinates:
        """What a title or a heading says on the axes that have no column."""
        return {axis: mention.meaning for axis, mention in self._mentions_in(text)}

    def _mentions_in(self, text: str) -> Iterator[tuple[str, AxisMention]]:
        for axis in self._open_axes:
            if mention := self._axes.mention_in(axis, text):
                yield axis, mention

    def _label_columns(self) -> dict[str, int]:
        """The column of each axis: the one that has its title, or else the first whose cells name it."""
        table, axes = self.table, self._axes
        key_labels = {name: field.label for name, field in axes.keys.items()}
        found: dict[str, int] = {}
        for column, title in enumerate(table.titles):
            if axis := match_name(stem(title), key_labels):
                if axis in found:
                    raise two_columns(table, declared_name(axis), column)
                found[axis] = column
        for axis in [axis for axis in axes.names if axis not in found]:
            for column in table.columns:
                if column not in found.values() and self._has_cells_of(axis, column):
                    found.setdefault(axis, column)
        return found

    def _has_cells_of(self, axis: str, column: int) -> bool:
        read = self._axes.option_meant if self._axes.options(axis) else self._axes.mention_in
        filled = [text for text in column_of(self.table.sample, column) if not is_blank(text)]
        return mostly(partial(read, axis), filled)

    def _date_columns(self) -> DateColumns | None:
        """The columns that date the rows, if any. A title that promises dates and has none is refused."""
        table, request, axes = self.table, self._request, self._axes
        dated = [
            column
            for column in table.columns_read_by(month_or_day)
            if not axes.mention_in(VALUE, table.titles[column])
        ]
        if dated or request.date_column or split_dates(table, (), days=False):
            dates = dates_in(table, dated, request, days=False)
            check_zoned(table, dates.columns, request)
            return dates
        for title in table.titles:
            promises_dates = is_date_title(title) or mentions(title, *words.TAKING_EFFECT, "年度")
            if promises_dates and not axes.mention_in(WHEN, title):
                raise no_dates(table, request)
        return None

    def _restated_table(self) -> TitledTable:
        table, labels = self.table.with_merges_filled(self.taken), tuple(self.labels.values())
        carried = tuple(column for column in labels if has_blanks_below_its_first(table, column))
        return Restating(self.dates, carried, labels=labels).restate_table(table)

    def _price_columns(self) -> dict[int, Coordinates]:
        table = self.table
        free = {
            column: self.coordinates_in(title)
            for column, title in enumerate(table.titles)
            if column not in self.taken
        }
        in_titles = {axis for coordinates in free.values() for axis in coordinates}
        self._check_axes_given({*in_titles, *self.from_headings})
        rivals: dict[tuple[tuple[str, str], ...], list[int]] = {}
        for column, coordinates in free.items():
            if coordinates.keys() == in_titles and (in_titles or self._has_prices(column)):
                rivals.setdefault(tuple(coordinates.items()), []).append(column)
        chosen = {column: free[column] for column in map(self._likeliest, rivals.values())}
        for column in free:
            if column not in chosen and self._has_prices(column):
                self.warnings.append(unread_column(table, column, _RETITLE))
        return chosen

    def _check_axes_given(self, given: Collection[str]) -> None:
        for axis in self._open_axes:
            if axis not in given and axis != WHEN:
                cause = Text.of(
                    "{name} の表に、{what}が見つかりません。",
                    "This table gives no {what} for {name}.",
                    name=declared_name(self._axes.sheet.name),
                    what=self._axes.called(axis),
                )
                raise NotSuchATableError(Problem(self.table.title_place, cause, self._axes.ask(axis)))

    def _has_prices(self, column: int) -> bool:
        return has_figures(self.table, column) and not mentions(self.table.titles[column], *_CLERICAL)

    def _likeliest(self, columns: list[int]) -> int:
        """The column to read, of several for one price. 旧基本料金 yields to 基本料金."""
        table = self.table
        plain = [column for column in columns if not self._has_other_words(column)]
        chosen, *rivals = plain or columns
        if rivals:
            raise two_columns(table, Text.same(table.title_of(chosen)), rivals[0])
        if not plain:
            cause = Text.of(
                "ほかに候補がないので、{title} の列を {name} の値として読みました。",
                "The column {title} is read for {name} only because no other could be.",
                title=table.title_of(chosen),
                name=declared_name(self._axes.sheet.name),
            )
            place = table.place(table.header, chosen)
            self.warnings.append(warning("sole_column", place, cause, self._axes.ask(VALUE)))
        return chosen

    def _has_other_words(self, column: int) -> bool:
        """Whether a title says anything beyond its coordinates and the words usual in any title of prices."""
        title = narrowed_text(self.table.titles[column])
        rest = stem(title)
        for _, mention in self._mentions_in(title):
            rest = rest.replace(stem(mention.word), "")
        usual = [*(field.label.ja for field in self._axes.keys.values()), *_USUAL_WORDS]
        rest = re.sub("|".join(re.escape(folded_name(word)) for word in usual), "", rest)
        has_more = bool(gist(rest, evolve(self._request, options={})))
        return has_more or mentions(title, *words.WITHOUT_TAX, "旧")


def _sizes_across(grid: TextGrid, axes: SheetAxes) -> TitledTable | None:
    """The table whose titles are sizes such as 30A and 40A, which the usual search takes for data."""
    for axis in (axis for axis in axes.keys if not axes.options(axis)):
        for position, row in enumerate(grid.rows[:TITLES_WITHIN]):
            sizes = [text for text in row.cells if try_number(text) and axes.mention_in(axis, text)]
            if len(sizes) > 1:
                return table_under_row(grid, position)
    return None


def _dates_across(grid: TextGrid) -> TitledTable | None:
    """The table whose titles are dates, which the usual search takes for data."""
    for position, (upper, lower) in enumerate(pairwise(grid.rows[:TITLES_WITHIN])):
        dated = [column for column, text in enumerate(upper.cells) if month_or_day(text) is not None]
        if any(try_number(text) and column not in dated for column, text in enumerate(upper.cells)):
            return None  # The data has begun.
        runs_down = any(month_or_day(lower.cell(column)) is not None for column in dated)
        if not dated or dated[0] == 0 or runs_down:
            continue
        if try_number(lower.cell(dated[0])):
            return table_under_row(grid, position)
        if len(dated) > 1:
            return TitledTable(
                grid, grid.rows[:position], _joined_header(upper, lower), grid.rows[position + 2 :]
            )
    return None


def _with_groups(table: TitledTable) -> TitledTable:
    """The table with titles that repeat joined to the groups above them, even to mostly blank groups."""
    titles = [title for title in table.titles if title]
    if table.lower_titles or not table.above or len(set(titles)) == len(titles):
        return table
    return evolve(table, above=table.above[:-1], header=_joined_header(table.above[-1], table.header))


def _joined_header(upper: GridRow, lower: GridRow) -> GridRow:
    return GridRow(upper.line, joined_titles(group_titles(upper, lower), lower.cells))
