"""Checks one edition from end to end."""

from collections.abc import Mapping
from itertools import chain

from attrs import evolve

from ...values.text import NO_TEXT, Text, suggestion
from ...values.types import AMOUNT, DATE, FLAG, UNKNOWN
from ..findings import Findings, for_example
from ..grains import BILL, CONTRACT, END_DAY, START_DAY, TOTAL
from ..laws import LAWS
from ..model import Clause, Edition, Figure, Provision
from ..syntax import statements as s
from ..vocabulary import READING_ROLES
from .accounts import check_account
from .articles import EditionOutline, FindModule
from .calendar_windows import check_windows
from .declarations import Declarations
from .figures import FigureChecker
from .folding import check_fold_reads_no_bill, with_splits
from .inference.scopes import Scope
from .recurrence import check_circles_go_back
from .suppositions import check_suppositions

_WELL_KNOWN = {START_DAY: (CONTRACT, DATE), END_DAY: (CONTRACT, DATE), TOTAL: (BILL, AMOUNT)}
"""The grain and the type that the interpreter needs of each figure that it looks for."""


def check_edition(document: s.Document, find_module: FindModule, findings: Findings) -> Edition:
    """The edition that a document makes. It can run only if no error was added to the findings."""
    outline = EditionOutline(document, find_module, findings)
    _check_header(document, outline, findings)
    declarations = Declarations(outline.placed, findings)
    checker = FigureChecker(declarations, outline.ids, findings)
    header = document.header or s.Header(document.place, "terms", "", NO_TEXT)
    refusals_and_warnings = [
        _refusal(each, clause, checker, findings) for each, clause in declarations.each(s.Refusal) if clause
    ]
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
        refusals=tuple(each for each in refusals_and_warnings if each.statement.keyword == "refuse"),
        warnings=tuple(each for each in refusals_and_warnings if each.statement.keyword == "warn"),
        cuts=tuple(
            _cut(each, clause, checker, declarations) for each, clause in declarations.each(s.Cut) if clause
        ),
        split_by=frozenset(),
        split_days=frozenset(),
        period_clause=next((clause for _, clause in declarations.each(s.BillingPeriod)), None),
        reported=_reported(declarations, checker.figures, findings),
    )
    _check_references(declarations, outline, findings)
    _check_law_marks(declarations, findings)
    _check_well_known(edition, findings)
    _check_has_total(edition, findings)
    check_fold_reads_no_bill(edition, findings)
    check_circles_go_back(edition, findings)
    check_suppositions(edition, findings)
    check_account(edition, findings)
    check_windows(edition, findings)
    return with_splits(edition)


def _check_header(document: s.Document, outline: EditionOutline, findings: Findings) -> None:
    headers = [statement for statement, _ in outline.placed if isinstance(statement, s.Header)]
    if not document.problems and not (headers and headers[0].keyword == "terms"):
        cause = Text("約款のファイルは terms の行で始めます。", "A file of terms starts with a `terms` line.")
        findings.error(document.place, cause, for_example('terms my-retailer "…" from 2025-04-01'))
    for header in headers[1:]:
        findings.twice(header.keyword, header.place, headers[0].place)


def _refusal(
    refusal: s.Refusal, clause: Clause, checker: FigureChecker, findings: Findings
) -> Provision[s.Refusal]:
    """A `refuse` or a `warn`, with its names resolved and its types worked out."""
    faults = findings.faults
    inference = checker.inference(clause)
    grain = checker.grain(refusal.grain, refusal.place, clause)
    checker.check_readings(refusal, clause)
    condition = inference.expecting(refusal.condition, FLAG, Scope.of(grain))
    mentioned = tuple(inference.typed(name, Scope.of(grain)) for name in refusal.mentioned)
    checked = evolve(refusal, grain=grain or CONTRACT, condition=condition, mentioned=mentioned)
    return Provision(findings.noting(checked, since=faults), clause)


