"""Price tables as commented-out rules. Where a table can be read in two ways, none is offered."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from attrs import frozen

from ...language.printer.files import format_text
from ...values.problems import YakkanError
from ..model import Rows, SourceProvision, SourceTable
from ..numerals import KANJI, value_of
from .articles import INDENT

OFFER = re.compile(r"\s*# (?:choice |attribute )?offered_\w+[ :]")
"""The first line of an offer, which runs on to the next blank line."""
_NUMBER = r"(?:\d{1,3}(?:,\d{3})+|\d{1,12})"
# Such as ▲1.23円/kWh, ¥935(税込) or 29円80銭.
_PRICE = re.compile(
    rf"(?P<minus>[-−▲△]?)(?P<yen_sign>¥?)(?P<digits>{_NUMBER}(?:\.\d{{1,6}})?)(?P<yen>円)?"
    r"(?:(?<=円)(?P<sen>\d{1,2})銭)?(?P<per>/\w+)?(?:\(税.\))?"
)
_KNOWN_MEASURES = ("/kWh", "/kVA", "/kW", "/月", "/契約")
_WORDS = {
    "キロワット時": "kWh",
    "キロワット": "kW",
    "キロボルトアンペア": "kVA",
    "アンペア": "A",
    "こえ": "超え",
}
_PER = re.compile(r"(?:(?<![\d,.])1|/)(kWh|kVA|kW)(?!h|まで|を)")
"""The unit that a price is for, as in 1kWhにつき or 円/kVA."""
_BAND = re.compile(r"\dkWh(?:まで|以下|を?超|[~〜])|[~〜][\d,]+kWh|上記を?超")
"""A band of usage, such as 120kWhまで or 上記を超える."""
_FLAT = re.compile("最低料金|定額|契約につき|/月|/契約")
"""Words that make a price a fixed amount."""
_ODD_MEASURE = re.compile(
    r"(?:\d\d|[2-9])(?:kWh|kVA|kW|A)(?:につき|あたり|当たり|ごと)|/\d|1日|日額|年額|/[日年]|[千万]円"
)
"""A measure that no offer can express, such as a price for each 10 A, by the day, or in 千円."""


@frozen
class _PriceRow:
    """One price, with the words that say what it is for."""

    words: str
    price: str
    """The price in yen as a clause file writes it, or an empty string if it cannot be read."""
    per: str
    """The unit that the price is for, such as kWh, if it has one."""


_Writer = Callable[[str, str, Sequence[_PriceRow]], list[str]]
"""A maker of a rule's lines from its name, title and rows. It gives none if the rows do not suit it."""


def offered_lines(provision: SourceProvision) -> list[str]:
    """The rules that a provision's price tables suggest, as comments."""
    lines: list[str] = []
    for number, (title, write, rows) in enumerate(_offers(provision), 1):
        name = f"offered_{provision.id.replace('.', '_')}__{number}"
        try:
            text = format_text("\n".join(write(name, title, rows)))
        except YakkanError:
            continue
        if text:
            lines += ["", *(f"{INDENT}# {line}" for line in text.split("\n") if line), ""]
    return lines


def _offers(provision: SourceProvision) -> Iterator[tuple[str, _Writer, list[_PriceRow]]]:
    """Each run of two or more prices of one kind, with its column's head and the writer for that kind."""
    for table in provision.tables:
        for head, column in _price_columns(table, _is_by_kwh(provision, table)):
            for write, run in groupby(column, _writer_for):
                # A row without a price is passed over, but tiers with one missing cannot be offered.
                rows = [row for row in run if row.price or write is _by_tiers]
                if len(rows) > 1 and all(row.price for row in rows):
                    yield head, write, rows


def _is_by_kwh(provision: SourceProvision, table: SourceTable) -> bool:
    """Whether the sentence that leads into a table says that its prices are for 1 kWh, and nothing else."""
    lead = _plain("".join(provision.wording[: table.line][-1:]))
    return _PER.findall(lead) == ["kWh"] and not _FLAT.search(lead)


def _plain(cell: str) -> str:
    """The text without spaces, and with units as signs: 三十 アンペア becomes 30A."""
    text = "".join(unicodedata.normalize("NFKC", cell).split())
    for word, sign in _WORDS.items():
        text = text.replace(word, sign)
    return re.sub(rf"[{KANJI}十百千]{{1,7}}(?=kWh|kW|kVA|A)", lambda found: str(value_of(found[0])), text)


def _with_keys_down(rows: Rows) -> list[list[str]]:
    """The plain cells with a key to each row, also if the keys ran across or in two lists side by side."""
    cells = [[_plain(cell) for cell in row] for row in rows]
    if len({len(row) for row in cells}) != 1:
        return cells
    top = cells[0]
    half = len(top) // 2
    keys_on_top = sum(bool(re.search(r"\dA$|\dkWh(?:まで|以下|を?超)", cell)) for cell in top)
    if keys_on_top > 1 and not any(map(_PRICE.fullmatch, top)):
        return [list(column) for column in zip(*cells, strict=True)]
    if half > 1 and top[:half] == top[half:]:
        return [*(row[:half] for row in cells), *(row[half:] for row in cells[1:] if any(row[half:]))]
    return cells


