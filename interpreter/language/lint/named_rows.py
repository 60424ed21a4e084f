"""An aggregate that names its rows with `as`, and then reads the row in hand in their place."""

from ...values.text import Text
from ..findings import Findings
from ..grains import BILL, CHAIN, PARTS
from ..model import Edition
from ..reads import reads_of
from ..syntax import expressions as e
from ..syntax.mistakes.forms import through_a_figure


def review_named_rows(edition: Edition, findings: Findings) -> None:
    for provision in (each for each in edition.provisions if each.statement not in findings.faulty):
        for node in reads_of(provision.statement).detours:
            if isinstance(node, e.Aggregate) and node.alias and node.grain and (part := _unread_in(node)):
                alias = node.alias
                cause = Text(
                    f"ここでは {alias} を読んでいないので、どの {alias} についても同じ値になります。",
                    f"This never reads {alias}, so it is the same whichever row {alias} is.",
                )
                findings.remark("warning", part.place, cause, _cure(node, part), provision.clause)


def _unread_in(node: e.Aggregate) -> e.Expression | None:
    """Rows may be picked only to be counted, so then a formula is at fault only if it reads their like."""
    picks = node.condition is not None and _reads_row(node.condition, node.alias)
    if node.body is None:
        return None if picks else node.condition
    if _reads_row(node.body, node.alias):
        return None
    return node.body if not picks or _of_their_kind(node, node.body) else None


def _reads_row(formula: e.Expression, alias: str) -> bool:
    reads = reads_of(formula)
    return any(ref.binding == alias for ref in reads.refs) or any(
        name.qualifier == alias for name in reads.names
    )


def _of_their_kind(node: e.Aggregate, formula: e.Expression) -> list[e.Ref | e.Aggregate]:
    """What it reads that each of the named rows has too."""
    finer = CHAIN[CHAIN.index(node.grain) + 1 :] if node.grain in CHAIN else ()
    reads = reads_of(formula)
    inner = [each for each in reads.detours if isinstance(each, e.Aggregate) and each.grain in finer]
    own = [ref for ref in reads.refs if ref.binding == node.grain != PARTS and ref.kind != "so_far"]
    return [*inner, *own]


def _cure(node: e.Aggregate, formula: e.Expression) -> Text:
    first = next(iter(_of_their_kind(node, formula)), None)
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
