"""The unit that a table gives its bare numbers: in a title, in a column of units, or in a note."""

import re
from collections.abc import Iterator

from ...files.names import excerpt, mentions, narrowed
from ...values.problems import Place, Problem, refusal, warning
from ...values.text import Text, declared_name
from ...values.units import KWH, parse_unit
from ..titles.titled_grids import Table, brackets_of
from .request import Request

_PER = re.compile(r"[ _]per[ _]| ?/ ?", re.IGNORECASE)
_PER_HALF_HOUR = re.compile(r"/30 ?(?:分|min\w*)")
_SPACED = re.compile(r"(?<![a-z])([kM]) ?W ?[・·]? ?h(?![a-z])", re.IGNORECASE)
_SPELT = re.compile(r"(kilo|キロ)?(mega|メガ)?(?:watt[- ]?hours?|ワット(?:時|アワー))", re.IGNORECASE)
_FACTOR = re.compile(r"(?<![\w.,])([×x*] ?)?(0\.0*1|1,?0[0,]*) ?(?=[kKM]?W[hH]|円)")
_BREAK = re.compile(
    r"[\s_()\[\]【】<>、・:※]+|,(?!0)|単位|(?<=[^\x00-\x7f千万円銭¥×])(?=[A-Za-z%]|[円銭]/)"
    r"|(?<=[a-jl-z]{2})(?=Wh|K[wW]h|MWh)|(?<=W[hH])(?=で|表[示記])"
)
_NOTE = re.compile(r"単位|\bunits?\b", re.IGNORECASE)
# Passing over one of these would put every value out by a factor.
_SCALED = re.compile(r"(?:×[\d.,]+|千|万|百万)(?:円|[kM]?Wh?)(?:/.*)?|[Gm]Wh|M?W", re.IGNORECASE)
_FOREIGN = re.compile(
    r"(?:円|銭|yen|jpy|ドル|usd|eur|\$|€)/(?:k?l|t|m3|[kmg]?wh?|\w*リットル|トン|バレル|bbl|mmbtu)|(?:usd|eur|\$|€|ドル)(?:/.*)?|k?varh?|m3|[MG]J|°C",
    re.IGNORECASE,
)
_ORDINARY_WORDS = {"a", "h", "day", "days", "month", "months", "year", "years", "hour", "hours", "minute"}
_ORDINARY_WORDS |= {"minutes", "年", "日", "時間", "分"}


def _units_in(text: str, request: Request) -> Iterator[str]:
    text = _SPACED.sub(r"\1Wh", narrowed(text[:200]))
    if request.field.type.unit == KWH:
        text = _SPELT.sub(lambda found: "kWh" if found[1] else "MWh" if found[2] else "Wh", text)
    text = _FACTOR.sub(r"×\2", _PER_HALF_HOUR.sub("", _PER.sub("/", text)))
    _, slash, per = request.field.unit_text.partition("/")
    for word in _BREAK.split(text):
        word = re.sub(r"^sen\b", "銭", word.replace("¥", "円"))
        if word in ("円", "銭", "yen", "JPY"):  # 単価(円) leaves unsaid what it is per.
            yield word + slash + per
        elif word.lower() not in _ORDINARY_WORDS and (
            parse_unit(word, request.units) or _SCALED.fullmatch(word) or _FOREIGN.fullmatch(word)
        ):
            yield word
        elif "/" in word and fits(after := word.partition("/")[2], request):  # 使用量/Wh
            yield after


def fits(unit: str, request: Request) -> bool:
    measure = parse_unit(unit, request.units)
    return measure is not None and measure[0] == request.field.type.unit


def unit_of_title(title: str, request: Request) -> str:
    units = list(_units_in(title, request))
    return next((unit for unit in units if fits(unit, request)), units[0] if units else "")


def unit_of(table: Table, column: int, request: Request, of_rows: str, warnings: list[Problem]) -> str:
    """Empty where the table does not say. The nearest to the figures prevails. `of_rows` is the rows' own."""
    under = (text for row in table.rows[:2] if not any(map(str.isdigit, text := row.cell(column))))
    titled = next(filter(None, (unit_of_title(text, request) for text in (table.titles[column], *under))), "")
    unit = request.unit or titled or of_rows or noted_unit(table, request)[0]
    if unit and not fits(unit, request):
        name, kind = request.field.name, request.field.type.described()
        cause = Text.of(
            "{name} は {kind} ですが、この表は {unit} です。",
            "{name} is {kind}, but this table is in {unit}.",
            name=declared_name(name),
            kind=kind,
            unit=unit,
        )
        ask = request.ask("unit", request.field.unit_text)
        cure = Text.of(
            "正しいファイルか確かめてください。見出しの誤りなら、{ask}",
            "Check that it is the right file. If only the title is wrong, give the unit. {ask}",
            ask=ask,
        )
        raise refusal(table.title_place, cause, cure)
    warnings += () if request.unit else doubts_of_unit(table, column, unit, request)
    return unit


def doubts_of_unit(table: Table, column: int, unit: str, request: Request) -> Iterator[Problem]:
    """Where a note gives the values another unit than the one that is followed."""
    noted, note = noted_unit(table, request)
    if unit and fits(noted, request) and parse_unit(noted, request.units) != parse_unit(unit, request.units):
        yield doubtful_note(note, table.titles[column], table.title_place, request)


def noted_unit(table: Table, request: Request) -> tuple[str, str]:
    """The unit that a note gives, and that note. One that fits the input comes first."""
    if not request.heeds_notes:
        return "", ""
    notes = (*table.headings, *table.titles, *table.footnotes)
    said = [
        (unit_of_title(note[found.start() :], request), note)
        for note in notes
        if (found := _NOTE.search(note))
    ]
    for note in table.captions:
        if fits(unit := unit_of_title(note, request), request):
            said.append((unit, note))
        elif not mentions(note, "契約", "contract", "力率") and unit not in ("%", "A"):
            is_stated = brackets_of(note) or mentions(note, "値", "values") or note == unit
            said.append((unit if is_stated else "", note))
    return max((each for each in said if each[0]), key=lambda each: fits(each[0], request), default=("", ""))


def doubtful_note(note: str, title: str, place: Place, request: Request) -> Problem:
    note, title, ask = excerpt(note), excerpt(title), request.ask("notes", "ignore")
    cause = Text(
        f"「{note}」とありますが、見出しの「{title}」に従いました。",
        f"The table says '{note}', but its title '{title}' was followed.",
    )
    cure = Text.of("見出しが正しければ、{ask}", "If the title is right, overrule the note. {ask}", ask=ask)
    return warning("doubtful_note", place, cause, cure)
