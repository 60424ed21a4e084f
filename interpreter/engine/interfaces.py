"""What a form of expression may ask of whoever is evaluating it.

A form has parts, and reads figures, which have formulas of their own. It gets at both through these two
protocols, and so imports neither `Evaluator` nor `FigureStore`, which implement them.
"""

from collections.abc import Callable, Hashable, Mapping
from typing import Protocol, TypeAlias, TypeVar

from ..language.model import Clause, Edition
from ..language.syntax.expressions import Expression, Node, Ref
from ..values.cells import Cells
from ..values.problems import Place
from ..values.text import Text
from ..values.types import Type
from .basis import BasisBits
from .column import Column
from .context import EvaluationContext
from .frames import Frame

Kept = TypeVar("Kept")
CauseAndCure: TypeAlias = tuple[Text, Text]


class FormEvaluator(Protocol):
    """The evaluator of one clause's formulas, as a form sees it."""

    context: EvaluationContext
    basis_bits: BasisBits
    edition: Edition
    """The edition that the clause is written in."""

    @property
    def store(self) -> "FigureSource":
        """Where the figures that the clause reads come from."""

    def evaluate(self, expression: Expression, frame: Frame) -> Column:
        """The value of a formula in each row of the frame."""

    def optional(self, node: Expression, frame: Frame) -> Column:
        """The value of a formula in which a fact that was left out does not apply, and is no fault."""

    def branch(self, node: Expression, frame: Frame) -> Column:
        """The value of one of several alternatives, with a record in its basis that it was taken."""

    def fault(
        self,
        mask: Cells,
        frame: Frame,
        node: Node,
        explain: Callable[[int], CauseAndCure],
        locate: Callable[[int], Place] | None = None,
        is_gap: bool = False,
    ) -> Cells:
        """A status with a fault in each row under the mask. `explain` and `locate` take a row's position."""


class FigureSource(Protocol):
    """One edition's figures under some assumptions, as a form sees them."""

    context: EvaluationContext
    edition: Edition
    position: int
    """The position of the edition among those of the terms."""

    @property
    def supposed(self) -> Mapping[str, tuple[Expression, FormEvaluator]]:
        """The names that an `as if` replaces, each with its replacement and the evaluator for that."""

    def read(self, ref: Ref, frame: Frame) -> Column:
        """The value of a figure or a supposed name. A bill's figures come from its own edition."""

    def compute(self, name: str, frame: Frame) -> Column:
        """A figure, worked out afresh for just these rows and kept nowhere."""

    def governs(self, frame: Frame) -> Cells:
        """A mask of the rows whose bill is under this edition."""

    def by_edition(
        self, frame: Frame, value_type: Type, compute: Callable[["FigureSource", Frame], Column]
    ) -> Column:
        """A column in which each row is computed from the figures of its bill's edition."""

    def is_recurring(self, name: str) -> bool:
        """Whether a figure is being worked out a bill at a time, so that later bills have no value yet."""

    def evaluator_for(self, clause: Clause) -> FormEvaluator:
        """An evaluator for another of this edition's clauses."""

    def keep(self, key: Hashable, make: Callable[[], Kept]) -> Kept:
        """What `make` gives. It is made once for each key, and kept for as long as the figures are."""
