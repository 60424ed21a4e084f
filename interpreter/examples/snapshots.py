"""An example's whole result, kept beside it so that any later change to a figure or a citation shows."""

import json
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from ..engine.result import Figures, Result, Value
from ..files.disk import read_text, replacing
from ..values.problems import Place, Problem, refusal
from ..values.text import Text, option_hint
from ..values.types import plain

FOLDER = "__snapshots__"
FORMAT = 1
Snapshot = dict[str, str]
"""A line for each figure. It holds no message or label, so a rewording in a later release changes nothing."""

_UPDATE = Text.of(
    "正しい変更なら{hint}ください。",
    "If the change is meant, {hint}.",
    hint=option_hint("update", " --update で更新して", "run again with --update"),
)


def snapshot_path(example: Path) -> Path:
    """Where an example's snapshot is kept: `__snapshots__/move-in.yaml.json` beside `move-in.yaml`."""
    return example.parent / FOLDER / f"{example.name}.json"


def snapshot_of(result: Result | None) -> Snapshot:
    """The snapshot of a result, or for None that of a refusal."""
    if result is None:
        return {"refused": "yes"}
    snapshot = _lines("contract", result.contract)
    for number, bill in enumerate(result.bills, 1):
        snapshot |= _lines(f"bill {number} ({bill['month'].shown()})", bill)
    return snapshot


def _lines(whose: str, figures: Figures) -> Snapshot:
    return {f"{whose} {name}": _line(value) for name, value in figures.items()}


def _line(value: Value) -> str:
    """A figure with its unit and the clauses that it cites: `7964 円 [2.1, 9.1]`."""
    parts = [str(plain(value.raw, value.type)), value.unit, f"[{', '.join(sorted(value.cites))}]"]
    return " ".join(filter(None, parts))


def write_snapshot(example: Path, snapshot: Snapshot) -> None:
    """Saves an example's snapshot, in place of any that it had."""
    with replacing(snapshot_path(example), make_folder=True) as draft:
        draft.write_text(
            json.dumps({"format": FORMAT, "figures": snapshot}, ensure_ascii=False, indent=2) + "\n",
            "utf-8",
            newline="\n",
        )


def snapshot_mismatches(example: Path, actual: Snapshot) -> Iterator[Problem]:
    """A problem for each figure that is not as the example's saved snapshot has it."""
    path = snapshot_path(example)
    saved = _read_snapshot(path)
    for key in {**saved, **actual}:
        was, now = saved.get(key, "—"), actual.get(key, "—")
        if was != now:
            cause = Text(f"{key}: 保存時は {was}、今は {now}。", f"{key}: was {was}, is now {now}.")
            yield Problem(Place(str(path)), cause, _UPDATE)


def _read_snapshot(path: Path) -> Snapshot:
    with suppress(ValueError, KeyError, TypeError, RecursionError):
        document = json.loads(read_text(path))
        if document["format"] == FORMAT:
            return dict(document["figures"])
    cause = Text(
        f"形式 {FORMAT} のスナップショットとして読めません。", f"This is not a snapshot of format {FORMAT}."
    )
    raise refusal(Place(str(path)), cause, _UPDATE)
