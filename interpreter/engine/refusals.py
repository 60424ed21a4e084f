"""The `refuse` statements of the clauses."""

import re
from collections.abc import Iterator, Mapping

import numpy as np

from ..language.model import Provision
from ..language.printer.one_line import printed
from ..language.syntax.statements import MENTION, Refusal
from ..values.problems import Problem
from ..values.text import Language, Text
from .column import Column, faults_only, worst
from .evaluator import Evaluator
from .figure_store import FigureStore
from .forms.lookups import shown_at
from .frames import Frame
from .rules import condition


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
    statement, evaluator = provision.statement, Evaluator(store, provision.clause)
    columns = {printed(node): (node.type, evaluator.optional(node, frame)) for node in statement.mentioned}
    for row in range(frame.size):
        values = {name: shown_at(evaluator, of, column, row) for name, (of, column) in columns.items()}
        yield Text(_filled(statement.because, values, "ja"), _filled(statement.because, values, "en"))


def _filled(because: Text, values: Mapping[str, Text], language: Language) -> str:
    def value(mention: re.Match[str]) -> str:
        return values.get(mention[0][1:-1], Text.same(mention[0]))(language)

    return MENTION.sub(value, because(language))
