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
"""Stands for the option of values that are not for one area, or the like, but for all."""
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
    """Those of the attribute that the input goes by. A file may name them in titles or in a column."""
    other_inputs: Sequence[Field] = ()
    units: Collection[str] = ()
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
    """Such a table has no options beside it, so a message must advise a title or a flag."""

    def quantity(self, text: str, unit: str, place: Place) -> Fraction:
        return parse_quantity(text, self.field, place, self.units, unit, in_table=True)

    def ask(self, option: str, example: str = "") -> Text:
        """How the person can settle what this option stands for."""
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
    """Each of the two is a text and its place."""
    cause = Text.of(
        "{name} の {when} に、2つの異なる値があります。ここは {second}、{first_place} は {first} です。",
        "{name} has two different values for {when}: {second} here, and {first} at {first_place}.",
        name=declared_name(name),
        when=when,
        second=second[0],
        first_place=first[1],
        first=first[0],
    )
    cure = Text("正しいほうだけを残してください。", "Keep only the right one.")
    return YakkanError(Problem(second[1], cause, cure, related=(first[1],)))
