"""The readings behind a result, in the terminal."""

from collections.abc import Sequence
from fractions import Fraction

from rich.console import Console
from rich.padding import Padding

from ..explain.readings import Alternative, Change, ReadingEffect
from ..values.text import Language, Text
from ..values.types import AMOUNT, Type, shown
from .terminal import grid, styled


def signed_amount(amount: Fraction, amount_type: Type, language: Language) -> str:
    """An amount as a change, with a plus sign if it is a rise: `+120 円`."""
    text = shown(amount, amount_type, language)
    return f"+{text}" if amount > 0 else text


def print_readings(out: Console, effects: Sequence[ReadingEffect], language: Language) -> None:
    """Prints each reading with its choice, and what each other choice would change."""
    if not effects:
        out.print(
            Text("この結果は、どの解釈にもよっていません。", "This result rests on no reading.")(language)
        )
    for effect in sorted(effects, key=_rank):
        reading = effect.reading
        title = styled(f"{reading.name}={effect.choice}", "bold")
        out.print(title, styled(f" {reading.label(language)} "), styled(reading.clause.label, "cyan"))
        out.print(Padding.indent(styled(reading.options[effect.choice](language), "dim"), 2))
        for alternative in effect.alternatives:
            meaning = reading.options[alternative.choice](language)
            heading = f"--reading {reading.name}={alternative.choice}: {meaning}"
            out.print(Padding.indent(styled(heading, "yellow"), 2))
            _print_alternative(out, alternative, language)


def _rank(effect: ReadingEffect) -> tuple[bool, bool]:
    """The sort key: readings that change something come first, then those that offer a choice."""
    changes_something = any(each.changes or each.refusal for each in effect.alternatives)
    return not changes_something, not effect.alternatives


def _print_alternative(out: Console, alternative: Alternative, language: Language) -> None:
    if not alternative.changes:
        if alternative.refusal:
            outcome = alternative.refusal.message(language)
        else:
            outcome = Text("何も変わりません。", "Nothing changes.")(language)
        out.print(Padding.indent(styled(outcome), 4))
        return
    table = grid("left", "left", "right", "left", "right", "right")
    for change in alternative.changes:
        table.add_row(*map(styled, _change_cells(change, language)))
    if any(change.month for change in alternative.changes):
        total = signed_amount(alternative.total_change, AMOUNT, language)
        table.add_row("", Text("全請求の合計", "All bills")(language), "", "", "", styled(total, "bold"))
    out.print(Padding.indent(table, 2))


def _change_cells(change: Change, language: Language) -> list[str]:
    before, after = (value.shown(language) if value else "—" for value in (change.before, change.after))
    label = next(value.label for value in (change.before, change.after) if value)
    difference = signed_amount(*change.difference, language) if change.difference else ""
    return [change.month or "", label(language), before, "→", after, difference]
