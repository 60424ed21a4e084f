"""Says which single slip, other reading or other value of one number would explain another system's bills."""

from contextlib import closing

from attrs import evolve, frozen

from ...batch.batches import Batch, BatchCall
from ...batch.spool import Spool
from ...batch.threads import Threads
from ...values.dates import month_text
from ...values.problems import NOWHERE, refusal
from ...values.text import Text
from ..phrases import name_of
from .evidence import Evidence, Rebilling
from .inquiry import DiagnosisProgress, Inquiry, Lead
from .suspects import SuspectKind

MOST_CAUSES, UNEXPLAINED_NAMED = 10, 5


@frozen
class DiagnosedCause:
    """One departure from the terms that would explain some differences, and spoil no bill that agrees."""

    article: str
    """The article's id, such as `9.1`."""
    figure: str
    """The figure, the module's parameter or the input. It is empty for a `refuse` or a cut."""
    slip: Text
    """What the other system would have done, such as "said 300 kWh for 350 kWh"."""
    explains: int
    """The number of differences that would then agree, in every compared column."""
    kind: SuspectKind
    where: Text
    """The article and the figure as people cite them, with the edition if the terms have several."""
    terms: tuple[str, ...] = ()
    """The terms to whose contracts it applies, if the tables have a column of terms."""


@frozen
class Diagnosis:
    """The causes that would explain a batch's differences, the best first, and what they leave."""

    causes: tuple[DiagnosedCause, ...]
    differences: int
    unexplained: int
    """The number of differences that none of the causes explains."""
    first_unexplained: tuple[tuple[str, str], ...] = ()
    """The contract and the month of the first few billed amounts that are left."""


def diagnose(result: Batch, progress: DiagnosisProgress | None = None) -> Diagnosis:
    """Looks for the causes of the differences in a batch that had `against`. It reads the tables again."""
    if result.differences is None:
        raise refusal(
            NOWHERE,
            Text("照合していない結果は、診断できません。", "There are no billed amounts to diagnose."),
            Text("batch に against を渡してください。", "Give `against` to `batch`."),
        )
    return diagnose_call(
        result.call, result.summary.differences, progress or (lambda stage, done, total: None)
    )


def diagnose_call(call: BatchCall, differences: int, progress: DiagnosisProgress) -> Diagnosis:
    """The diagnosis of a batch that found so many differences."""
    if not differences:
        return Diagnosis((), 0, 0)
    named = call.portfolio.named_terms
    causes: list[DiagnosedCause] = []
    explained, first_left = 0, list[tuple[str, int]]()
    with closing(Spool()) as spool:
        for name, evidence in zip(named.names, _gather(call, spool, progress), strict=True):
            left = differs = evidence.differs
            leads = Inquiry(evidence, progress).leads()[:MOST_CAUSES] if differs.any() else []
            for lead in leads:
                causes.append(_cause_of(lead, evidence, (name,) if named.named_in else ()))
                left = left & ~lead.effects.explained
            explained += int(differs.sum() - left.sum())
            first_left += evidence.first_rows(left, UNEXPLAINED_NAMED)
    ranked = sorted(_merged(causes), key=lambda cause: -cause.explains)
    first = tuple((id, month_text(month)) for id, month in sorted(first_left)[:UNEXPLAINED_NAMED])
    return Diagnosis(tuple(ranked), differences, differences - explained, first)


def _gather(call: BatchCall, spool: Spool, progress: DiagnosisProgress) -> list[Evidence]:
    """The evidence under each of the batch's terms."""
    portfolio, named = call.portfolio, call.portfolio.named_terms
    settings = zip(named.terms, named.readings(call.readings), portfolio.chunk_maker.assemblers, strict=True)
    by_terms = [Evidence(Rebilling(call, *setting), spool) for setting in settings]

    def tell(stage: str, done: int, total: int) -> None:
        if stage == "billing":
            progress("comparing", done, total)

    with closing(Spool()) as blocks:
        for chunks in portfolio.each_chunk(Threads(blocks, call.threads), portfolio.chunk_maker, tell):
            for evidence, chunk in zip(by_terms, chunks, strict=True):
                evidence.add(chunk)
    return by_terms


def _cause_of(lead: Lead, evidence: Evidence, terms_names: tuple[str, ...]) -> DiagnosedCause:
    suspect, terms = lead.suspect, evidence.rebilling.terms
    editions = {slip.edition.id for slip in suspect.slips}
    article = suspect.clause.label
    if len(editions) == 1 and len(terms.editions) > 1:
        article += f" @{editions.pop()}"
    label = name_of(suspect.figure, terms)
    if suspect.kind == "input":
        label = Text(terms.vocabulary.inputs[suspect.figure].field.label.ja or suspect.figure, suspect.figure)
    where = (
        Text(f"{article} の{label.ja}", f"{article}, {label.en}") if suspect.figure else Text.same(article)
    )
    return DiagnosedCause(
        suspect.clause.id,
        suspect.figure,
        suspect.words,
        lead.effects.explains,
        suspect.kind,
        where,
        terms_names,
    )


def _merged(causes: list[DiagnosedCause]) -> list[DiagnosedCause]:
    """The causes, with one for all the terms that have the same, as they do when a shared input is wrong."""
    merged: list[DiagnosedCause] = []
    for cause in causes:
        for position, known in enumerate(merged):
            if (known.figure, known.slip) == (cause.figure, cause.slip) and not {*cause.terms} <= {
                *known.terms
            }:
                explains = known.explains + cause.explains
                merged[position] = evolve(known, explains=explains, terms=known.terms + cause.terms)
                break
        else:
            merged.append(cause)
    return merged
