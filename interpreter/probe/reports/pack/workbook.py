"""The workbook of one group: the bills expected, each line cited, and what each contract is for."""

import datetime
import io
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

import xlsxwriter

from ....engine.result import Figures, Value
from ....language.grains import PERIOD_FACTS
from ....language.model import Terms
from ....output.citations import citation_of
from ....output.table_files.xlsx import write_text
from ....values.text import Language, Text, display_width, harmless
from ....values.types import cut_text, decimal_places, exact_text
from ..words import effect_words, setting_words, slip_words
from .groups import PackGroup

WORKBOOK = "expected.xlsx"
CAVEAT = Text(
    "期待値は、yakkan が条項ファイルから計算した値です。約款の原文との照合は済んでいません。"
    "契約と入力は、検証用に作った架空のものです。",
    "The figures are the engine's, worked out from the clause files. They still need checking against the "
    "document. The contracts and the inputs are made up.",
)
_CUT_NOTE = Text(
    "割り切れない値は、小数第6位までで切り捨てて載せています。正確な値は「正確な値」の列にあります。",
    "A number that has no short decimal is cut after six places. The column “Exactly” has all of it.",
)
_CONTRACT, _MONTH, _ARTICLES = (
    Text("契約番号", "Contract"),
    Text("請求月", "Month"),
    Text("根拠の条項", "Articles"),
)
_VALUE_TITLES = (
    Text("項目", "Figure"),
    Text("値", "Value"),
    Text("単位", "Unit"),
    _ARTICLES,
    Text("規則での名前", "Name in the rules"),
    Text("正確な値", "Exactly"),
)
_MOST_PLACES, _WIDEST, _LINE_HEIGHT = 6, 64, 15

_Cell: TypeAlias = Text | str | Fraction | datetime.date | None


class _PackSheet(NamedTuple):
    """A sheet, before it is written."""

    name: Text
    titles: Sequence[Text]
    rows: Sequence[Sequence[_Cell]]


def workbook_bytes(group: PackGroup, terms: Terms, language: Language) -> bytes:
    """The workbook. A sheet that would have no rows is left out."""
    packed = io.BytesIO()
    with xlsxwriter.Workbook(packed, {"in_memory": True}) as book:
        for sheet in _sheets(group, terms, language):
            if sheet.rows:
                _SheetLayout(book, sheet, language).write()
    return packed.getvalue()


def _sheets(group: PackGroup, terms: Terms, language: Language) -> Iterator[_PackSheet]:
    results = [(each.id, each.result) for each in group.contracts if each.result]
    bills = [(id, bill) for id, result in results for bill in result.bills]
    yield _bills_sheet(bills, terms, language)
    yield _PackSheet(
        Text("明細と根拠", "Lines"),
        (_CONTRACT, _MONTH, *_VALUE_TITLES),
        [
            (id, bill["month"].shown(), *row)
            for id, bill in bills
            for row in _cited_rows(bill, terms, language)
        ],
    )
    yield _PackSheet(
        Text("契約ごとの値", "Contracts"),
        (_CONTRACT, *_VALUE_TITLES),
        [(id, *row) for id, result in results for row in _cited_rows(result.contract, terms, language)],
    )
    yield _PackSheet(
        Text("計算しない契約", "Refusals"),
        (_CONTRACT, Text("計算しない理由", "Why it is refused"), _ARTICLES),
        [(each.id, each.refusal.cause, each.refusal.article) for each in group.contracts if each.refusal],
    )
    yield _PackSheet(
        Text("見つかる誤り", "Slips"),
        (_CONTRACT, Text("この契約で見つかる誤り", "It would notice if"), Text("その場合の結果", "Then")),
        [
            (contract.id, slip_words(slip, terms), effect_words(effect, terms))
            for contract in group.contracts
            for slip, effect in contract.chosen.effects.items()
        ],
    )
    notes = [
        (Text("約款", "Terms"), terms.editions[-1].title),
        (Text("ご注意", "Caveat"), CAVEAT),
        (Text("端数", "Decimals"), _CUT_NOTE),
        (Text("前提", "Inputs and readings"), setting_words(group.contracts[0].chosen.setting, terms)),
    ]
    titles = Text("項目", "Subject"), Text("内容", "Note")
    yield _PackSheet(Text("この表について", "About"), titles, [row for row in notes if row[1]])


def _bills_sheet(bills: Sequence[tuple[str, Figures]], terms: Terms, language: Language) -> _PackSheet:
    """A row for each bill, and a column for each figure that any of them has."""
    values = {name: value for _, bill in bills for name, value in bill.items()}
    names = [name for name in (*PERIOD_FACTS, *terms.reported()) if name in values]
    titles = []
    for value in map(values.__getitem__, names):
        label, unit = value.label(language), _unit(value, language)
        titles.append(Text(f"{label}（{unit}）", f"{label} ({unit})") if unit else value.label)
    rows = [
        (id, *(_cell(bill[name], terms) if name in bill else None for name in names)) for id, bill in bills
    ]
    return _PackSheet(Text("請求", "Bills"), (_CONTRACT, *titles), rows)


