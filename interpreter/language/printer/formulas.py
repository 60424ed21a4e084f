"""Where a formula may break, and how a table lines up."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise, zip_longest

from attrs import evolve

from ..syntax import expressions as e
from .groups import CLOSING, FILL, LINE, OPENING, Group, Mark, Part, separated
from .one_line import binding, printed

_LONG_AGGREGATE = 100
"""Wider than this, it is hard to see where `where` ends and `of` begins."""
_TAKES_AN = ("a", "e", "i", "o", "una", "unb", "und", "unm", "unp", "unr", "uns", "unu")


def marked(node: e.Node, *parts: Part) -> Group:
    return Group([Mark(node.place.line), *parts, Mark(node.place.end_line)])


class Formulas:
    def __init__(self, comment_lines: Sequence[int]) -> None:
        self._comment_lines = comment_lines

    def has_comment_between(self, nodes: Sequence[e.Node]) -> bool:
        """If so they go on lines of their own, so that each comment stays with its part."""
        lines = self._comment_lines
        return any(
            bisect_left(lines, one.place.end_line) < bisect_left(lines, other.place.line)
            for one, other in pairwise(nodes)
        )

    def of(self, node: e.Expression, loosest: int = 0, flush: bool = True) -> Group:
        """In brackets if its author put it in brackets, or if it binds more loosely than `loosest`."""
        group = self._bare(node)
        if node.bracketed or binding(node) < loosest:
            return Group(["(", marked(node, group), ")"])
        if not isinstance(node, e.Binary):
            return marked(node, group)
        return group if flush else evolve(group, flush=False)

    def _bare(self, node: e.Expression) -> Group:
        of = self.of
        match node:
            case e.On():
                return Group([of(node.subject), " on ", of(node.key)])
            case e.Unary(operator="−" | "not"):
                return Group(["not " if node.operator == "not" else "−", of(node.operand)])
            case e.Unary():
                return Group([of(node.operand), f" {node.operator}"])
            case e.Binary():
                return self._chain(node)
            case e.Compare():
                return self._comparison(node)
            case e.OneOf():
                options = self._list(node.options, fill=True)
                return Group([of(node.subject), f" is {'not ' * node.negated}one of ", options])
            case e.InSeason():
                return Group([of(node.subject), f" is {'not ' * node.negated}{node.season}"])
            case e.Conditional():
                return self._conditional(node)
            case e.Rounded():
                rounding = Group([f"rounded {node.mode} to ", of(node.step)])
                return Group([of(node.operand), ",", LINE, rounding], flush=True)
            case e.Call():
                return Group([node.function, self._list(node.arguments)])
            case e.Among():
                return Group([f"{node.operator} of ", self._list(node.operands)])
            case e.Aggregate():
                return self._aggregate(node)
            case e.Table():
                return self._table(["table by ", *separated(map(of, node.keys), ", ")], node)
            case e.Tiers():
                return self._table(["tiers of ", of(node.quantity)], node)
            case e.AsIf():
                each = (Group([of(one.subject), " were ", of(one.replacement)]) for one in node.suppositions)
                return Group([of(node.operand), LINE, "as if ", *separated(each, LINE, "and ")])
            case e.NextEdition():
                return Group([of(node.operand), LINE, "under the next edition"])
        return Group([printed(node)])

    def _chain(self, node: e.Binary) -> Group:
        level, links = binding(node), [node]
        while isinstance(left := links[-1].left, e.Binary) and binding(left) == level and not left.bracketed:
            links.append(left)
        links.reverse()
        parts: list[Part] = [self.of(left, level, flush=False)]
        for link in links:
            parts += [LINE, f"{link.operator} ", self.of(link.right, level + 1)]
        return Group(parts, self.has_comment_between([left, *(link.right for link in links)]), flush=True)

    def _comparison(self, node: e.Compare) -> Group:
        parts: list[Part] = [self.of(node.operands[0])]
        for sign, side in zip(node.operators, node.operands[1:], strict=True):
            # A line that started with > would look like wording.
            parts += [" >", LINE, self.of(side)] if sign == ">" else [LINE, f"{sign} ", self.of(side)]
        return Group(parts)

    def _list(self, items: tuple[e.Expression, ...], fill: bool = False) -> Group:
        commented = self.has_comment_between(items)
        listed = separated(map(self.of, items), ",", FILL if fill and not commented else LINE)
        return Group(["(", OPENING, *listed, CLOSING, ")"], commented)

    def _conditional(self, node: e.Conditional) -> Group:
        cases = [node]
        while isinstance(last := cases[-1].otherwise, e.Conditional) and not last.bracketed:
            cases.append(last)
        arms: list[list[Part]] = [
            ["if ", self.of(c.condition), LINE, "then ", self.of(c.then)] for c in cases
        ]
        parts = arms[0] if len(arms) == 1 else separated(map(Group, arms), LINE, "else ")
        commented = self.has_comment_between([*(case.then for case in cases), last])
        return Group([*parts, LINE, "else ", self.of(last)], commented, flush=True)

    def _aggregate(self, node: e.Aggregate) -> Group:
        word = node.operator + " over" * bool(node.body)
        word += "n" * (word == "there is a" and node.rows.startswith(_TAKES_AN))
        parts: list[Part] = [f"{word} {node.rows}" + (node.alias and f" as {node.alias}")]
        if node.condition:
            parts += [LINE, "where ", self.of(node.condition)]
        if node.body:
            parts += [LINE, "of ", self.of(node.body)]
        return Group(
            parts, broken=bool(node.condition and node.body) and Group(parts).width > _LONG_AGGREGATE
        )

    def _table(self, head: list[Part], node: e.Table | e.Tiers) -> Group:
        tiers = isinstance(node, e.Tiers)
        rows = [
            [*(self._cell(cell, not position, tiers) for cell in row.cells), self.of(row.value)]
            for position, row in enumerate(node.rows)
        ]
        widths = [
            max((cell.width for cell in column if cell and not cell.must_break), default=0)
            for column in zip_longest(*rows)
        ]
        parts = head
        for row in rows:
            parts += [LINE, "|"]
            for cell, width in zip(row, widths, strict=False):
                parts += [" ", evolve(cell, unbroken=not cell.must_break), " " * (width - cell.width) + " |"]
        return Group(parts, broken=True)

    def _cell(self, cell: e.Cell, first: bool, tier: bool) -> Group:
        if cell.is_otherwise:
            return marked(cell, "the rest" if tier else "otherwise")
        if cell.values:
            return Group(separated(map(self.of, cell.values), ", "))
        words = (cell.low_word, cell.high_word, "the first" if first else "the next")
        bounds = zip(words, (cell.low, cell.high, cell.width), strict=True)
        return Group(separated((Group([f"{word} ", self.of(bound)]) for word, bound in bounds if bound), " "))
