"""The one writer of timelines and worked examples: their values, events, paths and YAML."""

import os
from collections.abc import Collection, Mapping
from fractions import Fraction
from pathlib import Path
from typing import Any, ClassVar

import yaml

from ..engine.result import Figures, Result
from ..language.vocabulary import Vocabulary
from ..timeline import keys
from ..timeline.facts import EventRecord
from ..values.dates import day_text
from ..values.types import Scalar, Type, plain, readable_text

_NEVER_WRAPPED = 1_000_000


def timeline_text(parts: Mapping[str, Any]) -> str:
    """A timeline as YAML, laid out as the shipped examples are. Its empty parts are left out.

    The parts come in their usual order, with a line for each event and for each input.
    """
    ordered = {key: parts[key] for key in keys.TIMELINE if parts.get(key)}
    if "inputs" in ordered:
        ordered["inputs"] = _Block(ordered["inputs"])
    return yaml_text(_Block(ordered))


def yaml_text(data: object) -> str:
    """Any data as YAML. A mapping or a list that holds no other stands on one line."""
    return yaml.dump(
        data,
        Dumper=_Dumper,
        allow_unicode=True,
        sort_keys=False,
        default_flow_style=None,
        width=_NEVER_WRAPPED,
    )


def expected_figures(result: Result, names: Collection[str] | None = None) -> dict[str, Any]:
    """The `contract` and `bills` of an `expect` that this result meets: every figure, or those named."""

    def texts(figures: Figures) -> _Block:
        chosen = (name for name in figures if names is None or name in names)
        return _Block({name: figures[name].shown("en") for name in chosen})

    bills = {"bills": [texts(bill) for bill in result.bills]}
    contract = texts(result.contract)
    return {"contract": contract, **bills} if contract else bills


def event_entry(event: EventRecord, vocabulary: Vocabulary) -> dict[str, str]:
    """An event as a timeline holds it, such as `{date: 2025-05-09, event: meter_read, usage: 230 kWh}`."""
    fields = {
        name: value_text(event.fields[name], field.type)
        for name, field in vocabulary.events[event.name].fields.items()
        if name in event.fields
    }
    return {"date": day_text(event.date), "event": event.name, **fields}


def value_text(value: Scalar, value_type: Type) -> str:
    """A value as a timeline gives it, with its unit and no commas: `1200 kWh`, `5%`, `true`."""
    if value_type.kind == "flag":
        return "true" if value else "false"
    if value_type.kind != "number":
        return str(plain(value, value_type))
    if value_type.percent:
        return readable_text(Fraction(value) * 100, grouped=False) + "%"
    return f"{readable_text(Fraction(value), grouped=False)} {value_type.unit}".strip()


def with_paths_from(data: Any, folder: Path | None) -> Any:
    """The data with each `Path` in it written as `path_from` does."""
    if isinstance(data, Mapping):
        return {key: with_paths_from(value, folder) for key, value in data.items()}
    if isinstance(data, list):
        return [with_paths_from(item, folder) for item in data]
    return path_from(data, folder) if isinstance(data, Path) else data


def path_from(path: Path, folder: Path | None) -> str:
    """The path as a file in that folder names it. With no folder, it is the whole path."""
    whole = path.resolve()
    if folder is None or folder.resolve().anchor != whole.anchor:  # No path leads from one drive to another.
        return whole.as_posix()
    relative = Path(os.path.relpath(whole, folder.resolve())).as_posix()
    return relative if "/" in relative else f"./{relative}"  # A bare name could be taken for shipped terms.


class _Block(dict[str, Any]):
    """A mapping that is written with a line for each entry."""


class _Dumper(yaml.SafeDumper):
    """PyYAML's writer, told that timelines are read as text.

    So a date or a number needs no quotes, though a word for nothing, such as `null`, does.
    """

    yaml_implicit_resolvers: ClassVar = {  # type: ignore[misc]
        first_letter: [(tag, pattern) for tag, pattern in resolvers if tag.endswith(":null")]
        for first_letter, resolvers in yaml.SafeDumper.yaml_implicit_resolvers.items()
    }

    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        """Indents the items of a list under their key."""
        super().increase_indent(flow, False)


_Dumper.add_representer(
    _Block, lambda dumper, data: dumper.represent_mapping("tag:yaml.org,2002:map", data, flow_style=False)
)
