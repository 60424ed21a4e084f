"""An example's whole result, kept beside it so that any later change to a figure or a citation shows."""

import json
from collections.abc import Iterator
from pathlib import Path

from ..engine.result import Figures, Result
from ..files.disk import read_text, replacing
from ..values.problems import Place, Problem, refusal
from ..values.text import Text
from ..values.types import plain

FOLDER, FORMAT = "__snapshots__", 1
Snapshot = dict[str, str]
"""A line for each figure. It holds no message or label, so a rewording in a later release changes nothing."""


def snapshot_path(example: Path) -> Path:
    return example.parent / FOLDER / f"{example.name}.json"


def snapshot_of(result: Result | None) -> Snapshot:
    """None stands for a refusal."""
    if result is None:
        return {"refused": "yes"}
    snapshot = _lines("contract", result.contract)
    for number, bill in enumerate(result.bills, 1):
        snapshot |= _lines(f"bill {number} ({bill['month'].shown()})", bill)
    return snapshot


def _lines(whose: str, figures: Figures) -> Snapshot:
    return {
        f"{whose} {name}": " ".join(
            filter(
                None, [str(plain(value.raw, value.type)), value.unit, f"[{', '.join(sorted(value.cites))}]"]
            )
        )
        for name, value in figures.items()
    }


def write_snapshot(example: Path, snapshot: Snapshot) -> None:
    with replacing(snapshot_path(example), make_folder=True) as draft:
        draft.write_text(
            json.dumps({"format": FORMAT, "figures": snapshot}, ensure_ascii=False, indent=2) + "\n",
            "utf-8",
            newline="\n",
        )


def snapshot_mismatches(example: Path, actual: Snapshot) -> Iterator[Problem]:
    path = snapshot_path(example)
    cure = Text(
        "正しい変更なら --update で更新してください。", "If the change is meant, run again with --update."
    )
    try:
        document = json.loads(read_text(path))
        saved = dict(document["figures"]) if document["format"] == FORMAT else None
    except (ValueError, KeyError, TypeError, RecursionError):
        saved = None
    if saved is None:
        raise refusal(
            Place(str(path)),
            Text(
                f"形式 {FORMAT} のスナップショットとして読めません。",
                f"This is not a snapshot of format {FORMAT}.",
            ),
            cure,
        )
    for key in {**saved, **actual}:
        if (was := saved.get(key, "—")) != (now := actual.get(key, "—")):
            yield Problem(
                Place(str(path)),
                Text(f"{key}: 保存時は {was}、今は {now}。", f"{key}: was {was}, is now {now}."),
                cure,
            )
