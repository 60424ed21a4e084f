"""Slips in formulas that load without an error, and then give another amount than was meant, or none."""

from collections.abc import Iterator
from typing import TypeGuard

from ...values.text import Text
from ..findings import Findings, for_example
from ..grains import BILL, CHAIN, PARTS, TOTAL
from ..model import Clause, Edition, Figure
from ..printer.one_line import brief
from ..reads import reads_of
from ..syntax import expressions as e
from ..syntax.mistakes.forms import through_a_figure


def review_divisions(edition: Edition, findings: Findings) -> None:
    """Reports each division by a written 0."""
    for provision in edition.provisions:
        for node in e.walk(provision.statement):
            divisor = node.right if isinstance(node, e.Binary) and node.operator == "÷" else None
            if isinstance(divisor, e.Constant) and divisor.value == 0:
                cause = Text("0 では割れません。", "Nothing can be divided by 0.")
                cure = Text("割る数を確かめてください。", "Check the divisor.")
                findings.error(divisor.place, cause, cure, provision.clause)


def review_named_rows(edition: Edition, findings: Findings) -> None:
    """Warns of an aggregate that names its rows with `as`, and then reads the row in hand in their place.

    `sum over bills as earlier of usage` adds this bill's usage again and again. It means `earlier.usage`.
    """
    for provision in edition.provisions:
        if provision.statement in findings.faulty:
            continue
        for node in reads_of(provision.statement).detours:
            if not (isinstance(node, e.Aggregate) and node.alias and node.grain):
                continue
            if part := _part_ignoring_alias(node):
                alias = node.alias
                cause = Text(
                    f"ここでは {alias} を読んでいないので、どの {alias} についても同じ値になります。",
                    f"This never reads {alias}, so it is the same whichever row {alias} is.",
                )
                findings.remark("warning", part.place, cause, _alias_cure(node, part), provision.clause)


def _part_ignoring_alias(node: e.Aggregate) -> e.Expression | None:
    """The body or the `where` that ought to read the named row, and does not."""
    picks_rows = node.condition is not None and _reads_alias(node.condition, node.alias)
    if node.body is None:
        return None if picks_rows else node.condition
    if _reads_alias(node.body, node.alias):
        return None
    # Rows may be picked only to be counted. The body is then at fault only if it reads what they have too.
    return node.body if not picks_rows or _shared_with_rows(node, node.body) else None


def _reads_alias(formula: e.Expression, alias: str) -> bool:
    reads = reads_of(formula)
    return alias in {ref.binding for ref in reads.refs} | {name.qualifier for name in reads.names}


def _shared_with_rows(node: e.Aggregate, formula: e.Expression) -> list[e.Ref | e.Aggregate]:
    """The names and inner aggregates of a formula that each of the named rows has too."""
    finer_grains = CHAIN[CHAIN.index(node.grain) + 1 :] if node.grain in CHAIN else ()
    reads = reads_of(formula)
    inner = [each for each in reads.detours if isinstance(each, e.Aggregate) and each.grain in finer_grains]
    refs = [ref for ref in reads.refs if ref.binding == node.grain != PARTS and ref.kind != "so_far"]
    return [*inner, *refs]


def _alias_cure(node: e.Aggregate, formula: e.Expression) -> Text:
    first = next(iter(_shared_with_rows(node, formula)), None)
    if isinstance(first, e.Aggregate):
        return Text(
            f"内側の集計を for each {node.grain} の規則にして、「{node.alias}.その名前」と書いてください。",
            f"Give the inner aggregate a rule for each {node.grain}, and read that as `{node.alias}.NAME`.",
        )
    if first and first.kind == "field" and first.grain == BILL:
        return through_a_figure(node.alias, first.name)
    form = f"{node.alias}.{first.name.rpartition('.')[2] if first else '…'}"
    return Text(
        f"その行の値は「{form}」と書きます。行を数えるだけなら number of です。",
        f"Write `{form}` for that row's own value. To count rows, use `number of`.",
    )


def review_starting_values(edition: Edition, findings: Findings) -> None:
    """Warns of slips in saying where a figure starts that is carried from bill to bill."""
    for provision in edition.provisions:
        if provision.statement not in findings.faulty:
            _review_fallbacks(provision.statement, provision.clause, findings)
    for figure in edition.figures.values():
        if figure.recurs_with and not findings.names_in_doubt and not _provides_a_start(figure, edition):
            _review_carried_sums(figure, findings)