def _price_columns(table: SourceTable, by_kwh: bool) -> Iterator[tuple[str, list[_PriceRow]]]:
    """Each column after the first, as its head and its prices."""
    rows = _with_keys_down(table.rows)
    width = max(map(len, rows), default=0)
    heads = rows.pop(0) if rows and rows[0] and not any(map(_PRICE.fullmatch, rows[0])) else []
    for column in range(1, width):
        head = heads[column] if column < len(heads) else ""
        prices = []
        key = ""
        for row in rows:
            key = row[0] or key  # A merged cell stands only in its first row.
            remarks = (cell for cell in (*row[1:column], *row[column + 1 :]) if not _PRICE.fullmatch(cell))
            words = " ".join(filter(None, [key, *remarks]))
            prices.append(_price_row(row[column] if column < len(row) else "", words, head, by_kwh))
        yield head, prices


def _price_row(cell: str, words: str, head: str, by_kwh: bool) -> _PriceRow:
    all_text = f"{words} {head} {cell}"
    price = "" if _ODD_MEASURE.search(all_text) else _price_in_yen(cell, head)
    if per := _PER.search(cell) or _PER.search(words) or _PER.search(head):
        return _PriceRow(words, price, per[1])
    is_tier = by_kwh and _BAND.search(words) and not _FLAT.search(all_text)
    return _PriceRow(words, price, "kWh" if is_tier else "")


def _price_in_yen(cell: str, head: str) -> str:
    """The price in a cell, 29.80 for 29円80銭; or an empty string, if it is not surely one in yen."""
    price = _PRICE.fullmatch(cell)
    if not price or not (price["yen_sign"] or price["yen"] or "円" in head):
        return ""
    if (price["sen"] and "." in price["digits"]) or (price["per"] and price["per"] not in _KNOWN_MEASURES):
        return ""
    sign = "−" if price["minus"] else ""
    decimals = f".{price['sen']:0>2}" if price["sen"] else ""
    return sign + price["digits"] + decimals


def _writer_for(row: _PriceRow) -> _Writer:
    if _BAND.search(row.words):
        is_flat = _FLAT.search(row.words)
        return _by_tiers if not is_flat and (row.per == "kWh" or "電力量料金" in row.words) else _by_row
    is_range_or_list = re.search(r"まで|以[上下]|超|未満|[\d][~〜・、,.]", row.words)
    is_current = len(re.findall(r"\d+A", row.words)) == 1 and not is_range_or_list
    return _by_current if is_current and not row.per else _by_row


def _label(title: str) -> str:
    """The title in quotes, as a figure's label. An empty title makes none."""
    return '"' + re.sub(r'["\\]', "", title) + '"' if title else ""


def _by_current(name: str, title: str, rows: Sequence[_PriceRow]) -> list[str]:
    """A table by the contract's current; or a choice, if a current has two rows."""
    keys = [re.findall(r"(\d+)A", row.words)[0] for row in rows]
    if len(set(keys)) < len(keys):
        return _by_row(name, title, rows)
    cells = (f"    | {key} A | {row.price} 円 |" for key, row in zip(keys, rows, strict=True))
    return [f"{name} {_label(title)} for each segment =", "  table by current", *cells]


def _by_tiers(name: str, title: str, rows: Sequence[_PriceRow]) -> list[str]:
    """Tiers of usage, if the bands follow on from 0, or from a minimum charge's block, up to no limit."""
    lines = [f"{name} {_label(title)} for each bill =", "  tiers of meter_read.usage"]
    reached = _band_of(rows[0]).over or 0
    if reached:
        lines.append(f"    | up to {reached} kWh | 0 円/kWh |")
    for row in rows:
        over, start, limit = _band_of(row)
        follows_on = over in (None, reached) and start in (None, reached, reached + 1)
        ends_well = limit is None if row is rows[-1] else limit is not None and limit > reached
        # 次の180kWh gives the band's size, and not its limit.
        if not follows_on or not ends_well or "次の" in row.words:
            return []
        if limit is None:
            lines.append(f"    | the rest | {row.price} 円/kWh |")
        else:
            lines.append(f"    | up to {limit} kWh | {row.price} 円/kWh |")
            reached = limit
    return lines


class _UsageBand(NamedTuple):
    """The bounds that a row's words state, in kWh."""

    over: int | None
    """The 120 of 120kWhを超える."""
    start: int | None
    """The 121 of 121〜300kWh."""
    limit: int | None


def _band_of(row: _PriceRow) -> _UsageBand:
    words = row.words.replace(",", "")
    over = re.search(r"(\d+)kWhを?超", words)
    start = re.search(r"(\d+)(?:kWh)?[~〜]", words)
    limit = re.search(r"(\d+)kWh(?:まで|以下)", words) or re.search(r"[~〜](\d+)kWh", words)
    return _UsageBand(*(int(found[1]) if found else None for found in (over, start, limit)))


def _by_row(name: str, title: str, rows: Sequence[_PriceRow]) -> list[str]:
    """A table by a new choice, with an option for each row, if words tell all the rows apart."""
    if len({row.per for row in rows}) > 1 or len({row.words for row in rows if row.words}) < len(rows):
        return []
    unit = f"円/{rows[0].per}" if rows[0].per else "円"
    options = [f"{name}_{number}" for number in range(1, len(rows) + 1)]
    labelled = ", ".join(f"{each} {_label(row.words)}" for each, row in zip(options, rows, strict=True))
    return [
        f"choice {name}_kind: {labelled}",
        f"attribute {name}_kind: {name}_kind",
        f"{name} {_label(title)} for each segment =",
        f"  table by {name}_kind",
        *(f"    | {each} | {row.price} {unit} |" for each, row in zip(options, rows, strict=True)),
    ]
