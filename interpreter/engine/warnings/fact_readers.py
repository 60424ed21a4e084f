"""Finds which facts the rules of some terms read, and which of those they only gather into bills."""

from collections.abc import Iterator, Mapping
from weakref import WeakKeyDictionary

from attrs import frozen

from ...language.grains import BILL, SEGMENT
from ...language.model import Clause, Edition, Terms
from ...language.reads import reads_of
from ...language.syntax import expressions as e


@frozen(eq=False)
class Gathering:
    """An aggregate over events, with a `where`, in a rule for each bill or segment."""

    node: e.Aggregate
    grain: str
    clause: Clause
    edition: int
    """The position of the rule's edition."""


@frozen(eq=False)
class FactReaders:
    """What the rules of all editions read. A `warn` does not count, since it changes no result."""

    named: frozenset[str]
    """The events, attributes, inputs and each `event.field` that some rule reads."""
    only_gathered: Mapping[str, list[Gathering]]
    """Each `event.field` that the rules read only in gatherings, with those gatherings."""


_READERS_BY_TERMS: WeakKeyDictionary[Terms, FactReaders] = WeakKeyDictionary()


def readers_of(terms: Terms) -> FactReaders:
    """What the rules of these terms read. The answer is kept, since every chunk of a batch asks."""
    if terms not in _READERS_BY_TERMS:
        _READERS_BY_TERMS[terms] = FactReaders(frozenset(_names_read(terms)), _only_gathered(terms))
    return _READERS_BY_TERMS[terms]


def _names_read(terms: Terms) -> Iterator[str]:
    for edition in terms.editions:
        statements = [each.statement for each in edition.provisions if each not in edition.warnings]
        reads = reads_of(*statements)
        facts = [ref.name for ref in reads.refs if ref.kind in ("field", "attribute", "input")]
        yield from (*facts, *(name.partition(".")[0] for name in facts), *reads.declared_words)
        yield from (node.grain for node in reads.nodes if isinstance(node, e.Aggregate))
        yield from (figure.grain for figure in edition.figures.values())


def _only_gathered(terms: Terms) -> dict[str, list[Gathering]]:
    gathered: dict[str, list[Gathering]] = {}
    read_otherwise: set[str] = set()
    for position, edition in enumerate(terms.editions):
        for cut in edition.cuts:
            read_otherwise.update(ref.name for ref in reads_of(cut.statement).refs)
        provisions = ((figure, each) for figure in edition.figures.values() for each in figure.provisions)
        for figure, provision in provisions:
            other_refs = set(reads_of(provision.statement).refs)
            for node in _plain_gatherings(provision.statement, figure.grain, edition):
                of_the_event = [
                    ref for ref in reads_of(node).refs if ref.binding == (node.alias or node.grain)
                ]
                other_refs.difference_update(of_the_event)
                gathering = Gathering(node, figure.grain, provision.clause, position)
                for name in {ref.name for ref in of_the_event if ref.kind == "field"}:
                    gathered.setdefault(name, []).append(gathering)
            read_otherwise.update(ref.name for ref in other_refs)
    return {name: gatherings for name, gatherings in gathered.items() if name not in read_otherwise}


def _plain_gatherings(statement: e.Node, grain: str, edition: Edition) -> Iterator[e.Aggregate]:
    """The gatherings in a rule whose `where` can be tested alone.

    Such a one ranges over all of a contract's events, stands in no other detour, and reads no value so far.
    """
    if grain not in (BILL, SEGMENT):
        return
    detours = reads_of(statement).detours
    inner = {node for outer in detours for node in reads_of(outer).detours if node is not outer}
    for node in detours:
        if isinstance(node, e.Aggregate) and node not in inner and node.condition:
            alone = all(ref.kind != "so_far" for ref in reads_of(node.condition).refs)
            spanned = node.within or node.window or node.months or node.debt
            if alone and not spanned and node.grain in edition.vocabulary.events:
                yield node
