"""The axes of a price sheet, which tell its prices apart: its keys, the name of the value, and the date.

In a sheet of basic charges by plan and by current, the axes are `plan`, `current`, `VALUE` and `WHEN`.
"""

import re
from collections.abc import Collection, Mapping
from typing import NamedTuple

from attrs import frozen

from ...files.names import excerpt, folded_name, match_name, mentions, narrowed_text, nearest, spellings
from ...language.vocabulary import Field, Sheet, Vocabulary
from ...values.problems import Place, refusal
from ...values.text import Text
from ..scalars import parse_quantity
from ..titles import words
from ..titles.titled_grids import stem
from .date_columns import month_or_day

VALUE, WHEN = "(value)", "(when)"
"""The axes that are no attribute. No attribute can have these names."""
_DATE = re.compile(
    r"(?:\d{4}|(?:令和|R) ?(?:\d\d?|元)) ?[-/.年] ?\d\d? ?(?:[-/.月] ?\d\d?(?: ?日)?|月)?|20\d{6}(?!\d)"
)
"""A month or a day within other words: 2025年4月, R7.4.1, 20250401."""


class AxisMention(NamedTuple):
    """What a title or a heading says on one axis."""

    meaning: str
    """An option's name, a quantity as the text of its fraction, or a date as it is written."""
    word: str
    """The words in which it says so."""


@frozen(eq=False)
class SheetAxes:
    """A price sheet's keys and values, and how a text names one of each."""

    sheet: Sheet
    keys: Mapping[str, Field]
    values: Mapping[str, Field]
    units: Collection[str]

    @classmethod
    def of(cls, sheet: Sheet, vocabulary: Vocabulary) -> "SheetAxes":
        """The axes of a sheet that the vocabulary declares."""
        keys = {name: vocabulary.attributes[name] for name in sheet.keys}
        return cls(sheet, keys, vocabulary.values_of(sheet.name), vocabulary.units)

    @property
    def names(self) -> tuple[str, ...]:
        """The axes that every price must have: all but the date."""
        return *self.keys, VALUE

    def options(self, axis: str) -> Mapping[str, Text]:
        """The label of each option of an axis. A key that is a quantity has none."""
        if axis == VALUE:
            return {name: field.label for name, field in self.values.items()}
        return self.keys[axis].options or {}

    def option_meant(self, axis: str, text: str) -> str | None:
        """The option that a whole cell names. It may add its key's name (Aプラン), or drop 単価."""
        options = self.options(axis)
        if found := match_name(text, options) or match_name(stem(text), options):
            return found
        optional = spellings(self.keys[axis].label) if axis in self.keys else ("単価", "料金")
        if not (short := _without_words(stem(text), (*optional, "電力"))):
            return None
        near = [
            name
            for name, label in options.items()
            if any(_without_words(word, optional) == short for word in spellings(label))
        ]
        return near[0] if len(near) == 1 else None

    def mention_in(self, axis: str, text: str) -> AxisMention | None:
        """What a title or a heading says on this axis among other words, if it says just one thing."""
        if axis == WHEN:
            return _date_in(text)
        return self._option_in(axis, text) if self.options(axis) else self._quantity_in(axis, text)

    def _quantity_in(self, axis: str, text: str) -> AxisMention | None:
        field = self.keys[axis]
        sizes = re.findall(
            rf"(?<![\d./])\d[\d.]* ?{re.escape(field.unit_text)}(?![A-Za-z])", narrowed_text(text)
        )
        if len(sizes) != 1 or not field.unit_text:
            return None
        return AxisMention(self.read(axis, sizes[0], field.place), sizes[0])

    def _option_in(self, axis: str, text: str) -> AxisMention | None:
        """The option that the text has the longest word for, unless it names another outside that."""
        found = [
            AxisMention(name, word)
            for name, label in self.options(axis).items()
            for word in (name, *spellings(label))
            if mentions(text, word)
        ]
        found += [AxisMention(name, word) for word in text.split() if (name := self.option_meant(axis, word))]
        if not found:
            return None
        longest = max(found, key=lambda mention: len(mention.word))
        has_rival = any(
            name != longest.meaning and folded_name(word) not in folded_name(longest.word)
            for name, word in found
        )
        return None if has_rival else longest

    def read(self, axis: str, text: str, place: Place) -> str:
        """What a cell means: an option's name or, for a quantity, the text of its fraction."""
        if not (options := self.options(axis)):
            return str(parse_quantity(text, self.keys[axis], place, self.units, in_table=True))
        if (found := self.option_meant(axis, text)) is None:
            what = self.called(axis)
            cause = Text(
                f"「{excerpt(text)}」は、この約款の{what.ja}ではありません。",
                f"'{excerpt(text)}' is no {what.en} that these terms know.",
            )
            raise refusal(place, cause, nearest(text, options))
        return found

    def called(self, axis: str) -> Text:
        """What messages call the axis."""
        return (
            Text("値の名前", "name of a value") if axis == VALUE else Text(self.keys[axis].label("ja"), axis)
        )

    def ask(self, axis: str, name: str = "") -> Text:
        """The sentence that says how to give a missing axis, or the missing value of that name."""
        if axis != VALUE:
            label = self.keys[axis].label("ja")
            return Text(f"「{label}」の列か項目を加えてください。", f"Add a column or an entry {axis}.")
        names = [name] if name else list(self.values)
        labels = "、".join(self.values[each].label("ja") for each in names)
        return Text(
            f"見出しや項目の名前は {labels} とします。", f"Call its columns or entries: {', '.join(names)}."
        )


def _date_in(text: str) -> AxisMention | None:
    """The one date in a text, unless it says when the sheet was made, or until when it holds."""
    dates = {date for date in _DATE.findall(narrowed_text(text[:200])) if month_or_day(date) is not None}
    if len(dates) != 1 or mentions(text, *words.CLERICAL_DATES, "作成", "まで"):
        return None
    (date,) = dates
    return AxisMention(date, date)


def _without_words(text: str, dropped: Collection[str]) -> str:
    text = folded_name(text)
    for word in dropped:
        text = text.replace(folded_name(word), "")
    return text
