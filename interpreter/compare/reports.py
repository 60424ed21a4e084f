"""A comparison of terms or plans, in the terminal and as data."""

from fractions import Fraction

from rich.console import Console
from rich.padding import Padding

from ..language.grains import TOTAL
from ..output.json_data import FORMAT, Data, warnings_data
from ..output.readings import signed_amount
from ..output.terminal import grid, styled
from ..values.text import Language, Text
from ..values.types import AMOUNT, exact_text, shown
from .ranking import Comparison, Entrant, LineGap, RankedOption, days_billed


def print_comparison(out: Console, comparison: Comparison, language: Language) -> None:
    """Prints the ranking, where each option differs from the cheapest, the months, and those refused."""
    cheapest, *dearer = comparison.ranked
    if comparison.title:
        out.print(styled(comparison.title, "bold"))
    _print_ranking(out, comparison, language)
    for option in dearer:
        _print_lines(out, option, cheapest, language)
    if len(cheapest.result.bills) > 1 and dearer:
        _print_months(out, comparison, language)
    _print_notes(out, comparison, language)
    if comparison.unranked:
        _print_unranked(out, comparison, language)


def _print_ranking(out: Console, comparison: Comparison, language: Language) -> None:
    days = days_billed(comparison.ranked[0].result)
    heading = Text(f"請求の合計（{days.ja}）", f"All bills, {days.en}")
    _print_heading(out, heading(language), gap=bool(comparison.title))
    table = grid("right", "right", "right", "left")
    for option in comparison.ranked:
        difference = signed_amount(option.difference, AMOUNT, language) if option.difference else ""
        name = _entrant_name(option.entrant, language)
        cells = (str(option.rank), shown(option.total, AMOUNT), difference, name)
        table.add_row(*(styled(cell, "bold" if option.rank == 1 else "") for cell in cells))
    out.print(table)


def _print_unranked(out: Console, comparison: Comparison, language: Language) -> None:
    for option in comparison.unranked:
        name = _entrant_name(option.entrant, language)
        _print_heading(out, Text(f"順位なし: {name}", f"Not ranked: {name}")(language), "bold red")
        out.print(Padding.indent(styled(option.refusal.message(language)), 2))
        if notes := _notes(option.entrant, language, with_prices=False):
            out.print(Padding.indent(styled(notes, "dim"), 2))
    hint = Text(
        "選択肢ごとのプランや単価は「約款:名前=値,…」か、選択肢のファイルで与えます。",
        "Give an option its own plan or prices as TERMS:NAME=VALUE,… or in an option's file.",
    )
    out.print()
    out.print(styled(hint(language), "dim"))


def _print_heading(out: Console, text: str, style: str = "bold cyan", gap: bool = True) -> None:
    if gap:
        out.print()
    out.print(styled(text, style))


def _entrant_name(entrant: Entrant, language: Language) -> str:
    if entrant.is_own:
        return entrant.title + Text("（タイムラインのまま）", " (as in the timeline)")(language)
    return entrant.title


def _print_lines(out: Console, option: RankedOption, cheapest: RankedOption, language: Language) -> None:
    """Prints the lines on which an option differs from the cheapest."""
    name, cheapest_name = option.entrant.title, cheapest.entrant.title
    _print_heading(out, Text(f"{name} と {cheapest_name} の差", f"{name}, against {cheapest_name}")(language))
    table = grid("left", "right", "right", "right", "left")
    titles = (
        Text("", ""),
        Text("この選択肢", "This"),
        Text("最安", "Cheapest"),
        Text("差", "Difference"),
        Text("条項", "Articles"),
    )
    table.add_row(*(styled(title(language), "dim") for title in titles))
    for line in option.lines:
        if line.difference:
            amounts = (shown(part.amount, AMOUNT) if part else "—" for part in (line.own, line.cheapest))
            cells = (line.part.label(language), *amounts, signed_amount(line.difference, AMOUNT, language))
            table.add_row(*map(styled, cells), styled(_articles(line), "dim"))
    totals = (
        shown(option.total, AMOUNT),
        shown(cheapest.total, AMOUNT),
        signed_amount(option.difference, AMOUNT, language),
    )
    table.add_row(*(styled(cell, "bold") for cell in (Text("合計", "Total")(language), *totals)))
    out.print(table)


