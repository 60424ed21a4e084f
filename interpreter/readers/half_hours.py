"""Files of half-hourly values: the exchange's prices, and meter files with a row for each day."""

import csv
import io
from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path

import numpy as np
from attrs import frozen

from ..language.vocabulary import Field
from ..values.cells import Array, Cells
from ..values.dates import HALF_HOURS, half_hour_text
from ..values.exact import Exact
from ..values.files import read_text
from ..values.problems import Place, refusal
from ..values.text import Text
from .scalars import parse_day, parse_quantity


@frozen(eq=False)
class HalfHours:
    days: Array
    """Ascending."""
    values: Exact
    """48 for each day, end to end."""
    missing: Cells


def read_half_hours(paths: Sequence[Path], field: Field, option: Text | None = None) -> HalfHours:
    """`option` is the label of the area, or the like, whose column is wanted where a file has several."""
    found: dict[int, Fraction] = {}
    parsed: dict[str, Fraction] = {}
    for path in paths:
        header, *rows = list(csv.reader(io.StringIO(read_text(path)))) or [[]]
        wanted = field.label.ja + (option.ja if option else "")
        column = next((position for position, title in enumerate(header) if title.startswith(wanted)), None)
        if column is None and len(header) != HALF_HOURS + 1:
            raise refusal(
                Place(str(path), 1),
                Text(f"{field.name} の列が見つかりません。", f"No column holds {field.name}."),
            )
        for line, row in enumerate(rows, 2):
            if not any(row):
                continue
            place = Place(str(path), line)
            first = parse_day(row[0], "date", place) * HALF_HOURS
            cells = enumerate(row[1:], first) if column is None else [(first + int(row[1]) - 1, row[column])]
            for stamp, text in cells:
                if text and text not in parsed:
                    parsed[text] = parse_quantity(text, field, place)
                if text and found.setdefault(stamp, parsed[text]) != parsed[text]:
                    when = half_hour_text(*divmod(stamp, HALF_HOURS))
                    raise refusal(
                        place,
                        Text(f"{when} に2つの異なる値があります。", f"{when} has two different values."),
                    )
    days = sorted({stamp // HALF_HOURS for stamp in found})
    stamps = [day * HALF_HOURS + slot for day in days for slot in range(HALF_HOURS)]
    missing = np.array([stamp not in found for stamp in stamps], bool)
    return HalfHours(np.array(days, np.int64), Exact.of(found.get(stamp, 0) for stamp in stamps), missing)
