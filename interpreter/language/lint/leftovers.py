"""What was written and then forgotten: unused rules, empty articles, and wording under no article."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from ...values.text import Text
from ..findings import Findings, for_example
from ..grains import END_DAY, START_DAY
from ..model import Edition
from ..reads import Reads, reads_of
from ..syntax import expressions as e
from ..syntax.statements import (
    Article,
    InputDeclaration,
    LawMark,
    Omission,
    ReadingDeclaration,
    Reference,
    SheetDeclaration,
    Wording,
)
from .walks import figures_reached, ids_above


def review_unused(edition: Edition, editions: Iterable[Edition], findings: Findings) -> None:
    """Warns of figures that no result uses. A module's are let be, since other terms may need them."""
    if findings.names_in_doubt:  # The name that was mistyped may be the very one that seems unused.
        return
    unused = _unused_figures(edition, editions)
    for name, figure in edition.figures.items():
        if edition.reported and name in unused:
            cause = Text(f"{name} は、どの結果にも使われていません。", f"No result uses {name}.")
            cure = Text(
                "ほかの規則で使うか、report に加えるか、削ってください。",
                "Use it in another rule, list it in `report`, or remove it.",
            )
            main = figure.rules[-1]
            findings.remark("warning", main.statement.place, cause, cure, main.clause)


def _unused_figures(edition: Edition, editions: Iterable[Edition]) -> set[str]:
    file = edition.documents[0].file
    unused = {
        name for name, figure in edition.figures.items() if figure.rules[-1].statement.place.file == file
    }
    always_run = (each.statement for each in (*edition.refusals, *edition.warnings, *edition.cuts))
    unused -= _used_by(
        [START_DAY, END_DAY, *edition.reported, *_maybe_figures(reads_of(*always_run))], edition
    )
    if unused:  # Only now are the other editions needed, which may have yet to be read.
        unused -= _used_by(
            _read_under_next_edition(each for each in editions if each is not edition), edition
        )
    return unused


def _read_under_next_edition(editions: Iterable[Edition]) -> Iterator[str]:
    for edition in editions:
        for detour in edition.reads.detours:
            if isinstance(detour, e.NextEdition):
                yield from reads_of(detour).bare_names


def _used_by(names: Iterable[str], edition: Edition) -> set[str]:
    """These figures, and all that they may read."""
    return figures_reached(names, edition, lambda figure: _maybe_figures(figure.reads))


def _maybe_figures(reads: Reads) -> frozenset[str]:
    """The figures that are read, and the names left unresolved by an error, which may be figures too."""
    return reads.figures.union(name.name for name in reads.names)


def review_declarations(edition: Edition, findings: Findings) -> None:
    """Warns of an input that no rule reads, and of a reading that no rule rests on."""
    if findings.names_in_doubt or findings.failed:
        return
    read = {ref.name for ref in edition.reads.refs}
    cited = {name.name for name in edition.reads.names}
    document = edition.documents[0]
    clause_of = {statement: clause for clause in edition.clauses.values() for statement in clause.statements}
    for statement in (*document.statements, *clause_of):
        if statement.place.file != document.file:
            continue
        if message := _ignored_input(statement, read) or _ignored_reading(statement, read, cited):
            cause, cure = message
            findings.remark("warning", statement.place, cause, cure, clause_of.get(statement))


def _ignored_input(statement: e.Node, read: set[str]) -> tuple[Text, Text] | None:
    """The cause and the cure, if the statement declares an input that is not read."""
    if isinstance(statement, InputDeclaration):
        inputs = [statement.field.name]
    elif isinstance(statement, SheetDeclaration):
        inputs = [f"{statement.name}.{field.name}" for field in statement.fields]
    else:
        return None
    name = next((name for name in inputs if name not in read), None)
    if name is None:
        return None
    cause = Text(f"入力 {name} は、どの規則にも使われていません。", f"No rule reads the input {name}.")
    return cause, Text("規則で使うか、削ってください。", "Use it in a rule, or remove it.")


def _ignored_reading(statement: e.Node, read: set[str], cited: set[str]) -> tuple[Text, Text] | None:
    """The cause and the cure, if the statement declares a reading that makes no difference."""
    if not isinstance(statement, ReadingDeclaration) or statement.name in read:
        return None
    name = statement.name
    if len(statement.options) > 1:
        cause = Text(
            f"解釈 {name} は、どれを選んでも結果が変わりません。",
            f"No rule tests the reading {name}, so its alternatives change nothing.",
        )
        return cause, for_example(f"when {name} is {statement.options[1].name}")
    if name in cited:
        return None
    cause = Text(f"解釈 {name} によっている規則がありません。", f"No rule rests on the reading {name}.")
    return cause, for_example(f"by reading {name}")


def review_articles(edition: Edition, findings: Findings) -> None:
    """Warns of wording that stands under no article, and of articles that have neither rules nor a mark."""
    document = edition.documents[0]
    for previous, statement in pairwise((None, *document.statements)):
        if isinstance(statement, Wording) and not isinstance(previous, Wording):
            cause = Text("この条文はどの条項の下にもありません。", "This wording stands under no article.")
            cure = Text(
                "article の行の下に、字下げして書いてください。", "Indent it under an `article` line."
            )
            findings.remark("warning", statement.place, cause, cure, None)
    if document.problems or findings.has_strays:
        return  # An article's rules may be those that did not parse, or that lost their indentation.
    parents = {parent for id in edition.clauses for parent in ids_above(id)}
    for article in document.statements:
        if isinstance(article, Article) and _is_empty(article) and article.id not in parents:
            cause = Text("この条項には規則がありません。", "This article has no rule.")
            cure = Text(
                "規則を書くか、article の行の終わりに has nothing to compute と書いてください。",
                "Write its rules, or end the line with `has nothing to compute`.",
            )
            findings.remark("warning", article.place, cause, cure, edition.clauses[article.id])


def _is_empty(article: Article) -> bool:
    """Whether an article has no rules, and no mark that says why."""
    if article.nothing_to_compute or article.to_do:
        return False
    return all(isinstance(each, Wording | Reference | Omission | LawMark) for each in article.statements)
