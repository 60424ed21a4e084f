"""The `warn` statements of the clauses."""

from collections.abc import Iterator

import numpy as np

from ..language.grains import CONTRACT
from ..language.model import Provision
from ..language.syntax.statements import Refusal
from ..values.cells import Array, Cells, spread
from ..values.problems import Problem
from .column import Column
from .doubts import Doubts
from .figure_store import FigureStore
from .frames import Frame
from .refusals import reasons
from .rules import condition

UNNAMED = "clause"
"""The code of a `warn` that has no `as`."""


def doubted(store: FigureStore, rule: Provision[Refusal], frame: Frame, mine: Cells) -> Doubts:
    """The rows, of those under this edition, in which the condition is known to hold."""
    statement = rule.statement
    test = frame.overlay(Column(False), mine, lambda rows: condition(store, rule, rows))
    warned = frame.picking(np.flatnonzero(spread(test.holds, frame.size)))
    owners, code = warned.rows(CONTRACT), statement.code or UNNAMED
    assert owners is not None

    def describe(positions: Array) -> Iterator[Problem]:
        rows = warned.picking(positions)
        for position, cause in enumerate(reasons(store, rule, rows)):
            yield Problem(
                rows.place(position),
                cause,
                article=rule.clause.title,
                related=(statement.place,),
                severity="warning",
                code=code,
            )

    return Doubts(code, owners, describe)
