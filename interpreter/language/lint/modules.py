"""Tells which module would declare a name that an edition lacks."""

from collections.abc import Iterator
from pathlib import Path

from attrs import evolve

from ...values.text import Text
from ..clause_sources import ClauseSource
from ..findings import Findings
from ..loading import module_candidates
from ..model import Edition
from ..syntax import statements as s


def suggest_modules(edition: Edition, source: ClauseSource, findings: Findings) -> None:
    if not findings.unknown_names:
        return
    used = {Path(document.file).stem for document in edition.documents}
    providers: dict[str, dict[str, None]] = {}
    for path in module_candidates(Path(edition.documents[0].file).parent, source):
        if path.stem not in used and (candidate := Findings().attempt(source.document, path)):
            for name in _declared(candidate):
                providers.setdefault(name, {})[path.stem] = None
    for position, name in findings.unknown_names.items():
        if modules := list(providers.get(name.partition(".")[0], ())):
            uses = [f"use {module}" for module in modules]
            cure = Text(
                f"同じ名前がモジュールにあります。それを使うなら「{'」か「'.join(uses)}」と書いてください。",
                f"A module declares this name. If that is what you mean, write `{'` or `'.join(uses)}`.",
            )
            findings.problems[position] = evolve(findings.problems[position], cure=cure)


def _declared(document: s.Document) -> Iterator[str]:
    for statement in document.statements if document.is_module else ():
        if isinstance(statement, s.Rule) and not statement.overrides:
            yield statement.figure
        elif isinstance(statement, s.AttributeDeclaration | s.InputDeclaration):
            yield statement.field.name
        elif isinstance(
            statement, s.EventDeclaration | s.ChoiceDeclaration | s.ReadingDeclaration | s.CalendarDeclaration
        ):
            yield statement.name
