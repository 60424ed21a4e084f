"""The unit that a table gives its bare numbers: in a title, in a column of units, or in a note."""

import re
from collections.abc import Iterator

from ...files.names import narrowed
from ...values.problems import refusal
from ...values.text import Text
from ...values.units import parse_unit
from ..grids import column_of
from .request import Request, ask_for
from .titled_grids import Table

_PER = re.compile(r"[ _]per[ _]| ?/ ?", re.IGNORECASE)
_PER_HALF_HOUR = re.compile(r"/30 ?(?:分|min\w*)")
_SPACED = re.compile(r"(?<![a-z])([kM]) ?W ?[・·]? ?h(?![a-z])", re.IGNORECASE)
_FACTOR = re.compile(r"(?<![\w.,])([×x*] ?)?(0\.0*1|1,?0[0,]*) ?(?=[kKM]?W[hH]|円)")
_BREAK = re.compile(
    r"[\s_()\[\]【】<>、・:※]+|,(?!0)|単位|(?<=[^\x00-\x7f千万円銭¥×])(?=[A-Za-z%]|[円銭]/)"
    r"|(?<=[a-jl-z]{2})(?=Wh|K[wW]h|MWh)"
)
_NOTE = re.compile(r"単位|\bunits?\b", re.IGNORECASE)
# Passing over one of these would put every value out by a factor.
_SCALED = re.compile(r"(?:×[\d.,]+|千|万|百万)(?:円|[kM]?Wh?)(?:/.*)?|[Gm]Wh|M?W", re.IGNORECASE)
_ORDINARY_WORDS = {"a", "h", "day", "days", "month", "months", "year", "years", "hour", "hours", "minute"}
_ORDINARY_WORDS |= {"minutes", "年", "日", "時間", "分"}


def _units_in(text: str, request: Request) -> Iterator[str]:
    text = _SPACED.sub(r"\1Wh", narrowed(text[:200]))
    text = _FACTOR.sub(r"×\2", _PER_HALF_HOUR.sub("", _PER.sub("/", text)))
    _, slash, per = request.field.unit_text.partition("/")
    for word in _BREAK.split(text):
        word = re.sub(r"^sen\b", "銭", word.replace("¥", "円"))
        if word in ("円", "銭", "yen", "JPY"):  # 単価(円) leaves unsaid what it is per.
            yield word + slash + per
        elif word.lower() not in _ORDINARY_WORDS and (
            parse_unit(word, request.units) or _SCALED.fullmatch(word)
        ):
            yield word


def fits(unit: str, request: Request) -> bool:
    measure = parse_unit(unit, request.units)
    return measure is not None and measure[0] == request.field.type.unit


def unit_of_title(title: str, request: Request) -> str:
    units = list(_units_in(title, request))
    return next((unit for unit in units if fits(unit, request)), units[0] if units else "")


def unit_of(table: Table, column: int, request: Request) -> str:
    """Empty where the table does not say."""
    unit = request.unit or next(filter(None, _units_given(table, column, request)), "")
    if unit and not fits(unit, request):
        name, kind = request.field.name, request.field.type.described()
        cause = Text(
            f"{name} は {kind.ja} ですが、この表は {unit} です。",
            f"{name} is {kind.en}, but this table is in {unit}.",
        )
        ask = ask_for("unit", request.field.unit_text)
        cure = Text(
            f"正しいファイルか確かめてください。見出しの誤りなら、{ask.ja}",
            f"Check that it is the right file. If only the title is wrong, give the unit. {ask.en}",
        )
        raise refusal(table.title_place, cause, cure)
    return unit


def _units_given(table: Table, column: int, request: Request) -> Iterator[str]:
    """The nearest to the figures first."""
    yield unit_of_title(table.titles[column], request)
    for row in table.rows[:2]:
        if not any(map(str.isdigit, text := row.cell(column))):
            yield unit_of_title(text, request)
    yield _column_of_units(table, request)
    for note in (*table.headings, *table.titles, *table.footnotes):
        if found := _NOTE.search(note):
            yield unit_of_title(note[found.start() :], request)
    for heading in table.headings:
        if fits(unit := unit_of_title(heading, request), request):
            yield unit


def _column_of_units(table: Table, request: Request) -> str:
    for column, title in enumerate(table.titles):
        if not _NOTE.fullmatch(narrowed(title)) and (title or table.cells(column)):
            continue
        first = ""
        for row, text in zip(table.rows, column_of(table.rows, column), strict=True):
            if not text or text == first or not (unit := unit_of_title(text, request)):
                continue
            if first and parse_unit(unit, request.units) != parse_unit(first, request.units):
                cause = Text(
                    f"単位が {first} から {unit} に変わっています。",
                    f"The unit changes from {first} to {unit}.",
                )
                raise refusal(table.place(row, column), cause, Text("そろえてください。", "Use one unit."))
            first = unit
        if first:
            return first
    return ""
