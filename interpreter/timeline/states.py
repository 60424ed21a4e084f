"""The contract's attributes through time: a state for its start, and one for each change."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..language.vocabulary import CONTRACT_ROLES, Vocabulary
from ..values.cells import Array, Cells, Index, both, compose, either, offsets_of, settled, spread, take
from ..values.columns import blank, comparable, take_values
from ..values.dates import dated_key, day_text
from ..values.problems import Place, Problem
from ..values.text import Text, declared_name
from .events import names_with_role, stack_events, with_default
from .facts import ContractFaults, EventTable, FieldColumn


class StateRows(NamedTuple):
    """The states that are in force on some days: a row of `States.table` for each, if it has one."""

    rows: Index
    found: Cells


class States:
    """The attributes of each contract over time, as its events set them."""

    def __init__(
        self, events: Mapping[str, EventTable], vocabulary: Vocabulary, contracts: int, file: str
    ) -> None:
        self._vocabulary, self._file = vocabulary, file
        self._start_names = vocabulary.with_role(CONTRACT_ROLES[0])
        self.starts = stack_events([events[name] for name in self._start_names], {})
        """The events that start a contract."""
        table = stack_events(
            [events[name] for name in vocabulary.with_role(*CONTRACT_ROLES)], vocabulary.attributes
        )
        self._is_start = np.arange(len(table)) < len(self.starts)
        if len(table) > len(self.starts) or len(self._start_names) > 1:
            order = np.argsort(dated_key(table.contract, table.date), kind="stable")
            table, self._is_start = table.take(order), self._is_start[order]
        self.table = table
        """One row for each state: the start or change that begins it, by contract and date."""
        counts = np.bincount(table.contract, minlength=contracts)
        self._has_several = counts > 1
        self._has_any = settled(counts > 0)
        self.one_each = len(table) == contracts and not self._has_several.any()
        """Whether every contract has exactly one state, so that nothing ever changes."""
        self._counts = counts
        self._columns: dict[str, FieldColumn] = {}

    @cached_property
    def _offsets(self) -> Array:
        return offsets_of(self._counts)

    @cached_property
    def _first_rows(self) -> Array:
        """The row of each contract's first state. A contract that has none gets another's."""
        rows: Array = np.minimum(self._offsets[:-1], len(self.table) - 1)
        return rows

    @cached_property
    def _among_several(self) -> Array:
        """The rows of the contracts that have more than one state. Only there is anything carried on."""
        return np.flatnonzero(self._has_several.take(self.table.contract))

    @cached_property
    def _keys(self) -> Array:
        keys: Array = dated_key(self.table.contract, self.table.date)
        return keys

    def at(self, contracts: Index, days: Cells) -> StateRows:
        """The state of each contract on its day. A contract's first state also covers earlier days."""
        if self.one_each:
            return StateRows(contracts, True)
        rows = self._first_rows.copy() if contracts is None else self._first_rows.take(contracts)
        changing = np.flatnonzero(take(self._has_several, contracts))
        wanted = dated_key(compose(contracts, changing), take(days, changing))
        rows[changing] = np.maximum(np.searchsorted(self._keys, wanted, "right") - 1, rows.take(changing))
        return StateRows(rows, settled(take(self._has_any, contracts)))

    def read(self, name: str, state: StateRows) -> FieldColumn:
        """An attribute's value in each of these states."""
        if not len(self.table):
            return FieldColumn(blank(self._vocabulary.attributes[name].type), False)
        column = self._carried(name).take(state.rows)
        return FieldColumn(column.values, both(column.given, state.found))

    def place_of(self, name: str, contract: int, day: int) -> Place:
        """The place of the event that last gave the attribute by that day or, if none did, of the start."""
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
        """The latest state that gave the attribute, or -1, for each of the rows `_among_several`."""
        rows = self._among_several
        given = take(self.table.column(self._vocabulary.attributes[name]).given, rows)
        setters = np.maximum.accumulate(np.where(given, rows, -1))
        return np.where(setters >= self._offsets.take(self.table.contract.take(rows)), setters, -1)

    def _rank(self, rows: Array) -> Array:
        """A key by which states are in order of date, with a start before a change of the same day."""
        rank: Array = self._keys.take(rows) * 2 + ~self._is_start.take(rows)
        return rank

    def _carried(self, name: str) -> FieldColumn:
        """An attribute's value in every state: as given, or carried on from before, or its default."""
        if name not in self._columns:
            field = self._vocabulary.attributes[name]
            column = self.table.column(field)
            if not self.one_each and column.given is not False:
                setters = self._setters(name)
                rows = np.arange(len(self.table))
                rows[self._among_several] = setters
                given = spread(column.given, len(self.table), bool).copy()
                given[self._among_several] = self._still_stands(name, setters)
                column = FieldColumn(take_values(column.values, rows), settled(given))
            self._columns[name] = with_default(column, field, self._vocabulary)
        return self._columns[name]

    def _still_stands(self, name: str, setters: Array) -> Array:
        """A mask of the states in which the attribute has been given, and none that excludes it since."""
        stands: Array = setters >= 0
        rivals = (rival for group in self._vocabulary.exclusive if name in group for rival in group)
        for rival in rivals:
            rival_setters = self._setters(rival)
            stands &= (rival_setters < 0) | (self._rank(rival_setters) <= self._rank(setters))
        return stands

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
