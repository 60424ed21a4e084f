"""The `refuse` statements of the clauses."""

from collections.abc import Iterator

import numpy as np

from ..language.model import Provision
from ..language.printer.one_line import printed
from ..language.syntax.statements import Refusal
from ..values.problems import Problem
from ..values.text import Text
from .column import Column, faults_only, worst
from .evaluator import Evaluator
from .figure_store import FigureStore
from .forms.lookups import shown_at
from .frames import Frame
from .rules import condition
from .wording import message_template


def judge(store: FigureStore, refusal: Provision[Refusal], frame: Frame) -> Column:
    """A fault in each row that the statement refuses, or cannot tell about."""
    test = condition(store, refusal, frame)

    def describe(position: int) -> Problem:
        (cause,) = reasons(store, refusal, frame.picking(np.array([position])))
        return Problem(
            frame.place(position), cause, article=refusal.clause.title, related=(refusal.statement.place,)
        )

    refused = store.context.faults.where(test.holds, frame.size, describe)
    return Column(False, worst(faults_only(test.status), refused), test.basis)


def reasons(store: FigureStore, provision: Provision[Refusal], frame: Frame) -> Iterator[Text]:
    """The `because` of each row, with the values that it mentions put in."""
    statement, terms = provision.statement, store.context.terms
    evaluator = Evaluator(store, provision.clause)
    mentioned = {printed(node): node for node in statement.mentioned}
    columns = {slot: evaluator.optional(node, frame) for slot, node in mentioned.items()}
    template = message_template(statement.because, terms, tuple(mentioned))
    for row in range(frame.size):
        yield template.filled(
            {slot: shown_at(evaluator, node.type, columns[slot], row) for slot, node in mentioned.items()}
        )
