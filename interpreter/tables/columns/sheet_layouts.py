"""Where a price sheet says what each price is: in a column, in the titles, or in a heading."""

import re
from collections.abc import Iterator, Mapping
from functools import partial
from itertools import pairwise, zip_longest

from attrs import evolve

from ...files.names import folded, match_name, mentions, narrowed
from ...files.written_numbers import try_number
from ...values.problems import Problem, warning
from ...values.text import Text, declared_name
from ..opening.grids import Grid, Row, column_of
from ..titles import words
from ..titles.key_titles import two_columns
from ..titles.title_rows import TITLES_WITHIN, spread, titled
from ..titles.titled_grids import NotSuchATableError, Table, mostly, stem
from .date_columns import check_zoned, dates_in, month_or_day, no_dates, split_dates
from .date_parts import DateColumns
from .doubts import has_figures, unread_column
from .request import Request
from .restating import Restating, has_blanks_below_its_first, is_blank
from .sheet_axes import VALUE, WHEN, SheetAxes
from .value_titles import gist

Said = Mapping[str, str]
"""For some axes, which of each a price is. A date is as it is written."""
_CLERICAL = ("no", "id", "code", "番号", "コード", "連番")


class SheetLayout:
    """One table of a price sheet, with what each of its columns is."""

    def __init__(self, grid: Grid, request: Request, axes: SheetAxes) -> None:
        self._request, self._axes, self.warnings = request, axes, list[Problem]()
        self.table = table = _dates_across(grid) or _sizes_across(grid, axes) or _grouped(titled(grid))
        self.labels = self._label_columns()
        """The column of each axis that has one."""
        self.dates = self._dates()
        self.taken = [*self.labels.values(), *(self.dates.columns if self.dates else ())]
        table = table.unmerged(self.taken)
        filled = tuple(at for at in self.labels.values() if has_blanks_below_its_first(table, at))
        self.table = Restating(self.dates, filled, labels=tuple(self.labels.values())).table(table)
        self._open = [axis for axis in axes.names if axis not in self.labels] + [WHEN] * (not self.dates)
        self.headed: dict[str, str] = {}
        """What the name of the sheet and the headings say of all its prices. The nearest prevails."""
        for text in (grid.sheet, *table.headings):
            self.headed |= self.said_in(text)
        self.prices = self._price_columns()
        """Each column of prices, with what its title says."""

    def said_in(self, text: str) -> Said:
        found = ((axis, self._axes.mentioned(axis, text)) for axis in self._open)
        return {axis: each[0] for axis, each in found if each}

    def _label_columns(self) -> dict[str, int]:
        table, axes, found = self.table, self._axes, dict[str, int]()
        titles = {name: field.label for name, field in axes.keys.items()}
        for column, title in enumerate(table.titles):
            if (axis := match_name(stem(title), titles)) in found:
                raise two_columns(table, str(axis), column)
            found |= {axis: column} if axis else {}
        for axis in (axis for axis in axes.names if axis not in found):
            read = partial(axes.named if axes.options(axis) else axes.mentioned, axis)
            for column in (at for at in range(len(table.titles)) if at not in found.values()):
                if mostly(read, [text for text in column_of(table.sample, column) if not is_blank(text)]):
                    found.setdefault(axis, column)
        return found

    def _dates(self) -> DateColumns | None:
        table, request = self.table, self._request
        dated = [
            at for at in table.dated_by(month_or_day) if not self._axes.mentioned(VALUE, table.titles[at])
        ]
        if dated or request.date_column or split_dates(table, (), days=False):
            dates = dates_in(table, dated, request, days=False)
            check_zoned(table, dates.columns, request)
            return dates
        for title in (each for each in table.titles if not self._axes.mentioned(WHEN, each)):
            if match_name(stem(title), {"date": words.DATE_TITLES}) or mentions(
                title, *words.TAKING_EFFECT, "年度"
            ):
                raise no_dates(table, request)
        return None

    def _price_columns(self) -> dict[int, Said]:
        table = self.table
        free = [at for at in range(len(table.titles)) if at not in self.taken]
        said = {at: self.said_in(table.titles[at]) for at in free}
        across = [axis for axis in self._open if any(axis in each for each in said.values())]
        for axis in (axis for axis in self._open if axis not in (*across, *self.headed, WHEN)):
            name, what = self._axes.sheet.name, self._axes.called(axis)
            cause = Text.of(
                "{name} の表に、{what}が見つかりません。",
                "This table gives no {what} for {name}.",
                name=declared_name(name),
                what=what,
            )
            raise NotSuchATableError(Problem(table.title_place, cause, self._axes.ask(axis)))
        rivals: dict[object, list[int]] = {}
        for at in free:
            if all(axis in said[at] for axis in across) and (across or self._has_prices(at)):
                rivals.setdefault(tuple(said[at].items()), []).append(at)
        chosen = {at: said[at] for at in map(self._likeliest, rivals.values())}
        self.warnings += self._passed_over([at for at in free if at not in chosen])
        return chosen

    def _has_prices(self, column: int) -> bool:
        return has_figures(self.table, column) and not mentions(self.table.titles[column], *_CLERICAL)

    def _likeliest(self, columns: list[int]) -> int:
        """旧基本料金 yields to 基本料金. Standing alone, it is read with a warning."""
        table, plain = self.table, [at for at in columns if not self._other_words(at)]
        if len(chosen := plain or columns) > 1:
            raise two_columns(table, table.named(chosen[0]), chosen[1])
        if not plain:
            title = table.named(chosen[0])
            cause = Text.of(
                "ほかに候補がないので、{title} の列を {name} の値として読みました。",
                "The column {title} is read for {name} only because no other could be.",
                title=title,
                name=declared_name(self._axes.sheet.name),
            )
            cure = self._axes.ask(VALUE)
            self.warnings.append(warning("sole_column", table.place(table.header, chosen[0]), cause, cure))
        return chosen[0]

    def _other_words(self, column: int) -> bool:
        title = narrowed(self.table.titles[column])
        rest = stem(title)
        for found in filter(None, (self._axes.mentioned(axis, title) for axis in self._open)):
            rest = rest.replace(stem(found[1]), "")
        usual = (
            *(field.label.ja for field in self._axes.keys.values()),
            *words.TAKING_EFFECT,
            *words.PLAIN_VALUE_TITLES,
        )
        rest = re.sub(
            "|".join(map(re.escape, map(folded, (*usual, "単価", "料金", "電力量", "電力", "から", "以降")))),
            "",
            rest,
        )
        return bool(gist(rest, evolve(self._request, options={}))) or mentions(
            title, *words.WITHOUT_TAX, "旧"
        )

    def _passed_over(self, columns: list[int]) -> Iterator[Problem]:
        cure = Text(
            "使う値なら約款の表示名に見出しを合わせ、でなければ列を除いてください。",
            "If it is to be used, title it as the terms do. If not, remove it.",
        )
        return (unread_column(self.table, at, cure) for at in columns if self._has_prices(at))


