"""Checks one edition from end to end."""

from collections.abc import Iterable, Mapping

from attrs import evolve

from ..values.problems import Problem
from ..values.text import NO_TEXT, Text, suggestion
from ..values.types import DATE, FLAG, UNKNOWN, Type
from ..values.units import YEN
from . import expressions as e
from . import statements as s
from .articles import FindModule, Outline
from .declarations import Declarations
from .figures import FigureChecker
from .findings import Findings
from .grains import BILL, CONTRACT, END_DAY, IN_BILLS, SEGMENT, START_DAY, TOTAL
from .model import Clause, Edition, Figure, Provision
from .scopes import Scope
from .table_inference import split_days
from .vocabulary import READING_ROLES

_COMPUTING = s.Rule | s.Adjustment | s.Refusal | s.Cut | s.BillingPeriod
_NEEDS_ARTICLE = _COMPUTING | s.ReadingDeclaration | s.Reference
_WELL_KNOWN = {START_DAY: (CONTRACT, DATE), END_DAY: (CONTRACT, DATE), TOTAL: (BILL, Type("number", YEN))}


def check_edition(document: s.Document, find_module: FindModule, findings: Findings) -> Edition:
    """The edition can run only if no error was added to the findings."""
    outline = Outline(document, find_module, findings)
    _check_layout(document, outline, findings)
    declarations = Declarations(outline.placed, findings)
    checker = FigureChecker(declarations, outline.clauses, findings)
    header = document.header or s.Header(document.place, "terms", "", NO_TEXT)
    edition = Edition(
        name=header.name,
        title=header.title or Text.same(header.name),
        effective=header.effective,
        documents=tuple(outline.documents),
        clauses=outline.clauses,
        vocabulary=declarations.vocabulary,
        figures=checker.figures,
        readings=declarations.readings,
        calendars=declarations.calendars,
        refusals=tuple(
            _refusal(each, clause, checker) for each, clause in declarations.each(s.Refusal) if clause
        ),
        cuts=tuple(
            _cut(each, clause, checker, declarations) for each, clause in declarations.each(s.Cut) if clause
        ),
        split_by=frozenset(),
        split_days=frozenset(),
        period_clause=next((clause for _, clause in declarations.each(s.BillingPeriod)), None),
        reported=_reported(declarations, checker.figures, findings),
    )
    _check_references(declarations, outline.clauses, findings)
    _check_well_known(edition, findings)
    _check_fold_reads_no_bill(edition, findings)
    return _with_splits(edition)


def _check_layout(document: s.Document, outline: Outline, findings: Findings) -> None:
    headers = [statement for statement, _ in outline.placed if isinstance(statement, s.Header)]
    if not document.problems and not (headers and headers[0].keyword == "terms"):
        cause = Text("約款のファイルは terms の行で始めます。", "A file of terms starts with a `terms` line.")
        findings.error(document.place, cause, Text.same('terms my-retailer "…" from 2025-04-01'))
    for header in headers[1:]:
        findings.twice(header.keyword, header.place, headers[0].place)
    for statement, clause in outline.placed:
        if clause is None and isinstance(statement, _NEEDS_ARTICLE):
            findings.error(
                statement.place,
                Text("この文はどの条項の下にもありません。", "This stands under no article."),
                Text(
                    "この文（またはその use）を article の行の下に字下げして書いてください。",
                    "Indent it, or its `use`, under an `article` line.",
                ),
            )
        elif clause and clause.nothing_to_compute and isinstance(statement, _COMPUTING):
            cause = Text(
                "has nothing to compute の条項に規則があります。",
                "The article has nothing to compute, yet here is a rule.",
            )
            findings.error(
                statement.place, cause, Text("どちらかを削ってください。", "Remove one or the other."), clause
            )


def _refusal(refusal: s.Refusal, clause: Clause, checker: FigureChecker) -> Provision[s.Refusal]:
    grain, inference = checker.grain(refusal.grain, refusal.place, clause), checker.inference(clause)
    checker.check_readings(refusal, clause)
    condition = inference.expecting(refusal.condition, FLAG, Scope.of(grain))
    mentioned = tuple(inference.typed(name, Scope.of(grain)) for name in refusal.mentioned)
    return Provision(evolve(refusal, grain=grain, condition=condition, mentioned=mentioned), clause)


def _cut(cut: s.Cut, clause: Clause, checker: FigureChecker, declarations: Declarations) -> Provision[s.Cut]:
    vocabulary, inference = declarations.vocabulary, checker.inference(clause)
    events = vocabulary.with_role(*READING_ROLES) if cut.keyword == "turn periods" else vocabulary.events
    if cut.grain not in events:
        cause = Text(
            f"{cut.keyword} は {cut.grain} には使えません。",
            f"`{cut.keyword}` cannot be for each {cut.grain}.",
        )
        inference.error(cut.place, cause, suggestion(cut.grain, events))
        return Provision(cut, clause)
    return Provision(evolve(cut, day=inference.expecting(cut.day, DATE, Scope.of(cut.grain))), clause)


