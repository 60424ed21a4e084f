"""The one walk that says what formulas read, both as parsed and as checked."""

from functools import lru_cache
from itertools import chain
from typing import TypeAlias, assert_never

from attrs import frozen

from .syntax import expressions as e

Detour: TypeAlias = e.Aggregate | e.On | e.AsIf | e.NextEdition | e.Previous | e.Standing
"""A form that reads away from the row in hand: other rows, another day, supposed facts, another edition."""


@frozen(eq=False)
class Reads:
    """What some statements or formulas read themselves, not counting what the figures that they read do."""

    nodes: tuple[e.Name | e.Ref | Detour, ...]
    """The names and the detours, in the order written."""
    may_be_options: frozenset[e.Expression]
    """The parts in which a name is taken for an option if it can be."""
    declared_words: frozenset[str]
    """The grains, kinds of event and types that are named outside any formula's names."""

    @property
    def names(self) -> list[e.Name]:
        """The unresolved names. After checking, only the readings cited and the unknown names are left."""
        return [node for node in self.nodes if isinstance(node, e.Name)]

    @property
    def refs(self) -> list[e.Ref]:
        """The names that the checker has resolved."""
        return [node for node in self.nodes if isinstance(node, e.Ref)]

    @property
    def detours(self) -> list[Detour]:
        """The forms that read away from the row in hand."""
        return [node for node in self.nodes if isinstance(node, Detour)]

    @property
    def row_by_row(self) -> list[e.Name | e.Ref | Detour]:
        """The nodes other than the subjects of `on`, which are read on a day of their own."""
        subjects = {node.subject for node in self.nodes if isinstance(node, e.On)}
        return [node for node in self.nodes if node not in subjects]

    @property
    def figures(self) -> frozenset[str]:
        """The names of the figures that are read."""
        return frozenset(ref.name for ref in self.refs if ref.kind == "figure")

    @property
    def bare_names(self) -> set[str]:
        """Every name that is read, resolved or not, without its qualifier."""
        return {node.name.rpartition(".")[2] for node in self.nodes if isinstance(node, e.Name | e.Ref)}

    @property
    def mentioned(self) -> set[str]:
        """Every figure, fact, event and type that statements mention, as parsed."""
        words = {word for name in self.names for word in (name.name, name.qualifier)}
        return (words | self.declared_words) - {""}


@lru_cache(maxsize=1 << 12)
def reads_of(*roots: e.Node) -> Reads:
    """What these statements or formulas read directly."""
    nodes: list[e.Name | e.Ref | Detour] = []
    may_be_options: set[e.Expression] = set()
    words: set[str] = set()
    for part in chain.from_iterable(map(e.walk, roots)):
        if isinstance(part, e.Cell):
            may_be_options.update(part.values)
        if not isinstance(part, e.Expression):
            words.update(getattr(part, key, "") for key in ("grain", "type_name"))
            continue
        match node := e.closed(part):
            case e.Name() | e.Ref() | e.On() | e.AsIf() | e.NextEdition() | e.Previous():
                nodes.append(node)
            case e.Aggregate() | e.Standing():
                nodes.append(node)
                words.add(node.rows)
            case e.OneOf():
                may_be_options.update(node.options)
            case e.Compare(operators=("is" | "is not",)):
                may_be_options.add(node.operands[1])
            case e.Constant() | e.Unary() | e.Binary() | e.InSeason() | e.Conditional() | e.Rounded():
                pass  # These, and those below, read only what their parts do.
            case e.Call() | e.Among() | e.Table() | e.Tiers() | e.Entry() | e.InBand() | e.Compare():
                pass
            case _:
                assert_never(node)
    return Reads(tuple(nodes), frozenset(may_be_options), frozenset(words))
