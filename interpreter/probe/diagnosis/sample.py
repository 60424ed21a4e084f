"""A few contracts that differ and a few that agree, on which suspects are tried before any is run on all."""

from collections.abc import Iterator, Sequence

import numpy as np

from ...batch.chunks import Chunk
from ...batch.reconciling import Residuals, billed_rows
from ...language.syntax.statements import Refusal
from ...search.outcomes import Outcome
from ...values.text import Text
from ..slips import Slip
from ..touching import Touching
from .dials import InputValue
from .evidence import Effects, Rebilling
from .suspects import Suspect


class Sample:
    """Some contracts, with the residuals of their rows as the batch billed them."""

    def __init__(self, rebilling: Rebilling, chunk: Chunk) -> None:
        self._rebilling, self._chunk = rebilling, chunk
        with rebilling.computation(chunk) as computation:
            self.before = rebilling.residuals(chunk, computation, in_full=False)
            self._has_suppositions = any(store.has_variants for store in computation.assumptions.stores)
        self.differs = ~self.before.agreeing
        owners = billed_rows(chunk.contract_rows, (), rebilling.call.month).owner
        self._differing = np.flatnonzero(np.isin(chunk.positions, owners[self.differs]))
        self._outcome = Outcome(rebilling.terms, chunk.facts.of_only(self._differing), rebilling.readings)
        self._touching = Touching(self._outcome)
        self._has_refusals = not self.before.has_a_bill.all()

    def residuals(self, suspect: Suspect) -> Residuals:
        """The residuals of the rows under a suspect."""
        with self._rebilling.computation(self._chunk, suspect) as computation:
            return self._rebilling.residuals(self._chunk, computation, in_full=False)

    def effects(self, suspect: Suspect) -> Effects:
        """What a suspect does to the rows."""
        return Effects.between(self.before, self.residuals(suspect))

    def may_move_a_difference(self, suspect: Suspect) -> bool:
        """Whether a suspect is worth a run. This costs a small part of one."""
        return not suspect.slips or any(map(self._touches, suspect.slips))

    def _touches(self, slip: Slip) -> bool:
        if isinstance(slip.provision.statement, Refusal) and not self._has_refusals:
            return False
        # What a figure comes to under `as if` shows only in a whole run.
        return self._has_suppositions or bool(self._touching.contracts(slip).any())

    def values_that_matter(self, values: Sequence[InputValue]) -> Iterator[InputValue]:
        """Those values of inputs on which a differing bill rests. Halving finds a few among thousands."""
        if not values or not any(self._moves_with(values, sign) for sign in (1, -1)):
            return
        if len(values) == 1:
            yield values[0]
        else:
            yield from self.values_that_matter(values[: len(values) // 2])
            yield from self.values_that_matter(values[len(values) // 2 :])

    def _moves_with(self, values: Sequence[InputValue], sign: int) -> bool:
        inputs = self._rebilling.assembler.inputs
        for position, each in enumerate(values):
            # The changes are unequal, or two inputs that are set against each other would cancel out.
            inputs = each.set_in(inputs, each.value + sign * (abs(each.value) + 1 + position % 7))
        changed = {each.name: inputs[each.name] for each in values}
        suspect = Suspect("input", values[0].clause, values[0].name, Text("", ""), inputs=changed)
        return bool(self.effects(suspect).moved.any())
