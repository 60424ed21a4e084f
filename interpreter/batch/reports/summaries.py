"""A batch's summary, refusals and differences, as lines for the terminal and as data for JSON."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any

import pyarrow as pa

from ...language.grains import TOTAL
from ...language.model import Figure, Terms
from ...output.table_files.arrow_numbers import as_text
from ...values.dates import month_text
from ...values.problems import Place, Problem
from ...values.text import Language, Text
from ...values.types import NUMBER, exact_text, shown
from ..output_tables import GatheredTable
from ..summary import AGREES, Summary

FORMAT = 1
Row = Mapping[str, Any]
_FINDINGS = {
    AGREES: Text("一致", "agree"),
    "differs": Text("金額が違う", "amounts differ"),
    "billed_twice": Text("重ねて請求されている", "billed twice"),
    "no_such_bill": Text("請求されているが、該当する請求がない", "billed, but there is no such bill"),
    "not_billed": Text("請求されていない", "not billed"),
    "refused": Text("契約が計算できず、照合していない", "not checked, as the contract is refused"),
    "unreadable": Text("行を読めない", "the row cannot be read"),
}


def rows_of(table: GatheredTable) -> Iterator[Row]:
    """Each without its empty cells. Numbers and days are text, as in JSON."""
    for kept in table.parts:
        part = kept.get()
        plain = [
            column if name == "row" or pa.types.is_boolean(column.type) else as_text(column.combine_chunks())
            for name, column in zip(part.column_names, part.columns, strict=True)
        ]
        for row in pa.table(plain, part.column_names).to_pylist():
            yield {name: value for name, value in row.items() if value is not None}


def summary_data(
    summary: Summary, terms: Terms, month: int | None = None, places: int | None = None
) -> dict[str, Any]:
    counts = {
        name: getattr(summary, name)
        for name in ("contracts", "bills", "refused", "without_bills", "warnings")
    }
    if month is not None:
        counts["month"] = month_text(month)
        counts |= {name: getattr(summary, name) for name in ("billed", "not_in_supply", "unread")}
    if places is not None:
        counts |= {"places": places, "cut": summary.cut}
    findings = {"findings": dict(summary.findings)} if summary.findings else {}
    codes = {"warning_codes": dict(summary.warning_codes)} if summary.warnings else {}
    return {
        "format": FORMAT,
        "terms": terms.name,
        **counts,
        "total": exact_text(summary.total),
        **codes,
        **findings,
    }


def summary_lines(
    summary: Summary, terms: Terms, language: Language, month: int | None = None, places: int | None = None
) -> Iterator[str]:
    total = terms.reported().get(TOTAL)
    amount = shown(summary.total, total.type if total else NUMBER, language)
    contracts, bills, refused, idle = summary.contracts, summary.bills, summary.refused, summary.without_bills
    yield Text(
        f"契約 {contracts:,} 件、請求 {bills:,} 件（合計 {amount}）、計算できない契約 {refused:,} 件。",
        f"{_counted(contracts, 'contract')}: {_counted(bills, 'bill')} for {amount}, {refused:,} refused.",
    )(language)
    if month is not None:
        when, billed, gone, unread = month_text(month), summary.billed, summary.not_in_supply, summary.unread
        yield Text(
            f"{when} の内訳: 請求あり {billed:,} 件、計算できない {refused:,} 件、"
            f"供給していない {gone:,} 件、未検針 {unread:,} 件。",
            f"For {when}: {billed:,} billed, {refused:,} refused, {gone:,} not in supply, {unread:,} unread.",
        )(language)
    elif idle:
        yield Text(
            f"請求がまだない契約 {idle:,} 件は、契約番号だけの行になります。",
            f"With no bills yet, and a row of only the id: {_counted(idle, 'contract')}.",
        )(language)
    if places is not None:
        yield Text(
            f"小数点以下 {places} 桁で切り捨てた値 {summary.cut:,} 件。請求額は変えていません。",
            f"Cut to {_counted(places, 'place')}: {_counted(summary.cut, 'amount')}. No total is changed.",
        )(language)
    if count := summary.warnings:
        codes = [f"{code} {each:,}" for code, each in summary.warning_codes.items()]
        yield Text(
            f"警告 {count:,} 件（{'、'.join(codes)}）。",
            f"{_counted(count, 'warning')} ({', '.join(codes)}).",
        )(language)
    if summary.findings:
        agreeing, differences = summary.findings[AGREES], summary.differences
        yield Text(
            f"請求済みの金額との照合: 一致 {agreeing:,} 件、相違 {differences:,} 件。",
            f"Against the billed amounts: {agreeing:,} the same, {_counted(differences, 'difference')}.",
        )(language)
        for finding, count in summary.findings.items():
            if count and finding != AGREES:
                yield f"  {_FINDINGS[finding](language)}: {count:,}"


def problem_in(row: Row) -> Problem:
    """A row of the refusals or of the warnings, with its contract before the cause."""
    cause = ": ".join(filter(None, (row.get("contract"), row["cause"])))
    cure, article = (Text.same(row.get(name, "")) for name in ("cure", "article"))
    place = Place(row.get("file", ""), row.get("row", 0))
    return Problem(place, Text.same(cause), cure, article, code=row.get("code", ""))


def difference_lines(row: Row, reported: Mapping[str, Figure], language: Language) -> Iterator[str]:
    figures = {name: figure for name, figure in reported.items() if figure.type.kind == "number"}
    place = f"  ({row['file']}:{row['row']})" if "row" in row else ""
    yield (
        "  ".join(filter(None, (row["contract"], row.get("month"), _FINDINGS[row["finding"]](language))))
        + place
    )
    if row["finding"] == "unreadable":
        yield f"  {row['note']}"
    words = Text("請求済み", "billed")(language), Text("差", "difference")(language)
    for name, figure in figures.items():
        ours, theirs = (Fraction(row[key]) if key in row else None for key in (name, f"billed_{name}"))
        amounts = [] if ours is None else [shown(ours, figure.type, language)]
        if theirs is not None and theirs != (ours or 0):
            amounts.append(f"{words[0]} {shown(theirs, figure.type, language)}")
            if ours is not None:
                amounts.append(
                    f"{words[1]} {'+' * (theirs > ours)}{shown(theirs - ours, figure.type, language)}"
                )
        if amounts:
            yield f"  {(figure.label or Text.same(name))(language)}: {'; '.join(amounts)}"


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"
