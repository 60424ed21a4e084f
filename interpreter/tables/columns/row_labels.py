"""What a row's own cells say of it: that it is of exports, in another unit, or for one area."""

from collections.abc import Collection, Sequence
from functools import cache

from attrs import evolve, frozen

from ...files.names import excerpt, folded, match_name, mentions, nearest
from ...files.written_numbers import try_number
from ...values.problems import Place, Problem, YakkanError, refusal
from ...values.text import Text
from ...values.units import parse_unit
from ..opening.grids import Row, column_of
from ..titles import words
from ..titles.key_titles import find_columns
from ..titles.note_rows import as_note
from ..titles.titled_grids import NotSuchATableError, Table, mostly
from .column_units import unit_of_title
from .notes import contradiction, noted_option, speaks_against
from .request import Request
from .restating import has_blanks_below_its_first, is_blank
from .value_titles import gist, is_another_series, is_named, option_named

_LONGEST_HEADING = 30
_AFTER_A_LABEL = ("電力量", "電力", "量", "値", "流", "energy", "value", "power")
_BARE_LABELS = ("システム", "system", "売", "逆")
_LABELS = {folded(word) for word in (*words.OTHER_SERIES, *words.DEMAND, *words.USED, *_BARE_LABELS)}


@frozen(eq=False)
class RowLabels:
    """The columns that label a table's rows."""

    request: Request
    kinds: tuple[int, ...]
    """Some downloads give each day a row for 買電 and another for 売電."""
    units: tuple[int, ...]
    option: int | None
    notes: frozenset[str]
    """Those above and below the table, which have been weighed already."""

    @classmethod
    def of(cls, table: Table, taken: Collection[int], request: Request) -> "RowLabels":
        free = [at for at in range(len(table.titles)) if at not in taken]
        texts = [at for at in free if not mostly(try_number, table.cells(at))]
        kinds = [at for at in texts if request.heeds_notes and _holds_kinds(table, at, request)]
        untitled = [at for at in texts if not table.titles[at] and not table.cells(at)]
        units = {*find_columns(table, words.UNIT), *untitled, *kinds}
        return cls(
            request,
            tuple(kinds),
            tuple(sorted(units)),
            option_column(table, texts, request),
            frozenset((*table.headings, *table.footnotes)),
        )

    @property
    def columns(self) -> tuple[int, ...]:
        return self.kinds if self.option is None else (*self.kinds, self.option)

    def carried_down(self, table: Table) -> tuple[int, ...]:
        mixed = [at for at in self.kinds if any(map(self.is_other, set(column_of(table.sample, at))))]
        columns = mixed if self.option is None else [*mixed, self.option]
        return tuple(column for column in columns if has_blanks_below_its_first(table, column))

    def is_other(self, text: str) -> bool:
        request = self.request
        if not text or is_named(text, request.field, request):
            return False
        return (
            is_another_series(text, request)
            or folded(text) in _BARE_LABELS
            or any(is_named(text, other, request) for other in request.other_inputs)
        )

    def only_others(self, text: str, place: Place) -> Problem:
        return contradiction(text, place, self.request, self.request.ask("notes", "ignore"))

    def own_rows(self, table: Table, rows: Sequence[Row]) -> Sequence[Row]:
        own = rows
        for column in self.kinds:
            others = set(filter(self.is_other, set(column_of(own, column))))
            if own and not (own := [row for row in own if row.cell(column) not in others]):
                raise NotSuchATableError(self.only_others(min(others), table.place(rows[0], column)))
        return own

    def unit(self, table: Table) -> str:
        """That of the first of the input's own rows that names one."""
        rows = (row for row in table.sample if not any(self.is_other(row.cell(at)) for at in self.kinds))
        texts = dict.fromkeys(row.cell(at) for row in rows for at in self.units)
        return next(filter(None, map(self._unit_in, texts)), "")

    def unit_fault(self, text: str, unit: str) -> Text | None:
        """Why a row with this cell does not belong in a table that is in that unit."""
        own, unit = self._unit_in(text), unit or self.request.field.unit_text
        if (
            self.request.unit
            or not own
            or parse_unit(own, self.request.units) == parse_unit(unit, self.request.units)
        ):
            return None
        return Text(
            f"この行は {own} ですが、表は {unit} です。", f"This row is in {own}, but the table is in {unit}."
        )

    def check_units(self, table: Table, rows: Sequence[Row], unit: str) -> None:
        for column in self.units:
            for text in dict.fromkeys(cells := column_of(rows, column)):
                if cause := self.unit_fault(text, unit):
                    raise refusal(table.place(rows[cells.index(text)], column), cause, ONE_UNIT)

    def check_note(self, row: Row, unit: str, place: Place) -> None:
        """Downloads that were pasted one below another may each have a heading, or a note of their unit."""
        note, cells = as_note(row), len(row.cells) - row.cells.count("")
        if not self.request.heeds_notes or note in self.notes or cells > 2:
            return
        if mentions(note, *words.UNIT) and (cause := self.unit_fault(note, unit)):
            raise refusal(place, cause, ONE_UNIT)
        if (
            cells == 1
            and len(note) < _LONGEST_HEADING
            and mentions(note, *words.EXPORTS)
            and speaks_against(note, self.request)
        ):
            raise YakkanError(self.only_others(note, place))

    def _unit_in(self, text: str) -> str:
        return "" if try_number(text) else unit_of_title(text, self.request)

    def by_option(self, table: Table, rows: Sequence[Row]) -> dict[str, Sequence[int]]:
        """Positions in `rows`."""
        request = self.request
        if self.option is None:
            return {noted_option(table, request): range(len(rows))}
        named = cache(lambda text: option_named(text, request))
        groups: dict[str, list[int]] = {}
        for position, text in enumerate(column_of(rows, self.option)):
            if not (option := named(text)):
                cause = Text(
                    f"「{excerpt(text)}」は、この約款の選択肢ではありません。",
                    f"'{excerpt(text)}' is not an option that these terms know.",
                )
                raise refusal(table.place(rows[position], self.option), cause, nearest(text, request.options))
            groups.setdefault(option, []).append(position)
        return dict(groups)


ONE_UNIT = Text("そろえてください。", "Use one unit.")


def _holds_kinds(table: Table, column: int, request: Request) -> bool:
    """Under any other title, 発電 may be part of a name: there, only a cell that is the word counts."""
    title, cells = table.titles[column], set(column_of(table.sample, column))
    if mentions(title, *words.KIND_TITLES) and not mentions(
        title, "契約", "プラン", "料金", "需要家", "顧客", "設備"
    ):
        return True
    return any(_is_label(gist(text, evolve(request, options={}))) for text in cells if len(text) < 40)


def _is_label(text: str) -> bool:
    return text in _LABELS or any(
        text.endswith(end) and _is_label(text.removesuffix(end)) for end in _AFTER_A_LABEL
    )


def option_column(table: Table, columns: Sequence[int], request: Request) -> int | None:
    """A name within a longer one counts only under a title such as エリア: elsewhere it may be a source."""
    for column in columns if request.options else ():
        filled = [text for text in column_of(table.sample, column) if not is_blank(text)]
        if mostly(lambda text: match_name(text, request.options), filled) or (
            mentions(table.titles[column], *words.AREA)
            and mostly(lambda text: option_named(text, request) or None, filled)
        ):
            return column
    return None
