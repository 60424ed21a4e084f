"""Reads a price sheet under `inputs`, written out or in files, as a source for each of its values."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from attrs import evolve

from ..files.names import Known, excerpt, match_name, nearest
from ..files.tree_files import Items, Leaf, Tree, as_entries, as_leaf
from ..files.written_dates import try_day, try_month
from ..language.vocabulary import Sheet, Vocabulary
from ..tables.columns.request import two_values
from ..tables.columns.sheet_axes import VALUE, WHEN, SheetAxes
from ..tables.kinds.price_sheets import Price, read_prices
from ..tables.scalars import PARSE_KEY, KeyKind, parse_quantity
from ..tables.titles import words
from ..values.exact import Exact
from ..values.problems import Place, refusal
from ..values.text import Text, declared_name
from . import keys
from .input_files import files_given
from .sources import ByOption, Fixed, Keyed, Source

_WHEN = {WHEN: ("from", "month", "請求月", "適用日", "適用開始日", *words.DATE)}
_IDLE_OPTIONS = ("column", "unit", "stamps")
"""The options of `file` that mean nothing for a sheet."""


def read_sheet(tree: Tree, sheet: Sheet, vocabulary: Vocabulary, folder: Path) -> dict[str, Source]:
    """The source of each of the sheet's values, under the name of its input."""
    axes = SheetAxes.of(sheet, vocabulary)
    if _names_files(tree):
        first_input = vocabulary.inputs[next(iter(axes.values.values())).name]
        paths, request, place = files_given(as_entries(tree), first_input, vocabulary, folder, _IDLE_OPTIONS)
        prices, accounts = read_prices(paths, request, axes)
    else:
        place, accounts = tree.place, []
        prices = list(_prices_in(tree, {}, axes))
    _check_dated_alike(prices)
    sources = {}
    for name, field in axes.values.items():
        source = _nested([price for price in prices if price.name == name], sheet.keys, field.name, place)
        if source is None:
            cause = Text.of(
                "{sheet} に {name} の値がありません。",
                "{sheet} has no values of {name}.",
                sheet=declared_name(sheet.name),
                name=declared_name(name),
            )
            raise refusal(place, cause, axes.ask(VALUE, name))
        sources[field.name] = evolve(source, tables_read=tuple(accounts))
    return sources


def _names_files(tree: Tree) -> bool:
    if isinstance(tree, Items):
        return False
    return any(match_name(key, keys.FILE) == "file" for key in as_entries(tree).entries)


def _check_dated_alike(prices: Sequence[Price]) -> None:
    for price in prices:
        if price.by != prices[0].by:
            cause = Text(
                "日付ごと・月ごと・日付なしの値が混じっています。",
                "Prices by date, by month or with no date are mixed.",
            )
            raise refusal(price.cell[1], cause, Text("どれかにそろえてください。", "Use one kind."))


def _nested(prices: Sequence[Price], attributes: Sequence[str], name: str, place: Place) -> Source | None:
    """The source of some prices, with a level for each attribute.

    There is none if all the prices are blank, as for a plan that an area does not offer.
    """
    if all(price.value is None for price in prices):
        return None
    if not attributes:
        return _over_time(prices, name, place)
    groups: dict[str, list[Price]] = {}
    for price in prices:
        groups.setdefault(price.keys[attributes[0]], []).append(price)
    below = {key: _nested(group, attributes[1:], name, place) for key, group in groups.items()}
    return ByOption(place, {key: source for key, source in below.items() if source}, attributes[0])


def _over_time(prices: Sequence[Price], name: str, place: Place) -> Source:
    """The source of one price, which may change by date or by month."""
    by = prices[0].by
    first_for: dict[int, Price] = {}
    since = min(price.when for price in prices if price.value is not None)
    for price in prices:
        if price.value is None and by == "date" and price.when > since:
            cause = Text.of(
                "ここに {name} の値がありません。", "{name} has no figure here.", name=declared_name(name)
            )
            cure = Text(
                "前の値が続くなら、その値を書いてください。",
                "If the price before it holds on, write that price.",
            )
            raise refusal(price.cell[1], cause, cure)
        if price.value is None:
            continue
        earlier = first_for.setdefault(price.when, price)
        if earlier.value != price.value:
            raise two_values(name, price.subject, earlier.cell, price.cell)
    values = {when: price.value for when, price in first_for.items() if price.value is not None}
    return Keyed.of(place, by, values) if by else Fixed(place, Exact.constant(values[0]))


