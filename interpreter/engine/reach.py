"""What a rule may read, directly or through figures, as far as the clauses alone can tell."""

from collections.abc import Iterator

from ..language.grains import BILL, DAY, IN_BILLS, SEGMENT, TOTAL
from ..language.model import Edition, Terms
from ..language.reads import Detour, Reads, reads_of
from ..language.syntax import expressions as e
from ..language.syntax.nodes import Node

MARKED_GRAINS = BILL, SEGMENT, DAY
"""The grains of the figures through which one bill can be seen to rest on another."""


def reads_behind(edition: Edition, reads: Reads) -> Iterator[Reads]:
    """These reads, and those of every figure that they lead to."""
    yield reads
    for name in {name for read in reads.figures for name in (read, *edition.figures_behind(read))}:
        yield edition.figures[name].reads


def may_read_other_bills(terms: Terms, name: str) -> bool:
    """Whether a figure may read a bill other than its row's own, in any edition. In doubt, it may."""
    return any(
        not _stays_in_its_bill(node, edition)
        for edition in terms.editions
        if name in edition.figures
        for reads in reads_behind(edition, edition.figures[name].reads)
        for node in reads.detours
    )


def _stays_in_its_bill(node: Detour, edition: Edition) -> bool:
    """Whether a part of a formula that leaves the row in hand is sure to reach no other bill."""
    if not isinstance(node, e.Aggregate):
        return isinstance(node, e.On | e.AsIf)
    if node.window or node.months or node.debt:
        return False
    return node.anchor in IN_BILLS or node.grain in edition.vocabulary.events


def figures_in_doubt(edition: Edition, statement: Node) -> Iterator[str]:
    """The figures that a `refuse` or `warn` puts in doubt: the total, and any that share a fact with it."""
    facts = _facts_behind(edition, reads_of(statement))
    yield TOTAL
    for name, figure in edition.figures.items():
        if figure.grain in MARKED_GRAINS and facts & _facts_behind(edition, figure.reads):
            yield name


def _facts_behind(edition: Edition, reads: Reads) -> set[tuple[str, str]]:
    """The kind and name of each field, attribute and input that these reads lead to."""
    refs = (ref for each in reads_behind(edition, reads) for ref in each.refs)
    return {(ref.kind, ref.name) for ref in refs if ref.kind in ("field", "attribute", "input")}
