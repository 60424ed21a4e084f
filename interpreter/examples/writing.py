"""Values, events and paths as a timeline writes them."""

import os
from collections.abc import Mapping
from fractions import Fraction
from pathlib import Path
from typing import Any

import yaml

from ..language.vocabulary import Vocabulary
from ..timeline.facts import EventRecord
from ..values.dates import day_text
from ..values.types import Scalar, Type, plain, readable_text


def yaml_text(document: Mapping[str, Any]) -> str:
    return yaml.dump(document, Dumper=_Dumper, allow_unicode=True, sort_keys=False, width=1000)


def written_event(event: EventRecord, vocabulary: Vocabulary) -> dict[str, str]:
    declared = vocabulary.events[event.name].fields
    fields = {
        name: written(event.fields[name], each.type)
        for name, each in declared.items()
        if name in event.fields
    }
    return {"date": day_text(event.date), "event": event.name, **fields}


def written(value: Scalar, of: Type) -> str:
    if of.kind != "number":
        return str(plain(value, of)).lower() if of.kind == "flag" else str(plain(value, of))
    if of.percent:
        return readable_text(Fraction(value) * 100, grouped=False) + "%"
    return f"{readable_text(Fraction(value), grouped=False)} {of.unit}".strip()


def located(data: Any, folder: Path | None) -> Any:
    if isinstance(data, Mapping):
        return {key: located(value, folder) for key, value in data.items()}
    if isinstance(data, list):
        return [located(item, folder) for item in data]
    return path_from(data, folder) if isinstance(data, Path) else data


def path_from(path: Path, folder: Path | None) -> str:
    whole = path.resolve()
    if folder is None or folder.resolve().anchor != whole.anchor:  # No path leads from one drive to another.
        return whole.as_posix()
    relative = Path(os.path.relpath(whole, folder.resolve())).as_posix()
    return relative if "/" in relative else f"./{relative}"  # A bare name could be taken for shipped terms.


class Line(dict[str, str]):
    """A mapping that is written on one line."""


class _Dumper(yaml.SafeDumper):
    """The YAML writer for timelines.

    Timelines are read as text, so nothing needs quotes merely for looking like a date or a number.
    """

    def resolve(self, kind: Any, value: Any, implicit: Any) -> Any:
        return yaml.resolver.BaseResolver().resolve(kind, value, implicit)  # type: ignore[no-untyped-call]

    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, False)


_Dumper.add_representer(
    Line, lambda dumper, line: dumper.represent_mapping("tag:yaml.org,2002:map", line, True)
)
