"""A comparison of terms or plans, in the terminal and as data."""

from fractions import Fraction

from rich.console import Console
from rich.padding import Padding

from ..language.grains import TOTAL
from ..output.json_data import FORMAT, Data, warnings_data
from ..output.readings import signed
from ..output.terminal import grid, styled
from ..values.text import Language, Text
from ..values.types import AMOUNT, exact_text, shown
from .ranking import Comparison, Entrant, LineGap, Ranked, days_billed


def print_comparison(out: Console, comparison: Comparison, language: Language) -> None:
    cheapest = comparison.ranked[0]
    if comparison.title:
        out.print(styled(comparison.title, "bold"))
    days = days_billed(cheapest.result)
    _heading(
        out, Text(f"請求の合計（{days.ja}）", f"All bills, {days.en}")(language), gap=bool(comparison.title)
    )
    table = grid("right", "right", "right", "left")
    for each in comparison.ranked:
        difference = signed(each.difference, AMOUNT, language) if each.difference else ""
        cells = (str(each.rank), shown(each.total, AMOUNT), difference, _name(each.entrant, language))
        table.add_row(*(styled(cell, "bold" if each.rank == 1 else "") for cell in cells))
    out.print(table)
    for each in comparison.ranked[1:]:
        _print_lines(out, each, cheapest, language)
    if len(cheapest.result.bills) > 1 and len(comparison.ranked) > 1:
        _print_months(out, comparison, language)
    _print_notes(out, comparison, language)
    for refused in comparison.unranked:
        name = _name(refused.entrant, language)
        _heading(out, Text(f"順位なし: {name}", f"Not ranked: {name}")(language), "bold red")
        out.print(Padding.indent(styled(refused.refusal.message(language)), 2))
        if notes := _notes(refused.entrant, False, language):
            out.print(Padding.indent(styled(notes, "dim"), 2))
    if comparison.unranked:
        hint = Text(
            "選択肢ごとのプランや単価は「約款:名前=値,…」か、選択肢のファイルで与えます。",
            "Give an option its own plan or prices as TERMS:NAME=VALUE,… or in an option's file.",
        )
        out.print()
        out.print(styled(hint(language), "dim"))


def _heading(out: Console, text: str, style: str = "bold cyan", gap: bool = True) -> None:
    if gap:
        out.print()
    out.print(styled(text, style))


def _name(entrant: Entrant, language: Language) -> str:
    return entrant.title + Text("（タイムラインのまま）", " (as in the timeline)")(language) * entrant.is_own


def _print_lines(out: Console, own: Ranked, cheapest: Ranked, language: Language) -> None:
    mine, best = own.entrant.title, cheapest.entrant.title
    _heading(out, Text(f"{mine} と {best} の差", f"{mine}, against {best}")(language))
    table = grid("left", "right", "right", "right", "left")
    titles = (
        Text("", ""),
        Text("この選択肢", "This"),
        Text("最安", "Cheapest"),
        Text("差", "Difference"),
        Text("条項", "Articles"),
    )
    table.add_row(*(styled(title(language), "dim") for title in titles))
    for line in own.lines:
        if line.difference:
            amounts = (shown(part.amount, AMOUNT) if part else "—" for part in (line.own, line.cheapest))
            cells = (line.part.label(language), *amounts, signed(line.difference, AMOUNT, language))
            table.add_row(*map(styled, cells), styled(_articles(line), "dim"))
    totals = (
        shown(own.total, AMOUNT),
        shown(cheapest.total, AMOUNT),
        signed(own.difference, AMOUNT, language),
    )
    table.add_row(*(styled(cell, "bold") for cell in (Text("合計", "Total")(language), *totals)))
    out.print(table)


def _articles(line: LineGap) -> str:
    sides = [
        ", ".join(dict.fromkeys(clause.label for clause in part.clauses)) if part else "—"
        for part in (line.own, line.cheapest)
    ]
    return " / ".join(dict.fromkeys(sides)) if line.part.clauses else ""


def _print_months(out: Console, comparison: Comparison, language: Language) -> None:
    _heading(out, Text("月ごと（列は順位の順）", "By month, in the order of the ranking")(language))
    months: dict[str, list[Fraction | None]] = {}
    for column, each in enumerate(comparison.ranked):
        for bill in each.result.bills:
            row = months.setdefault(bill["month"].shown(), [None] * len(comparison.ranked))
            row[column] = (row[column] or Fraction(0)) + Fraction(bill[TOTAL].raw)
    table = grid("left", *["right"] * len(comparison.ranked))
    table.add_row("", *(styled(str(each.rank), "dim") for each in comparison.ranked))
    for month, totals in sorted(months.items()):
        table.add_row(month, *("—" if total is None else shown(total, AMOUNT) for total in totals))
    out.print(table)


def _print_notes(out: Console, comparison: Comparison, language: Language) -> None:
    """What the reader must know to trust the ranking: the facts dropped, and the prices carried across."""
    entrants = [each.entrant for each in comparison.ranked]
    own_terms = {entrant.terms for entrant in entrants if entrant.is_own}
    noted = [
        (each, notes) for each in entrants if (notes := _notes(each, each.terms not in own_terms, language))
    ]
    if noted:
        _heading(out, Text("注記", "Notes")(language))
    for entrant, notes in noted:
        out.print(Padding.indent(styled(entrant.title), 2))
        out.print(Padding.indent(styled(notes, "dim"), 4))


def _notes(entrant: Entrant, with_prices: bool, language: Language) -> str:
    listed = (
        (
            Text("この約款にないか意味が違うので除いたもの", "Left out, as foreign to these terms"),
            entrant.left_out,
        ),
        (
            Text("タイムラインからとった単価", "Prices taken from the timeline"),
            entrant.prices_taken * with_prices,
        ),
    )
    return "\n".join(f"{what(language)}: {', '.join(names)}" for what, names in listed if names)


def comparison_data(comparison: Comparison, language: Language = "en") -> Data:
    bills = comparison.ranked[0].result.bills
    return {
        "format": FORMAT,
        "first_day": bills[0]["first_day"].shown(),
        "last_day": bills[-1]["last_day"].shown(),
        "ranked": [
            {
                "rank": each.rank,
                **_entrant_data(each.entrant),
                "total": exact_text(each.total),
                "difference": exact_text(each.difference),
                "lines": [_line_data(line, language) for line in each.lines],
                "bills": [
                    {"month": bill["month"].shown(), "total": exact_text(Fraction(bill[TOTAL].raw))}
                    for bill in each.result.bills
                ],
            }
            for each in comparison.ranked
        ],
        "unranked": [
            {**_entrant_data(each.entrant), "refused": each.refusal.message(language)}
            for each in comparison.unranked
        ],
        "warnings": warnings_data(comparison.warnings, language),
    }


def _entrant_data(entrant: Entrant) -> Data:
    return {
        "option": entrant.title,
        "terms": entrant.terms,
        "own": entrant.is_own,
        "left_out": list(entrant.left_out),
        "prices_taken": list(entrant.prices_taken),
    }


def _line_data(line: LineGap, language: Language) -> Data:
    return {
        "name": line.part.name,
        "label": line.part.label(language),
        "amount": line.own and exact_text(line.own.amount),
        "difference": exact_text(line.difference),
        "articles": list(dict.fromkeys(clause.id for clause in line.own.clauses)) if line.own else [],
    }
