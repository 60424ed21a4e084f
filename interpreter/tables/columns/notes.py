"""What the headings, the footnotes and the name of a sheet say of a table's values."""

import re
from collections.abc import Iterator
from itertools import pairwise

from ...files.names import excerpt, folded, mentions, narrowed
from ...values.problems import Place, Problem, warning
from ...values.text import Text, declared_name
from ...values.units import KWH
from ..titles import words
from ..titles.titled_grids import NotSuchATableError, Table
from .column_units import doubtful_note
from .request import EVERY_OPTION, Request
from .value_titles import is_another_series, is_explicit, is_named, names_of, option_named, speaks_of

_MULTIPLIER = re.compile(
    r"(?:乗率|倍率|乗数|変成比|CT比|CT ratio|multiplier)(?:\W*(?:は|is)? ?[×x]?(\d[\d.,]*)"
    r"|.{0,6}?(?:(?:る|適用|乗算|換算)前|未適用|ていません|てください)| (?:is |has )?not (?:been )?applied)",
    re.IGNORECASE,
)
_BEFORE_SUBSIDY = re.compile(
    r"(?:上記|この単価|表の単価)\S{0,4}から.{0,30}(?:値引|割引|差し?引)|(?:値引き?|割引|補助)(?:適用)?前の"
    r"|before (?:the )?(?:government )?(?:subsid|discount)",
    re.IGNORECASE,
)
_OF_A_CUSTOMER = ("会社", "発電所", "名義", "氏名", "名称", "さま名", "家名", "客名", "様", "name", "プラン")
_SIGNED = re.compile("[-▲△]|マイナス|プラス|[加減]算?$")
_MADE = re.compile("export(?:ed|s)?|generat(?:ed|ion)|register", re.IGNORECASE)
"""Files are exported and generated too."""
_FILLED_GAPS = re.compile(
    r"(?:欠測|欠損|未取得|missing)(?:(?!件|なし)\D){1,20}(?:(?:0|9{3,})(?![\d件]|$)|ゼロ|zero)", re.IGNORECASE
)


def contradiction(text: str, place: Place, request: Request, ask: Text) -> Problem:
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


def weigh_notes(table: Table, title: str, request: Request) -> Iterator[Problem]:
    """Refuses a table that a note says is of something else. Against an explicit title, it only warns."""
    if not request.heeds_notes:
        return
    ask, place = request.ask("notes", "ignore"), table.title_place
    yield from noted_multipliers(table)
    for note in (*table.headings, *table.footnotes, table.grid.sheet):
        if _casts_doubt(note, table, title, request):
            cause = Text(
                f"「{excerpt(note)}」とありますが、値は書かれたとおりに使いました。",
                f"The table says '{excerpt(note)}', but its values are used as they stand.",
            )
            cure = Text.of("それでよければ、{ask}", "If that is right, overrule the note. {ask}", ask=ask)
            yield warning("doubtful_note", place, cause, cure)
    if request.column or (request.in_batch and is_named(title, request.field, request)):
        return
    explained = any(is_another_series(each, request) for each in table.titles)
    for note in table.captions:
        if speaks_against(note, request) and not (explained and is_explicit(title, request)):
            problem = contradiction(note, place, request, ask)
            if not is_explicit(title, request):
                raise NotSuchATableError(problem)
            yield doubtful_note(note, title, place, request)


def _casts_doubt(note: str, table: Table, title: str, request: Request) -> bool:
    """Whether it says that gaps are filled, or that the values are forecasts, or not the rate as billed."""
    field = request.field
    if _FILLED_GAPS.search(narrowed(note)) or _is_sign_of_all(note, table):
        return True
    # A price sheet, which has no one title, is before its discounts as a rule.
    is_rate = title and not request.half_hourly
    if is_rate and _BEFORE_SUBSIDY.search(note) and not mentions(title, "後", "込", "after"):
        return True
    # The exchange's prices leave out the tax, and a retailer's include it.
    wrong, right = (words.WITH_TAX, words.WITHOUT_TAX)[:: 1 if request.half_hourly else -1]
    if field.type.unit != KWH and speaks_of(note, wrong, field) and not mentions(note, *right):
        return True
    is_plain = field.type.unit != KWH and not (is_explicit(title, request) or is_explicit(note, request))
    others = (*words.FORECASTS, *(words.OTHER_PRICES if is_plain and not request.column else ()))
    return speaks_of(note, others, field) and not mentions(note, *words.DENIALS, "実績", "含", "actual")


def _is_sign_of_all(note: str, table: Table) -> bool:
    """Whether a note says マイナス, and not to explain a ▲, where no cell has a sign."""
    cells = (text for row in table.sample if row not in table.below for text in row.cells)
    return (
        mentions(note, "マイナス", "減算", "minus", "negative", "deductions", "credits")
        and not re.search("[▲△-]", narrowed(note))
        and not any(_SIGNED.match(narrowed(text)) for text in cells)
    )


def noted_multipliers(table: Table) -> Iterator[Problem]:
    """In a note, or in a small table about the customer that stands above the titles."""
    pairs = (
        f"{title} {lower.cell(at)}"
        for upper, lower in pairwise(table.above)
        for at, title in enumerate(upper.cells)
    )
    for note in (*table.headings, *table.footnotes, *pairs):
        if (found := _MULTIPLIER.search(narrowed(note))) and not re.fullmatch(r"1(\.0*)?", found[1] or ""):
            yield unapplied_multiplier(excerpt(found[0]), table.title_place)
            return


def speaks_against(note: str, request: Request) -> bool:
    if mentions(note, *words.DENIALS, *words.BOUGHT, *_OF_A_CUSTOMER):
        return False
    if not mentions(note, *words.OF_ENERGY) or mentions(note, *words.OF_A_FILE):
        note = _MADE.sub("", note)
    if is_another_series(note, request):
        # 使用量・売電量 heads a table of both, but 使用量(積算) is a register.
        return not (is_explicit(note, request) and re.search("[・/&、]|と|および|及び| and ", narrowed(note)))
    others = (name for other in request.other_inputs for name in names_of(other))
    return not is_explicit(note, request) and any(folded(name) in folded(note) for name in others)


def unapplied_multiplier(text: str, place: Place) -> Problem:
    cause = Text(
        f"「{text}」とありますが、値には掛けていません。",
        f"The table says '{text}', but the values are not multiplied.",
    )
    cure = Text(
        "掛ける前の値なら、掛けた値にしてください。掛けた後の値なら、この記載を除いてください。",
        "If they are raw, multiply them in the file. If that is done already, take the multiplier out.",
    )
    return warning("multiplier", place, cause, cure)


def noted_option(table: Table, request: Request) -> str:
    """A table under a heading that names one area is not for every area, unless its titles name them."""
    if any(option_named(title, request) for title in table.titles):
        return EVERY_OPTION
    noted = {
        option
        for note in (*(each for each in table.headings if mentions(each, *words.AREA)), table.grid.sheet)
        for option, label in request.options.items()
        if mentions(note, option, label.ja, label.en)
    }
    return noted.pop() if len(noted) == 1 else EVERY_OPTION
