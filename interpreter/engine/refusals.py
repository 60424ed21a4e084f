"""The `refuse` statements of the clauses."""

import re

import numpy as np

from ..language.model import Provision
from ..language.printer.one_line import printed
from ..language.syntax.building import MENTION
from ..language.syntax.statements import Refusal
from ..values.problems import Problem
from ..values.text import Language, Text
from .column import Column, faults_only, worst
from .evaluator import Evaluator
from .figure_store import FigureStore
from .frames import Frame
from .lookups import shown_at
from .rules import condition


def judge(store: FigureStore, refusal: Provision[Refusal], frame: Frame) -> Column:
    """A fault in each row that the statement refuses, or cannot tell about."""
    statement, evaluator = refusal.statement, Evaluator(store, refusal.clause)
    test = condition(store, refusal, frame)

    def describe(position: int) -> Problem:
        row = frame.picking(np.array([position]))
        values = {
            printed(n): shown_at(evaluator, n.type, evaluator.optional(n, row), 0)
            for n in statement.mentioned
        }

        def filled(language: Language) -> str:
            def value(mention: re.Match[str]) -> str:
                return values.get(mention[0][1:-1], Text.same(mention[0]))(language)

            return MENTION.sub(value, statement.because(language))

        cause = Text(filled("ja"), filled("en"))
        return Problem(frame.place(position), cause, article=refusal.clause.title, related=(statement.place,))

    refused = store.context.faults.where(test.holds, frame.size, describe)
    return Column(False, worst(faults_only(test.status), refused), test.basis)
