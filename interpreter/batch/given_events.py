"""The events that a column of another event gives: the day before a reading, the end beside a start."""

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

_CHECK = Text("日付を確かめてください。", "Check the dates.")


def with_given_events(
    events: Mapping[str, Rows], vocabulary: Vocabulary, origin: Origin
) -> tuple[dict[str, Rows], list[Fault]]:
    """One that has a row of its own is not given again. The faults are those of periods that overlap."""
    every, faults, readings = dict(events), list[Fault](), vocabulary.with_role(*READING_ROLES)
    for name, rows in events.items():
        event = vocabulary.events[name]
        for column in event.columns:
            if not column.gives or column.name in event.fields or column.name not in rows.columns:
                continue
            days = rows.columns[column.name]
            own = rows if days.given is True else rows[np.flatnonzero(days.mask)]
            given = Rows(own.owner, {DAY: own.columns[column.name], LINE: own.columns[LINE]})
            alike = readings if column.gives in readings else [column.gives]
            known = _Days([events[each] for each in alike if each in events])
            keys = _keys(given)
            after = np.searchsorted(known.keys, keys, "right")
            if name in readings and column.gives in readings:
                faults += _overlaps(own, keys, after, known, origin)
            fresh = np.append(known.keys, -1).take(after - 1) != keys
            given = given if fresh.all() else given[np.flatnonzero(fresh)]
            every[column.gives] = (
                Rows.joined([every[column.gives], given]) if column.gives in every else given
            )
    return every, faults


class _Days:
    """The days of some events, in order of contract and date."""

    def __init__(self, groups: Sequence[Rows]) -> None:
        keys = np.concatenate([NO_ROWS, *map(_keys, groups)])
        self._order, self._groups = np.argsort(keys, kind="stable"), groups
        self.keys = keys.take(self._order)

    def column(self, name: str, positions: Array) -> list[int]:
        cells = np.concatenate([rows.columns[name].wide for rows in self._groups])
        found: list[int] = cells.take(self._order.take(positions)).tolist()
        return found


def _keys(rows: Rows) -> Array:
    keys: Array = dated_key(rows.owner.astype(np.int64), rows.columns[DAY].wide)
    return keys


def _overlaps(readings: Rows, opened: Array, after: Array, known: _Days, origin: Origin) -> Iterator[Fault]:
    """`after` is where the first reading lies, among those known, that follows each opening day."""
    closed = _keys(readings)
    following = np.minimum(after, len(known.keys) - 1)
    rows = np.flatnonzero((opened >= closed) | (known.keys.take(following) < closed))
    others = (known.column(name, following.take(rows)) if len(rows) else [] for name in (DAY, LINE))
    for row, other_day, other_line in zip(rows.tolist(), *others, strict=True):
        day = readings.columns[DAY].numbers.item(row)
        first, last = day_text(day + opened.item(row) - closed.item(row)), day_text(day)
        if opened[row] >= closed[row]:
            cause = Text(
                f"{last} の検針の期間が {first} に始まっています。検針日より前でなければなりません。",
                f"The period of the reading of {last} opens on {first}, which is not before it.",
            )
        else:
            other, where = day_text(other_day), origin.located(Place(origin.name, other_line))
            cause = Text(
                f"検針期間が重なっています。{first} から {last} までの期間の途中、{other} にも検針があります"
                f"（{where}）。",
                f"Periods overlap: the one from {first} to {last} has another reading within it, "
                f"on {other} ({where}).",
            )
        place = Place(origin.name, readings.columns[LINE].numbers.item(row))
        yield Fault(readings.owner.item(row), Problem(place, cause, _CHECK), "bad row")
