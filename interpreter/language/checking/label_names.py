"""Puts names in the place of the labels that statements write, so that nothing later meets a label."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from attrs import evolve

from ...values.text import Text
from ...values.units import parse_unit
from ..findings import Findings
from ..grains import BUILTINS, CHAIN, PART, PARTS, grain_named
from ..model import Clause
from ..syntax import expressions as e
from ..syntax import statements as s
from ..syntax.statements import MENTION
from .labels import Labels, Namespace, ambiguity

_NAMING = ("name", "qualifier", "rows", "grain", "figure", "by")
Aliases = Mapping[str, str]
"""The grain of each named row."""


def with_names_for_labels(
    placed: Sequence[tuple[e.Node, Clause | None]], findings: Findings
) -> dict[e.Node, list[e.Node]]:
    """The statements that may hold a label, as they read with names."""
    japanese = [(each, clause) for each, clause in placed if any(map(_may_hold_label, e.walk(each)))]
    if not japanese:
        return {}
    labels = Labels([statement for statement, _ in placed])
    return {each: [_Naming(labels, findings, clause).of(each, {})] for each, clause in japanese}


def _may_hold_label(node: e.Node) -> bool:
    if isinstance(node, e.Constant):
        return not node.unit.isascii() and not parse_unit(node.unit)
    words = (getattr(node, key, "") for key in _NAMING)
    return any(isinstance(word, str) and not word.isascii() for word in words)


class _Naming:
    """The replacer of labels in one statement."""

    def __init__(self, labels: Labels, findings: Findings, clause: Clause | None) -> None:
        self._labels, self._findings, self._clause = labels, findings, clause

    def of(self, part: Any, aliases: Aliases) -> Any:
        if isinstance(part, tuple):
            return tuple(self.of(each, aliases) for each in part)
        if isinstance(part, e.Constant):
            return self._constant(part)
        if isinstance(part, e.Name):
            return self._name(part, aliases)
        if not isinstance(part, e.Node) or (
            isinstance(part, s.Listing) and part.keyword in ("unit", "local")
        ):
            return part
        own = self._own_words(part)
        if isinstance(part, e.Aggregate) and (part.alias or part.debt):
            rows = own.get("rows", "")
            grain = PARTS if part.debt else grain_named(rows, self._labels.events.names) or rows
            aliases = {**aliases, part.alias or PART: grain}
        names: tuple[str, ...] = part.__match_args__
        changes = {name: self.of(getattr(part, name), aliases) for name in names}
        return self._with_options(evolve(part, **changes | own))

    def _own_words(self, node: e.Node) -> dict[str, Any]:
        labels, own = self._labels, dict[str, Any]()
        for key, space in (
            ("grain", labels.events),
            ("rows", labels.events),
            ("figure", labels.values),
            ("by", labels.values),
        ):
            if (word := getattr(node, key, "")) and isinstance(word, str):
                own[key] = self._one(word, space, node)
        if isinstance(node, s.Refusal):
            ja, en = (MENTION.sub(self._mention, text) for text in (node.because.ja, node.because.en))
            own["because"] = Text(ja, en)
        return own

    def _one(self, word: str, space: Namespace, node: e.Node) -> str:
        if len(meanings := space.meanings(word)) > 1:
            self._findings.error(node.place, *ambiguity(word, meanings), self._clause)
            self._findings.ambiguous.add(word)
        return space.name(word)

    def _constant(self, node: e.Constant) -> e.Expression:
        """A label that starts with a digit, as 30分使用量 does, parses as a quantity."""
        if not node.unit or parse_unit(node.unit, self._labels.units):
            return node
        if not self._labels.values.meanings(node.text):
            return node
        return self._name(e.Name(node.place, node.text, bracketed=node.bracketed), {})

    def _name(self, node: e.Name, aliases: Aliases) -> e.Name:
        labels = self._labels
        if not node.qualifier:  # If it has several meanings, the type that is wanted may yet tell.
            qualifier, _, name = labels.values.name(node.name).rpartition(".")
            return evolve(node, qualifier=qualifier, name=name)
        if node.qualifier in aliases:
            return evolve(node, name=self._through(aliases[node.qualifier], node))
        event = self._one(node.qualifier, labels.events, node)
        if event in labels.fields:
            name = self._one(node.name, labels.fields[event], node)
            return evolve(node, qualifier=event, name=name) if name in labels.fields[event].names else node
        owner, _, name = labels.values.name(node.name).rpartition(".")
        return evolve(node, name=name) if owner == node.qualifier else node

    def _through(self, grain: str, node: e.Name) -> str:
        labels = self._labels
        own = labels.parts if grain == PARTS else labels.fields.get(grain, Namespace())
        if own.meanings(node.name):
            return self._one(node.name, own, node)
        name = self._one(node.name, labels.values, node)
        if name in own.names or (grain in CHAIN and name != node.name and f"{grain}.{name}" in BUILTINS):
            return node.name  # Through these rows, that name would mean something else.
        return name.removeprefix(f"{grain}.")

    def _with_options(self, node: e.Node) -> e.Node:
        """A label that several choices have means the option of the choice that it is set against."""
        if isinstance(node, e.Compare) and len(node.operands) == 2:
            return evolve(
                node, operands=(node.operands[0], *self._options(node.operands[0], node.operands[1:]))
            )
        if isinstance(node, e.OneOf):
            return evolve(node, options=self._options(node.subject, node.options))
        if isinstance(node, s.FieldDeclaration) and node.left_out:
            return evolve(node, left_out=self._of_choice(node.type_name, node.left_out))
        return node

    def _options(self, subject: e.Expression, options: Sequence[e.Expression]) -> tuple[e.Expression, ...]:
        subject = subject.subject if isinstance(subject, e.On) else subject
        name = (
            ".".join(filter(None, (subject.qualifier, subject.name))) if isinstance(subject, e.Name) else ""
        )
        return tuple(self._of_choice(self._labels.choice_of.get(name, ""), each) for each in options)

    def _of_choice(self, choice: str, node: e.Expression) -> e.Expression:
        space = self._labels.options.get(choice)
        if (
            space
            and isinstance(node, e.Name)
            and not node.qualifier
            and node.name not in self._labels.values.names
        ):
            return evolve(node, name=space.name(node.name))
        return node

    def _mention(self, found: re.Match[str]) -> str:
        labels = self._labels
        if not found[2]:
            return "{" + labels.values.name(found[1]) + "}"
        event = labels.events.name(found[1])
        return "{" + f"{event}.{labels.fields.get(event, Namespace()).name(found[2])}" + "}"
