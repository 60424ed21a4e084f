"""The inputs that drafts run on: those of the user's file, and made-up constants for the rest."""

import math
from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from pathlib import Path
from typing import Any

from attrs import frozen

from ..examples.writing import written
from ..files.disk import path_in
from ..files.names import match_name
from ..files.tree_files import Entries, Items, Tree, as_entries, read_document
from ..language.grains import HALF_HOUR
from ..language.vocabulary import Input, Vocabulary
from ..timeline import keys
from ..timeline.inputs import load_inputs, named_inputs
from ..timeline.sources import Fixed, Source
from ..values.exact import Exact
from ..values.problems import NOWHERE
from ..values.units import ONE, YEN
from .edges import EdgeValues, allowed

_HALF_HOURS_IN_A_MONTH = 30 * 48


@frozen(eq=False)
class Inputs:
    """The inputs that drafts run on, and which of them are made up."""

    sources: Mapping[str, Source]
    written: Mapping[str, Any]
    """As a timeline holds them, with each file as a Path."""
    made_up: frozenset[str] = frozenset()

    def having(self, declared: Input, value: Fraction) -> "Inputs":
        name = declared.field.name
        return Inputs(
            {**self.sources, name: Fixed(NOWHERE, Exact.constant(value))},
            {**self.written, name: written(value, declared.field.type)},
            self.made_up | {name},
        )

    def without(self, names: Iterable[str]) -> "Inputs":
        dropped = set(names)
        kept = {name: each for name, each in self.sources.items() if name not in dropped}
        sheets = {name.partition(".")[0] for name in kept}
        return Inputs(
            kept,
            {name: each for name, each in self.written.items() if name in kept or name in sheets},
            self.made_up - dropped,
        )


def given_inputs(file: Path | None, vocabulary: Vocabulary) -> Inputs:
    if file is None:
        return Inputs({}, {})
    sources, document = load_inputs(file, vocabulary), as_entries(read_document(file))
    trees = named_inputs(document.find("inputs", keys.TIMELINE) or document, vocabulary).entries
    return Inputs(sources, {name: _data(tree, file.parent) for name, tree in trees.items()})


def stand_in(declared: Input, vocabulary: Vocabulary) -> Fraction:
    """A round value. Those of one unit differ, or to move the edge between two rates would show nothing."""
    field = declared.field
    alike = [name for name, each in vocabulary.inputs.items() if each.field.type == field.type]
    if field.type.percent or field.type.unit == ONE:
        first = Fraction(1, 20) if field.type.percent else Fraction(1)
    elif declared.grain == HALF_HOUR and "/" not in str(field.type.unit):
        first = Fraction(1, 4)
    else:
        first = Fraction(300 if field.type.unit == YEN else 10)
    value = first * (1 + Fraction(alike.index(field.name), 5))
    value = Fraction(math.ceil(value)) if field.whole else value
    value = value if field.most is None else min(value, field.most)
    return value if field.least is None else max(value, field.least)


def other_values(declared: Input, vocabulary: Vocabulary, edges: EdgeValues) -> Iterator[Fraction]:
    """At the edges of changed rules, and then none, little and much."""
    field, usual = declared.field, stand_in(declared, vocabulary)
    sharp = [value for value, edge in edges.quantities(field) if edge]
    if declared.grain == HALF_HOUR:  # A rule may be about their sum.
        sharp += [Fraction(math.ceil(1000 * each / _HALF_HOURS_IN_A_MONTH), 1000) for each in sharp]
    values = dict.fromkeys([*sharp, Fraction(0), usual / 50, usual * 10, usual])
    return (value for value in values if allowed(value, field))


def _data(tree: Tree, folder: Path, is_path: bool = False) -> Any:
    if isinstance(tree, Entries):
        return {
            key: _data(value, folder, match_name(key, keys.FILE) == "file")
            for key, value in tree.entries.items()
        }
    if isinstance(tree, Items):
        return [_data(item, folder, is_path) for item in tree.items]
    return path_in(folder, tree.text) if is_path else tree.text
