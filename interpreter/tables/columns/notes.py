"""What the headings, the footnotes and the name of a sheet say of a table's values."""

import re
from collections.abc import Iterator
from itertools import pairwise

from ...files.names import excerpt, folded_name, mentions, narrowed_text
from ...values.problems import Place, Problem, warning
from ...values.text import Text, declared_name
from ...values.units import KWH
from ..titles import words
from ..titles.titled_grids import NotSuchATableError, TitledTable
from .column_units import doubtful_note
from .request import EVERY_OPTION, Request
from .value_titles import (
    is_another_series,
    is_explicit,
    is_named,
    names_of,
    option_named,
    speaks_of,
    usual_tax,
)

_MULTIPLIER = re.compile(
    r"(?:乗率|倍率|乗数|変成比|CT比|CT ratio|multiplier)(?:\W*(?:は|is)? ?[×x]?(\d[\d.,]*)"
    r"|.{0,6}?(?:(?:る|適用|乗算|換算)前|未適用|ていません|てください)| (?:is |has )?not (?:been )?applied)",
    re.IGNORECASE,
)
"""A multiplier with its figure, which is the group; or with words that say it is not yet applied."""
_BEFORE_SUBSIDY = re.compile(
    r"(?:上記|この単価|表の単価)\S{0,4}から.{0,30}(?:値引|割引|差し?引)|(?:値引き?|割引|補助)(?:適用)?前の"
    r"|before (?:the )?(?:government )?(?:subsid|discount)",
    re.IGNORECASE,
)
"""Words that say that a discount or a subsidy is still to come off the rates."""
_OF_A_CUSTOMER = ("会社", "発電所", "名義", "氏名", "名称", "さま名", "家名", "客名", "様", "name", "プラン")
"""Words of a note that names a customer, in whose name 発電 or 太陽光 means nothing."""
_SIGNED = re.compile("[-▲△]|マイナス|プラス|[加減]算?$")
"""The start of a cell that gives a sign."""
_MADE = re.compile("export(?:ed|s)?|generat(?:ed|ion)|register", re.IGNORECASE)
"""Words for other series that are also said of files: those are exported and generated too."""
_FILLED_GAPS = re.compile(
    r"(?:欠測|欠損|未取得|missing)(?:(?!件|なし)\D){1,20}(?:(?:0|9{3,})(?![\d件]|$)|ゼロ|zero)", re.IGNORECASE
)
"""Words that say that missing values are written as 0 or as 999, and do not only count them."""


def contradiction(text: str, place: Place, request: Request, ask: Text) -> Problem:
    """The problem that a text in the table says its values are something other than the input."""
    name, text = request.field.name, excerpt(text)
    cause = Text.of(
        "「{text}」とあるので、この値は {name} ではありません。",
        "The table says '{text}', so these values are not {name}.",
        text=text,
        name=declared_name(name),
    )
    cure = Text.of(
        "正しいファイルか確かめてください。表記の誤りなら、{ask}",
        "Check that it is the right file. If only the wording is wrong, overrule it. {ask}",
        ask=ask,
    )
    return Problem(place, cause, cure)


def weigh_notes(table: TitledTable, title: str, request: Request) -> Iterator[Problem]:
    """The warnings that the notes call for, about the values under this title.

    A note which says that the table is of something else refuses it, unless the title is explicit.
    """
    if not request.heeds_notes:
        return
    yield from noted_multipliers(table)
    for note in (*table.notes, table.grid.sheet):
        if _casts_doubt(note, table, title, request):
            yield _used_despite(note, table.title_place, request)
    is_settled = request.column or (request.in_batch and is_named(title, request.field, request))
    if not is_settled:
        yield from _weigh_captions(table, title, request)


def _weigh_captions(table: TitledTable, title: str, request: Request) -> Iterator[Problem]:
    # A caption that speaks of exports may be about another column.
    has_other_series = any(is_another_series(each, request) for each in table.titles)
    for note in table.captions:
        if not speaks_against(note, request):
            continue
        if not is_explicit(title, request):
            ask = request.ask("notes", "ignore")
            raise NotSuchATableError(contradiction(note, table.title_place, request, ask))
        if not has_other_series:
            yield doubtful_note(note, title, table.title_place, request)


def _used_despite(note: str, place: Place, request: Request) -> Problem:
    cause = Text(
        f"「{excerpt(note)}」とありますが、値は書かれたとおりに使いました。",
        f"The table says '{excerpt(note)}', but its values are used as they stand.",
    )
    cure = Text.of(
        "それでよければ、{ask}",
        "If that is right, overrule the note. {ask}",
        ask=request.ask("notes", "ignore"),
    )
    return warning("doubtful_note", place, cause, cure)


