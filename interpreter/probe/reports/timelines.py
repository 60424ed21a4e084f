"""Writes a probe's contracts as worked examples, and its breaches as timelines."""

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import count, pairwise
from pathlib import Path
from typing import Any

import numpy as np
from attrs import evolve

from ...engine.result import Result, compute
from ...examples.writing import event_entry, path_from, timeline_text
from ...files.disk import read_bytes, replacing
from ...files.jobs import together
from ...language.clause_sources import shipped_folder
from ...language.grains import BILL, TOTAL
from ...language.laws import LAWS
from ...language.model import Terms
from ...language.vocabulary import Field
from ...search.candidates import Candidate
from ...search.moves import FigureMove, Moves
from ...search.settings import Setting
from ...search.trials import Trial
from ...timeline.sources import Series
from ...values.dates import HALF_HOURS, day_text, month_of
from ...values.problems import YakkanError
from ...values.text import Language, Text, harmless
from ...values.types import exact_text, shown
from ..breaches import Side
from ..choosing import ChosenContract
from ..probing import Probe
from .words import slip_words

_UNCHECKED = Text(
    "yakkan probe が作った計算例です。期待値は計算結果そのままなので、\n"
    "約款の原文と照合してください。入力は仮の値です。",
    "Written by yakkan probe. Its figures are the engine's, and still need checking against the document.\n"
    "Its inputs are made up.",
)
_IS_FOR = Text("この例は、次の誤記に気づくためのものです。", "It would notice if:")
_MONTHS_ABOUT = ((0, 1), (1, 2), (6, 2), (18, 3))
"""Ever wider margins, before a timeline and after it, within which its inputs might be enough."""
_LONGEST_NAME = 40


def save_probe_examples(probe: Probe, folder: str | Path, language: Language = "en") -> list[Path]:
    """Writes a worked example for each of a probe's contracts, and gives their paths.

    No file is replaced: it may be one that somebody has since checked.
    """
    files = _NewFiles(Path(folder), probe.terms)
    paths = []
    for contract in probe.contracts:
        setting = needed_setting(contract.candidate, contract.setting, probe.terms)
        slips = [slip_words(slip, probe.terms)(language) for slip in contract.effects]
        remarks = [_UNCHECKED(language), _IS_FOR(language), *(f"- {slip}" for slip in slips)]
        first = next(iter(contract.effects))
        labels = ", ".join(dict.fromkeys(slip.clause.label for slip in contract.effects))
        title = Text(f"{labels} の誤記に気づく例", f"Notices slips in {labels}")
        side = Side("", title, contract.candidate, setting)
        stem = re.sub(r"[^\w.]", "_", f"probe-{first.clause.id}-{first.figure or 'refusal'}").replace(
            "_", "-"
        )
        paths.append(
            files.add(stem[:_LONGEST_NAME], side, remarks, _expectations(contract, side, probe.terms))
        )
    files.write(probe)
    return paths


def save_breaches(probe: Probe, folder: str | Path, language: Language = "en") -> list[Path]:
    """Writes the timelines of each breach that no mark declares, and gives their paths. None is replaced."""
    files = _NewFiles(Path(folder), probe.terms)
    paths = []
    for breach in probe.breaches:
        remarks = [LAWS[breach.law](language), breach.what(language)]
        for side in breach.sides:
            needed = side._replace(setting=needed_setting(side.candidate, side.setting, probe.terms))
            paths.append(files.add(f"{breach.law}-{side.name}", needed, remarks, {}))
    files.write(probe)
    return paths


def needed_setting(candidate: Candidate, setting: Setting, terms: Terms) -> Setting:
    """The setting without the inputs, and the months of them, that make no difference to the candidate."""
    true = Trial(terms, [candidate], setting).outcome

    def serves(other: Setting) -> bool:
        outcome = Trial(terms, [candidate], other).outcome
        return (
            outcome.problem(0) == true.problem(0)
            and not Moves(true, np.zeros(1, np.int64), outcome).any_figure[0]
        )

    if setting.pace:
        first, last = (month_of(candidate.events[position].date) for position in (0, -1))
        spans = (range(first - before, last + after + 1) for before, after in _MONTHS_ABOUT)
        setting = next(
            filter(serves, (setting.for_months(span, terms.vocabulary) for span in spans)), setting
        )
    # One that was varied stays, as a slip may be what reads it. So does any that a bill could need.
    if not len(true.owners[BILL]):
        for name in setting.inputs.sources.keys() - setting.varied:
            if serves(fewer := evolve(setting, inputs=setting.inputs.without([name]))):
                setting = fewer
    return setting


