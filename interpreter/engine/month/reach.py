"""What a rule may read, directly or through figures, as far as the clauses alone can tell."""

from collections.abc import Iterator

from ...language.grains import IN_BILLS
from ...language.model import Edition, Terms
from ...language.reads import Detour, Reads
from ...language.syntax import expressions as e


def reads_behind(edition: Edition, reads: Reads) -> Iterator[Reads]:
    """These reads, and those of every figure that they lead to."""
    yield reads
    for name in {name for read in reads.figures for name in (read, *edition.figures_behind(read))}:
        yield edition.figures[name].reads


def may_read_other_bills(terms: Terms, name: str) -> bool:
    """False only where it is sure that, in every edition, a row of the figure reads no bill but its own."""
    return any(
        not _stays_in_its_bill(node, edition)
        for edition in terms.editions
        if name in edition.figures
        for reads in reads_behind(edition, edition.figures[name].reads)
        for node in reads.detours
    )


def _stays_in_its_bill(node: Detour, edition: Edition) -> bool:
    if not isinstance(node, e.Aggregate):
        return isinstance(node, e.On | e.AsIf)
    if node.window or node.months or node.debt:
        return False
    return node.anchor in IN_BILLS or node.grain in edition.vocabulary.events