def _casts_doubt(note: str, table: TitledTable, title: str, request: Request) -> bool:
    """Whether a note says that gaps are filled, or that the values are forecasts or not as billed."""
    return bool(
        _FILLED_GAPS.search(narrowed_text(note))
        or _is_sign_of_all(note, table)
        or _says_before_subsidy(note, title, request)
        or _says_other_tax(note, request)
        or _says_other_values(note, title, request)
    )


def _says_before_subsidy(note: str, title: str, request: Request) -> bool:
    # A price sheet, which has no one title, is before its discounts as a rule.
    if not title or request.half_hourly:
        return False
    return bool(_BEFORE_SUBSIDY.search(note)) and not mentions(title, "後", "込", "after")


def _says_other_tax(note: str, request: Request) -> bool:
    """Whether a note says that prices leave out the tax where they should include it, or the reverse."""
    unexpected = words.WITH_TAX if request.half_hourly else words.WITHOUT_TAX
    is_price = request.field.type.unit != KWH
    return is_price and speaks_of(note, unexpected, request.field) and not mentions(note, *usual_tax(request))


def _says_other_values(note: str, title: str, request: Request) -> bool:
    """Whether a note says that the values are forecasts or, under a plain title, some other price."""
    is_price = request.field.type.unit != KWH
    is_plain = is_price and not (request.column or is_explicit(title, request) or is_explicit(note, request))
    others = words.FORECASTS + words.OTHER_PRICES if is_plain else words.FORECASTS
    return speaks_of(note, others, request.field) and not mentions(
        note, *words.DENIALS, "実績", "含", "actual"
    )


def _is_sign_of_all(note: str, table: TitledTable) -> bool:
    """Whether a note says マイナス, and not to explain a ▲, where no cell has a sign."""
    cells = (text for row in table.sample if row not in table.below for text in row.cells)
    return (
        mentions(note, "マイナス", "減算", "minus", "negative", "deductions", "credits")
        and not re.search("[▲△-]", narrowed_text(note))
        and not any(_SIGNED.match(narrowed_text(text)) for text in cells)
    )


def noted_multipliers(table: TitledTable) -> Iterator[Problem]:
    """A warning about the first multiplier other than 1: in a note, or in a small table above the titles."""
    titled_cells = (
        f"{title} {lower.cell(column)}"
        for upper, lower in pairwise(table.above)
        for column, title in enumerate(upper.cells)
    )
    for note in (*table.notes, *titled_cells):
        found = _MULTIPLIER.search(narrowed_text(note))
        if found and not re.fullmatch(r"1(\.0*)?", found[1] or ""):
            yield unapplied_multiplier(excerpt(found[0]), table.title_place)
            return


def speaks_against(note: str, request: Request) -> bool:
    """Whether a note says that the table holds another series, such as exports, or another input."""
    if mentions(note, *words.DENIALS, *words.BOUGHT, *_OF_A_CUSTOMER):
        return False
    if not mentions(note, *words.OF_ENERGY) or mentions(note, *words.OF_A_FILE):
        note = _MADE.sub("", note)
    if is_another_series(note, request):
        # 使用量・売電量 heads a table of both, but 使用量(積算) is a register.
        return not (
            is_explicit(note, request) and re.search("[・/&、]|と|および|及び| and ", narrowed_text(note))
        )
    others = (name for other in request.other_inputs for name in names_of(other))
    return not is_explicit(note, request) and any(folded_name(name) in folded_name(note) for name in others)


def unapplied_multiplier(text: str, place: Place) -> Problem:
    """The warning that the table names a multiplier, which is not applied."""
    cause = Text(
        f"「{text}」とありますが、値には掛けていません。",
        f"The table says '{text}', but the values are not multiplied.",
    )
    cure = Text(
        "掛ける前の値なら、掛けた値にしてください。掛けた後の値なら、この記載を除いてください。",
        "If they are raw, multiply them in the file. If that is done already, take the multiplier out.",
    )
    return warning("multiplier", place, cause, cure)


def noted_option(table: TitledTable, request: Request) -> str:
    """The one area or the like that a heading or the sheet's name gives the table; else `EVERY_OPTION`."""
    if any(option_named(title, request) for title in table.titles):
        return EVERY_OPTION
    notes = [*(heading for heading in table.headings if mentions(heading, *words.AREA)), table.grid.sheet]
    noted = {
        option
        for option, label in request.options.items()
        if any(mentions(note, option, label.ja, label.en) for note in notes)
    }
    return noted.pop() if len(noted) == 1 else EVERY_OPTION