def _reported(
    declarations: Declarations, figures: Mapping[str, Figure], findings: Findings
) -> tuple[str, ...]:
    """The total is reported even if no `report` lists it."""
    reported = []
    for name in (name for names in declarations.listed("report") for name in names):
        if name.name not in figures:
            cause = Text(f"{name.name} を定める規則がありません。", f"No rule gives {name.name}.")
            findings.error(name.place, cause, suggestion(name.name, figures))
        elif figures[name.name].grain not in (CONTRACT, BILL):
            cause = Text(
                f"{name.name} は請求や契約の値ではありません。",
                f"{name.name} is not a figure of a bill or of the contract.",
            )
            findings.error(
                name.place, cause, Text("集計した値を report してください。", "Report a sum of it.")
            )
        else:
            reported.append(name.name)
    return tuple(dict.fromkeys([*reported, *([TOTAL] if TOTAL in figures else [])]))


def _check_references(declarations: Declarations, clauses: Mapping[str, Clause], findings: Findings) -> None:
    for reference, clause in declarations.each(s.Reference):
        for id in reference.articles:
            if any(other.is_within(id) for other in clauses.values()):
                continue
            if fault := reference.known_fault:
                cause = Text(
                    f"原文の既知の誤り: {id} という条項はありません。",
                    f"A known fault of the document: there is no article {id}.",
                )
                findings.problems.append(
                    Problem(
                        reference.place, cause, fault, clause.title if clause else NO_TEXT, severity="note"
                    )
                )
            else:
                cause = Text(f"{id} という条項はありません。", f"There is no article {id}.")
                findings.error(reference.place, cause, suggestion(id, clauses), clause)


def _check_well_known(edition: Edition, findings: Findings) -> None:
    for name, (grain, of) in _WELL_KNOWN.items():
        figure, kind = edition.figures.get(name), of.described()
        if figure and (figure.grain != grain or figure.type not in (of, UNKNOWN)):
            cause = Text(
                f"{name} は {grain} ごとの {kind.ja} でなければなりません。",
                f"{name} must be {kind.en}, for each {grain}.",
            )
            findings.error(figure.rules[-1].statement.place, cause, clause=figure.rules[-1].clause)
    if TOTAL not in edition.figures and not findings.failed:
        cause = Text("請求額 total を定める規則がありません。", "No rule gives a bill its total.")
        findings.error(edition.documents[0].place, cause, Text.same("total for each bill = …"))


def _check_fold_reads_no_bill(edition: Edition, findings: Findings) -> None:
    """Bills are cut by these days, so the days cannot depend on bills."""
    from_bills: set[str] = set()

    def bill_read(statement: e.Node) -> e.Node | None:
        return next((node for node in _values_read(statement) if _is_of_bills(node, from_bills)), None)

    for name, figure in edition.figures.items():
        if any(bill_read(each.statement) for each in figure.provisions):
            from_bills.add(name)
    ends = (edition.figures[name].provisions for name in (START_DAY, END_DAY) if name in edition.figures)
    folding: list[Provision[e.Node]] = [*(each for provisions in ends for each in provisions), *edition.cuts]
    for provision in folding:
        if node := bill_read(provision.statement):
            cause = Text(
                "請求の期間を決める日は、請求の値には依存できません。",
                "A day that cuts bills cannot depend on bills.",
            )
            findings.error(
                node.place,
                cause,
                Text("出来事の日付から決めてください。", "Work it out from events."),
                provision.clause,
            )


def _is_of_bills(node: e.Node, figures_from_bills: set[str]) -> bool:
    if isinstance(node, e.Ref) and node.kind == "figure" and node.name in figures_from_bills:
        return True
    return isinstance(node, e.Ref | e.Aggregate) and node.grain in IN_BILLS


def _values_read(statement: e.Node) -> Iterable[e.Node]:
    """Every node but the subjects of `on`, which are read on a day of their own and not row by row."""
    nodes = list(e.walk(statement))
    subjects = {node.subject for node in nodes if isinstance(node, e.On)}
    return (node for node in nodes if node not in subjects)


def _with_splits(edition: Edition) -> Edition:
    names, days = set(), set()
    for node in (node for provision in edition.provisions for node in _values_read(provision.statement)):
        if isinstance(node, e.Table):
            days |= split_days(node)
        elif isinstance(node, e.Ref) and node.kind in ("attribute", "input"):
            if node.grain == SEGMENT:
                names.add(node.name)
            if node.kind == "input" and node.grain not in (CONTRACT, BILL):
                names.add(edition.vocabulary.inputs[node.name].by)
    return evolve(edition, split_by=frozenset(names - {"", "year"}), split_days=frozenset(days))