def _expectations(contract: ChosenContract, side: Side, terms: Terms) -> dict[str, Any]:
    """Each bill's month and total, and for each slip one figure that it moves: no more to check than that."""
    try:
        result = compute(side.timeline(terms))
    except YakkanError as error:
        return {"refused": [error.problems[0].cause("en")]}
    bills: list[dict[str, str | None]] = [
        {name: bill[name].shown() for name in ("month", TOTAL)} for bill in result.bills
    ]
    figures: dict[str, str | None] = {}
    for effect in contract.effects.values():
        if effect.moves and effect.bills[0] == effect.bills[1]:
            expected = (
                move
                for move in effect.moves
                if move.name in (figures if move.bill is None else bills[move.bill])
            )
            move = next(expected, effect.moves[0])
            (figures if move.bill is None else bills[move.bill])[move.name] = _expected_text(move)
    return {**({"contract": figures} if figures else {}), "bills": bills, **_warnings(result)}


def _expected_text(move: FigureMove) -> str | None:
    """The true value. It is cut short as people read it, unless the slip lies in the digits left off."""
    if move.was is None:
        return None
    text = shown(move.was, move.type)
    if (
        "…" in text
        and move.now is not None
        and abs(Fraction(move.now) - Fraction(move.was)) < Fraction(1, 1000)
    ):
        return f"{exact_text(Fraction(move.was))} {move.type.unit}".strip()
    return text


def _warnings(result: Result) -> dict[str, list[str]]:
    codes = list(dict.fromkeys(warning.code for warning in result.warnings))
    return {"warns": codes} if codes else {}


class _NewFiles:
    """Timelines for one folder, with the tables of their half-hourly inputs, to be written all or none."""

    def __init__(self, folder: Path, terms: Terms) -> None:
        self._folder, self._terms = folder, terms
        self._contents: dict[Path, bytes] = {}

    def add(self, stem: str, side: Side, remarks: Sequence[str], expect: Mapping[str, Any]) -> Path:
        """Adds a timeline under the first name that is free, or that holds this very one already."""
        for name in (stem if number == 1 else f"{stem}-{number}" for number in count(1)):
            files = self._files(name, side, remarks, expect)
            if all(self._is_free_for(path, content) for path, content in files.items()):
                self._contents |= files
                return next(iter(files))
        raise AssertionError

    def write(self, probe: Probe) -> None:
        """Puts the new files in place."""
        with together(probe):
            for path, content in self._contents.items():
                if not os.path.lexists(path):
                    with replacing(path, make_folder=True) as pending:
                        pending.write_bytes(content)

    def _is_free_for(self, path: Path, content: bytes) -> bool:
        if path in self._contents:
            return self._contents[path] == content
        return not os.path.lexists(path) or (path.is_file() and read_bytes(path) == content)

    def _files(
        self, name: str, side: Side, remarks: Sequence[str], expect: Mapping[str, Any]
    ) -> dict[Path, bytes]:
        vocabulary, tables, inputs = self._terms.vocabulary, {}, dict(side.setting.inputs.entries)
        for input_name, entry in inputs.items():
            if isinstance(entry, Series):
                inputs[input_name] = {"file": (file := f"{name}.{input_name}.csv")}
                tables[self._folder / file] = series_text(entry, vocabulary.inputs[input_name].field)
        parts = {
            "title": {"ja": side.caption.ja, "en": side.caption.en},
            "terms": terms_entry(self._terms, self._folder),
            "events": [event_entry(event, vocabulary) for event in side.candidate.events],
            "inputs": inputs,
            "readings": dict(side.setting.readings),
            "expect": expect,
        }
        comments = "".join(f"# {harmless(line)}\n" for remark in remarks for line in remark.splitlines())
        texts = {self._folder / f"{name}.yaml": comments + timeline_text(parts), **tables}
        return {path: text.encode(errors="replace") for path, text in texts.items()}


def terms_entry(terms: Terms, folder: Path) -> str:
    """What a timeline in this folder calls the terms: a shipped name or a path, and any pinned edition."""
    file = Path(terms.editions[0].documents[0].file)
    if file.parent.parent == shipped_folder():
        name = file.parent.name
    else:
        name = path_from(file.parent if len(terms.editions) > 1 else file, folder)
    return f"{name}@{terms.editions[0].id}" if terms.pinned else name


def series_text(series: Series, field: Field) -> str:
    """A half-hourly input as CSV, with a row of 48 values for each day."""
    return "".join(",".join(row) + "\n" for row in series_rows(series, field))


def series_rows(series: Series, field: Field) -> Iterator[list[str]]:
    """The titles of a table of half hours, and then each day with its values in the declared unit."""
    clocks = [f"{slot // 2}:{slot % 2 * 30:02}" for slot in range(HALF_HOURS + 1)]
    yield ["date", *(f"{start}-{end}" for start, end in pairwise(clocks))]
    for row, day in enumerate(series.keys.tolist()):
        cells = range(row * HALF_HOURS, (row + 1) * HALF_HOURS)
        yield [day_text(day), *(exact_text(series.values.at(cell) / field.scale) for cell in cells)]
