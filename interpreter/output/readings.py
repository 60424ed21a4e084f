"""The readings behind a result, in the terminal."""

from collections.abc import Sequence
from fractions import Fraction

from rich.console import Console
from rich.padding import Padding

from ..explain.readings import Alternative, Change, ReadingEffect
from ..values.text import Language, Text
from ..values.types import AMOUNT, Type, shown
from .terminal import grid, styled


def signed(amount: Fraction, of: Type, language: Language) -> str:
    return "+" * (amount > 0) + shown(amount, of, language)


def print_readings(out: Console, effects: Sequence[ReadingEffect], language: Language) -> None:
    if not effects:
        out.print(
            Text("この結果は、どの解釈にもよっていません。", "This result rests on no reading.")(language)
        )
    for effect in sorted(effects, key=_rank):
        reading = effect.reading
        title = styled(f"{reading.name}={effect.choice}", "bold")
        out.print(title, styled(f" {reading.label(language)} "), styled(reading.clause.label, "cyan"))
        out.print(Padding.indent(styled(reading.options[effect.choice](language), "dim"), 2))
        for other in effect.alternatives:
            heading = f"--reading {reading.name}={other.choice}: {reading.options[other.choice](language)}"
            out.print(Padding.indent(styled(heading, "yellow"), 2))
            _print_alternative(out, other, language)


def _rank(effect: ReadingEffect) -> tuple[bool, bool]:
    """Those that change something come first, then those that at least offer a choice."""
    return not any(other.changes or other.refusal for other in effect.alternatives), not effect.alternatives


def _print_alternative(out: Console, other: Alternative, language: Language) -> None:
    table = grid("left", "left", "right", "left", "right", "right")
    for change in other.changes:
        table.add_row(*map(styled, _cells(change, language)))
    if any(change.month for change in other.changes):
        total = signed(other.total_change, AMOUNT, language)
        table.add_row("", Text("全請求の合計", "All bills")(language), "", "", "", styled(total, "bold"))
    unchanged = (
        other.refusal.message(language)
        if other.refusal
        else Text("何も変わりません。", "Nothing changes.")(language)
    )
    out.print(Padding.indent(table, 2) if other.changes else Padding.indent(styled(unchanged), 4))


def _cells(change: Change, language: Language) -> list[str]:
    before, after = (value.shown(language) if value else "—" for value in (change.before, change.after))
    label = next(value.label for value in (change.before, change.after) if value)
    difference = signed(*change.difference, language) if change.difference else ""
    return [change.month or "", label(language), before, "→", after, difference]
