"""What a row's own cells say of it: that it is of exports, in another unit, or for one area."""

from collections.abc import Collection, Mapping, Sequence
from functools import cache

from attrs import evolve, frozen

from ...files.names import excerpt, folded_name, match_name, mentions, nearest
from ...files.written_numbers import try_number
from ...values.problems import Place, Problem, YakkanError, refusal
from ...values.text import Text
from ..opening.grids import GridRow, column_of
from ..titles import words
from ..titles.key_titles import find_columns
from ..titles.note_rows import as_note
from ..titles.titled_grids import NotSuchATableError, TitledTable, mostly
from .column_units import are_same_unit, unit_of_title
from .notes import contradiction, noted_option, speaks_against
from .request import EVERY_OPTION, Request
from .restating import has_blanks_below_its_first, is_blank
from .value_titles import gist, is_another_series, is_named, option_named

ONE_UNIT = Text("そろえてください。", "Use one unit.")
_LONGEST_HEADING = 30
_LONGEST_LABEL = 40
_AFTER_A_LABEL = ("電力量", "電力", "量", "値", "流", "energy", "value", "power")
_BARE_LABELS = ("システム", "system", "売", "逆")
"""Words that name another series only where they are the whole cell."""
_LABELS = {folded_name(word) for word in (*words.OTHER_SERIES, *words.DEMAND, *words.USED, *_BARE_LABELS)}


@frozen(eq=False)
class RowLabels:
    """The columns that label a table's rows."""

    request: Request
    kinds: tuple[int, ...]
    """The columns that say what a row holds. Some downloads have rows for 買電 and for 売電."""
    units: tuple[int, ...]
    """The columns that may name a row's unit."""
    option: int | None
    """The column that names each row's area, or the like."""
    notes: frozenset[str]
    """The notes above and below the table, which have been weighed already."""

    @classmethod
    def of(cls, table: TitledTable, taken: Collection[int], request: Request) -> "RowLabels":
        """Finds the labels among the columns of text that are not `taken`."""
        texts = [
            column for column in table.columns if column not in taken and not table.holds_numbers(column)
        ]
        kinds = [column for column in texts if request.heeds_notes and _holds_kinds(table, column, request)]
        untitled = [column for column in texts if not table.titles[column] and not table.sample_cells(column)]
        units = {*find_columns(table, words.UNIT), *untitled, *kinds}
        option = option_column(table, texts, request)
        return cls(request, tuple(kinds), tuple(sorted(units)), option, frozenset(table.notes))

    @property
    def columns(self) -> tuple[int, ...]:
        """The columns that tell apart the rows of one time."""
        return self.kinds if self.option is None else (*self.kinds, self.option)

    def carried_down(self, table: TitledTable) -> tuple[int, ...]:
        """The columns in which a label is written once, and holds for the blanks below it."""
        mixed = [kind for kind in self.kinds if any(map(self.is_other, set(column_of(table.sample, kind))))]
        columns = mixed if self.option is None else [*mixed, self.option]
        return tuple(column for column in columns if has_blanks_below_its_first(table, column))

    def is_other(self, text: str) -> bool:
        """Whether a label says that its row is of another series or another input."""
        request = self.request
        if not text or is_named(text, request.field, request):
            return False
        return (
            is_another_series(text, request)
            or folded_name(text) in _BARE_LABELS
            or any(is_named(text, other, request) for other in request.other_inputs)
        )

    def only_others(self, text: str, place: Place) -> Problem:
        """The problem that every row has a label such as this, and so none is the input's."""
        return contradiction(text, place, self.request, self.request.ask("notes", "ignore"))

    def input_rows(self, table: TitledTable, rows: Sequence[GridRow]) -> Sequence[GridRow]:
        """The rows without those that are labelled as something else. It is refused if none is left."""
        kept = rows
        for column in self.kinds:
            others = set(filter(self.is_other, set(column_of(kept, column))))
            kept = [row for row in kept if row.cell(column) not in others]
            if others and not kept:
                raise NotSuchATableError(self.only_others(min(others), table.place(rows[0], column)))
        return kept

    def unit(self, table: TitledTable) -> str:
        """The first unit that a row of the input names, or "" if none does."""
        rows = (
            row for row in table.sample if not any(self.is_other(row.cell(column)) for column in self.kinds)
        )
        texts = dict.fromkeys(row.cell(column) for row in rows for column in self.units)
        return next(filter(None, map(self._unit_in, texts)), "")

    def unit_fault(self, text: str, unit: str) -> Text | None:
        """Why a row with this cell does not belong in a table that is in that unit; or None if it does."""
        row_unit, unit = self._unit_in(text), unit or self.request.field.unit_text
        if self.request.unit or not row_unit or are_same_unit(row_unit, unit, self.request):
            return None
        return Text(
            f"この行は {row_unit} ですが、表は {unit} です。",
            f"This row is in {row_unit}, but the table is in {unit}.",
        )

    def check_units(self, table: TitledTable, rows: Sequence[GridRow], unit: str) -> None:
        """Refuses the first of the rows that names another unit than the table's."""
        for column in self.units:
            for text in dict.fromkeys(cells := column_of(rows, column)):
                if cause := self.unit_fault(text, unit):
                    raise refusal(table.place(rows[cells.index(text)], column), cause, ONE_UNIT)

    def check_note(self, row: GridRow, unit: str, place: Place) -> None:
        """Refuses a note among the rows that names another unit, or heads a run of exports.

        Downloads that were pasted one below another may each have such a note.
        """
        note = as_note(row)
        if not self.request.heeds_notes or note in self.notes or row.filled_count > 2:
            return
        if mentions(note, *words.UNIT) and (cause := self.unit_fault(note, unit)):
            raise refusal(place, cause, ONE_UNIT)
        is_heading = row.filled_count == 1 and len(note) < _LONGEST_HEADING
        if is_heading and mentions(note, *words.EXPORTS) and speaks_against(note, self.request):
            raise YakkanError(self.only_others(note, place))

    def _unit_in(self, text: str) -> str:
        return "" if try_number(text) else unit_of_title(text, self.request)

    def by_option(self, table: TitledTable, rows: Sequence[GridRow]) -> dict[str, Sequence[int]]:
        """For each area or the like, the positions of its rows. An unknown one is refused."""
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


