"""Which facts the rules of some terms read, and which of those they only gather into bills."""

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


@frozen(eq=False)
class Readers:
    """What the rules of all editions read. A `warn` does not count, since it changes no result."""

    named: frozenset[str]
    """Events, attributes, inputs and each `event.field`."""
    only_gathered: Mapping[str, list[Gathering]]
    """Each `event.field` that no figure reads but in these."""


_KNOWN: WeakKeyDictionary[Terms, Readers] = WeakKeyDictionary()


def readers_of(terms: Terms) -> Readers:
    """Kept, since every chunk of a batch asks."""
    if terms not in _KNOWN:
        _KNOWN[terms] = Readers(frozenset(_named(terms)), _only_gathered(terms))
    return _KNOWN[terms]


def _named(terms: Terms) -> Iterator[str]:
    for edition in terms.editions:
        statements = [each.statement for each in edition.provisions if each not in edition.warnings]
        reads = reads_of(*statements)
        facts = [ref.name for ref in reads.refs if ref.kind in ("field", "attribute", "input")]
        yield from (*facts, *(name.partition(".")[0] for name in facts), *reads.declared_words)
        yield from (node.grain for node in reads.nodes if isinstance(node, e.Aggregate))
        yield from (figure.grain for figure in edition.figures.values())


def _only_gathered(terms: Terms) -> dict[str, list[Gathering]]:
    gathered: dict[str, list[Gathering]] = {}
    otherwise: set[str] = set()
    for position, edition in enumerate(terms.editions):
        for cut in edition.cuts:
            otherwise |= {ref.name for ref in reads_of(cut.statement).refs}
        for figure in edition.figures.values():
            for provision in figure.provisions:
                refs = set(reads_of(provision.statement).refs)
                for node in (
                    _plain_gatherings(provision.statement, edition) if figure.grain in (BILL, SEGMENT) else ()
                ):
                    own = [ref for ref in reads_of(node).refs if ref.binding == (node.alias or node.grain)]
                    refs.difference_update(own)
                    gathering = Gathering(node, figure.grain, provision.clause, position)
                    for name in {ref.name for ref in own if ref.kind == "field"}:
                        gathered.setdefault(name, []).append(gathering)
                otherwise |= {ref.name for ref in refs}
    return {name: each for name, each in gathered.items() if name not in otherwise}


def _plain_gatherings(statement: e.Node, edition: Edition) -> Iterator[e.Aggregate]:
    """Those whose `where` can be tested alone: of all events, in no other detour, with no value so far."""
    detours = reads_of(statement).detours
    inner = {node for outer in detours for node in reads_of(outer).detours if node is not outer}
    for node in detours:
        if isinstance(node, e.Aggregate) and node not in inner and node.condition:
            alone = all(ref.kind != "so_far" for ref in reads_of(node.condition).refs)
            spanned = node.within or node.window or node.months or node.debt
            if alone and not spanned and node.grain in edition.vocabulary.events:
                yield node
