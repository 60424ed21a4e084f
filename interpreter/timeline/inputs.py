"""The `inputs` of a timeline or of an inputs file, as sources."""

from fractions import Fraction
from pathlib import Path

from ..files.names import match_name
from ..files.tree_files import Entries, Leaf, Tree, as_entries, as_leaf, read_document
from ..files.trees import given_twice
from ..files.written_dates import try_day, try_month
from ..language.vocabulary import Input, Vocabulary
from ..tables.scalars import PARSE_KEY, KeyKind, parse_quantity
from ..values.exact import Exact
from ..values.problems import Place, refusal
from ..values.text import Text, declared_name
from . import keys
from .sources import ByOption, Fixed, Keyed, Source


def load_inputs(path: Path, vocabulary: Vocabulary) -> dict[str, Source]:
    """A file that holds the mapping of inputs, bare or under `inputs` as a timeline has it."""
    document = as_entries(read_document(path))
    if document.find("inputs", keys.TIMELINE) is None:
        return read_inputs(document, vocabulary, path.parent)
    beside = document.named(
        keys.TIMELINE,
        Text.of(
            " {inputs} と並べて書けるもの",
            "something that goes beside `{inputs}`",
            inputs=declared_name("inputs"),
        ),
    )
    return read_inputs(beside.entries["inputs"], vocabulary, path.parent)


def read_inputs(tree: Tree, vocabulary: Vocabulary, folder: Path) -> dict[str, Source]:
    """Paths are relative to the folder."""
    given, sources = named_inputs(tree, vocabulary).entries, dict[str, Source]()
    for name in (name for name in given if name in vocabulary.sheets):
        from .sheets import read_sheet

        sources |= read_sheet(given[name], vocabulary.sheets[name], vocabulary, folder)
    for name in (name for name in given if name in vocabulary.inputs):
        sources[name] = _source(given[name], vocabulary.inputs[name], vocabulary, folder)
    return sources


def named_inputs(tree: Tree, vocabulary: Vocabulary) -> Entries:
    return as_entries(tree).named(vocabulary.input_labels, Text("この約款の入力", "an input of these terms"))


def _source(tree: Tree, declared: Input, vocabulary: Vocabulary, folder: Path, option: str = "") -> Source:
    if isinstance(tree, Leaf) and tree.text:
        value = parse_quantity(tree.text, declared.field, tree.place, vocabulary.units)
        return Fixed(tree.place, Exact.constant(value))
    given, name = as_entries(tree), declared.field.name
    if not given.entries:
        cause = Text.of("{name} に値がありません。", "{name} has no values.", name=declared_name(name))
        raise refusal(
            tree.place, cause, Text("値を書くか、この行を除いてください。", "Give one, or remove the line.")
        )
    if any(match_name(key, keys.FILE) for key in given.entries):
        from .input_files import source_from_files

        return source_from_files(given, declared, vocabulary, folder, option)
    first = next(iter(given.entries))
    by = None if option else vocabulary.attributes.get(declared.by)
    options = (by.options if by else None) or {}
    if match_name(first, options) or not (any(map(str.isdigit, first)) or "元" in first):
        what = Text.of(
            " {name} に書ける年月、日付、選択肢",
            "a month, a day or an option that {name} takes",
            name=declared_name(name),
        )
        listed = given.named({**options, "file": keys.FILE["file"]}, what).entries
        return ByOption(
            tree.place,
            {key: _source(each, declared, vocabulary, folder, key) for key, each in listed.items()},
        )
    return _keyed(given, declared, vocabulary)


def _keyed(given: Entries, declared: Input, vocabulary: Vocabulary) -> Keyed:
    name = declared.field.name
    by: KeyKind = "year" if declared.by == "year" else _kind(given, name)
    values: dict[int, Fraction] = {}
    places: dict[int, Place] = {}
    for text, place in given.key_places.items():
        key, value = PARSE_KEY[by](text, name, place), as_leaf(given.entries[text])
        if key in places:
            raise given_twice(text, place, places[key])
        values[key], places[key] = (
            parse_quantity(value.text, declared.field, value.place, vocabulary.units),
            place,
        )
    return Keyed.of(given.place, by, values)


def _kind(given: Entries, name: str) -> KeyKind:
    month = next((key for key in given.entries if try_month(key) is not None), None)
    day = next((key for key in given.entries if try_day(key) is not None), None)
    if month and day:
        raise refusal(
            given.key_places[day],
            Text.of(
                "{name} に、年月（{month}）と日付（{day}）が混じっています。",
                "{name} mixes months ({month}) and days ({day}).",
                name=declared_name(name),
                month=month,
                day=day,
            ),
            Text(
                "請求月ごとか、適用開始日ごとかにそろえてください。",
                "Give it by bill month or by date, not both.",
            ),
        )
    return "month" if month else "date"