def groups_under(groups: Mapping[str, Sequence[int]], column_option: str) -> dict[str, Sequence[int]]:
    """The groups of rows from `by_option` that a column serves: all, unless it is for another option."""
    if column_option == EVERY_OPTION:
        return dict(groups)
    return {option: rows for option, rows in groups.items() if option in (EVERY_OPTION, column_option)}


def _holds_kinds(table: TitledTable, column: int, request: Request) -> bool:
    """Whether a column says what each row holds: by a title such as 区分, or by a cell such as 売電."""
    title = table.titles[column]
    is_of_contract = mentions(title, "契約", "プラン", "料金", "需要家", "顧客", "設備")
    if mentions(title, *words.KIND_TITLES) and not is_of_contract:
        return True
    # Under any other title, 発電 may be part of a name. So only a cell that is the word itself counts.
    cells = (text for text in set(column_of(table.sample, column)) if len(text) < _LONGEST_LABEL)
    return any(_is_label(gist(text, evolve(request, options={}))) for text in cells)


def _is_label(text: str) -> bool:
    return text in _LABELS or any(
        text.endswith(end) and _is_label(text.removesuffix(end)) for end in _AFTER_A_LABEL
    )


def option_column(table: TitledTable, columns: Sequence[int], request: Request) -> int | None:
    """The first of the columns whose cells mostly name the input's options, such as areas."""
    if not request.options:
        return None
    for column in columns:
        filled = [text for text in column_of(table.sample, column) if not is_blank(text)]
        if mostly(lambda text: match_name(text, request.options), filled):
            return column
        # A name within a longer one counts only under a title such as エリア: elsewhere it may be a source.
        is_titled = mentions(table.titles[column], *words.AREA)
        if is_titled and mostly(lambda text: option_named(text, request) or None, filled):
            return column
    return None
