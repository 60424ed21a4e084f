"""The contract's attributes through time: a state for its start, and one for each change."""

from collections.abc import Iterator, Mapping
from functools import cached_property

import numpy as np

from ..language.vocabulary import CONTRACT_ROLES, Vocabulary
from ..values.cells import Array, Cells, Index, both, compose, either, offsets_of, settled, spread, take
from ..values.columns import blank, comparable, take_values
from ..values.dates import dated_key, day_text
from ..values.problems import Place, Problem
from ..values.text import Text, declared_name
from .events import names_with_role, stacked, with_default
from .facts import ContractFaults, EventTable, FieldColumn


class States:
    """The attributes of each contract over time, as its events set them."""

    def __init__(
        self, events: Mapping[str, EventTable], vocabulary: Vocabulary, contracts: int, file: str
    ) -> None:
        self._vocabulary, self._file = vocabulary, file
        self._start_names = vocabulary.with_role(CONTRACT_ROLES[0])
        self.starts = stacked([events[name] for name in self._start_names], {})
        table = stacked(
            [events[name] for name in vocabulary.with_role(*CONTRACT_ROLES)], vocabulary.attributes
        )
        self._is_start = np.arange(len(table)) < len(self.starts)
        if len(table) > len(self.starts) or len(self._start_names) > 1:
            order = np.argsort(dated_key(table.contract, table.date), kind="stable")
            table, self._is_start = table.take(order), self._is_start[order]
        self.table = table
        counts = np.bincount(table.contract, minlength=contracts)
        self._has_several, self._has_any = counts > 1, settled(counts > 0)
        self.one_each = len(table) == contracts and not self._has_several.any()
        self._counts = counts
        self._columns: dict[str, FieldColumn] = {}

    @cached_property
    def _offsets(self) -> Array:
        return offsets_of(self._counts)

    @cached_property
    def _first_rows(self) -> Array:
        """A contract that has no state gets another's."""
        rows: Array = np.minimum(self._offsets[:-1], len(self.table) - 1)
        return rows

    @cached_property
    def _among_several(self) -> Array:
        """The states of the contracts that have more than one. Only there is anything carried on."""
        return np.flatnonzero(self._has_several.take(self.table.contract))

    @cached_property
    def _keys(self) -> Array:
        keys: Array = dated_key(self.table.contract, self.table.date)
        return keys

    def at(self, contracts: Index, days: Cells) -> tuple[Index, Cells]:
        """The state in force on each day, and whether there is one. The first also covers earlier days."""
        if self.one_each:
            return contracts, True
        rows = self._first_rows.copy() if contracts is None else self._first_rows.take(contracts)
        changing = np.flatnonzero(take(self._has_several, contracts))
        wanted = dated_key(compose(contracts, changing), take(days, changing))
        rows[changing] = np.maximum(np.searchsorted(self._keys, wanted, "right") - 1, rows.take(changing))
        return rows, settled(take(self._has_any, contracts))

    def read(self, name: str, state: tuple[Index, Cells]) -> FieldColumn:
        if not len(self.table):
            return FieldColumn(blank(self._vocabulary.attributes[name].type), False)
        column = self._carried(name).take(state[0])
        return FieldColumn(column.values, both(column.given, state[1]))

    def place_of(self, name: str, contract: int, day: int) -> Place:
        """The event that last gave the attribute or, if none did, the start."""
        first, end = self._offsets[contract : contract + 2]
        given = spread(self.table.column(self._vocabulary.attributes[name]).given, len(self.table))
        setters = [
            row for row in range(first, end) if row == first or (given[row] and self.table.date[row] <= day)
        ]
        return Place(self._file, int(self.table.line[setters[-1]]) if setters else 0)

    def changes(self, name: str) -> tuple[Array, Array]:
        """The contracts and days on which the attribute takes another value."""
        later = np.flatnonzero(~self._is_start[1:]) + 1
        if not len(later):
            return later, later
        now, before = self._carried(name).take(later), self._carried(name).take(later - 1)
        new, old = comparable(now.values, before.values)
        differs = either(now.given != before.given, both(now.given, new != old))
        rows = later[spread(differs, len(later))]
        return self.table.contract[rows], self.table.date[rows]

    def _setters(self, name: str) -> Array:
        """For each state `_among_several`, the latest one that gave the attribute, or -1."""
        rows = self._among_several
        given = take(self.table.column(self._vocabulary.attributes[name]).given, rows)
        setters = np.maximum.accumulate(np.where(given, rows, -1))
        return np.where(setters >= self._offsets.take(self.table.contract.take(rows)), setters, -1)

    def _rank(self, rows: Array) -> Array:
        rank: Array = self._keys.take(rows) * 2 + ~self._is_start.take(rows)
        return rank

    def _carried(self, name: str) -> FieldColumn:
        if name not in self._columns:
            field = self._vocabulary.attributes[name]
            column = self.table.column(field)
            if not self.one_each and column.given is not False:
                setters = self._setters(name)
                standing = setters >= 0
                for rival in (
                    other for group in self._vocabulary.exclusive if name in group for other in group
                ):
                    rivals = self._setters(rival)
                    standing &= (rivals < 0) | (self._rank(rivals) <= self._rank(setters))
                rows, given = np.arange(len(self.table)), spread(column.given, len(self.table), bool).copy()
                rows[self._among_several], given[self._among_several] = setters, standing
                column = FieldColumn(take_values(column.values, rows), settled(given))
            self._columns[name] = with_default(column, field, self._vocabulary)
        return self._columns[name]

    def faults(self) -> Iterator[ContractFaults]:
        """The contracts that change before they start, start twice, or change two ways on one day."""
        if self.one_each and self._is_start.all():
            return
        start = names_with_role(self._vocabulary, CONTRACT_ROLES[0])
        is_first = np.arange(len(self.table)) == self._offsets.take(self.table.contract)
        yield self._faults_where(
            is_first & ~self._is_start,
            Text(
                "{day} の変更より前に {name} がありません。", "The change on {day} has no {name} before it."
            ),
            start,
            Text("日付を確かめてください。", "Check the dates."),
        )
        yield self._faults_where(
            ~is_first & self._is_start,
            Text("{day} の {name} は2つ目です。", "The {name} on {day} is a second one."),
            start,
            Text(
                "1つの契約の開始は1回です。変更なら、変更の出来事にしてください。",
                "A contract starts once. If this is a change, give it as one.",
            ),
        )
        yield from self._clashing_changes()

    def _clashing_changes(self) -> Iterator[ContractFaults]:
        for name, field in self._vocabulary.attributes.items():
            column = self.table.column(field)
            changes = np.flatnonzero(column.given & ~self._is_start)
            if len(changes) > 1:
                new, old = comparable(column.take(changes[1:]).values, column.take(changes[:-1]).values)
                clashes = np.zeros(len(self.table), bool)
                clashes[changes[1:]] = (np.diff(self._keys[changes]) == 0) & (new != old)
                yield self._faults_where(
                    clashes,
                    Text(
                        "{day} に {name} が2つの異なる値に変更されています。",
                        "On {day}, {name} is changed to two different values.",
                    ),
                    declared_name(name),
                    Text("1つにしてください。", "Keep one."),
                )

    def _faults_where(self, mask: Array, cause: Text, name: Text, cure: Text) -> ContractFaults:
        """A fault for each state under the mask. `cause` is a template with the fields `day` and `name`."""
        rows = np.flatnonzero(mask)

        def describe(position: int) -> Problem:
            row = rows[position]
            worded = Text.of(cause.ja, cause.en, day=day_text(self.table.date[row]), name=name)
            return Problem(Place(self._file, int(self.table.line[row])), worded, cure)

        return ContractFaults(self.table.contract[rows], describe)
