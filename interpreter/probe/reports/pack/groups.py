"""Sorts a probe's contracts into groups that one batch can bill, and works out what each should give."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import count
from typing import NamedTuple

from attrs import evolve

from ....batch.usage import USAGE_INPUT
from ....engine.result import Result, compute
from ....language.model import Terms
from ....search.settings import Setting
from ....timeline.sources import Series
from ....values.problems import Problem, YakkanError
from ....values.text import NO_TEXT
from ...choosing import ChosenContract
from ...laws.breaches import Side
from ...probing import Probe
from ..inputs import InputNeeds, in_half_hours


class PackContract(NamedTuple):
    """One contract of a pack, with its result or else its refusal."""

    id: str
    """Its number in the probe's report, as `P001`. Excel would take the zeros off a bare number."""
    chosen: ChosenContract
    result: Result | None
    refusal: Problem | None


class PackGroup(NamedTuple):
    """The contracts of one folder. They share their inputs and readings, and all or none are refused."""

    folder: str
    """The name of its subfolder. It is empty for the top of the pack."""
    contracts: Sequence[PackContract]
    setting: Setting
    """The inputs for the months that the contracts need, less any that is in `usage`."""
    usage: Mapping[str, Series]
    """The half-hourly usage of each contract, by id, if the terms read any."""

    @property
    def is_refused(self) -> bool:
        return self.contracts[0].refusal is not None

    @property
    def has_bills(self) -> bool:
        return any(contract.result and contract.result.bills for contract in self.contracts)


def pack_groups(probe: Probe) -> Iterator[PackGroup]:
    """The groups of a probe's contracts. The first, for the top, is the usual setting's if it has any."""
    members: dict[tuple[bool, Setting], list[PackContract]] = {}
    for number, chosen in enumerate(probe.contracts, 1):
        contract = _worked_out(f"P{number:03}", chosen, probe.terms)
        members.setdefault((contract.refusal is not None, chosen.setting), []).append(contract)
    numbers = {"setting": count(2), "refused": count(1)}
    for position, key in enumerate(sorted(members, key=lambda key: (key[0], bool(key[1].varied)))):
        is_refused, setting = key
        kind = "refused" if is_refused else "setting"
        folder = f"{kind}-{next(numbers[kind])}" if position else ""
        yield _group(folder, members[key], setting, probe.terms)


def _worked_out(id: str, chosen: ChosenContract, terms: Terms) -> PackContract:
    try:
        result = compute(Side(id, NO_TEXT, chosen.candidate, chosen.setting).timeline(terms))
    except YakkanError as error:
        return PackContract(id, chosen, None, error.problems[0])
    return PackContract(id, chosen, result, None)


def _group(folder: str, contracts: Sequence[PackContract], setting: Setting, terms: Terms) -> PackGroup:
    """The group, with its half-hourly inputs as series over just the months that it needs."""
    setting_for = partial(in_half_hours, setting, terms.vocabulary)
    spans = {}
    for contract in contracts:
        span = InputNeeds(contract.chosen.candidate, setting, terms).months(setting_for)
        if span is None:
            return PackGroup(folder, contracts, setting, {})
        spans[contract.id] = span
    shared = setting_for(range(min(s.start for s in spans.values()), max(s.stop for s in spans.values())))
    sources = {id: setting_for(span).inputs.sources.get(USAGE_INPUT) for id, span in spans.items()}
    usage = {id: series for id, series in sources.items() if isinstance(series, Series)}
    if usage:
        shared = evolve(shared, inputs=shared.inputs.without([USAGE_INPUT]))
    return PackGroup(folder, contracts, shared, usage)
