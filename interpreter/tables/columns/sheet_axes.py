"""What tells the prices of a sheet apart: its keys, the name of the value, and the date."""

import re
from collections.abc import Collection, Mapping

from attrs import frozen

from ...files.names import excerpt, folded, match_name, mentions, narrowed, nearest, spellings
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


@frozen(eq=False)
class SheetAxes:
    """A price sheet's keys and values, and how a text names one of each."""

    sheet: Sheet
    keys: Mapping[str, Field]
    values: Mapping[str, Field]
    units: Collection[str]

    @classmethod
    def of(cls, sheet: Sheet, vocabulary: Vocabulary) -> "SheetAxes":
        keys = {name: vocabulary.attributes[name] for name in sheet.keys}
        return cls(sheet, keys, vocabulary.values_of(sheet.name), vocabulary.units)

    @property
    def names(self) -> tuple[str, ...]:
        """Those that every price must have."""
        return *self.keys, VALUE

    def options(self, axis: str) -> Mapping[str, Text]:
        """Empty for a key that is a quantity."""
        if axis == VALUE:
            return {name: field.label for name, field in self.values.items()}
        return self.keys[axis].options or {}

    def named(self, axis: str, text: str) -> str | None:
        """What a cell is, as a whole. It may add the name of its key, as in Aプラン, or drop 単価."""
        options = self.options(axis)
        if found := match_name(text, options) or match_name(stem(text), options):
            return found
        own = spellings(self.keys[axis].label) if axis in self.keys else ("単価", "料金")
        short = _less(stem(text), (*own, "電力"))
        near = {
            name
            for name, label in options.items()
            for word in spellings(label)
            if short and _less(word, own) == short
        }
        return near.pop() if len(near) == 1 else None

    def mentioned(self, axis: str, text: str) -> tuple[str, str] | None:
        """The one that a title or a heading holds among other words, and the word that it has for it."""
        if axis == WHEN:
            dates = {each for each in _DATE.findall(narrowed(text[:200])) if month_or_day(each) is not None}
            is_one = len(dates) == 1 and not mentions(text, *words.CLERICAL_DATES, "作成", "まで")
            return (date := dates.pop(), date) if is_one else None
        if not (options := self.options(axis)):
            field = self.keys[axis]
            sizes = re.findall(
                rf"(?<![\d./])\d[\d.]* ?{re.escape(field.unit_text)}(?![A-Za-z])", narrowed(text)
            )
            return (
                (self.read(axis, sizes[0], field.place), sizes[0])
                if len(sizes) == 1 and field.unit_text
                else None
            )
        found = [
            (name, word)
            for name, label in options.items()
            for word in (name, *spellings(label))
            if mentions(text, word)
        ]
        found += [(name, part) for part in text.split() if (name := self.named(axis, part))]
        longest = max(found, key=lambda each: len(each[1]), default=None)
        if longest is None or any(
            name != longest[0] and folded(word) not in folded(longest[1]) for name, word in found
        ):
            return None
        return longest

    def read(self, axis: str, text: str, place: Place) -> str:
        """An option's name or, for a quantity, the text of its fraction."""
        if not (options := self.options(axis)):
            return str(parse_quantity(text, self.keys[axis], place, self.units, in_table=True))
        if (found := self.named(axis, text)) is None:
            what = self.called(axis)
            cause = Text(
                f"「{excerpt(text)}」は、この約款の{what.ja}ではありません。",
                f"'{excerpt(text)}' is no {what.en} that these terms know.",
            )
            raise refusal(place, cause, nearest(text, options))
        return found

    def called(self, axis: str) -> Text:
        return (
            Text("値の名前", "name of a value") if axis == VALUE else Text(self.keys[axis].label("ja"), axis)
        )

    def ask(self, axis: str, name: str = "") -> Text:
        """How to give what is missing."""
        if axis != VALUE:
            label = self.keys[axis].label("ja")
            return Text(f"「{label}」の列か項目を加えてください。", f"Add a column or an entry {axis}.")
        names = [name] if name else list(self.values)
        labels = "、".join(self.values[each].label("ja") for each in names)
        return Text(
            f"見出しや項目の名前は {labels} とします。", f"Call its columns or entries: {', '.join(names)}."
        )


def _less(text: str, dropped: Collection[str]) -> str:
    text = folded(text)
    for word in dropped:
        text = text.replace(folded(word), "")
    return text
