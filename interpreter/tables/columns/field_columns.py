"""Which columns hold the fields of an event or the amounts of a bill, and which others may matter."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence

from ...files.names import match_name, mentions
from ...files.written_numbers import try_number
from ...language.vocabulary import Field
from ...values.problems import Problem, YakkanError
from ...values.text import Text
from ...values.units import KWH, parse_unit
from ..opening.grids import column_of
from ..scalars import try_flag
from ..titles import words
from ..titles.key_titles import two_columns
from ..titles.titled_grids import Table, brackets_of, mostly, stem
from .column_units import doubtful_note, doubts_of_unit, fits, noted_unit, unit_of_title
from .doubts import has_figures, sole_column, unread_column
from .notes import contradiction, speaks_against
from .request import Request
from .value_titles import gist, names_of, speaks_of

_ENERGY_UNIT = re.compile(r"/?[km]?wh$")
_CONTRARY = (*words.OTHER_SERIES, *words.DEMAND, *words.OTHER_TIMES, *words.DIFFERENCES)


def named_by(table: Table, column: int, fields: Mapping[str, Field]) -> str | None:
    """The field whose name a title has, whatever it adds in brackets or in a row above."""
    labels = {name: field.label for name, field in fields.items()}
    titles = table.titles[column], *table.lower_titles[column : column + 1]
    texts = [text for title in titles for text in (title, stem(title))]
    # usage_wh is the usage, unless another column has that name.
    if (bare := _ENERGY_UNIT.sub("", stem(titles[0]))) not in map(stem, table.titles):
        texts.append(bare)
    return next(filter(None, (match_name(text, labels) for text in texts)), None)


def column_for(
    table: Table, columns: Sequence[int], request: Request, warnings: list[Problem]
) -> tuple[int, str]:
    """Of the columns that have a field's name, the one that holds it; and the unit of its bare numbers."""
    field, titles = request.field, table.titles
    own = [at for at in columns if not speaks_of(titles[at], _CONTRARY, field)]
    if not own:
        place = table.place(table.header, columns[0])
        raise YakkanError(contradiction(titles[columns[0]], place, request, request.ask("column")))
    plain = [at for at in own if _is_plain(titles[at], request)]
    column, *rivals = plain or own
    if rivals:
        raise two_columns(table, field.name, rivals[0])
    if not plain:
        warnings.append(sole_column(table, column, field.name, request.ask("column")))
    warnings += (unread_column(table, at, RETITLE) for at in own if at != column)
    if field.type.kind != "number":
        return column, ""
    titled, noted = unit_of_title(titles[column], request), noted_unit(table, request)[0]
    warnings += doubts_of_unit(table, column, titled, request)
    for note in table.captions if field.type.unit == KWH else ():
        if mentions(note, *words.EXPORTS) and speaks_against(note, request):
            warnings.append(doubtful_note(note, titles[column], table.title_place, request))
    # A note may be about another column. But 千円 and 0.1kWh are refused, not passed over.
    is_scaled = not parse_unit(noted, request.units) and noted.endswith(field.unit_text.removeprefix("k"))
    return column, titled or (noted if fits(noted, request) or is_scaled else "")


def _is_plain(title: str, request: Request) -> bool:
    """Whether its brackets hold only units, or what the field's own label has in them."""
    own = {gist(each, request) for name in names_of(request.field) for each in brackets_of(name)}
    return all(gist(each, request) in ("", *own) for each in brackets_of(title))


RETITLE = Text(
    "読むべき列なら、見出しを約款の名前にしてください。そうでなければ、除いてください。",
    "If it is to be read, give it the title that the terms use. If not, remove it.",
)


def unread_columns(table: Table, columns: Collection[int], hints: Sequence[str]) -> Iterator[Problem]:
    """Those that hold amounts or yes and no, or have one of the words. Names and addresses get none."""
    for column in columns:
        title, cells = table.titles[column], list(filter(None, column_of(table.sample, column)))
        if not cells or is_unrelated(title):
            continue
        amounts = has_figures(table, column) and not mostly(_as_a_code, cells)
        if (
            amounts
            or mentions(title, *hints)
            or (hints and mostly(lambda text: try_flag(text) if not text.isdigit() else None, cells))
        ):
            yield unread_column(table, column, RETITLE)


def is_unrelated(title: str) -> bool:
    return title.endswith("先") or mentions(title, *words.UNRELATED, *words.NOTES, *words.CLERICAL_DATES)


def _as_a_code(text: str) -> object:
    is_code = text.isdecimal() and (len(text) > 7 or (len(text) > 1 and text[0] == "0"))
    return is_code or (None if try_number(text) else True)
