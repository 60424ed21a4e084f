"""The inputs that candidates run on: those of the user's file, and made-up constants for the rest."""

import math
from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from pathlib import Path
from typing import Any

from attrs import frozen

from ..examples.writing import value_text
from ..files.disk import path_in
from ..files.names import match_name
from ..files.tree_files import as_entries, read_document
from ..files.trees import Entries, Items, Tree
from ..language.grains import HALF_HOUR
from ..language.vocabulary import Input, Vocabulary
from ..timeline import keys
from ..timeline.inputs import load_inputs, named_inputs
from ..timeline.sources import ByOption, Fixed, Keyed, Series, Source
from ..values.dates import month_of
from ..values.exact import Exact
from ..values.problems import NOWHERE
from ..values.units import ONE, YEN
from .edges import EdgeValues, is_allowed, within_limits

_HALF_HOURS_IN_A_MONTH = 30 * 48
_MONTHS_A_LAST_RATE_HOLDS = 36


@frozen(eq=False)
class SearchInputs:
    """The inputs that candidates run on, and which of them are made up."""

    sources: Mapping[str, Source]
    entries: Mapping[str, Any]
    """The same inputs as a timeline holds them, with each file as a `Path`."""
    made_up: frozenset[str] = frozenset()

    def with_value(self, declared: Input, value: Fraction) -> "SearchInputs":
        """These inputs, with one of them at a made-up value for all time."""
        name = declared.field.name
        return SearchInputs(
            {**self.sources, name: Fixed(NOWHERE, Exact.constant(value))},
            {**self.entries, name: value_text(value, declared.field.type)},
            self.made_up | {name},
        )

    def without(self, names: Iterable[str]) -> "SearchInputs":
        """These inputs, less those named. A price sheet stays while any of its values does."""
        dropped = set(names)
        kept = {name: source for name, source in self.sources.items() if name not in dropped}
        sheets = {name.partition(".")[0] for name in kept}
        entries = {name: entry for name, entry in self.entries.items() if name in kept or name in sheets}
        return SearchInputs(kept, entries, self.made_up - dropped)


def given_inputs(file: Path | None, vocabulary: Vocabulary) -> SearchInputs:
    """The inputs in the user's file, if there is one."""
    if file is None:
        return SearchInputs({}, {})
    sources, document = load_inputs(file, vocabulary), as_entries(read_document(file))
    trees = named_inputs(document.find("inputs", keys.TIMELINE) or document, vocabulary).entries
    return SearchInputs(sources, {name: _entry(tree, file.parent) for name, tree in trees.items()})


def _entry(tree: Tree, folder: Path, is_path: bool = False) -> Any:
    """The tree as plain data, in which each file is a `Path`."""
    if isinstance(tree, Entries):
        return {
            key: _entry(value, folder, is_path=match_name(key, keys.FILE) == "file")
            for key, value in tree.entries.items()
        }
    if isinstance(tree, Items):
        return [_entry(item, folder, is_path) for item in tree.items]
    return path_in(folder, tree.text) if is_path else tree.text


def stand_in(declared: Input, vocabulary: Vocabulary) -> Fraction:
    """A round value for an input that is not given.

    Inputs of one unit get different values, or to move the edge between two rates would show nothing.
    """
    field = declared.field
    alike = [name for name, each in vocabulary.inputs.items() if each.field.type == field.type]
    value = _usual_value(declared) * (1 + Fraction(alike.index(field.name), 5))
    return within_limits(Fraction(math.ceil(value)) if field.whole else value, field)


def _usual_value(declared: Input) -> Fraction:
    value_type = declared.field.type
    if value_type.percent:
        return Fraction(1, 20)
    if value_type.unit == ONE:
        return Fraction(1)
    if declared.grain == HALF_HOUR and "/" not in str(value_type.unit):  # It is a usage, not a price.
        return Fraction(1, 4)
    return Fraction(300 if value_type.unit == YEN else 10)


def other_values(declared: Input, vocabulary: Vocabulary, edges: EdgeValues) -> Iterator[Fraction]:
    """Further values for an input: those at the edges in focus, and then none, little and much."""
    field, usual = declared.field, stand_in(declared, vocabulary)
    at_edges = [value for value, edge in edges.quantities(field) if edge]
    if declared.grain == HALF_HOUR:  # A rule may be about their sum.
        at_edges += [Fraction(math.ceil(1000 * each / _HALF_HOURS_IN_A_MONTH), 1000) for each in at_edges]
    values = dict.fromkeys([*at_edges, Fraction(0), usual / 50, usual * 10, usual])
    return (value for value in values if is_allowed(value, field))


def covered_months(inputs: Mapping[str, Source]) -> list[int]:
    """The months in which a period could open with every input known. Empty if the inputs set no bounds."""
    spans = [months for source in inputs.values() if (months := _months_of(source))]
    return sorted(set.intersection(*spans) or set.union(*spans)) if spans else []


def _months_of(source: Source) -> set[int]:
    """The months in which a period could open with this input known. Empty if it sets no bounds."""
    if isinstance(source, ByOption):
        return set().union(*map(_months_of, source.sources.values()))
    if isinstance(source, Series):
        months = set(month_of(source.keys).tolist())
        return {month for month in months if month + 1 in months} or months
    if isinstance(source, Keyed) and source.by == "date":
        first, last = month_of(source.keys[[0, -1]]).tolist()
        return set(range(first + 1, last + 1 + _MONTHS_A_LAST_RATE_HOLDS))
    if isinstance(source, Keyed) and source.by == "month":
        return {bill_month - 1 for bill_month in source.keys.tolist()}
    return set()
