"""Which columns hold the fields of an event or the amounts of a bill, and which others may matter."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence

from ...files.names import match_name, mentions
from ...files.written_numbers import try_number
from ...language.vocabulary import Field
from ...values.problems import Problem, YakkanError
from ...values.text import Text, declared_name
from ...values.units import KWH, parse_unit
from ..opening.grids import column_of
from ..scalars import try_flag
from ..titles import words
from ..titles.key_titles import two_columns
from ..titles.titled_grids import TitledTable, brackets_of, mostly, stem
from .column_units import doubtful_note, doubts_of_unit, fits, noted_unit, unit_of_title
from .doubts import has_figures, sole_column, unread_column
from .notes import contradiction, speaks_against
from .request import Request
from .value_titles import gist, names_of, speaks_of

_ENERGY_UNIT = re.compile(r"/?[km]?wh$")
_RETITLE = Text(
    "読むべき列なら、見出しを約款の名前にしてください。そうでなければ、除いてください。",
    "If it is to be read, give it the title that the terms use. If not, remove it.",
)

_CONTRARY = (*words.OTHER_SERIES, *words.DEMAND, *words.OTHER_TIMES, *words.DIFFERENCES)
"""Words that make a title something other than the field whose name it has: 使用量(前年)."""


def field_named_by(table: TitledTable, column: int, fields: Mapping[str, Field]) -> str | None:
    """The field whose name a title has, whatever it adds in brackets or in a row above."""
    labels = {name: field.label for name, field in fields.items()}
    titles = table.titles[column], *table.lower_titles[column : column + 1]
    texts = [text for title in titles for text in (title, stem(title))]
    # usage_wh is the usage, unless another column has that name.
    if (bare := _ENERGY_UNIT.sub("", stem(titles[0]))) not in map(stem, table.titles):
        texts.append(bare)
    return next(filter(None, (match_name(text, labels) for text in texts)), None)


def column_for(
    table: TitledTable, columns: Sequence[int], request: Request, warnings: list[Problem]
) -> tuple[int, str]:
    """The one that holds a field, of the columns that have its name; and the unit of its bare numbers."""
    field, titles = request.field, table.titles
    eligible = [column for column in columns if not speaks_of(titles[column], _CONTRARY, field)]
    if not eligible:
        place = table.place(table.header, columns[0])
        raise YakkanError(contradiction(titles[columns[0]], place, request, request.ask("column")))
    plain = [column for column in eligible if _is_plain(titles[column], request)]
    chosen, *rivals = plain or eligible
    if rivals:
        raise two_columns(table, declared_name(field.name), rivals[0])
    if not plain:
        warnings.append(sole_column(table, chosen, field.name, request.ask("column")))
    warnings += (unread_column(table, column, _RETITLE) for column in eligible if column != chosen)
    return chosen, _unit_of_field(table, chosen, request, warnings) if field.type.kind == "number" else ""


def _unit_of_field(table: TitledTable, column: int, request: Request, warnings: list[Problem]) -> str:
    """The unit that the column's title gives, or else a note. Notes that disagree add to `warnings`."""
    field, title = request.field, table.titles[column]
    title_unit = unit_of_title(title, request)
    warnings += doubts_of_unit(table, column, title_unit, request)
    if field.type.unit == KWH:
        for note in table.captions:
            if mentions(note, *words.EXPORTS) and speaks_against(note, request):
                warnings.append(doubtful_note(note, title, table.title_place, request))
    if title_unit:
        return title_unit
    # A note may be about another column. But 千円 and 0.1kWh are kept, so that the values are refused.
    noted = noted_unit(table, request).unit
    is_scaled = not parse_unit(noted, request.units) and noted.endswith(field.unit_text.removeprefix("k"))
    return noted if fits(noted, request) or is_scaled else ""


def _is_plain(title: str, request: Request) -> bool:
    """Whether a title's brackets hold only units, or what the field's own label has in brackets."""
    in_labels = {gist(text, request) for name in names_of(request.field) for text in brackets_of(name)}
    return all(gist(text, request) in ("", *in_labels) for text in brackets_of(title))


def unread_columns(table: TitledTable, columns: Collection[int], hints: Sequence[str]) -> Iterator[Problem]:
    """A warning for each of these columns that may matter. Names, addresses and the like get none.

    One may matter if it holds amounts. Given `hints`, so may one of yes and no, or with a hint in its title.
    """
    for column in columns:
        title, cells = table.titles[column], list(filter(None, column_of(table.sample, column)))
        if not cells or is_unrelated(title):
            continue
        holds_amounts = has_figures(table, column) and not mostly(_as_code, cells)
        if holds_amounts or mentions(title, *hints) or (hints and mostly(_as_worded_flag, cells)):
            yield unread_column(table, column, _RETITLE)


def is_unrelated(title: str) -> bool:
    """Whether a title is that of a name, an address, a note or the like, which no bill depends on."""
    return title.endswith("先") or mentions(title, *words.UNRELATED, *words.NOTES, *words.CLERICAL_DATES)


def _as_code(text: str) -> str | None:
    """The text if it is no amount: no number at all, or one that is very long or starts with 0."""
    is_id = text.isdecimal() and (len(text) > 7 or (len(text) > 1 and text[0] == "0"))
    return text if is_id or not try_number(text) else None


def _as_worded_flag(text: str) -> bool | None:
    return None if text.isdigit() else try_flag(text)
