"""Tells which module would declare a name that an edition lacks."""

from collections.abc import Iterator
from pathlib import Path

from attrs import evolve

from ...values.text import Text
from ..findings import Findings
from ..loading import SUFFIX, Read, module_folders
from ..model import Edition
from ..syntax import statements as s
from ..syntax.parser import parse


def suggest_modules(edition: Edition, read: Read, findings: Findings) -> None:
    if not findings.unknown_names:
        return
    used = {Path(document.file).stem for document in edition.documents}
    folders = module_folders(Path(edition.documents[0].file).parent)
    providers: dict[str, dict[str, None]] = {}
    for path in (path for folder in folders for path in sorted(folder.glob(f"*{SUFFIX}"))):
        if path.stem not in used and (text := Findings().attempt(read, path)):
            for name in _declared(parse(text, str(path))):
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
        match statement:
            case s.Rule(overrides=()):
                yield statement.figure
            case s.AttributeDeclaration() | s.InputDeclaration():
                yield statement.field.name
            case (
                s.EventDeclaration()
                | s.ChoiceDeclaration()
                | s.ReadingDeclaration()
                | s.CalendarDeclaration()
            ):
                yield statement.name
