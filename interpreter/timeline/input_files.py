"""Reads an input that is given as `{file: …}`, with options such as `sheet` beside it."""

import os
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path
from typing import cast

from attrs import evolve

from ..files import limits
from ..files.disk import path_in
from ..files.names import Known, excerpt, require_name
from ..files.tree_files import Entries, Items, Leaf, as_leaf
from ..language.grains import HALF_HOUR
from ..language.vocabulary import Field, Input, Vocabulary
from ..tables.columns.request import EVERY_OPTION, Request
from ..tables.kinds.half_hours import read_half_hours
from ..tables.kinds.rates import read_rates
from ..tables.moments import Side, parse_zone
from ..tables.scalars import KeyKind
from ..values.exact import Exact
from ..values.problems import Place, refusal
from ..values.text import Text, declared_name
from ..values.units import parse_unit
from . import keys
from .sources import ByOption, Fixed, Keyed, Series, Source

_FILES_NAMED = 3


def source_from_files(
    given: Entries, declared: Input, vocabulary: Vocabulary, folder: Path, option: str
) -> Source:
    """The source that the files hold. `option` is the area or the like that they are listed under, if any."""
    paths, request, place = files_given(given, declared, vocabulary, folder)
    sources: Mapping[str, Source]
    if declared.grain == HALF_HOUR:
        series, accounts = read_half_hours(paths, request)
        sources = {
            name: Series(place, read.days, read.values, read.missing, gaps=read.gaps)
            for name, read in series.items()
        }
    else:
        rates, accounts = read_rates(paths, request)
        sources = {
            name: Keyed.of(place, by, values) if by else Fixed(place, Exact.constant(values[0]))
            for name, (by, values) in rates.items()
        }
    if sources.keys() == {EVERY_OPTION}:
        return evolve(sources[EVERY_OPTION], tables_read=tuple(accounts))
    by_option = {
        name: source for name in request.options if (source := sources.get(name) or sources.get(EVERY_OPTION))
    }
    # Looked up by the contract's own option, so a file that lacks that one is refused only if it is needed.
    return evolve(by_option.get(option) or ByOption(place, by_option), tables_read=tuple(accounts))


def files_given(
    given: Entries, declared: Input, vocabulary: Vocabulary, folder: Path, idle: Collection[str] = ()
) -> tuple[Sequence[Path], Request, Place]:
    """The files, how to read them, and what a message calls them. `idle` are options that do not apply."""
    known = {name: others for name, others in keys.FILE.items() if name not in idle}
    given = given.named(known, Text(" file と並べて書けるもの", "something that goes with `file`"))
    paths, request = _paths(given, folder), _request(given, declared, vocabulary)
    return paths, request, _place_of(paths)


def _place_of(paths: Sequence[Path]) -> Place:
    """What a message calls some files: `data/a.csv, b.csv, c.csv, …`."""
    names = [str(paths[0]), *(path.name for path in paths[1:_FILES_NAMED])]
    if len(paths) > _FILES_NAMED:
        names.append("…")
    return Place(", ".join(names))


def _paths(given: Entries, folder: Path) -> Sequence[Path]:
    """The distinct files under `file`, which must exist and be within the limits."""
    listed = given.required("file")
    leaves = [as_leaf(item) for item in (listed.items if isinstance(listed, Items) else [listed])]
    if not leaves or not all(leaf.text for leaf in leaves):
        cause = Text("file にパスがありません。", "`file` has no path.")
        raise refusal(
            listed.place, cause, Text("「file: data.csv」のように書いてください。", "Write `file: data.csv`.")
        )
    if len(leaves) > limits.MAX_FILES:
        raise limits.past_limit(listed.place, Text("ファイルの数", "The number of files"), limits.MAX_FILES)
    paths = list(dict.fromkeys(_existing_file(leaf, folder) for leaf in leaves))
    if sum(map(os.path.getsize, paths)) > limits.MAX_INPUT_BYTES:
        raise limits.too_large(
            listed.place, limits.MAX_INPUT_BYTES, Text("ファイルの合計", "The size of these files")
        )
    return paths


def _existing_file(leaf: Leaf, folder: Path) -> Path:
    path = path_in(folder, leaf.text)
    if os.path.isfile(path):
        return path
    raise refusal(
        leaf.place,
        Text(f"{path} というファイルはありません。", f"There is no file {path}."),
        Text(
            'パスは、このファイルのフォルダーから書きます。\\ のあるパスは、" で囲まないでください。',
            "A path starts from the folder of this file. Do not put one that has \\ in double quotes.",
        ),
    )


def _request(given: Entries, declared: Input, vocabulary: Vocabulary) -> Request:
    """What the reader of tables is to look for, and the options that the user has given it."""
    options = {name: as_leaf(value) for name, value in given.entries.items() if name != "file"}
    _refuse_idle_options(given, declared)
    if "unit" in options:
        _check_unit(options["unit"], declared.field, vocabulary)
    texts = {name: leaf.text for name, leaf in options.items()}
    attribute = vocabulary.attributes.get(declared.by)
    return Request(
        field=declared.field,
        options=(attribute.options if attribute else None) or {},
        other_inputs=[other.field for other in vocabulary.inputs.values() if other is not declared],
        units=vocabulary.units,
        sheet=texts.get("sheet", ""),
        encoding=_choice(options, "encoding", keys.ENCODINGS) or "",
        column=texts.get("column", ""),
        date_column=texts.get("date_column", ""),
        unit=texts.get("unit", ""),
        stamps=cast("Side | None", _choice(options, "stamps", keys.STAMPS)),
        zone=parse_zone(texts["zone"], options["zone"].place) if "zone" in options else None,
        heeds_notes=_choice(options, "notes", keys.NOTES) != "ignore",
        half_hourly=declared.grain == HALF_HOUR,
        by="year" if declared.by == "year" else cast("KeyKind | None", _choice(options, "by", keys.BY)),
    )


def _refuse_idle_options(given: Entries, declared: Input) -> None:
    """Refuses an option that means nothing for this kind of input, such as `stamps` for a monthly rate."""
    if declared.grain == HALF_HOUR:
        idle = ["by"]
    elif declared.by == "year":
        idle = ["stamps", "by"]
    else:
        idle = ["stamps"]
    for option in idle:
        if option in given.entries:
            cause = Text.of(
                "{name} に {option} は指定できません。",
                "{name} takes no `{option}`.",
                name=declared_name(declared.field.name),
                option=option,
            )
            raise refusal(given.key_places[option], cause, Text("除いてください。", "Remove it."))


def _check_unit(stated: Leaf, field: Field, vocabulary: Vocabulary) -> None:
    """Refuses a `unit` that is no measure of the input, such as `kW` for a price."""
    unit_and_scale = parse_unit(stated.text, vocabulary.units)
    if not unit_and_scale or unit_and_scale[0] != field.type.unit:
        cause = Text.of(
            "{name} は {kind} ですが、unit は「{unit}」です。",
            "{name} is {kind}, but `unit` is '{unit}'.",
            name=declared_name(field.name),
            kind=field.type.described(),
            unit=excerpt(stated.text),
        )
        raise refusal(stated.place, cause, Text("単位を確かめてください。", "Check the unit."))


def _choice(options: Mapping[str, Leaf], name: str, known: Known) -> str | None:
    """The choice that an option makes among the known ones, or None if the option is not given."""
    if (leaf := options.get(name)) is None:
        return None
    return require_name(leaf.text, known, Text(f" {name} の選択肢", f"a choice for `{name}`"), leaf.place)