def _cited_rows(figures: Figures, terms: Terms, language: Language) -> Iterator[Sequence[_Cell]]:
    """The cells under `_VALUE_TITLES` for each figure."""
    for name, value in figures.items():
        if name not in PERIOD_FACTS:
            cell, citation = _cell(value, terms), citation_of(value, figures.edition).text
            if len(terms.editions) > 1:
                citation = Text.of(
                    "{id} 版 {text}", "{text}, edition {id}", text=citation, id=figures.edition.id
                )
            exactly = exact_text(cell) if isinstance(cell, Fraction) and _is_cut(cell) else None
            yield value.label, cell, _unit(value, language), citation, name, exactly


def _unit(value: Value, language: Language) -> str:
    return "%" if value.type.percent else value.type.unit.spelled(language)


def _cell(value: Value, terms: Terms) -> _Cell:
    content = value.value
    if isinstance(content, Fraction):
        return content * 100 if value.type.percent else content
    if value.type.kind == "choice":
        return terms.vocabulary.choices[value.type.choice][str(content)] or str(content)
    return Text(value.shown("ja"), value.shown("en")) if isinstance(content, bool) else content


def _is_cut(number: Fraction) -> bool:
    places = decimal_places(number)
    return places is None or places > _MOST_PLACES


def _places(number: Fraction) -> int:
    """The places that are shown: none, the two of sen, or as many as it has."""
    if _is_cut(number):
        return _MOST_PLACES
    places = decimal_places(number)
    return max(places, 2) if places else 0


class _SheetLayout:
    """The writer of one sheet, which fits each column to what it holds and wraps long texts."""

    def __init__(self, book: Any, sheet: _PackSheet, language: Language) -> None:
        self._book, self._language = book, language
        self._sheet = book.add_worksheet(sheet.name(language))
        self._rows: list[Sequence[_Cell]] = [sheet.titles, *sheet.rows]
        self._formats: dict[tuple[str, bool], Any] = {}

    def write(self) -> None:
        """Writes the titles and the rows, ready to be filtered and printed."""
        sheet = self._sheet
        widths = [self._width(column) for column in zip(*self._rows, strict=True)]
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width)
        for row, cells in enumerate(self._rows):
            lines = max(display_width(self._text(cell)) // (_WIDEST - 4) + 1 for cell in cells)
            sheet.set_row(row, lines * _LINE_HEIGHT + 3)
            for column, cell in enumerate(cells):
                self._write_cell(row, column, cell)
        sheet.freeze_panes(1, 1)
        sheet.autofilter(0, 0, len(self._rows) - 1, len(widths) - 1)
        sheet.set_paper(9)  # A4
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.repeat_rows(0)
        sheet.set_header("&L&A")
        sheet.set_footer("&C&P / &N")

    def _width(self, cells: Iterable[_Cell]) -> int:
        """The room for the widest cell, and for the filter's button beside a title."""
        return min(max(display_width(self._text(cell)) for cell in cells) + 4, _WIDEST)

    def _text(self, cell: _Cell) -> str:
        if isinstance(cell, Fraction):
            return cut_text(cell, _places(cell), grouped=True)
        return harmless(cell(self._language) if isinstance(cell, Text) else str(cell or ""))

    def _write_cell(self, row: int, column: int, cell: _Cell) -> None:
        if isinstance(cell, Fraction):
            shown_as = self._format(f"#,##0.{'0' * _places(cell)}".rstrip("."))
            self._sheet.write_number(row, column, Decimal(cut_text(cell, _places(cell))), shown_as)
        elif isinstance(cell, datetime.date):
            self._sheet.write_datetime(row, column, cell, self._format("yyyy-mm-dd"))
        elif text := self._text(cell):
            write_text(self._sheet, row, column, text, self._format("@", is_title=row == 0))
        else:
            self._sheet.write_blank(row, column, None, self._format("General"))

    def _format(self, number_format: str, is_title: bool = False) -> Any:
        key = number_format, is_title
        if key not in self._formats:
            plain = {
                "valign": "top",
                "text_wrap": True,
                "border": 1,
                "border_color": "#C8CED6",
                "font_size": 10,
            }
            title = {"bold": True, "bg_color": "#1F5FA8", "font_color": "#FFFFFF"} if is_title else {}
            self._formats[key] = self._book.add_format({**plain, **title, "num_format": number_format})
        return self._formats[key]
