"""The refusals that come from the terms: their `refuse` statements, and a bill's lack of a total."""

from collections.abc import Iterator

from ..language.grains import TOTAL
from ..language.model import Provision, Terms
from ..language.printer.one_line import formula_text
from ..language.syntax.statements import Refusal
from ..values.problems import Problem, refusal
from ..values.text import Text
from .column import Column, faults_only, worst
from .evaluator import Evaluator
from .figure_store import FigureStore
from .forms.lookups import shown_at
from .frames import Frame
from .rules import condition
from .wording import message_template


def refused_rows(store: FigureStore, provision: Provision[Refusal], frame: Frame) -> Column:
    """A column with a fault in each row that a `refuse` holds for, or cannot tell about."""
    test = condition(store, provision, frame)

    def describe(position: int) -> Problem:
        (cause,) = reasons(store, provision, frame.one_row(position))
        return Problem(
            frame.place(position), cause, article=provision.clause.title, related=(provision.statement.place,)
        )

    refused = store.context.faults.where(test.holds, frame.size, describe)
    return Column(False, worst(faults_only(test.status), refused), test.basis)


def reasons(store: FigureStore, provision: Provision[Refusal], frame: Frame) -> Iterator[Text]:
    """The `because` of a `refuse` or a `warn` for each row, with the values that it mentions put in."""
    statement, terms = provision.statement, store.context.terms
    evaluator = Evaluator(store, provision.clause)
    mentioned = {formula_text(node): node for node in statement.mentioned}
    columns = {slot: evaluator.optional(node, frame) for slot, node in mentioned.items()}
    template = message_template(statement.because, terms, tuple(mentioned))
    for row in range(frame.size):
        yield template.filled(
            {slot: shown_at(evaluator, node.type, columns[slot], row) for slot, node in mentioned.items()}
        )


def check_has_total(terms: Terms) -> None:
    """Refuses a draft that has no rule for `total` yet. Once it has one, it runs with a warning."""
    for edition in terms.editions:
        if edition.to_do and TOTAL not in edition.figures:
            cause = Text(
                "請求額 total を定める規則が、まだありません。", "No rule gives a bill its total yet."
            )
            cure = Text(
                "料金を定める条項の下に「total for each bill = …」と書いてください。",
                "Write `total for each bill = …` under the article that sets the charge.",
            )
            raise refusal(edition.documents[0].place, cause, cure)


def total_does_not_apply(frame: Frame, position: int) -> Problem:
    """The problem of a bill whose total uses a figure that does not apply to it."""
    bill = frame.subject(position)
    return Problem(
        frame.place(position),
        Text(
            f"{bill.ja}の total が、該当しない値を使っていて決まりません。",
            f"The total of {bill.en} uses a figure that does not apply to it.",
        ),
        Text(
            "その値を「sum of (…)」か「or else」で扱ってください。",
            "Provide for that with `sum of (…)` or `or else`.",
        ),
    )
