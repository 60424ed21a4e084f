"""Price tables as commented-out rules. Where a table can be read in two ways, none is offered."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from attrs import frozen

from ...language.printer.files import format_text
from ...values.problems import YakkanError
from ..model import Provision, Rows, Table
from ..numerals import KANJI, value_of
from .articles import INDENT

OFFER = re.compile(r"\s*# (?:choice |attribute )?offered_\w+[ :]")
"""The first line of an offer, which runs on to the next blank line."""
_NUMBER = r"(?:\d{1,3}(?:,\d{3})+|\d{1,12})"
_PRICE = re.compile(
    rf"([-−▲△]?)(¥?)({_NUMBER}(?:\.\d{{1,6}})?)(円)?(?:(?<=円)(\d{{1,2}})銭)?(/\w+)?(?:\(税.\))?"
)
_WORDS = {
    "キロワット時": "kWh",
    "キロワット": "kW",
    "キロボルトアンペア": "kVA",
    "アンペア": "A",
    "こえ": "超え",
}
_PER = re.compile(r"(?:(?<![\d,.])1|/)(kWh|kVA|kW)(?!h|まで|を)")
_BAND = re.compile(r"\dkWh(?:まで|以下|を?超|[~〜])|[~〜][\d,]+kWh|上記を?超")
_FLAT = re.compile("最低料金|定額|契約につき|/月|/契約")
_ODD_MEASURE = re.compile(
    r"(?:\d\d|[2-9])(?:kWh|kVA|kW|A)(?:につき|あたり|当たり|ごと)|/\d|1日|日額|年額|/[日年]|[千万]円"
)


@frozen
class _Row:
    """One price, with the words that say what it is for."""

    words: str
    price: str
    per: str


_Writer = Callable[[str, str, Sequence[_Row]], list[str]]


def offered_lines(provision: Provision) -> list[str]:
    lines: list[str] = []
    columns = (
        column for table in provision.tables for column in _columns(table, _is_by_kwh(provision, table))
    )
    offers = ((title, kind, run) for title, rows in columns for kind, run in _runs(rows))
    for number, (title, kind, run) in enumerate(offers, 1):
        name = f"offered_{provision.id.replace('.', '_')}__{number}"
        try:
            text = format_text("\n".join(kind(name, title, run)))
        except YakkanError:
            continue
        lines += ["", *(f"{INDENT}# {line}" for line in text.split("\n") if line), ""] if text else []
    return lines


def _is_by_kwh(provision: Provision, table: Table) -> bool:
    """Whether the sentence that leads into a table says that its prices are for 1 kWh, and nothing else."""
    lead = _plain("".join(provision.wording[: table.line][-1:]))
    return _PER.findall(lead) == ["kWh"] and not _FLAT.search(lead)


def _plain(cell: str) -> str:
    text = "".join(unicodedata.normalize("NFKC", cell).split())
    for word, sign in _WORDS.items():
        text = text.replace(word, sign)
    return re.sub(rf"[{KANJI}十百千]{{1,7}}(?=kWh|kW|kVA|A)", lambda found: str(value_of(found[0])), text)


def _upright(rows: Rows) -> list[list[str]]:
    """With a key to each row, where the keys run across the top or two lists stand side by side."""
    cells = [[_plain(cell) for cell in row] for row in rows]
    if len({len(row) for row in cells}) != 1:
        return cells
    top, half = cells[0], len(cells[0]) // 2
    if sum(bool(re.search(r"\dA$|\dkWh(?:まで|以下|を?超)", each)) for each in top) > 1 and not any(
        map(_PRICE.fullmatch, top)
    ):
        return [list(column) for column in zip(*cells, strict=True)]
    if half > 1 and top[:half] == top[half:]:
        return [*(row[:half] for row in cells), *(row[half:] for row in cells[1:] if any(row[half:]))]
    return cells


def _columns(table: Table, by_kwh: bool) -> Iterator[tuple[str, list[_Row]]]:
    """Each column of prices, with its head. A row whose price cannot be read is there with none."""
    cells = _upright(table.rows)
    heads = cells[0] if cells and not any(map(_PRICE.fullmatch, cells[0])) else []
    for at in range(1, max(map(len, cells), default=0)):
        head = heads[at] if at < len(heads) else ""
        found, group = [], ""
        for row in cells[bool(heads) :]:
            group, cell = row[0] or group, row[at] if at < len(row) else ""
            others = (each for each in (*row[1:at], *row[at + 1 :]) if not _PRICE.fullmatch(each))
            words, price = " ".join(filter(None, [group, *others])), _PRICE.fullmatch(cell)
            per = _PER.search(cell) or _PER.search(words) or _PER.search(head)
            amount = ""
            is_yen = price and (price[2] or price[4] or "円" in head) and not (price[5] and "." in price[3])
            if price and is_yen and not _ODD_MEASURE.search(f"{words} {head} {cell}"):
                is_known = not price[6] or price[6] in ("/kWh", "/kVA", "/kW", "/月", "/契約")
                amount = (
                    "−" * bool(price[1]) + price[3] + (f".{price[5]:0>2}" if price[5] else "")
                ) * is_known
            is_tier = by_kwh and _BAND.search(words) and not _FLAT.search(f"{words} {head} {cell}")
            found.append(_Row(words, amount, per[1] if per else "kWh" if is_tier else ""))
        yield head, found


def _runs(rows: Sequence[_Row]) -> Iterator[tuple[_Writer, list[_Row]]]:
    for kind, run in groupby(rows, _writer_for):
        own = [row for row in run if row.price or kind is _tiers]
        if len(own) > 1 and all(row.price for row in own):
            yield kind, own


def _writer_for(row: _Row) -> _Writer:
    if _BAND.search(row.words):
        is_flat = _FLAT.search(row.words)
        return _tiers if not is_flat and (row.per == "kWh" or "電力量料金" in row.words) else _by_row
    is_current = len(re.findall(r"\d+A", row.words)) == 1 and not re.search(
        r"まで|以[上下]|超|未満|[\d][~〜・、,.]", row.words
    )
    return _by_current if is_current and not row.per else _by_row


def _quoted(title: str) -> str:
    return '"' + re.sub(r'["\\]', "", title) + '"' if title else ""


def _by_current(name: str, title: str, rows: Sequence[_Row]) -> list[str]:
    keys = [re.findall(r"(\d+)A", row.words)[0] for row in rows]
    if len(set(keys)) < len(keys):
        return _by_row(name, title, rows)
    cells = (f"    | {key} A | {row.price} 円 |" for key, row in zip(keys, rows, strict=True))
    return [f"{name} {_quoted(title)} for each segment =", "  table by current", *cells]


def _tiers(name: str, title: str, rows: Sequence[_Row]) -> list[str]:
    """Only bands that follow on from one another, from 0 or from a minimum charge's block, to no limit."""
    lines, reached = [f"{name} {_quoted(title)} for each bill =", "  tiers of meter_read.usage"], 0
    for row in rows:
        words, is_last = row.words.replace(",", ""), row is rows[-1]
        over = re.search(r"(\d+)kWhを?超", words)
        start = re.search(r"(\d+)(?:kWh)?[~〜]", words)
        limit = re.search(r"(\d+)kWh(?:まで|以下)", words) or re.search(r"[~〜](\d+)kWh", words)
        if row is rows[0] and over and int(over[1]):
            reached = int(over[1])
            lines.append(f"    | up to {reached} kWh | 0 円/kWh |")
        follows = (not over or int(over[1]) == reached) and (not start or int(start[1]) - reached in (0, 1))
        if not follows or bool(limit) == is_last or (limit and int(limit[1]) <= reached) or "次の" in words:
            return []
        reached = int(limit[1]) if limit else reached
        lines.append(f"    | {f'up to {reached} kWh' if limit else 'the rest'} | {row.price} 円/kWh |")
    return lines


def _by_row(name: str, title: str, rows: Sequence[_Row]) -> list[str]:
    """Rows that are told apart by words become the options of a choice."""
    if len({row.per for row in rows}) > 1 or len({row.words for row in rows if row.words}) < len(rows):
        return []
    unit = "円" + (rows[0].per and f"/{rows[0].per}")
    options = [f"{name}_{at}" for at in range(1, len(rows) + 1)]
    labelled = ", ".join(f"{each} {_quoted(row.words)}" for each, row in zip(options, rows, strict=True))
    return [
        f"choice {name}_kind: {labelled}",
        f"attribute {name}_kind: {name}_kind",
        f"{name} {_quoted(title)} for each segment =",
        f"  table by {name}_kind",
        *(f"    | {each} | {row.price} {unit} |" for each, row in zip(options, rows, strict=True)),
    ]
