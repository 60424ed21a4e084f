"""Adds the events that a table gives in a column of another event's row.

A reading's `previous_date` gives the reading day that opens its period, and a start's `end_date` gives the
end of supply. The terms declare which columns give what.
"""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from ..language.vocabulary import READING_ROLES, Vocabulary
from ..tables.cells.contract_rows import LINE, Fault, Rows
from ..tables.kinds.events import DAY
from ..tables.opening.blocks import NO_ROWS, Origin
from ..values.cells import Array
from ..values.dates import dated_key, day_text
from ..values.problems import Place, Problem
from ..values.text import Text

_CHECK_DATES = Text("日付を確かめてください。", "Check the dates.")
_NO_KEY = -1


def with_given_events(
    events: Mapping[str, Rows], vocabulary: Vocabulary, origin: Origin
) -> tuple[dict[str, Rows], list[Fault]]:
    """The events, with those that their columns give; and a fault for each reading period that overlaps.

    An event that has a row of its own is not given again.
    """
    all_events = dict(events)
    faults: list[Fault] = []
    readings = vocabulary.with_role(*READING_ROLES)
    for name, column, given_name in _giving_columns(events, vocabulary):
        days = events[name].columns[column]
        givers = events[name] if days.given is True else events[name][np.flatnonzero(days.mask)]
        given = Rows(givers.owner, {DAY: givers.columns[column], LINE: givers.columns[LINE]})
        # Any reading marks its day, so May's reading stands for the day that opens June's period.
        equivalents = readings if given_name in readings else [given_name]
        known = _KnownDays([events[each] for each in equivalents if each in events])
        keys = _keys(given)
        following = np.searchsorted(known.keys, keys, "right")
        if name in readings and given_name in readings:
            faults += _overlaps(givers, keys, following, known, origin)
        is_new = np.append(known.keys, _NO_KEY).take(following - 1) != keys
        if not is_new.all():
            given = given[np.flatnonzero(is_new)]
        if given_name in all_events:
            given = Rows.joined([all_events[given_name], given])
        all_events[given_name] = given
    return all_events, faults


def _giving_columns(events: Mapping[str, Rows], vocabulary: Vocabulary) -> Iterator[tuple[str, str, str]]:
    """The event, the column and the event that it gives, for each such column that the rows have."""
    for name, rows in events.items():
        event = vocabulary.events[name]
        for column in event.columns:
            if column.gives and column.name not in event.fields and column.name in rows.columns:
                yield name, column.name, column.gives


class _KnownDays:
    """Some events that have rows of their own, in order of contract and date."""

    def __init__(self, groups: Sequence[Rows]) -> None:
        keys = np.concatenate([NO_ROWS, *map(_keys, groups)])
        self._groups = groups
        self._order = np.argsort(keys, kind="stable")
        self.keys = keys.take(self._order)

    def column(self, name: str, positions: Array) -> list[int]:
        """The cells of a column, for the events at these positions of `keys`."""
        cells = np.concatenate([rows.columns[name].wide for rows in self._groups])
        found: list[int] = cells.take(self._order.take(positions)).tolist()
        return found


def _keys(rows: Rows) -> Array:
    """A number for each row that sorts by contract and then by day."""
    keys: Array = dated_key(rows.owner.astype(np.int64), rows.columns[DAY].wide)
    return keys


def _overlaps(
    readings: Rows, opened: Array, following: Array, known: _KnownDays, origin: Origin
) -> Iterator[Fault]:
    """A fault for each reading whose period opens too late, or has another reading within it.

    `opened` has the key of each opening day, and `following` the position in `known` of the next reading.
    """
    closed = _keys(readings)
    following = np.minimum(following, len(known.keys) - 1)
    rows = np.flatnonzero((opened >= closed) | (known.keys.take(following) < closed))
    if not len(rows):
        return
    inner_days = known.column(DAY, following.take(rows))
    inner_lines = known.column(LINE, following.take(rows))
    for row, inner_day, inner_line in zip(rows.tolist(), inner_days, inner_lines, strict=True):
        day = readings.columns[DAY].numbers.item(row)
        length = closed.item(row) - opened.item(row)
        first, last = day_text(day - length), day_text(day)
        if length <= 0:
            cause = Text(
                f"{last} の検針の期間が {first} に始まっています。検針日より前でなければなりません。",
                f"The period of the reading of {last} opens on {first}, which is not before it.",
            )
        else:
            inner, where = day_text(inner_day), origin.place_in_file(Place(origin.name, inner_line))
            cause = Text(
                f"検針期間が重なっています。{first} から {last} までの期間の途中、{inner} にも検針があります"
                f"（{where}）。",
                f"Periods overlap: the one from {first} to {last} has another reading within it, "
                f"on {inner} ({where}).",
            )
        place = Place(origin.name, readings.columns[LINE].numbers.item(row))
        yield Fault(readings.owner.item(row), Problem(place, cause, _CHECK_DATES), "bad row")