def _review_fallbacks(statement: e.Node, clause: Clause, findings: Findings) -> None:
    """Warns of `a or else 0 + b`, which means `a or else (0 + b)`. Nobody adds to 0 on purpose."""
    for node in e.walk(statement):
        if _is_fallback(node) and (zero := _leading_zero(node.right)):
            left, right = brief(node.left), brief(node.right)
            cause = Text(
                f"or else は「{right}」の全体にかかるので、{left} があるときは何も足し引きされません。",
                f"`or else` takes in all of {right}, so nothing is added to {left} or taken from it.",
            )
            cure = for_example(f"({left} or else {zero.text}) + …")
            findings.remark("warning", node.place, cause, cure, clause)


def _is_sum(node: e.Node) -> TypeGuard[e.Binary]:
    return isinstance(node, e.Binary) and node.operator in ("+", "−")


def _is_fallback(node: e.Node) -> TypeGuard[e.Binary]:
    return isinstance(node, e.Binary) and node.operator == "or else"


def _leading_zero(formula: e.Expression) -> e.Constant | None:
    """The 0 with which a sum in no brackets starts, if it does."""
    first = formula
    while _is_sum(first) and not first.bracketed:
        first = first.left
    return first if first is not formula and isinstance(first, e.Constant) and first.value == 0 else None


def _provides_a_start(figure: Figure, edition: Edition) -> bool:
    """Whether any rule of the figures that recur together could treat the first bill apart."""
    rules = [rule.statement for name in figure.recurs_with for rule in edition.figures[name].rules]
    if any(rule.condition for rule in rules):
        return True
    nodes = (node for rule in rules for node in e.walk(rule))
    return any(isinstance(node, e.Conditional | e.Table) or _is_fallback(node) for node in nodes)


def _review_carried_sums(figure: Figure, findings: Findings) -> None:
    """Warns of each sum that adds a value of the previous bill, which the first bill lacks."""
    for rule in figure.rules:
        sums = [node for node in e.walk(rule.statement) if _is_sum(node)]
        for side in (side for node in sums for side in (node.left, node.right)):
            if isinstance(side, e.Previous) and getattr(side.operand, "name", "") in figure.recurs_with:
                text = brief(side)
                cause = Text(
                    f"最初の請求には {text} がないので、そこではこの足し引きの全体が該当なしになります。",
                    f"The first bill has no {text}, so there this whole sum does not apply.",
                )
                findings.remark("warning", side.place, cause, for_example(f"({text} or else …)"), rule.clause)


def review_absent_terms(edition: Edition, findings: Findings) -> None:
    """Warns of a total that adds a figure which only some bills have, and so refuses all the others."""
    if findings.faulty or findings.names_in_doubt:
        return
    for ref, clause in _always_needed(TOTAL, edition, set()):
        rules = edition.figures[ref.name].rules
        if len(rules) == 1 and rules[0].statement.only:
            cause = Text(
                f"{ref.name} は only when の値なので、それが該当しない請求では total が決まりません。",
                f"{ref.name} is defined `only when`, so a bill to which it does not apply has no total.",
            )
            findings.remark("warning", ref.place, cause, for_example(f"({ref.name} or else …)"), clause)


def _always_needed(name: str, edition: Edition, seen: set[str]) -> Iterator[tuple[e.Ref, Clause]]:
    """The references to figures that this one needs in every case, directly or through others."""
    figure = edition.figures.get(name)
    if name in seen or figure is None or any(rule.statement.condition for rule in figure.rules):
        return
    seen.add(name)
    for rule in figure.rules:
        for ref in _figures_in_arithmetic(rule.statement.value):
            if ref.name in edition.figures:
                yield ref, rule.clause
                yield from _always_needed(ref.name, edition, seen)


def _figures_in_arithmetic(node: e.Expression) -> Iterator[e.Ref]:
    if isinstance(node, e.Ref) and node.kind == "figure":
        yield node
    elif isinstance(node, e.Binary) and node.operator in e.ARITHMETIC:
        yield from _figures_in_arithmetic(node.left)
        yield from _figures_in_arithmetic(node.right)
    elif isinstance(node, e.Rounded) or (isinstance(node, e.Unary) and node.operator == "−"):
        yield from _figures_in_arithmetic(node.operand)
