"""A module's `local` names. Where another file declares the same name, the module's own steps aside."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from attrs import evolve, frozen

from ...values.text import NO_TEXT, Text
from ..findings import Findings
from ..grains import grain_named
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
    local: dict[str, list[e.Name]] = {}
    for each in statements:
        if isinstance(each, s.Listing) and each.keyword == "local":
            local.setdefault(each.place.file, []).extend(each.names)
    changes: dict[e.Node, list[e.Node]] = {}
    for file, names in local.items():
        own = [each for each in statements if each.place.file == file]
        others = [each for each in statements if each.place.file != file]
        values, events = {value_declared(each) for each in own}, _events(own)
        taken = {value_declared(each) for each in others} | _choice_words(others)
        prefix, listed = Path(file).stem, {name.name for name in names}
        for name in names:
            if not {name.name, f"{prefix}__{name.name}"} & {*values, *events}:
                cause = Text(
                    f"このファイルは {name.name} を定めていません。",
                    f"This file does not declare {name.name}.",
                )
                findings.unknown(name.name, name.place, cause, sorted({*values, *events} - {""}))
        renaming = _Renaming(
            {name: f"{prefix}__{name}" for name in listed & values & taken},
            {name: f"{prefix}__{name}" for name in listed & events.keys() & _events(others).keys()},
            _events(statements),
            {each.name for each in statements if isinstance(each, s.SheetDeclaration)},
        )
        if renaming.values or renaming.events:
            changes |= {
                each: [renaming.of(each, {})]
                for each in own
                if not isinstance(each, s.Listing) or each.keyword == "report"
            }
    return changes


def _events(statements: Sequence[e.Node]) -> dict[str, set[str]]:
    """Each event, with its fields."""
    events: dict[str, set[str]] = {}
    for each in statements:
        if isinstance(each, s.EventDeclaration):
            events.setdefault(each.name, {"date", "order"}).update(field.name for field in each.fields)
    return events


def _choice_words(statements: Sequence[e.Node]) -> set[str]:
    choices = (each for each in statements if isinstance(each, s.ChoiceDeclaration | s.ReadingDeclaration))
    return {name for choice in choices for name in (choice.name, *(option.name for option in choice.options))}


@frozen
class _Renaming:
    """The new names of one module's values and events."""

    values: Mapping[str, str]
    events: Mapping[str, str]
    fields: Mapping[str, set[str]]
    sheets: set[str]

    def of(self, part: Any, aliases: Mapping[str, str]) -> Any:
        if isinstance(part, tuple):
            return tuple(self.of(each, aliases) for each in part)
        if not isinstance(part, e.Node):
            return part
        if isinstance(part, e.Aggregate) and part.alias:
            aliases = {**aliases, part.alias: part.rows}
        names: tuple[str, ...] = part.__match_args__
        changes = {name: self.of(getattr(part, name), aliases) for name in names}
        for name in {"grain", "rows"} & changes.keys():
            if isinstance(word := changes[name], str):
                changes[name] = self.events.get(grain_named(word, self.fields) or "", word)
        return evolve(part, **changes | self._own_names(part, aliases))

    def _own_names(self, node: e.Node, aliases: Mapping[str, str]) -> dict[str, Any]:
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
        if qualifier in self.sheets:
            return self.values.get(qualifier, qualifier), name
        event = grain_named(aliases.get(qualifier, qualifier), self.fields)
        is_field = name in self.fields.get(event or "", ())
        return self.events.get(qualifier, qualifier), name if is_field else self.values.get(name, name)

    def _mention(self, found: re.Match[str]) -> str:
        qualifier, name = (found[1], found[2]) if found[2] else ("", found[1])
        return "{" + ".".join(filter(None, self._name(qualifier, name, {}))) + "}"
