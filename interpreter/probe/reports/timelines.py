"""Writes a probe's contracts as worked examples, and its breaches as timelines."""

import os
import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import count
from pathlib import Path
from typing import Any

from ...engine.result import Result, compute
from ...examples.writing import event_entry, path_from, timeline_text
from ...files.disk import read_bytes, replacing
from ...files.jobs import together
from ...language.clause_sources import shipped_folder
from ...language.grains import TOTAL
from ...language.laws import LAWS
from ...language.model import Terms
from ...search.moves import FigureMove
from ...timeline.sources import Series
from ...values.problems import YakkanError
from ...values.text import Language, Text, harmless
from ...values.types import exact_text, shown
from ..choosing import ChosenContract
from ..laws.breaches import Side
from ..probing import Probe
from .folders import check_folder, leaving_no_new_folder
from .inputs import InputNeeds, series_text
from .words import slip_words

_UNCHECKED = Text(
    "yakkan probe が作った計算例です。期待値は計算結果そのままなので、\n"
    "約款の原文と照合してください。入力は仮の値です。",
    "Written by yakkan probe. Its figures are the engine's, and still need checking against the document.\n"
    "Its inputs are made up.",
)
_IS_FOR = Text("この例は、次の誤記に気づくためのものです。", "It would notice if:")
_LONGEST_NAME = 40


def save_probe_examples(probe: Probe, folder: str | Path, language: Language = "en") -> list[Path]:
    """Writes a worked example for each of a probe's contracts, and gives their paths.

    No file is replaced: it may be one that somebody has since checked.
    """
    files = _NewFiles(Path(folder), probe.terms)
    paths = []
    for contract in probe.contracts:
        setting = InputNeeds(contract.candidate, contract.setting, probe.terms).least_setting()
        slips = [slip_words(slip, probe.terms)(language) for slip in contract.effects]
        remarks = [_UNCHECKED(language), _IS_FOR(language), *(f"- {slip}" for slip in slips)]
        labels = ", ".join(dict.fromkeys(slip.clause.label for slip in contract.effects))
        title = Text(f"{labels} の誤記に気づく例", f"Notices slips in {labels}")
        side = Side("", title, contract.candidate, setting)
        paths.append(files.add(_stem(contract), side, remarks, _expectations(contract, side, probe.terms)))
    files.write(probe)
    return paths


def save_breaches(probe: Probe, folder: str | Path, language: Language = "en") -> list[Path]:
    """Writes the timelines of each breach that no mark declares, and gives their paths. None is replaced."""
    files = _NewFiles(Path(folder), probe.terms)
    paths = []
    for breach in probe.breaches:
        remarks = [LAWS[breach.law](language), breach.what(language)]
        for side in breach.sides:
            setting = InputNeeds(side.candidate, side.setting, probe.terms).least_setting()
            paths.append(files.add(f"{breach.law}-{side.name}", side._replace(setting=setting), remarks, {}))
    files.write(probe)
    return paths


def _stem(contract: ChosenContract) -> str:
    """The name of an example's file, after its first slip: `probe-9.2-segment-basic`."""
    first = next(iter(contract.effects))
    stem = f"probe-{first.clause.id}-{first.figure or 'refusal'}"
    return re.sub(r"(?:[^\w.]|_)+", "-", stem)[:_LONGEST_NAME].rstrip("-.")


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
        check_folder(folder)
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
        with leaving_no_new_folder(self._folder), together(probe):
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