def _cut(cut: s.Cut, clause: Clause, checker: FigureChecker, declarations: Declarations) -> Provision[s.Cut]:
    """A `split segments` or a `turn periods`, with its day typed."""
    vocabulary = declarations.vocabulary
    inference = checker.inference(clause)
    faults = inference.findings.faults
    events = vocabulary.with_role(*READING_ROLES) if cut.keyword == "turn periods" else vocabulary.events
    if cut.grain not in events:
        cause = Text(
            f"{cut.keyword} は {cut.grain} には使えません。",
            f"`{cut.keyword}` cannot be for each {cut.grain}.",
        )
        inference.unknown(cut.grain, cut.place, cause, events)
    else:
        cut = evolve(cut, day=inference.expecting(cut.day, DATE, Scope.of(cut.grain)))
    return Provision(inference.findings.noting(cut, since=faults), clause)


def _reported(
    declarations: Declarations, figures: Mapping[str, Figure], findings: Findings
) -> tuple[str, ...]:
    """The figures that `report` lists, and the total whether it is listed or not."""
    reported = []
    for name in chain.from_iterable(declarations.listed("report")):
        if name.name not in figures:
            cause = Text(f"{name.name} を定める規則がありません。", f"No rule gives {name.name}.")
            findings.unknown(name.name, name.place, cause, figures)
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
    if TOTAL in figures:
        reported.append(TOTAL)
    return tuple(dict.fromkeys(reported))


def _check_references(declarations: Declarations, outline: EditionOutline, findings: Findings) -> None:
    """Reports a `refers to` that names no article. One that is marked as a known fault is a note."""
    for reference, clause in declarations.each(s.Reference):
        missing = [id for id in reference.articles if id not in outline.ids]
        if reference.known_fault and not missing:
            ids = ", ".join(reference.articles)
            cause = Text(
                f"原文の既知の誤り: {ids} への参照。", f"A known fault of the document: it refers to {ids}."
            )
            findings.remark("note", reference.place, cause, reference.known_fault, clause)
        for id in missing:
            if fault := reference.known_fault:
                cause = Text(
                    f"原文の既知の誤り: {id} という条項はありません。",
                    f"A known fault of the document: there is no article {id}.",
                )
                findings.remark("note", reference.place, cause, fault, clause)
            else:
                findings.no_article(id, reference.place, outline.clauses, clause)


def _check_law_marks(declarations: Declarations, findings: Findings) -> None:
    """Reports a `breaks` that names no law, or a cause that is neither an event nor an attribute."""
    known = [*declarations.vocabulary.events, *declarations.vocabulary.attributes]
    for mark, clause in declarations.each(s.LawMark):
        if mark.law not in LAWS:
            cause = Text(f"{mark.law} という法則はありません。", f"There is no law {mark.law}.")
            findings.error(mark.place, cause, suggestion(mark.law, LAWS), clause)
        for name in mark.causes:
            if name not in known:
                cause = Text(
                    f"{name} は、出来事でも属性でもありません。",
                    f"{name} is neither an event nor an attribute.",
                )
                findings.unknown(name, mark.place, cause, known, clause)


def _check_well_known(edition: Edition, findings: Findings) -> None:
    for name, (grain, wanted) in _WELL_KNOWN.items():
        figure = edition.figures.get(name)
        if figure is None or name in findings.incomplete:
            continue
        if figure.grain != grain or figure.type not in (wanted, UNKNOWN):
            kind = wanted.described()
            cause = Text(
                f"{name} は {grain} ごとの {kind.ja} でなければなりません。",
                f"{name} must be {kind.en}, for each {grain}.",
            )
            cure = Text(
                f"「{name} for each {grain} = …」と書き、単位を確かめてください。",
                f"Write `{name} for each {grain} = …`, and check the units.",
            )
            findings.error(figure.rules[-1].statement.place, cause, cure, figure.rules[-1].clause)


def _check_has_total(edition: Edition, findings: Findings) -> None:
    may_be_elsewhere = edition.to_do or findings.lacks_module or TOTAL in findings.incomplete
    if TOTAL not in edition.figures and edition.name and not may_be_elsewhere:
        cause = Text("請求額 total を定める規則がありません。", "No rule gives a bill its total.")
        findings.error(edition.documents[0].place, cause, for_example("total for each bill = …"))
