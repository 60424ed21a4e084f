"""What the clauses mean for folding a timeline into bills and segments."""

from attrs import evolve

from ...values.text import Text
from ..findings import Findings
from ..grains import BILL, CONTRACT, END_DAY, IN_BILLS, SEGMENT, START_DAY
from ..model import Edition, Provision
from ..reads import reads_of
from ..syntax import expressions as e
from .inference.dated import split_days


def check_fold_reads_no_bill(edition: Edition, findings: Findings) -> None:
    """Reports a start day, an end day or a cut that depends on bills, since those days make the bills."""
    from_bills: set[str] = set()

    def read_of_bills(statement: e.Node) -> e.Node | None:
        return next((node for node in reads_of(statement).row_by_row if _is_of_bills(node, from_bills)), None)

    for name, figure in edition.figures.items():
        if any(read_of_bills(each.statement) for each in figure.provisions):
            from_bills.add(name)
    folding: list[Provision[e.Node]] = []
    for name in (START_DAY, END_DAY):
        if name in edition.figures:
            folding += edition.figures[name].provisions
    for provision in (*folding, *edition.cuts):
        if node := read_of_bills(provision.statement):
            cause = Text(
                "請求の期間を決める日は、請求の値には依存できません。",
                "A day that cuts bills cannot depend on bills.",
            )
            cure = Text("出来事の日付から決めてください。", "Work it out from events.")
            findings.error(node.place, cause, cure, provision.clause)


def _is_of_bills(node: e.Node, figures_from_bills: set[str]) -> bool:
    if isinstance(node, e.Ref) and node.kind == "figure" and node.name in figures_from_bills:
        return True
    return isinstance(node, e.Ref | e.Aggregate | e.Standing) and node.grain in IN_BILLS


def with_splits(edition: Edition) -> Edition:
    """The edition, with the days and the changes at which its bills split into segments filled in."""
    billing = evolve(edition, warnings=())  # A warning never changes a result.
    days: set[int] = set()
    for provision in billing.provisions:
        for part in e.walk(provision.statement):
            if isinstance(part, e.Table):
                days |= split_days(part)
    names = set()
    for node in billing.reads.row_by_row:
        if isinstance(node, e.Ref) and node.kind in ("attribute", "input"):
            if node.grain == SEGMENT:
                names.add(node.name)
            if node.kind == "input" and node.grain not in (CONTRACT, BILL):
                names.update(edition.vocabulary.inputs[node.name].attributes)
    return evolve(edition, split_by=frozenset(names), split_days=frozenset(days))