def _articles(line: LineGap) -> str:
    """The articles behind a line in this option and in the cheapest, once if they read the same."""
    sides = [
        ", ".join(dict.fromkeys(clause.label for clause in part.clauses)) if part else "—"
        for part in (line.own, line.cheapest)
    ]
    return " / ".join(dict.fromkeys(sides)) if line.part.clauses else ""


def _print_months(out: Console, comparison: Comparison, language: Language) -> None:
    _print_heading(out, Text("月ごと（列は順位の順）", "By month, in the order of the ranking")(language))
    months: dict[str, list[Fraction | None]] = {}
    for column, option in enumerate(comparison.ranked):
        for bill in option.result.bills:
            row = months.setdefault(bill["month"].shown(), [None] * len(comparison.ranked))
            row[column] = (row[column] or Fraction(0)) + Fraction(bill[TOTAL].raw)
    table = grid("left", *["right"] * len(comparison.ranked))
    table.add_row("", *(styled(str(option.rank), "dim") for option in comparison.ranked))
    for month, totals in sorted(months.items()):
        table.add_row(month, *("—" if total is None else shown(total, AMOUNT) for total in totals))
    out.print(table)


def _print_notes(out: Console, comparison: Comparison, language: Language) -> None:
    """Prints what one must know to trust the ranking: the facts dropped, and the prices carried across."""
    entrants = [option.entrant for option in comparison.ranked]
    household_terms = {entrant.terms for entrant in entrants if entrant.is_own}
    noted = [
        (entrant, notes)
        for entrant in entrants
        if (notes := _notes(entrant, language, with_prices=entrant.terms not in household_terms))
    ]
    if noted:
        _print_heading(out, Text("注記", "Notes")(language))
    for entrant, notes in noted:
        out.print(Padding.indent(styled(entrant.title), 2))
        out.print(Padding.indent(styled(notes, "dim"), 4))


def _notes(entrant: Entrant, language: Language, *, with_prices: bool) -> str:
    listed = {
        Text(
            "この約款にないか意味が違うので除いたもの", "Left out, as foreign to these terms"
        ): entrant.left_out
    }
    if with_prices:
        listed[Text("タイムラインからとった単価", "Prices taken from the timeline")] = entrant.prices_taken
    return "\n".join(f"{what(language)}: {', '.join(names)}" for what, names in listed.items() if names)


def comparison_data(comparison: Comparison, language: Language = "en") -> Data:
    """The comparison as plain data, ready for JSON. Amounts are exact, as text."""
    bills = comparison.ranked[0].result.bills
    return {
        "format": FORMAT,
        "first_day": bills[0]["first_day"].shown(),
        "last_day": bills[-1]["last_day"].shown(),
        "ranked": [_ranked_data(option, language) for option in comparison.ranked],
        "unranked": [
            {**_entrant_data(option.entrant), "refused": option.refusal.message(language)}
            for option in comparison.unranked
        ],
        "warnings": warnings_data(comparison.warnings, language),
    }


def _ranked_data(option: RankedOption, language: Language) -> Data:
    return {
        "rank": option.rank,
        **_entrant_data(option.entrant),
        "total": exact_text(option.total),
        "difference": exact_text(option.difference),
        "lines": [_line_data(line, language) for line in option.lines],
        "bills": [
            {"month": bill["month"].shown(), "total": exact_text(Fraction(bill[TOTAL].raw))}
            for bill in option.result.bills
        ],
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
        "amount": exact_text(line.own.amount) if line.own else None,
        "difference": exact_text(line.difference),
        "articles": list(dict.fromkeys(clause.id for clause in line.own.clauses)) if line.own else [],
    }
