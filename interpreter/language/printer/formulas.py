"""How each form of expression is spelled, where it may break, and how a table lines up."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from itertools import pairwise, zip_longest
from typing import assert_never

from attrs import evolve

from ..syntax import expressions as e
from .groups import CLOSING, FILL, LINE, OPENING, ROW, Group, Padding, Part, SourceLine, separated

# How tightly a form binds, loosest first. The levels are those of the grammar.
ROUNDED, SUPPOSING, CHOOSING, FALLBACK, OR, AND, NOT = range(7)
COMPARISON, SUM, PRODUCT, SIGNED, LOOKUP, ATOM = range(7, 13)
OPERATOR_LEVELS = {"or else": FALLBACK, "or": OR, "and": AND, "+": SUM, "−": SUM, "×": PRODUCT, "÷": PRODUCT}

_LONG_AGGREGATE = 100
"""The width at which an aggregate breaks, since it gets hard to see where `where` ends and `of` begins."""
_TAKES_AN = ("a", "e", "i", "o", "una", "unb", "und", "unm", "unp", "unr", "uns", "unu")
"""The starts of the names that follow `there is an`: an invoice, an unpaid_bill, but a unit."""


def with_source_lines(node: e.Node, *parts: Part) -> Group:
    """The parts as a group that knows the node's lines in the source, so that comments can stay with it."""
    return Group([SourceLine(node.place.line), *parts, SourceLine(node.place.end_line)])


def _rows_named(node: e.Aggregate | e.Standing) -> str:
    return f"{node.rows} of the {node.within}" if node.within else node.rows


def _is_or_is_not(node: e.OneOf | e.InSeason | e.InBand) -> str:
    return " is not " if node.negated else " is "


