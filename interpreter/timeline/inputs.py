"""Reads the `inputs` of a timeline, or an inputs file, as a source for each input."""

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
    """The inputs of a file that lists them, either bare or under `inputs` as a timeline does."""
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
    """The source of each input in the tree. Paths in it start from the folder."""
    given = named_inputs(tree, vocabulary).entries
    sources: dict[str, Source] = {}
    for name, entry in given.items():
        if name in vocabulary.sheets:
            from .sheets import read_sheet

            sources |= read_sheet(entry, vocabulary.sheets[name], vocabulary, folder)
    for name, entry in given.items():
        if name in vocabulary.inputs:
            sources[name] = _source(entry, vocabulary.inputs[name], vocabulary, folder)
    return sources


def named_inputs(tree: Tree, vocabulary: Vocabulary) -> Entries:
    """The entries of the tree under their declared names, whichever labels the user wrote."""
    return as_entries(tree).named(vocabulary.input_labels, Text("この約款の入力", "an input of these terms"))


def _source(tree: Tree, declared: Input, vocabulary: Vocabulary, folder: Path, option: str = "") -> Source:
    """One input's source, in whichever form it is written. `option` is the one it stands under, if any."""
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
    first_key = next(iter(given.entries))
    attribute = None if option else vocabulary.attributes.get(declared.by)
    options = (attribute.options if attribute else None) or {}
    if match_name(first_key, options) or not _may_be_a_date(first_key):
        what = Text.of(
            " {name} に書ける年月、日付、選択肢",
            "a month, a day or an option that {name} takes",
            name=declared_name(name),
        )
        listed = given.named({**options, "file": keys.FILE["file"]}, what).entries
        return ByOption(
            tree.place,
            {key: _source(entry, declared, vocabulary, folder, key) for key, entry in listed.items()},
        )
    return _keyed(given, declared, vocabulary)


def _may_be_a_date(key: str) -> bool:
    """Whether a key has a digit, or the 元 of an era's first year, as in 令和元年."""
    return any(map(str.isdigit, key)) or "元" in key


def _keyed(given: Entries, declared: Input, vocabulary: Vocabulary) -> Keyed:
    """The source of an input that is written as values under months, days or years."""
    name = declared.field.name
    by: KeyKind = "year" if declared.by == "year" else _months_or_days(given, name)
    values: dict[int, Fraction] = {}
    places: dict[int, Place] = {}
    for text, place in given.key_places.items():
        key, value = PARSE_KEY[by](text, name, place), as_leaf(given.entries[text])
        if key in places:
            raise given_twice(text, place, places[key])
        values[key] = parse_quantity(value.text, declared.field, value.place, vocabulary.units)
        places[key] = place
    return Keyed.of(given.place, by, values)


def _months_or_days(given: Entries, name: str) -> KeyKind:
    """Whether the keys are months or days. A mixture is refused."""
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
