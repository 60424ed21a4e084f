"""What was written and then forgotten: unused rules, empty articles, and wording under no article."""

from collections.abc import Iterable

from ...values.text import Text
from ..findings import Findings, for_example
from ..grains import END_DAY, START_DAY
from ..model import Edition
from ..reads import Reads, reads_of
from ..syntax import expressions as e
from ..syntax.statements import (
    Article,
    InputDeclaration,
    Omission,
    ReadingDeclaration,
    Reference,
    SheetDeclaration,
    Wording,
)


def review_unused(edition: Edition, editions: Iterable[Edition], findings: Findings) -> None:
    """Only the edition's own rules: a module may well hold some that only other terms need."""
    if findings.names_in_doubt:  # The name that was mistyped may be the very one that seems unused.
        return
    always = _maybe_figures(
        reads_of(*(each.statement for each in (*edition.refusals, *edition.warnings, *edition.cuts)))
    )
    from_others = (
        name
        for other in editions
        if other is not edition
        for detour in other.reads.detours
        if isinstance(detour, e.NextEdition)
        for name in reads_of(detour).bare_names
    )
    own = edition.documents[0].file
    unused = {
        name for name, figure in edition.figures.items() if figure.rules[-1].statement.place.file == own
    }
    unused -= _behind([START_DAY, END_DAY, *edition.reported, *always], edition)
    if unused:  # Only now are the other editions needed, which may have yet to be read.
        unused -= _behind(list(from_others), edition)
    for name, figure in edition.figures.items():
        main = figure.rules[-1]
        if edition.reported and name in unused:
            findings.remark(
                "warning",
                main.statement.place,
                Text(f"{name} は、どの結果にも使われていません。", f"No result uses {name}."),
                Text(
                    "ほかの規則で使うか、report に加えるか、削ってください。",
                    "Use it in another rule, list it in `report`, or remove it.",
                ),
                main.clause,
            )


def _behind(waiting: list[str], edition: Edition) -> set[str]:
    """These figures, and all that they read."""
    used = set()
    while waiting:
        if (name := waiting.pop()) in edition.figures and name not in used:
            used.add(name)
            waiting += _maybe_figures(edition.figures[name].reads)
    return used


def review_declarations(edition: Edition, findings: Findings) -> None:
    """An input that no rule reads, or a reading that none rests on, would be taken and then ignored."""
    if findings.names_in_doubt or findings.failed:
        return
    tested = {ref.name for ref in edition.reads.refs}
    cited = {name.name for name in edition.reads.names}
    document = edition.documents[0]
    under = {each: clause for clause in edition.clauses.values() for each in clause.statements}
    for statement in (*document.statements, *under):
        if statement.place.file == document.file and (said := _ignored(statement, tested, cited)):
            findings.remark("warning", statement.place, *said, under.get(statement))


def _ignored(statement: e.Node, tested: set[str], cited: set[str]) -> tuple[Text, Text] | None:
    inputs = [statement.field.name] if isinstance(statement, InputDeclaration) else []
    if isinstance(statement, SheetDeclaration):
        inputs = [f"{statement.name}.{field.name}" for field in statement.fields]
    for name in (name for name in inputs if name not in tested):
        return (
            Text(f"入力 {name} は、どの規則にも使われていません。", f"No rule reads the input {name}."),
            Text("規則で使うか、削ってください。", "Use it in a rule, or remove it."),
        )
    if not isinstance(statement, ReadingDeclaration) or (name := statement.name) in tested:
        return None
    if len(statement.options) > 1:
        other = statement.options[1].name
        return (
            Text(
                f"解釈 {name} は、どれを選んでも結果が変わりません。",
                f"No rule tests the reading {name}, so its alternatives change nothing.",
            ),
            for_example(f"when {name} is {other}"),
        )
    if name in cited:
        return None
    cause = Text(f"解釈 {name} によっている規則がありません。", f"No rule rests on the reading {name}.")
    return cause, for_example(f"by reading {name}")


def _maybe_figures(reads: Reads) -> frozenset[str]:
    """In a statement with an error, a figure's name may have stayed unresolved."""
    return reads.figures.union(name.name for name in reads.names)


def review_articles(edition: Edition, findings: Findings) -> None:
    document = edition.documents[0]
    parts = (id.split(".") for id in edition.clauses)
    parents = {".".join(each[:length]) for each in parts for length in range(1, len(each))}
    previous = None
    for statement in document.statements:
        if isinstance(statement, Wording) and not isinstance(previous, Wording):
            findings.remark(
                "warning",
                statement.place,
                Text("この条文はどの条項の下にもありません。", "This wording stands under no article."),
                Text("article の行の下に、字下げして書いてください。", "Indent it under an `article` line."),
                None,
            )
        previous = statement
    if document.problems or findings.has_strays:
        return  # Its rules may be those that did not parse, or that lost their indentation.
    for article in (each for each in document.statements if isinstance(each, Article)):
        empty = all(isinstance(each, Wording | Reference | Omission) for each in article.statements)
        if empty and not (article.nothing_to_compute or article.to_do) and article.id not in parents:
            findings.remark(
                "warning",
                article.place,
                Text("この条項には規則がありません。", "This article has no rule."),
                Text(
                    "規則を書くか、article の行の終わりに has nothing to compute と書いてください。",
                    "Write its rules, or end the line with `has nothing to compute`.",
                ),
                edition.clauses[article.id],
            )
