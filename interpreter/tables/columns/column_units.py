"""The unit that a table gives its bare numbers: in a title, in a column of units, or in a note."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ...files.names import excerpt, mentions, narrowed_text
from ...values.problems import Place, Problem, refusal, warning
from ...values.text import Text, declared_name
from ...values.units import KWH, parse_unit
from ..opening.grids import column_of
from ..titles.note_rows import has_digits
from ..titles.titled_grids import TitledTable, brackets_of
from .request import Request

_PER = re.compile(r"[ _]per[ _]| ?/ ?", re.IGNORECASE)
_PER_HALF_HOUR = re.compile(r"/30 ?(?:分|min\w*)")
_SPACED = re.compile(r"(?<![a-z])([kM]) ?W ?[・·]? ?h(?![a-z])", re.IGNORECASE)
"""kWh or MWh with spaces or a dot in it: kW·h."""
_SPELT = re.compile(r"(kilo|キロ)?(mega|メガ)?(?:watt[- ]?hours?|ワット(?:時|アワー))", re.IGNORECASE)
"""A watt-hour in words. The groups are its prefixes: kilo, and mega."""
_FACTOR = re.compile(r"(?<![\w.,])([×x*] ?)?(0\.0*1|1,?0[0,]*) ?(?=[kKM]?W[hH]|円)")
"""A power of ten before a unit: 0.1kWh, ×1,000円."""
_BREAK = re.compile(
    r"[\s_()\[\]【】<>、・:※]+|,(?!0)|単位"  # Spaces and punctuation, but not the comma of 1,000.
    r"|(?<=[^\x00-\x7f千万円銭¥×])(?=[A-Za-z%]|[円銭]/)"  # 使用量|kWh, but not 千kWh.
    r"|(?<=[a-jl-z]{2})(?=Wh|K[wW]h|MWh)"  # usage|Wh, but not kWh.
    r"|(?<=W[hH])(?=で|表[示記])"  # kWh|で表示.
)
"""Where a title falls into words, so that a unit stands alone."""
_NOTE = re.compile(r"単位|\bunits?\b", re.IGNORECASE)

_SCALED = re.compile(r"(?:×[\d.,]+|千|万|百万)(?:円|[kM]?Wh?)(?:/.*)?|[Gm]Wh|M?W", re.IGNORECASE)
"""Units such as 千円 that the terms do not know. To pass one over would put every value out by a factor."""
_FOREIGN = re.compile(
    r"(?:円|銭|yen|jpy|ドル|usd|eur|\$|€)/(?:k?l|t|m3|[kmg]?wh?|\w*リットル|トン|バレル|bbl|mmbtu)|(?:usd|eur|\$|€|ドル)(?:/.*)?|k?varh?|m3|[MG]J|°C",
    re.IGNORECASE,
)
"""Units of other things: prices of fuel, foreign money, reactive power, gas, heat and temperature."""
# These are units too, but in a title they are only words.

_ORDINARY_WORDS = {"a", "h", "day", "days", "month", "months", "year", "years", "hour", "hours", "minute"}
_ORDINARY_WORDS |= {"minutes", "年", "日", "時間", "分"}


def _units_in(text: str, request: Request) -> Iterator[str]:
    """Each unit that a title or a note names, whether or not it fits the input."""
    _, slash, per = request.field.unit_text.partition("/")
    for word in _BREAK.split(_with_plain_units(text, request)):
        word = re.sub(r"^sen\b", "銭", word.replace("¥", "円"))
        if word in ("円", "銭", "yen", "JPY"):  # 単価(円) leaves unsaid what it is per.
            yield word + slash + per
        elif _is_unit(word, request):
            yield word
        elif "/" in word and fits(after := word.partition("/")[2], request):  # 使用量/Wh
            yield after


def _with_plain_units(text: str, request: Request) -> str:
    """The text with its units in their usual spelling: `yen/kWh` for `yen per kW·h`."""
    text = _SPACED.sub(r"\1Wh", narrowed_text(text[:200]))
    if request.field.type.unit == KWH:
        text = _SPELT.sub(lambda found: "kWh" if found[1] else "MWh" if found[2] else "Wh", text)
    text = _PER_HALF_HOUR.sub("", _PER.sub("/", text))
    return _FACTOR.sub(r"×\2", text)


def _is_unit(word: str, request: Request) -> bool:
    if word.lower() in _ORDINARY_WORDS:
        return False
    return bool(parse_unit(word, request.units) or _SCALED.fullmatch(word) or _FOREIGN.fullmatch(word))


def are_same_unit(first: str, second: str, request: Request) -> bool:
    """Whether two spellings mean the same unit at the same scale."""
    return parse_unit(first, request.units) == parse_unit(second, request.units)


def fits(unit: str, request: Request) -> bool:
    """Whether the input's values can be given in this unit, as usage can in Wh."""
    measure = parse_unit(unit, request.units)
    return measure is not None and measure[0] == request.field.type.unit


