"""What is wanted from a table, and the options that settle what it leaves open."""

from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction

from attrs import frozen

from ...files.names import excerpt
from ...language.vocabulary import Field
from ...values.problems import Place, Problem, YakkanError
from ...values.text import Text, declared_name, option_hint
from ..moments import Side
from ..scalars import KeyKind, parse_quantity

EVERY_OPTION = ""
"""The option of values that are not for one area, or the like, but for all."""
STAMPS_FLAG = Text.of(
    "{hint}ください。",
    "Say which {hint}.",
    hint=option_hint(
        "stamps",
        "開始なら --stamps start、終了なら --stamps end と指定して",
        "with --stamps start or --stamps end",
    ),
)
_ZONE_FLAG = Text.of(
    "{hint}ください。",
    "Say which {hint}.",
    hint=option_hint("zone", "--zone UTC か --zone JST と指定して", "with --zone UTC or --zone JST"),
)
_STAMPS_OPTION = Text(
    "file の隣に、開始なら「stamps: start」、終了なら「stamps: end」と書いてください。",
    "Beside `file`, write `stamps: start` or `stamps: end`.",
)
_ASKS_IN_A_BATCH = {
    "stamps": STAMPS_FLAG,
    "zone": _ZONE_FLAG,
    "sheet": Text(
        "使わないシートは、別のファイルに移してください。", "Move a sheet that is not meant to another file."
    ),
    "date_column": Text("使う列だけを残してください。", "Keep only the one that is meant."),
    "notes": Text("その語を、表から除いてください。", "Take that wording out of the table."),
}


@frozen
class Request:
    """The value that is wanted from a table, and what the person says about reading it."""

    field: Field
    options: Mapping[str, Text]
    """The options of the attribute that the input goes by. Titles or a column may name them."""
    other_inputs: Sequence[Field] = ()
    """The other inputs of the terms, whose columns must not be taken for this one."""
    units: Collection[str] = ()
    """The units that the terms declare. The fields from here to `heeds_notes` are the person's options."""
    sheet: str = ""
    encoding: str = ""
    column: str = ""
    date_column: str = ""
    unit: str = ""
    stamps: Side | None = None
    by: KeyKind | None = None
    zone: int | None = None
    """The minutes by which stamps that name no zone are ahead of UTC."""
    heeds_notes: bool = True
    half_hourly: bool = False
    in_batch: bool = False
    """Whether the table is a batch's. That has no options beside it, so messages advise a flag."""

    def quantity(self, text: str, unit: str, place: Place) -> Fraction:
        """The value of a cell. A bare number is in `unit`, or else in the declared one."""
        return parse_quantity(text, self.field, place, self.units, unit, in_table=True)

    def ask(self, option: str, example: str = "") -> Text:
        """The sentence that tells the person how to settle what this option stands for."""
        if self.in_batch:
            title = f"{self.field.name} ({self.field.unit_text})"
            retitle = Text(f"値の列の見出しを「{title}」にしてください。", f"Title the values `{title}`.")
            return _ASKS_IN_A_BATCH.get(option, retitle)
        if option == "stamps":
            return _STAMPS_OPTION
        written = f"{option}: {excerpt(example)}"
        return Text(
            f"file の隣に、「{written}」のように指定してください。",
            f"Say which beside `file`, as in `{written}`.",
        )


def two_values(name: str, when: str, first: tuple[str, Place], second: tuple[str, Place]) -> YakkanError:
    """The refusal of two different values for one time. Each is given as its text and its place."""
    (first_text, first_place), (second_text, second_place) = first, second
    cause = Text.of(
        "{name} の {when} に、2つの異なる値があります。ここは {second}、{first_place} は {first} です。",
        "{name} has two different values for {when}: {second} here, and {first} at {first_place}.",
        name=declared_name(name),
        when=when,
        second=second_text,
        first_place=first_place,
        first=first_text,
    )
    cure = Text("正しいほうだけを残してください。", "Keep only the right one.")
    return YakkanError(Problem(second_place, cause, cure, related=(first_place,)))
