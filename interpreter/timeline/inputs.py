"""The `inputs` of a timeline or of an inputs file, as sources."""

from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Literal

import numpy as np

from ..language.grains import HALF_HOUR
from ..language.vocabulary import Input, Vocabulary
from ..readers.documents import Entries, Items, Leaf, Tree, as_entries, as_leaf
from ..readers.scalars import parse_day, parse_month, parse_quantity, parse_value, try_month
from ..values.exact import Exact
from ..values.problems import Place, refusal
from ..values.text import Text
from .sources import ByOption, Fixed, Keyed, Series, Source


def read_inputs(tree: Tree, vocabulary: Vocabulary, folder: Path) -> dict[str, Source]:
    """Paths are relative to the folder."""
    given = as_entries(tree)
    given.only(vocabulary.inputs, Text("この約款の入力", "an input of these terms"))
    return {
        name: _source(value, vocabulary.inputs[name], vocabulary, folder)
        for name, value in given.entries.items()
    }


def _source(tree: Tree, declared: Input, vocabulary: Vocabulary, folder: Path, option: str = "") -> Source:
    if isinstance(tree, Leaf):
        return Fixed(
            tree.place,
            Exact.constant(parse_quantity(tree.text, declared.field, tree.place, vocabulary.units)),
        )
    given = as_entries(tree)
    by = vocabulary.attributes.get(declared.by)
    if not given.entries:
        raise refusal(
            tree.place,
            Text(f"{declared.field.name} に値がありません。", f"{declared.field.name} has no values."),
        )
    if "file" in given.entries:
        return _from_files(given, declared, (by.options if by else None) or {}, option, folder)
    if by and not option and not next(iter(given.entries))[:1].isdigit():
        options = {
            str(parse_value(key, by, given.key_places[key])): value for key, value in given.entries.items()
        }
        return ByOption(
            tree.place,
            {key: _source(value, declared, vocabulary, folder, key) for key, value in options.items()},
        )
    return _keyed(given, declared, vocabulary)


def _keyed(given: Entries, declared: Input, vocabulary: Vocabulary) -> Keyed:
    by: Literal["year", "month", "date"]
    by = (
        "year"
        if declared.by == "year"
        else "date"
        if try_month(next(iter(given.entries))) is None
        else "month"
    )
    parse_key = {"year": _parse_year, "month": parse_month, "date": parse_day}[by]
    values = {}
    for text, value in given.entries.items():
        key = parse_key(text, declared.field.name, given.key_places[text])
        if key in values:
            raise refusal(
                given.key_places[text], Text(f"{text} が2回書かれています。", f"{text} is given twice.")
            )
        values[key] = parse_quantity(as_leaf(value).text, declared.field, value.place, vocabulary.units)
    keys = sorted(values)
    return Keyed(given.place, by, np.array(keys, np.int64), Exact.of(values[key] for key in keys))


def _parse_year(text: str, name: str, place: Place) -> int:
    if len(text) == 4 and text.isdecimal():
        return int(text)
    raise refusal(
        place, Text(f"{name} は年ごとに書きます（例 2025）。", f"{name} is given by year, such as 2025.")
    )


def _from_files(
    given: Entries, declared: Input, options: Mapping[str, Text], option: str, folder: Path
) -> Source:
    from ..readers.half_hours import read_half_hours

    given.only(("file",), Text("file と並べて書けるもの", "something that goes with `file`"))
    listed = given.entries["file"]
    paths = [
        folder / as_leaf(item).text for item in (listed.items if isinstance(listed, Items) else [listed])
    ]
    if declared.grain != HALF_HOUR:
        raise refusal(
            given.place,
            Text(
                f"{declared.field.name} は30分値ではありません。",
                f"{declared.field.name} is not half-hourly.",
            ),
        )

    def series(option: str) -> Source:
        read = read_half_hours(paths, declared.field, options.get(option))
        return Series(given.place, read.days, read.values, read.missing)

    return ByOption(given.place, _OnDemand(options, series)) if options and not option else series(option)


class _OnDemand(Mapping[str, Source]):
    """Reads the column of an area only when a contract is in it."""

    def __init__(self, options: Mapping[str, Text], read: Callable[[str], Source]) -> None:
        self._options, self._read = options, read
        self._sources: dict[str, Source] = {}

    def __getitem__(self, option: str) -> Source:
        if option not in self._sources:
            self._sources[option] = self._read(option)
        return self._sources[option]

    def __iter__(self) -> Iterator[str]:
        return iter(self._options)

    def __len__(self) -> int:
        return len(self._options)