def unit_of_title(title: str, request: Request) -> str:
    """The unit that a title names, or "" for none. Of several, one that fits the input comes first."""
    units = list(_units_in(title, request))
    return next((unit for unit in units if fits(unit, request)), units[0] if units else "")


def unit_of(
    table: TitledTable, column: int, request: Request, rows_unit: str, warnings: list[Problem]
) -> str:
    """The unit of a column's bare numbers, or "" if the table does not say. A wrong one is refused.

    The person's word prevails, then the title, then `rows_unit`, which the rows name, and then a note.
    """
    unit = (
        request.unit or _unit_at_head(table, column, request) or rows_unit or noted_unit(table, request).unit
    )
    if unit and not fits(unit, request):
        cause = Text.of(
            "{name} は {kind} ですが、この表は {unit} です。",
            "{name} is {kind}, but this table is in {unit}.",
            name=declared_name(request.field.name),
            kind=request.field.type.described(),
            unit=unit,
        )
        cure = Text.of(
            "正しいファイルか確かめてください。見出しの誤りなら、{ask}",
            "Check that it is the right file. If only the title is wrong, give the unit. {ask}",
            ask=request.ask("unit", request.field.unit_text),
        )
        raise refusal(table.title_place, cause, cure)
    if not request.unit:
        warnings += doubts_of_unit(table, column, unit, request)
    return unit


def _unit_at_head(table: TitledTable, column: int, request: Request) -> str:
    """The unit in the column's title, or in a cell with no digits just below it."""
    below = [text for text in column_of(table.rows[:2], column) if not has_digits(text)]
    return first_unit([table.titles[column], *below], request)


def first_unit(texts: Iterable[str], request: Request) -> str:
    """The unit of the first of the texts that names one, or "" if none does."""
    return next(filter(None, (unit_of_title(text, request) for text in texts)), "")


def doubts_of_unit(table: TitledTable, column: int, unit: str, request: Request) -> Iterator[Problem]:
    """A warning, if a note gives the values another unit than the one that is followed."""
    noted = noted_unit(table, request)
    if unit and fits(noted.unit, request) and not are_same_unit(noted.unit, unit, request):
        yield doubtful_note(noted.note, table.titles[column], table.title_place, request)


class NotedUnit(NamedTuple):
    """A unit that a note gives, and that note. Both are empty if no note gives one."""

    unit: str = ""
    note: str = ""


def noted_unit(table: TitledTable, request: Request) -> NotedUnit:
    """The unit that the table's notes give. One that fits the input comes first."""
    if not request.heeds_notes:
        return NotedUnit()
    noted = [
        NotedUnit(unit_of_title(note[found.start() :], request), note)
        for note in (*table.headings, *table.titles, *table.footnotes)
        if (found := _NOTE.search(note))
    ]
    noted += (NotedUnit(_unit_of_caption(note, request), note) for note in table.captions)
    with_units = (each for each in noted if each.unit)
    return max(with_units, key=lambda each: fits(each.unit, request), default=NotedUnit())


def _unit_of_caption(note: str, request: Request) -> str:
    """The unit in a caption. One that does not fit the input counts only if it is said of the values."""
    unit = unit_of_title(note, request)
    if fits(unit, request):
        return unit
    if mentions(note, "契約", "contract", "力率") or unit in ("%", "A"):
        return ""
    is_stated = brackets_of(note) or mentions(note, "値", "values") or note == unit
    return unit if is_stated else ""


def doubtful_note(note: str, title: str, place: Place, request: Request) -> Problem:
    """The warning that a note and a title disagree, and that the title was followed."""
    note, title, ask = excerpt(note), excerpt(title), request.ask("notes", "ignore")
    cause = Text(
        f"「{note}」とありますが、見出しの「{title}」に従いました。",
        f"The table says '{note}', but its title '{title}' was followed.",
    )
    cure = Text.of("見出しが正しければ、{ask}", "If the title is right, overrule the note. {ask}", ask=ask)
    return warning("doubtful_note", place, cause, cure)
