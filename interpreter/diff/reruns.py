"""Runs an edition again with a few statements swapped, working out only the figures that rest on those."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from contextlib import closing
from copy import copy

from attrs import evolve

from ..engine.column import NOT_APPLICABLE, Column
from ..engine.faults import Verdicts
from ..engine.figure_store import Assumptions, FigureStore
from ..engine.frames import Frame
from ..engine.refusals import refused_rows
from ..language.grains import BILL, END_DAY, START_DAY, TOTAL
from ..language.model import Edition, Provision, Terms
from ..language.reads import Reads, reads_of
from ..language.syntax.expressions import Aggregate
from ..language.syntax.statements import Refusal
from ..search.moves import contracts_with
from ..search.outcomes import Outcome
from ..values.cells import Array
from ..values.types import Type

_ACCOUNT = "the account"
"""It stands among the names of figures for the matching of payments to debts, which reads every one."""
_Columns = Mapping[str, Mapping[str, Column]]
"""The columns of some reported figures, by grain and by name."""


def run_afresh(terms: Terms, first_run: Outcome) -> Outcome:
    """The outcome of other terms on the same facts and readings, with nothing shared."""
    computation = first_run.computation
    return Outcome(terms, computation.tables.facts, computation.context.readings)


class Reruns:
    """The runner of the terms that `with_swaps` makes from one edition."""

    def __init__(self, edition: Edition) -> None:
        self._edition = edition
        self._readers: dict[str, list[str]] = defaultdict(list)
        for name, figure in edition.figures.items():
            for read in _names_read(figure.reads):
                self._readers[read].append(name)
            if figure.entry:
                self._readers[name].append(_ACCOUNT)
        cuts = reads_of(*(cut.statement for cut in edition.cuts))
        self._folding = {START_DAY, END_DAY, *_names_read(cuts)}
        """The figures by which a timeline is cut into bills and segments."""

    def outcome(self, terms: Terms, first_run: Outcome) -> Outcome:
        """The outcome of those terms, given that of the edition on the same facts.

        Only its figures and its mask of refusals are its own, so do not ask it for reasons or warnings.
        """
        (swapped,) = terms.editions
        figures = self._edition.figures
        stale = self._resting_on(name for name, each in swapped.figures.items() if each is not figures[name])
        if not stale.isdisjoint(self._folding):
            return run_afresh(terms, first_run)
        tests = [
            (before, after)
            for before, after in zip(self._edition.refusals, swapped.refusals, strict=True)
            if before is not after or not stale.isdisjoint(_names_read(reads_of(before.statement)))
        ]
        (first_store,) = first_run.computation.assumptions.stores
        _, had_fault = _judged(first_run, first_store, stale, [before for before, _ in tests])
        with closing(Assumptions(evolve(first_store.context, terms=terms))) as assumptions:
            assumptions.stores[0] = store = _SharingStore(assumptions, first_store, stale)
            columns, has_fault = _judged(first_run, store, stale, [after for _, after in tests])
        if (had_fault & ~has_fault).any():  # Only a whole run can tell whether something else refuses those.
            return run_afresh(terms, first_run)
        rerun = copy(first_run)
        rerun.columns = {grain: {**first_run.columns[grain], **columns[grain]} for grain in columns}
        rerun.refused = first_run.refused | has_fault
        return rerun

    def _resting_on(self, names: Iterable[str]) -> set[str]:
        """These figures, and all that read them, directly or not."""
        found = set(names)
        waiting = list(found)
        while waiting:
            fresh = set(self._readers[waiting.pop()]) - found
            found |= fresh
            waiting += fresh
        return found


class _SharingStore(FigureStore):
    """A store that works out only the stale figures, and takes the rest from the first run's."""

    def __init__(self, assumptions: Assumptions, first_store: FigureStore, stale: set[str]) -> None:
        super().__init__(assumptions, 0)
        self._first_store, self._stale = first_store, stale

    def read_here(self, name: str, grain: str, value_type: Type, frame: Frame, binding: str = "") -> Column:
        if name in self._stale:
            return super().read_here(name, grain, value_type, frame, binding)
        return self._first_store.read_here(name, grain, value_type, frame, binding)


def _names_read(reads: Reads) -> frozenset[str]:
    """The figures that are read, and the account if payments are."""
    if any(isinstance(node, Aggregate) and node.debt for node in reads.detours):
        return reads.figures | {_ACCOUNT}
    return reads.figures


def _judged(
    first_run: Outcome, store: FigureStore, stale: set[str], refusals: Sequence[Provision[Refusal]]
) -> tuple[_Columns, Array]:
    """The stale figures that are reported, and a mask of the contracts that they or the refusals refuse."""
    tables = store.context.tables
    verdicts = Verdicts(tables.facts.contracts, store.context.faults)
    for refusal in refusals:
        if (frame := Frame.of(tables, refusal.statement.grain)).size:
            verdicts.add(frame, refused_rows(store, refusal, frame).status)
    columns: dict[str, dict[str, Column]] = {}
    for grain, reported in first_run.columns.items():
        frame, columns[grain] = Frame.of(tables, grain), {}
        for name in stale.intersection(reported) if frame.size else ():
            columns[grain][name] = store.read_here(name, grain, store.edition.figures[name].type, frame)
            verdicts.add(frame, columns[grain][name].status)
    total = columns[BILL].get(TOTAL)
    lacks_total = contracts_with(first_run, BILL, total is not None and total.status == NOT_APPLICABLE)
    return columns, verdicts.refused | lacks_total
