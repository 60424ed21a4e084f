"""Headed sections of text and tables, for any medium to lay out."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Literal

from attrs import evolve, frozen

from ...output.readings import signed_amount
from ...values.audience import Audience
from ...values.problems import Problem
from ...values.text import Language, Text
from ...values.types import shown
from ..differences import Difference
from ..impact import Refused

LISTED = 50
"""The most rows that a table lists. The rest are in the JSON."""
OLD, NEW, CHANGE = Text("旧", "Old"), Text("新", "New"), Text("差", "Change")
CONTRACT, CLAUSES = Text("契約", "Contract"), Text("条項", "Clauses")


@frozen
class Section:
    """A heading with its notes, and any table, code or chart."""

    title: str
    notes: Sequence[str] = ()
    heads: Sequence[str] = ()
    rows: Sequence[Sequence[str]] = ()
    numeric: Sequence[int] = ()
    """The columns that are set to the right."""
    code: str = ""
    chart: Literal["", "parts", "spread"] = ""


@frozen
class SectionWriter:
    """The base of the writers of sections, with the notes and tables that the impact and the search share."""

    audience: Audience

    @property
    def language(self) -> Language:
        return self.audience.language

    def message(self, problem: Problem) -> str:
        """A problem's whole message, with its cause and its cure worded for the audience."""
        cause, cure = (Text.same(self.audience(text)) for text in (problem.cause, problem.cure))
        return evolve(problem, cause=cause, cure=cure).message(self.language)

    def say(self, ja: str, en: str) -> str:
        """Whichever of the two is in the audience's language."""
        return Text(ja, en)(self.language)

    def heads(self, *texts: Text) -> list[str]:
        """The titles of a table's columns, in the audience's language."""
        return [text(self.language) for text in texts]

    def differences(
        self, title: str, differences: Sequence[Difference], notes: Sequence[str], with_contract: bool = True
    ) -> Section:
        """A section with a row for each difference: its figure, both values, the change and its causes."""
        heads = self.heads(CONTRACT, Text("項目", "Figure"), OLD, NEW, CHANGE, CLAUSES)
        rows = [self._cells(difference) for difference in differences]
        if with_contract:
            return Section(title, notes, heads, rows, numeric=range(2, 5))
        return Section(title, notes, heads[1:], [cells[1:] for cells in rows], numeric=range(1, 4))

    def reasons(self, refused: Refused) -> list[tuple[str, str]]:
        """Each edition that refuses a contract, with its message. A cause that both give comes once."""
        both = refused.old and refused.new and refused.old.cause == refused.new.cause
        sides = [(Text("両方", "Both"), refused.new)] if both else [(OLD, refused.old), (NEW, refused.new)]
        return [(side(self.language), self.message(problem)) for side, problem in sides if problem]

    def left_off(self, count: int, listed: int, whole: str = "--json") -> list[str]:
        """A note that only `listed` of `count` rows are shown, and that `whole` has all; none if all are."""
        note = self.say(
            f"{count:,} 件のうち {listed} 件。全件は {whole} にあります。",
            f"{listed} of {count:,}; {whole} has them all.",
        )
        return [note] if count > listed else []

    def _cells(self, difference: Difference) -> list[str]:
        def moved(amount: Fraction | None) -> str:
            return signed_amount(amount, difference.amount_type, self.language) if amount else ""

        sides = zip((difference.old, difference.new), difference.types, strict=True)
        old, new = ("—" if value is None else shown(value, kind, self.language) for value, kind in sides)
        parts = [(cause.labels(self.language), part) for cause, part in difference.parts.items()]
        if difference.interaction or not parts:
            parts.append((self.say("相互作用", "interaction"), difference.interaction))
        figure = f"{difference.month or ''} {difference.label(self.language)}".strip()
        return [
            difference.contract,
            figure,
            old,
            new,
            moved(difference.amount),
            "\n".join(f"{label}: {moved(part)}" if part else label for label, part in parts),
        ]