class FormulaLayout:
    """Formulas as groups of text that may break, as a clause file has them. All printing starts here."""

    def __init__(self, comment_lines: Sequence[int] = ()) -> None:
        self._comment_lines = comment_lines

    def has_comment_between(self, nodes: Sequence[e.Node]) -> bool:
        """Whether a comment stands between two of the nodes. Each then needs a line of its own."""
        lines = self._comment_lines
        return bool(lines) and any(
            bisect_left(lines, earlier.place.end_line) < bisect_left(lines, later.place.line)
            for earlier, later in pairwise(nodes)
        )

    def of(self, node: e.Expression, loosest: int = ROUNDED, flush: bool = True) -> Group:
        """The node's text, in brackets if its author wrote them or it binds more loosely than `loosest`."""
        level, group = self._form(node)
        if node.bracketed or level < loosest:
            return Group(["(", with_source_lines(node, group), ")"])
        if not isinstance(node, e.Binary):
            return with_source_lines(node, group)
        return group if flush else evolve(group, flush=False)

    def _joins_chain(self, node: e.Binary | e.Conditional) -> bool:
        """Whether the node breaks together with the like form around it, as in a + b + c."""
        return not node.bracketed

    def _takes_an(self, noun: str) -> bool:
        return noun.startswith(_TAKES_AN)

    def _form(self, expression: e.Expression) -> tuple[int, Group]:
        """How tightly the node binds, and its text without brackets around it."""
        match node := e.closed(expression):
            case e.Constant() | e.Ref():
                return ATOM, Group([node.text])
            case e.Name():
                return ATOM, Group([f"{node.qualifier}.{node.name}" if node.qualifier else node.name])
            case e.On():
                return LOOKUP, Group([self.of(node.subject), " on ", self.of(node.key, ATOM)])
            case e.Unary(operator="−"):
                return SIGNED, Group(["−", self.of(node.operand, SIGNED)])
            case e.Unary(operator="not"):
                return NOT, Group(["not ", self.of(node.operand, NOT)])
            case e.Unary():
                return COMPARISON, Group([self.of(node.operand, SUM), f" {node.operator}"])
            case e.Binary():
                return OPERATOR_LEVELS[node.operator], self._chain(node)
            case e.Compare():
                return COMPARISON, self._comparison(node)
            case e.OneOf():
                subject = self.of(node.subject, SUM)
                options = self._list(node.options, fill=True)
                return COMPARISON, Group([subject, _is_or_is_not(node), "one of ", options])
            case e.InSeason():
                return COMPARISON, Group([self.of(node.subject, SUM), _is_or_is_not(node), node.season])
            case e.InBand():
                band = self._cell(node.band, loosest_low=ATOM)
                return COMPARISON, Group([self.of(node.subject, SUM), _is_or_is_not(node), band])
            case e.Conditional():
                return CHOOSING, self._conditional(node)
            case e.Rounded():
                rounding = Group([f"rounded {node.mode} to ", self.of(node.step)])
                return ROUNDED, Group([self.of(node.operand), ",", LINE, rounding], flush=True)
            case e.Call():
                return ATOM, Group([node.function, self._list(node.arguments)])
            case e.Among():
                return ATOM, Group([f"{node.operator} of ", self._list(node.operands)])
            case e.Aggregate():
                return CHOOSING, self._aggregate(node)
            case e.Table():
                keys = separated(self._each(node.keys, SUM), ", ")
                return CHOOSING, self._table(["table by ", *keys], node)
            case e.Tiers():
                return CHOOSING, self._table(["tiers of ", self.of(node.quantity, SUM)], node)
            case e.AsIf():
                return SUPPOSING, self._as_if(node)
            case e.NextEdition():
                return SUPPOSING, Group([self.of(node.operand, CHOOSING), LINE, "under the next edition"])
            case e.Previous():
                return LOOKUP, Group([self.of(node.operand), " of the previous bill"])
            case e.Standing():
                return ROUNDED if node.amount else CHOOSING, self._standing(node)
            case e.Entry(side="debt"):
                return ROUNDED, Group(
                    [self.of(node.amount, CHOOSING), LINE, "as a debt ", *self._order(node.order)]
                )
            case e.Entry():
                day = self.of(node.order[0].key, SUM)
                return ROUNDED, Group([self.of(node.amount, CHOOSING), LINE, "as a payment on ", day])
            case _:
                assert_never(node)

    def _each(self, nodes: Iterable[e.Expression], loosest: int) -> list[Group]:
        return [self.of(node, loosest) for node in nodes]

    def _as_if(self, node: e.AsIf) -> Group:
        operand = self.of(node.operand, CHOOSING)
        suppositions = [
            Group([self.of(supposition.subject), " were ", self.of(supposition.replacement, SUM)])
            for supposition in node.suppositions
        ]
        return Group([operand, LINE, "as if ", *separated(suppositions, LINE, "and ")])

    def _chain(self, node: e.Binary) -> Group:
        """A run of operators that bind alike, such as a + b − c, which breaks before all or none."""
        level = OPERATOR_LEVELS[node.operator]
        links = [node]
        while (
            isinstance(left := links[-1].left, e.Binary)
            and OPERATOR_LEVELS[left.operator] == level
            and self._joins_chain(left)
        ):
            links.append(left)
        links.reverse()
        parts: list[Part] = [self.of(left, level, flush=False)]
        for link in links:
            parts += [LINE, f"{link.operator} ", self.of(link.right, level + 1)]
        return Group(parts, self.has_comment_between([left, *(link.right for link in links)]), flush=True)

    def _comparison(self, node: e.Compare) -> Group:
        parts: list[Part] = [self.of(node.operands[0], SUM)]
        for sign, side in zip(node.operators, node.operands[1:], strict=True):
            # A line that started with > would look like wording.
            parts += [" >", LINE] if sign == ">" else [LINE, f"{sign} "]
            parts.append(self.of(side, SUM))
        return Group(parts)

    def _list(self, items: tuple[e.Expression, ...], fill: bool = False) -> Group:
        commented = self.has_comment_between(items)
        listed = separated(map(self.of, items), ",", FILL if fill and not commented else LINE)
        return Group(["(", OPENING, *listed, CLOSING, ")"], commented)

    def _conditional(self, node: e.Conditional) -> Group:
        cases = [node]
        while isinstance(last := cases[-1].otherwise, e.Conditional) and self._joins_chain(last):
            cases.append(last)
        arms: list[list[Part]] = [
            ["if ", self.of(case.condition, CHOOSING), LINE, "then ", self.of(case.then, CHOOSING)]
            for case in cases
        ]
        parts = arms[0] if len(arms) == 1 else separated(map(Group, arms), LINE, "else ")
        commented = self.has_comment_between([*(case.then for case in cases), last])
        return Group([*parts, LINE, "else ", self.of(last, CHOOSING)], commented, flush=True)

    def _aggregate(self, node: e.Aggregate) -> Group:
        word = f"{node.operator} over" if node.body else node.operator
        if word == "there is a" and self._takes_an(node.rows):
            word = "there is an"
        rows = ["payments toward ", self.of(node.debt)] if node.debt else [_rows_named(node)]
        parts: list[Part] = [f"{word} ", *rows]
        if node.alias:
            parts.append(f" as {node.alias}")
        if node.window:
            first, last = self._each(node.window, SUM)
            parts += [LINE, Group(["from ", first, LINE, "to ", last], flush=True)]
        if node.months:
            parts += [" in the last ", self.of(node.months, SUM)]
        if node.condition:
            parts += [LINE, "where ", self.of(node.condition, FALLBACK)]
        if node.body:
            parts += [LINE, "of ", self.of(node.body, CHOOSING)]
        return Group(
            parts, broken=bool(node.condition and node.body) and Group(parts).width > _LONG_AGGREGATE
        )

    def _order(self, order: tuple[e.Ordering, ...]) -> list[Part]:
        keys = (Group([self.of(each.key, SUM), " descending" if each.descending else ""]) for each in order)
        return ["in order of ", *separated(keys, ", then by ")]

    def _standing(self, node: e.Standing) -> Group:
        lead = "rank among " if node.operator == "rank" else "running total over "
        parts: list[Part] = [self.of(node.amount, SUM), " shared among "] if node.amount else [lead]
        parts.append(_rows_named(node))
        if node.same:
            parts += [LINE, "with the same ", self.of(node.same, SUM)]
        if node.order:
            parts += [LINE, *self._order(node.order)]
        if node.condition:
            parts += [LINE, "where ", self.of(node.condition, FALLBACK)]
        if node.body and node.step:
            parts += [LINE, "in proportion to ", self.of(node.body, SUM), ","]
            parts += [LINE, f"rounded {node.mode} to ", self.of(node.step), ", the last taking the rest"]
        elif node.body:
            parts += [LINE, "of ", self.of(node.body, CHOOSING)]
        return Group(parts, broken=Group(parts).width > _LONG_AGGREGATE)

    def _rows(self, node: e.Table | e.Tiers) -> list[list[Group]]:
        tiers = isinstance(node, e.Tiers)
        return [
            [*(self._cell(cell, first=position == 0, tier=tiers) for cell in row.cells), self._price(row)]
            for position, row in enumerate(node.rows)
        ]

    def _price(self, row: e.Row) -> Group:
        value = self.of(row.value, FALLBACK)
        return Group([value, " in all"]) if row.fixed else value

    def _table(self, head: list[Part], node: e.Table | e.Tiers) -> Group:
        """A table under its first line, with its columns lined up."""
        rows = self._rows(node)
        widths = [
            max((cell.width for cell in column if cell and not cell.must_break), default=0)
            for column in zip_longest(*rows)
        ]
        parts = head
        for row in rows:
            parts += [ROW, "|"]
            for cell, width in zip(row, widths, strict=False):
                padding = Padding(max(width - cell.width, 0))
                parts += [" ", evolve(cell, unbroken=not cell.must_break), padding, " |"]
        return Group(parts, broken=True)

    def _cell(self, cell: e.Cell, first: bool = False, tier: bool = False, loosest_low: int = SUM) -> Group:
        """A key or a band. Its words differ in a `tier`, and in the `first` row."""
        if cell.is_otherwise:
            return with_source_lines(cell, "the rest" if tier else "otherwise")
        if cell.width:
            return Group([f"the {'first' if first else 'next'} ", self.of(cell.width, SUM)])
        if cell.values:
            return Group(separated(self._each(cell.values, FALLBACK), ", "))
        bounds = ((cell.low_word, cell.low, loosest_low), (cell.high_word, cell.high, SUM))
        edges = [Group([f"{word} ", self.of(edge, level)]) for word, edge, level in bounds if edge]
        return Group(separated(edges, " "))