def _prices_in(tree: Tree, above: Mapping[str, Leaf], axes: SheetAxes) -> Iterator[Price]:
    """The prices that are written out, as rows in a list or as mappings nested in any order.

    `above` has the value of each axis that the keys on the way to this tree have given.
    """
    if isinstance(tree, Items):
        for item in tree.items:
            yield from _prices_in(item, above, axes)
        return
    if isinstance(tree, Leaf):
        yield _price(tree, above, axes)
        return
    titles: Known = {**_WHEN, **{name: field.label for name, field in axes.keys.items()}}
    # A key is either the title of an axis, as in `area: tokyo`, or a value of one, as in `tokyo: …`.
    titled = {key: axis for key in tree.entries if (axis := match_name(key, titles))}
    for key, axis in titled.items():
        above = _with_axis(above, axis, as_leaf(tree.entries[key]))
    for key, place in tree.key_places.items():
        if key not in titled:
            with_key = _with_axis(above, _axis_of(key, place, above, axes), Leaf(place, key))
            yield from _prices_in(tree.entries[key], with_key, axes)


def _with_axis(above: Mapping[str, Leaf], axis: str, leaf: Leaf) -> dict[str, Leaf]:
    """The axes that are known so far, and one more. An axis that is given twice is refused."""
    if axis in above:
        cause = Text(
            f"{excerpt(leaf.text)} は {excerpt(above[axis].text)} と重なります。",
            f"{excerpt(leaf.text)} clashes with {excerpt(above[axis].text)}.",
        )
        raise refusal(leaf.place, cause, Text("1つにしてください。", "Keep one."))
    return {**above, axis: leaf}


def _axis_of(key: str, place: Place, above: Mapping[str, Leaf], axes: SheetAxes) -> str:
    """The axis that a bare key is a value of: `tokyo` is an area, and `2025-04` a time."""
    if try_day(key) is not None or try_month(key) is not None:
        return WHEN
    open_axes = [axis for axis in axes.names if axis not in above]
    found = [axis for axis in open_axes if match_name(key, axes.options(axis))]
    found += [axis for axis in open_axes if not axes.options(axis) and key[:1].isdigit()]
    if not found:
        known = {option: label for axis in open_axes for option, label in axes.options(axis).items()}
        cause = Text.of(
            "{key} は {sheet} の区分・日付・値の名前ではありません。",
            "{key} is not a key, a date or a value of {sheet}.",
            key=excerpt(key),
            sheet=declared_name(axes.sheet.name),
        )
        raise refusal(place, cause, nearest(key, known))
    return found[0]


def _price(leaf: Leaf, above: Mapping[str, Leaf], axes: SheetAxes) -> Price:
    """The price at a leaf. The keys above it must have given every axis."""
    for axis in (axis for axis in axes.names if axis not in above):
        what = axes.called(axis)
        cause = Text.of("この値には{what}がありません。", "This price does not say its {what}.", what=what)
        raise refusal(leaf.place, cause, axes.ask(axis))
    found = {axis: axes.read(axis, above[axis].text, above[axis].place) for axis in axes.names}
    field, when = axes.values[found[VALUE]], above.get(WHEN)
    by: KeyKind | None = None
    if when:
        by = "date" if try_month(when.text) is None else "month"
    return Price(
        found,
        by,
        PARSE_KEY[by](when.text, axes.sheet.name, when.place) if by and when else 0,
        parse_quantity(leaf.text, field, leaf.place, axes.units),
        (leaf.text, leaf.place),
        " ".join(each.text for axis, each in above.items() if axis != VALUE),
    )
