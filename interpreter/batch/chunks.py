"""Turns the typed rows of some contracts into a chunk: the facts of the sound ones, and the others' faults.

An `owner` here, as in `Rows` and `Fault`, is the position of a contract's id among the chunk's ids.
"""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from attrs import field, frozen

from ..files import limits
from ..language.vocabulary import Field, Vocabulary
from ..tables.cells.contract_rows import LINE, ContractRows, Fault, Rows
from ..tables.cells.id_order import stable_order
from ..tables.cells.packed_numbers import PackedNumbers
from ..tables.kinds.events import DAY
from ..tables.opening.blocks import Origin
from ..timeline.facts import EventTable, Facts, FieldColumn
from ..timeline.sources import Source
from ..values import dates
from ..values.cells import Array, settled
from ..values.columns import Values
from ..values.problems import Place, Problem
from ..values.text import Text, declared_name
from .given_events import with_given_events
from .usage import USAGE_INPUT, UsageDays, UsageTable, usage_rows

_NO_LINE = np.iinfo(np.int64).max
_SHORTEST_YEAR = 365
_NO_EVENTS = Text(
    "この契約には使用量がありますが、出来事がありません。", "This contract has usage, but no events."
)
_ADD_EVENTS = Text(
    "出来事を加えるか、2つの表の契約番号（先頭の 0 も）をそろえてください。",
    "Add its events, or see that both tables spell its id alike, with any leading zeros.",
)
_NO_USAGE_INPUT = Text.of(
    "この契約の約款に、入力 {name} はありません。",
    "The terms of this contract have no input {name}.",
    name=declared_name(USAGE_INPUT),
)
_DECLARE_IT = Text(
    "約款で宣言するか、その行を除いてください。", "Declare it in the terms, or remove the rows."
)


@frozen(eq=False)
class Chunk:
    """Some whole contracts that are billed together: their rows, their facts and their faults."""

    contract_rows: ContractRows
    positions: Array
    """The position in `contract_rows` of the id of each contract of `facts`."""
    facts: Facts
    """The facts of the contracts whose rows could be read."""
    faults: Mapping[int, Problem]
    """Why each of the other contracts is refused, by the position of its id."""
    first_lines: Array
    """The line of the first event of each id, or 0 if it has none."""
    warnings: Mapping[int, tuple[Problem, ...]] = field(factory=dict)
    """The warnings about each contract's rows, by the position of its id."""

    @property
    def ids(self) -> list[str]:
        """The ids of the contracts of `facts`."""
        ids: list[str] = self.contract_rows.ids.take(self.positions).to_pylist()
        return ids

    @property
    def refused(self) -> list[tuple[str, Problem]]:
        """The id and the fault of each contract that is left out of `facts`, in order of id."""
        return [
            (self.contract_rows.ids[position].as_py(), problem)
            for position, problem in sorted(self.faults.items())
        ]


@frozen(eq=False)
class ChunkAssembler:
    """The maker of chunks under one set of terms. It holds what the contracts of every chunk share."""

    vocabulary: Vocabulary
    inputs: Mapping[str, Source]
    inputs_place: Place
    as_of: int | None
    events: Origin
    usage: UsageTable | None = None

    def chunk(self, contract_rows: ContractRows) -> Chunk:
        """The chunk of these contracts. A fault leaves only its own contract out of the facts."""
        size = len(contract_rows.ids)
        events = {
            name: _by_owner(rows)
            for name, rows in contract_rows.groups.items()
            if name in self.vocabulary.events
        }
        first_lines = _first_lines(list(events.values()), size)
        events, overlaps = with_given_events(events, self.vocabulary, self.events)
        too_long = _past_limits(list(events.values()), first_lines, self.as_of, self.events.name)
        faults = [*contract_rows.faults, *overlaps, *too_long]

        usage = usage_rows(contract_rows)
        usage_lines = _first_lines([usage] if usage else [], size)
        if self.usage:
            days, usage_faults = self._usage_days(self.usage, usage, usage_lines, first_lines)
            faults += usage_faults
            faults += _passed_over_with_no_usage(faults, usage_lines)

        refusals = _first_refusals(faults, has_rows=(first_lines > 0) | (usage_lines > 0))
        sound = first_lines > 0
        sound[list(refusals)] = False
        inputs = dict(self.inputs)
        if self.usage and USAGE_INPUT in self.vocabulary.inputs:
            inputs[USAGE_INPUT] = days.series(Place(self.usage.origin.name), sound, usage_lines > 0)
        facts = self._facts(events, inputs, sound)
        warnings = _warnings(faults, sound)
        return Chunk(contract_rows, np.flatnonzero(sound), facts, refusals, first_lines, warnings)

    def in_its_file(self, problem: Problem) -> Problem:
        """The problem, with each place in a folder or a workbook turned into a row of one file or sheet."""
        if self.usage:
            problem = self.usage.origin.problem_in_files(problem)
        return self.events.problem_in_files(problem)

    def _usage_days(
        self, table: UsageTable, rows: Rows | None, usage_lines: Array, event_lines: Array
    ) -> tuple[UsageDays, list[Fault]]:
        """The usage as whole days, and every fault and warning about it."""
        days, faults = table.days_and_clashes(rows)
        faults += table.faults_at(np.where(event_lines == 0, usage_lines, 0), _NO_EVENTS, _ADD_EVENTS)
        if USAGE_INPUT not in self.vocabulary.inputs:
            faults += table.faults_at(usage_lines, _NO_USAGE_INPUT, _DECLARE_IT)
        if rows and table.is_side_inferred:
            faults += table.stamps_on_the_other_side(rows, usage_lines)
        faults += table.register_warnings(days, usage_lines)
        return days, faults

    def _facts(self, events: Mapping[str, Rows], inputs: Mapping[str, Source], sound: Array) -> Facts:
        """The facts of the sound contracts, which are numbered among themselves."""
        if not sound.all():
            numbers = np.cumsum(sound) - 1
            events = {name: renumbered_rows(rows, sound, numbers) for name, rows in events.items()}
        tables = {
            name: _event_table(rows, self.vocabulary.events[name].fields) for name, rows in events.items()
        }
        return Facts(int(sound.sum()), tables, inputs, self.as_of, self.events.name, self.inputs_place)


