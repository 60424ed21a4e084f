"""Puts names in the place of the labels that statements write, so that nothing later meets a label."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from attrs import evolve

from ...values.text import Text
from ...values.units import parse_unit
from ..findings import Findings
from ..grains import BUILTINS, CHAIN, PARTS, grain_named
from ..model import Clause
from ..syntax import expressions as e
from ..syntax import statements as s
from ..syntax.statements import MENTION
from .labels import Labels, Namespace, ambiguity

_NAME_FIELDS = ("name", "qualifier", "rows", "grain", "figure", "by")
"""The fields of a node that hold a name as text."""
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
    return {
        each: [_LabelReplacer(labels, findings, clause).with_names(each, {})] for each, clause in japanese
    }


def _may_hold_label(node: e.Node) -> bool:
    if isinstance(node, e.Constant):
        return not node.unit.isascii() and not parse_unit(node.unit)
    words = (getattr(node, key, "") for key in _NAME_FIELDS)
    return any(isinstance(word, str) and not word.isascii() for word in words)


class _LabelReplacer:
    """The replacer of labels in one statement."""

    def __init__(self, labels: Labels, findings: Findings, clause: Clause | None) -> None:
        self._labels = labels
        self._findings = findings
        self._clause = clause

    def with_names(self, part: Any, aliases: Aliases) -> Any:
        """A node, or any field of one, with a name in the place of each label."""
        if isinstance(part, tuple):
            return tuple(self.with_names(each, aliases) for each in part)
        if isinstance(part, e.Constant):
            return self._constant(part)
        if isinstance(part, e.Name):
            return self._name(part, aliases)
        declares_names = isinstance(part, s.Listing) and part.keyword in ("unit", "local")
        if declares_names or not isinstance(part, e.Node):
            return part
        renamed = self._names_in_fields(part)
        if isinstance(part, e.Aggregate) and part.row_name:
            rows = renamed.get("rows", "")
            grain = PARTS if part.debt else grain_named(rows, self._labels.events.names) or rows
            aliases = {**aliases, part.row_name: grain}
        fields: tuple[str, ...] = part.__match_args__
        children = {field: self.with_names(getattr(part, field), aliases) for field in fields}
        return self._with_options(evolve(part, **children | renamed))

    def _names_in_fields(self, node: e.Node) -> dict[str, Any]:
        """The new value of each of the node's fields that holds names as text, and not as nodes."""
        events, values = self._labels.events, self._labels.values
        renamed: dict[str, Any] = {}
        for field, namespace in (("grain", events), ("rows", events), ("figure", values), ("by", values)):
            word = getattr(node, field, "")
            if word and isinstance(word, str):
                renamed[field] = self._sole_meaning(word, namespace, node)
        if isinstance(node, s.Refusal):
            ja, en = (MENTION.sub(self._mention, text) for text in (node.because.ja, node.because.en))
            renamed["because"] = Text(ja, en)
        return renamed

    def _sole_meaning(self, word: str, space: Namespace, node: e.Node) -> str:
        """The name that a word means. Reports a word that has several meanings."""
        if len(meanings := space.meanings(word)) > 1:
            self._findings.error(node.place, *ambiguity(word, meanings), self._clause)
            self._findings.ambiguous.add(word)
        return space.name(word)

    def _constant(self, node: e.Constant) -> e.Expression:
        """The constant, or a name if it is a label like 30分使用量, which parses as a quantity."""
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
            return evolve(node, name=self._name_through_alias(aliases[node.qualifier], node))
        event = self._sole_meaning(node.qualifier, labels.events, node)
        if event in labels.fields:
            name = self._sole_meaning(node.name, labels.fields[event], node)
            return evolve(node, qualifier=event, name=name) if name in labels.fields[event].names else node
        owner, _, name = labels.values.name(node.name).rpartition(".")
        return evolve(node, name=name) if owner == node.qualifier else node

    def _name_through_alias(self, grain: str, node: e.Name) -> str:
        """The name that the word after an alias means, as in `other.使用量`."""
        labels = self._labels
        fields = labels.parts if grain == PARTS else labels.fields.get(grain, Namespace())
        if fields.meanings(node.name):
            return self._sole_meaning(node.name, fields, node)
        name = self._sole_meaning(node.name, labels.values, node)
        if name in fields.names or (grain in CHAIN and name != node.name and f"{grain}.{name}" in BUILTINS):
            return node.name  # Through these rows, that name would mean something else.
        return name.removeprefix(f"{grain}.")

    def _with_options(self, node: e.Node) -> e.Node:
        """The node with its options named. A label is looked up in the choice that it is set against."""
        if isinstance(node, e.Compare) and len(node.operands) == 2:
            subject, option = node.operands
            return evolve(node, operands=(subject, *self._options(subject, [option])))
        if isinstance(node, e.OneOf):
            return evolve(node, options=self._options(node.subject, node.options))
        if isinstance(node, s.FieldDeclaration) and node.left_out:
            return evolve(node, left_out=self._option_of(node.type_name, node.left_out))
        return node

    def _options(self, subject: e.Expression, options: Sequence[e.Expression]) -> tuple[e.Expression, ...]:
        subject = subject.subject if isinstance(subject, e.On) else subject
        name = (
            ".".join(filter(None, (subject.qualifier, subject.name))) if isinstance(subject, e.Name) else ""
        )
        return tuple(self._option_of(self._labels.choice_of.get(name, ""), each) for each in options)

    def _option_of(self, choice: str, node: e.Expression) -> e.Expression:
        options = self._labels.options.get(choice)
        if not options or not isinstance(node, e.Name):
            return node
        if node.qualifier or node.name in self._labels.values.names:
            return node
        return evolve(node, name=options.name(node.name))

    def _mention(self, found: re.Match[str]) -> str:
        """A `{…}` of a message, with names in the place of its labels."""
        first, second = found.groups()
        if not second:
            return "{" + self._labels.values.name(first) + "}"
        event = self._labels.events.name(first)
        field = self._labels.fields.get(event, Namespace()).name(second)
        return "{" + f"{event}.{field}" + "}"
