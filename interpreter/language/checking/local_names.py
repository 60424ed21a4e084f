"""Keeps a module's `local` names apart: where another file has a `rate`, `late_fee`'s is `late_fee__rate`."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from attrs import evolve, frozen

from ...values.text import NO_TEXT, Text
from ..findings import Findings
from ..grains import EVENT_FACTS, grain_named
from ..model import Clause
from ..syntax import expressions as e
from ..syntax import statements as s
from ..syntax.statements import MENTION
from .parameters import value_declared


def with_local_names(
    placed: Sequence[tuple[e.Node, Clause | None]], findings: Findings
) -> dict[e.Node, list[e.Node]]:
    """The statements of each module that has a name to give up, as they then read."""
    statements = [statement for statement, _ in placed]
    local_names: dict[str, list[e.Name]] = {}
    for statement in statements:
        if isinstance(statement, s.Listing) and statement.keyword == "local":
            local_names.setdefault(statement.place.file, []).extend(statement.names)
    changes: dict[e.Node, list[e.Node]] = {}
    for file, names in local_names.items():
        in_module = [each for each in statements if each.place.file == file]
        _check_declared(names, in_module, findings)
        renaming = _renaming_for(file, {name.name for name in names}, statements)
        if renaming.values or renaming.events:
            for statement in in_module:
                if not isinstance(statement, s.Listing) or statement.keyword == "report":
                    changes[statement] = [renaming.applied_to(statement, {})]
    return changes


def _private_name(file: str, name: str) -> str:
    return f"{Path(file).stem}__{name}"


def _check_declared(names: Sequence[e.Name], in_module: Sequence[e.Node], findings: Findings) -> None:
    declared = {*map(value_declared, in_module), *_events(in_module)} - {""}
    for name in names:
        if name.name not in declared and _private_name(name.place.file, name.name) not in declared:
            cause = Text(
                f"このファイルは {name.name} を定めていません。", f"This file does not declare {name.name}."
            )
            findings.unknown(name.name, name.place, cause, sorted(declared))


def _renaming_for(file: str, local: set[str], statements: Sequence[e.Node]) -> "_Renaming":
    """The new names for those of a module's local names that another file declares too."""
    in_module = [each for each in statements if each.place.file == file]
    elsewhere = [each for each in statements if each.place.file != file]
    taken = set(map(value_declared, elsewhere)) | _choice_words(elsewhere)
    values = local & set(map(value_declared, in_module)) & taken
    events = local & _events(in_module).keys() & _events(elsewhere).keys()
    return _Renaming(
        values={name: _private_name(file, name) for name in values},
        events={name: _private_name(file, name) for name in events},
        fields=_events(statements),
        sheets={each.name for each in statements if isinstance(each, s.SheetDeclaration)},
    )


def _events(statements: Sequence[e.Node]) -> dict[str, set[str]]:
    """Each event, with its fields."""
    events: dict[str, set[str]] = {}
    for statement in statements:
        if isinstance(statement, s.EventDeclaration):
            events.setdefault(statement.name, set(EVENT_FACTS)).update(
                field.name for field in statement.fields
            )
    return events


def _choice_words(statements: Sequence[e.Node]) -> set[str]:
    """The names of the choices and readings, and of their options."""
    words = set()
    for statement in statements:
        if isinstance(statement, s.ChoiceDeclaration | s.ReadingDeclaration):
            words |= {statement.name, *(option.name for option in statement.options)}
    return words


@frozen
class _Renaming:
    """The new names of one module's values and events."""

    values: Mapping[str, str]
    events: Mapping[str, str]
    fields: Mapping[str, set[str]]
    """The fields of every event of the edition, which keep their names."""
    sheets: set[str]

    def applied_to(self, part: Any, aliases: Mapping[str, str]) -> Any:
        """A node, or any field of one, with the new names. `aliases` gives the rows that each alias names."""
        if isinstance(part, tuple):
            return tuple(self.applied_to(each, aliases) for each in part)
        if not isinstance(part, e.Node):
            return part
        if isinstance(part, e.Aggregate) and part.alias:
            aliases = {**aliases, part.alias: part.rows}
        names: tuple[str, ...] = part.__match_args__
        changes = {name: self.applied_to(getattr(part, name), aliases) for name in names}
        for name in {"grain", "rows"} & changes.keys():
            if isinstance(word := changes[name], str):
                changes[name] = self.events.get(grain_named(word, self.fields) or "", word)
        return evolve(part, **changes | self._names_in_fields(part, aliases))

    def _names_in_fields(self, node: e.Node, aliases: Mapping[str, str]) -> dict[str, Any]:
        """The new value of each of the node's fields that holds names as text."""
        if isinstance(node, e.Name):
            qualifier, name = self._name(node.qualifier, node.name, aliases)
            return {"qualifier": qualifier, "name": name}
        if isinstance(node, s.Rule | s.Adjustment):
            return {"figure": self.values.get(node.figure, node.figure)}
        if isinstance(node, s.ReadingDeclaration | s.CalendarDeclaration):
            return {"name": self.values.get(node.name, node.name)}
        if isinstance(node, s.Refusal):
            ja, en = (MENTION.sub(self._mention, text) for text in (node.because.ja, node.because.en))
            return {"because": Text(ja, en)}
        # These lose their labels too, since a timeline may use a label as a name.
        if isinstance(node, s.AttributeDeclaration | s.InputDeclaration) and node.field.name in self.values:
            return {"field": evolve(node.field, name=self.values[node.field.name], label=NO_TEXT)}
        if isinstance(node, s.SheetDeclaration) and node.name in self.values:
            return {"name": self.values[node.name], "label": NO_TEXT}
        if isinstance(node, s.EventDeclaration) and node.name in self.events:
            return {"name": self.events[node.name], "label": NO_TEXT}
        return {}

    def _name(self, qualifier: str, name: str, aliases: Mapping[str, str]) -> tuple[str, str]:
        """The new qualifier and name, for a name as a formula writes it."""
        if qualifier in self.sheets:
            return self.values.get(qualifier, qualifier), name
        event = grain_named(aliases.get(qualifier, qualifier), self.fields)
        is_field = name in self.fields.get(event or "", ())
        return self.events.get(qualifier, qualifier), name if is_field else self.values.get(name, name)

    def _mention(self, found: re.Match[str]) -> str:
        qualifier, name = (found[1], found[2]) if found[2] else ("", found[1])
        return "{" + ".".join(filter(None, self._name(qualifier, name, {}))) + "}"