def renumbered_rows(rows: Rows, is_kept: Array, numbers: Array) -> Rows:
    """The rows of the contracts that are kept, with each owner replaced by its entry in `numbers`."""
    kept = rows[np.flatnonzero(is_kept.take(rows.owner))]
    return Rows(numbers.take(kept.owner), kept.columns)


def _by_owner(rows: Rows) -> Rows:
    """The rows in order of contract. Sorted once here, they are quick to search and to fold."""
    order = stable_order(rows.owner)
    return rows if order is None else rows[order]


def _event_table(rows: Rows, declared: Mapping[str, Field]) -> EventTable:
    """The rows of one event as the engine takes them, without the fields that no row gives."""
    fields = {
        name: _field_column(cells, declared[name]) for name, cells in rows.columns.items() if name in declared
    }
    given = {name: column for name, column in fields.items() if column.given is not False}
    owners = rows.owner.astype(np.int64, copy=False)
    return EventTable(owners, rows.columns[DAY].wide, rows.columns[LINE].wide, given)


def _field_column(cells: PackedNumbers, declared: Field) -> FieldColumn:
    values: Values
    match declared.type.kind:
        case "number":
            values = cells.exact()
        case "flag":
            values = cells.numbers.astype(bool)
        case _:
            values = cells.wide
    return FieldColumn(values, settled(cells.given))


def _first_lines(groups: Sequence[Rows], size: int) -> Array:
    """The line of each contract's first row in any of the groups, or 0 if it has none."""
    lines = np.full(size, _NO_LINE)
    for rows in groups:
        np.minimum.at(lines, rows.owner, rows.columns[LINE].wide)
    return np.where(lines == _NO_LINE, 0, lines)


def _past_limits(events: Sequence[Rows], first_lines: Array, as_of: int | None, file: str) -> Iterator[Fault]:
    """A fault for each contract that has more events, or spans more years, than a timeline may."""
    size = len(first_lines)
    stated_days = [] if as_of is None else [as_of]
    counts = np.zeros(size, np.int64)
    extreme_days = list(stated_days)
    for rows in filter(len, events):
        counts += np.bincount(rows.owner, minlength=size)
        days = rows.columns[DAY].numbers
        extreme_days += (int(days.min()), int(days.max()))
    if not counts.any():
        return
    # Nearly always the whole chunk is within the limits, and then no contract need be looked at.
    span = max(extreme_days) - min(extreme_days)
    if counts.max() <= limits.MAX_EVENTS and span < _SHORTEST_YEAR * limits.MAX_YEARS:
        return

    first = np.full(size, min([dates.LAST_DAY, *stated_days]))
    last = np.full(size, max([dates.FIRST_DAY, *stated_days]))
    for rows in events:
        days = rows.columns[DAY].wide
        np.minimum.at(first, rows.owner, days)
        np.maximum.at(last, rows.owner, days)
    years = dates.month_of(last) // 12 - dates.month_of(first) // 12
    for owner in np.flatnonzero((counts > limits.MAX_EVENTS) | (years > limits.MAX_YEARS)).tolist():
        place = Place(file, first_lines.item(owner))
        problem = _limit_problem(counts.item(owner), first.item(owner), last.item(owner), place)
        yield Fault(owner, problem, "bad row")


def _limit_problem(events: int, first_day: int, last_day: int, place: Place) -> Problem:
    if events > limits.MAX_EVENTS:
        what = Text("出来事の数", "The number of events")
        cure = Text("契約番号を確かめてください。", "Check the ids.")
        return limits.past_limit(place, what, limits.MAX_EVENTS, cure).problems[0]
    return limits.too_many_years(place, dates.day_text(first_day), dates.day_text(last_day)).problems[0]


def _passed_over_with_no_usage(faults: Sequence[Fault], usage_lines: Array) -> list[Fault]:
    """A refusal for each contract whose only rows of usage were passed over, as exports are."""
    return [
        fault._replace(kind="bad row")
        for fault in faults
        if fault.kind == "passed over" and not usage_lines[fault.owner]
    ]


def _first_refusals(faults: Sequence[Fault], has_rows: Array) -> dict[int, Problem]:
    """The fault that refuses each contract: its first bad row, or else the first note that names it."""
    bad_rows = [fault for fault in faults if fault.kind == "bad row"]
    notes = [fault for fault in faults if fault.kind == "note" and has_rows[fault.owner]]
    return {fault.owner: fault.problem for fault in reversed(bad_rows + notes)}


def _warnings(faults: Sequence[Fault], sound: Array) -> dict[int, tuple[Problem, ...]]:
    """The warnings about each sound contract: one for a code and a column, though many blocks repeat it."""
    by_owner: dict[int, dict[tuple[str, str, int], Problem]] = {}
    for fault in faults:
        if fault.kind == "doubt" and sound[fault.owner]:
            problem = fault.problem
            subject = problem.code, problem.place.file, problem.place.column
            by_owner.setdefault(fault.owner, {}).setdefault(subject, problem)
    return {owner: tuple(problems.values()) for owner, problems in by_owner.items()}