def _sizes_across(grid: Grid, axes: SheetAxes) -> Table | None:
    """Titles such as 30A and 40A look like figures too."""
    for axis in (axis for axis in axes.keys if not axes.options(axis)):
        for position, row in enumerate(grid.rows[:TITLES_WITHIN]):
            if sum(bool(try_number(text) and axes.mentioned(axis, text)) for text in row.cells) > 1:
                return Table(grid, grid.rows[:position], row, grid.rows[position + 1 :])
    return None


def _dates_across(grid: Grid) -> Table | None:
    """Dates in the titles look like figures, so the usual search takes that row for data."""
    for position, (upper, lower) in enumerate(pairwise(grid.rows[:TITLES_WITHIN])):
        dated = [at for at, text in enumerate(upper.cells) if month_or_day(text) is not None]
        if any(try_number(text) and at not in dated for at, text in enumerate(upper.cells)):
            return None
        if not dated or dated[0] == 0 or any(month_or_day(lower.cell(at)) is not None for at in dated):
            continue
        if try_number(lower.cell(dated[0])):
            return Table(grid, grid.rows[:position], upper, grid.rows[position + 1 :])
        if len(dated) > 1:
            return Table(grid, grid.rows[:position], _joined(upper, lower), grid.rows[position + 2 :])
    return None


def _grouped(table: Table) -> Table:
    """Titles that repeat belong to the groups above them, even where most of a group is blank."""
    titles = [title for title in table.titles if title]
    if table.lower_titles or not table.above or len(set(titles)) == len(titles):
        return table
    return evolve(table, above=table.above[:-1], header=_joined(table.above[-1], table.header))


def _joined(upper: Row, lower: Row) -> Row:
    pairs = zip_longest(spread(upper, lower), lower.cells, fillvalue="")
    return Row(upper.line, [" ".join(filter(None, dict.fromkeys(pair))) for pair in pairs])
