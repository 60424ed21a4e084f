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
from ...values.types import NUMBER, Type, exact_text, shown
from .. import schema
from ..output_tables import GatheredTable
from ..summary import Summary

FORMAT = 1
Row = Mapping[str, Any]
"""A row of an output table, by title, without its empty cells."""
FINDING_LABELS = {
    schema.AGREES: Text("一致", "agree"),
    schema.DIFFERS: Text("金額が違う", "amounts differ"),
    schema.BILLED_TWICE: Text("重ねて請求されている", "billed twice"),
    schema.NO_SUCH_BILL: Text("請求されているが、該当する請求がない", "billed, but there is no such bill"),
    schema.NOT_BILLED: Text("請求されていない", "not billed"),
    schema.CONTRACT_REFUSED: Text(
        "契約が計算できず、照合していない", "not checked, as the contract is refused"
    ),
    schema.UNREADABLE: Text("行を読めない", "the row cannot be read"),
}
_BILLED = Text("請求済み", "billed")
_DIFFERENCE = Text("差", "difference")


def plain_rows(table: GatheredTable) -> Iterator[Row]:
    """The rows of a table, without their empty cells. Amounts and days are text, as in JSON."""
    for spooled in table.parts:
        part = spooled.get()
        columns = list(map(_plain_column, part.column_names, part.columns))
        for row in pa.table(columns, part.column_names).to_pylist():
            yield {name: value for name, value in row.items() if value is not None}


def _plain_column(name: str, column: pa.ChunkedArray) -> pa.Array | pa.ChunkedArray:
    if name == schema.ROW or pa.types.is_boolean(column.type):
        return column
    return as_text(column.combine_chunks())


def summary_data(
    summary: Summary, terms: Terms, month: int | None = None, places: int | None = None
) -> dict[str, Any]:
    """The summary as `yakkan batch --json` prints it."""
    data: dict[str, Any] = {
        "format": FORMAT,
        "terms": terms.name,
        "contracts": summary.contracts,
        "bills": summary.bills,
        "refused": summary.refused,
        "without_bills": summary.without_bills,
        "warnings": summary.warnings,
    }
    if month is not None:
        data |= {
            "month": month_text(month),
            "billed": summary.billed,
            "not_in_supply": summary.not_in_supply,
            "unread": summary.unread,
        }
    if places is not None:
        data |= {"places": places, "cut": summary.cut}
    data["total"] = exact_text(summary.total)
    if summary.warnings:
        data["warning_codes"] = dict(summary.warning_codes)
    if summary.findings:
        data["findings"] = dict(summary.findings)
    return data


def summary_lines(
    summary: Summary, terms: Terms, language: Language, month: int | None = None, places: int | None = None
) -> Iterator[str]:
    """The summary in words: a line of counts and the total, and then one for each other thing to report."""
    yield _headline(summary, terms, language)(language)
    if month is not None:
        yield _month_line(summary, month_text(month))(language)
    elif summary.without_bills:
        yield Text(
            f"請求がまだない契約 {summary.without_bills:,} 件は、契約番号だけの行になります。",
            f"With no bills yet, and a row of only the id: {_counted(summary.without_bills, 'contract')}.",
        )(language)
    if places is not None:
        yield Text(
            f"小数点以下 {places} 桁で切り捨てた値 {summary.cut:,} 件。請求額は変えていません。",
            f"Cut to {_counted(places, 'place')}: {_counted(summary.cut, 'amount')}. No total is changed.",
        )(language)
    if summary.warnings:
        codes = [f"{code} {count:,}" for code, count in summary.warning_codes.items()]
        yield Text(
            f"警告 {summary.warnings:,} 件（{'、'.join(codes)}）。",
            f"{_counted(summary.warnings, 'warning')} ({', '.join(codes)}).",
        )(language)
    if summary.findings:
        yield from _finding_lines(summary, language)


def _headline(summary: Summary, terms: Terms, language: Language) -> Text:
    total = terms.reported().get(TOTAL)
    amount = shown(summary.total, total.type if total else NUMBER, language)
    contracts, bills, refused = summary.contracts, summary.bills, summary.refused
    return Text(
        f"契約 {contracts:,} 件、請求 {bills:,} 件（合計 {amount}）、計算できない契約 {refused:,} 件。",
        f"{_counted(contracts, 'contract')}: {_counted(bills, 'bill')} for {amount}, {refused:,} refused.",
    )


def _month_line(summary: Summary, month: str) -> Text:
    return Text(
        f"{month} の内訳: 請求あり {summary.billed:,} 件、計算できない {summary.refused:,} 件、"
        f"供給していない {summary.not_in_supply:,} 件、未検針 {summary.unread:,} 件。",
        f"For {month}: {summary.billed:,} billed, {summary.refused:,} refused, "
        f"{summary.not_in_supply:,} not in supply, {summary.unread:,} unread.",
    )


def _finding_lines(summary: Summary, language: Language) -> Iterator[str]:
    agreeing, differences = summary.findings[schema.AGREES], summary.differences
    yield Text(
        f"請求済みの金額との照合: 一致 {agreeing:,} 件、相違 {differences:,} 件。",
        f"Against the billed amounts: {agreeing:,} the same, {_counted(differences, 'difference')}.",
    )(language)
    for finding, count in summary.findings.items():
        if count and finding != schema.AGREES:
            yield f"  {FINDING_LABELS[finding](language)}: {count:,}"


def problem_in(row: Row) -> Problem:
    """A row of the refusals or of the warnings as a problem, with its contract before the cause."""
    cause = ": ".join(filter(None, (row.get(schema.CONTRACT), row[schema.CAUSE])))
    return Problem(
        Place(row.get(schema.FILE, ""), row.get(schema.ROW, 0)),
        Text.same(cause),
        Text.same(row.get(schema.CURE, "")),
        Text.same(row.get(schema.ARTICLE, "")),
        code=row.get(schema.CODE, ""),
    )


def difference_lines(row: Row, reported: Mapping[str, Figure], language: Language) -> Iterator[str]:
    """A row of the differences in words: a heading, and then a line for each amount of the bill."""
    finding = row[schema.FINDING]
    heading = [row[schema.CONTRACT], row.get(schema.MONTH), FINDING_LABELS[finding](language)]
    if schema.ROW in row:
        heading.append(f"({row[schema.FILE]}:{row[schema.ROW]})")
    yield "  ".join(filter(None, heading))
    if finding == schema.UNREADABLE:
        yield f"  {row[schema.NOTE]}"
    for name, figure in reported.items():
        if figure.type.kind == "number":
            computed, billed = _amount_in(row, name), _amount_in(row, schema.billed_title(name))
            if amounts := "; ".join(_compared_amounts(computed, billed, figure.type, language)):
                yield f"  {(figure.label or Text.same(name))(language)}: {amounts}"


def _amount_in(row: Row, title: str) -> Fraction | None:
    return Fraction(row[title]) if title in row else None


def _compared_amounts(
    computed: Fraction | None, billed: Fraction | None, kind: Type, language: Language
) -> Iterator[str]:
    """The computed amount; and, if another was billed, that one and the difference."""
    if computed is not None:
        yield shown(computed, kind, language)
    if billed is not None and billed != (computed or 0):
        yield f"{_BILLED(language)} {shown(billed, kind, language)}"
        if computed is not None:
            plus = "+" if billed > computed else ""
            yield f"{_DIFFERENCE(language)} {plus}{shown(billed - computed, kind, language)}"


def _counted(count: int, noun: str) -> str:
    """A count with its English noun, such as `1 bill` or `1,200 bills`."""
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"
