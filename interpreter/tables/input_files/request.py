"""What is wanted from an input's files, and the options that settle what a file leaves open."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from fractions import Fraction
from pathlib import Path
from typing import TypeVar

from attrs import frozen

from ...files.names import excerpt
from ...language.vocabulary import Field
from ...values.problems import Place, Problem, YakkanError
from ...values.text import Text
from ..grids import Grid, read_grids, several_sheets
from ..moments import Side
from ..scalars import KeyKind, parse_quantity

EVERY_OPTION = ""
"""Stands for the option of values that are not for one area, or the like, but for all."""
_Found = TypeVar("_Found")


@frozen
class Request:
    """The input that is wanted from a file, and what the timeline says about reading it."""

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

    def quantity(self, text: str, unit: str, place: Place) -> Fraction:
        return parse_quantity(text, self.field, place, self.units, unit, in_table=True)

    def read_each(self, paths: Sequence[Path], read: Callable[[Grid, "Request"], _Found]) -> Iterator[_Found]:
        """A cover sheet or a sheet of notes is passed over."""
        for path in paths:
            found: dict[Grid, _Found | YakkanError] = {}
            refusals = []
            for grid in read_grids(path, self.sheet, self.encoding):
                try:
                    found[grid] = read(grid, self)
                except NotSuchATableError as error:
                    refusals.append(error)
                except YakkanError as error:
                    found[grid] = error
            if len(found) > 1:
                raise several_sheets(found, ask_for("sheet", next(iter(found)).sheet))
            outcome = next(iter(found.values())) if found else YakkanError(*refusals[0].problems)
            if isinstance(outcome, YakkanError):
                raise outcome
            yield outcome


class NotSuchATableError(YakkanError):
    """The grid has no dates where this layout has them. Another layout, or another sheet, may serve."""


def ask_for(option: str, example: str) -> Text:
    written = f"{option}: {excerpt(example)}"
    return Text(
        f"file の隣に、「{written}」のように指定してください。",
        f"Say which beside `file`, as in `{written}`.",
    )


def two_values(name: str, when: str, first: tuple[str, Place], second: tuple[str, Place]) -> YakkanError:
    """Each of the two is a text and its place."""
    cause = Text(
        f"{name} の {when} に、2つの異なる値があります。ここは {second[0]}、{first[1]} は {first[0]} です。",
        f"{name} has two different values for {when}: {second[0]} here, and {first[0]} at {first[1]}.",
    )
    cure = Text("正しいほうだけを残してください。", "Keep only the right one.")
    return YakkanError(Problem(second[1], cause, cure, related=(first[1],)))
