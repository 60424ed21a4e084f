"""The modules that a carried edition uses, and making sure that it finds them where it is saved."""

import re
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path

from ...language.clause_sources import DISK, SUFFIX
from ...language.loading import find_module
from ...language.model import Edition
from ...language.syntax.expressions import Name
from ...language.syntax.parser import parse
from ...language.syntax.statements import Listing
from ...values.problems import NOWHERE, Place, YakkanError, refusal
from ...values.text import Text
from .old_edition import laid_out_text, with_new_ids


def carried_modules(
    edition: Edition, new_id: Callable[[str], str], suffix: str
) -> tuple[dict[str, str], dict[str, str]]:
    """The text of each module that the new edition uses, and the new name of each that had to change.

    A module that names a moved article is copied under a name with the suffix: the old edition keeps its own.
    """
    files = {Path(document.file).stem: document.file for document in edition.documents[1:]}
    texts = {name: laid_out_text(file) for name, file in files.items()}
    revised = {
        name: "\n".join(with_new_ids(line, new_id) for line in text.split("\n"))
        for name, text in texts.items()
    }
    new_names = _names_for_changed(texts, revised, suffix)
    modules = {name: DISK.read(Path(file)) for name, file in files.items() if name not in new_names}
    for name, new_name in new_names.items():
        text = with_new_modules(revised[name], new_names)
        modules[new_name] = re.sub(r"(?m)^module \w+", f"module {new_name}", text, count=1)
    return modules, new_names


def _names_for_changed(texts: Mapping[str, str], revised: Mapping[str, str], suffix: str) -> dict[str, str]:
    """A new name for each module whose text has changed, and in turn for each that uses such a module."""
    new_names: dict[str, str] = {}
    while True:
        waiting = (name for name in texts if name not in new_names)
        changed = [name for name in waiting if with_new_modules(revised[name], new_names) != texts[name]]
        if not changed:
            return new_names
        # The suffix replaces the date that an earlier import gave.
        new_names |= {name: re.sub(r"_\d{8}$", "", name) + suffix for name in changed}


def with_new_modules(text: str, names: Mapping[str, str]) -> str:
    """The text of a clause file, with each of these modules under its new name in every `use`."""
    if not names:
        return text
    lines = text.split("\n")
    tops = parse(text, "").statements
    statements = (each for top in tops for each in (top, *getattr(top, "statements", ())))
    uses = (each for each in statements if isinstance(each, Listing) and each.keyword == "use")
    for name in reversed([name for each in uses for name in each.names if name.name in names]):
        line, start = lines[name.place.line - 1], name.place.column - 1
        lines[name.place.line - 1] = line[:start] + names[name.name] + line[start + len(name.name) :]
    return "\n".join(lines)


def modules_to_copy(modules: Mapping[str, str], folder: Path) -> Iterator[tuple[Path, str]]:
    """The path and text of each module that an edition in this folder would not find as it is."""
    for name, text in modules.items():
        try:
            found = DISK.read(Path(find_module(folder, DISK, Name(NOWHERE, name)).file))
        except YakkanError:
            found = None
        if found == text:
            continue
        if DISK.exists(path := folder / f"{name}{SUFFIX}"):
            raise refusal(
                Place(str(path)),
                Text(
                    f"引き継ぐ規則はモジュール {name} を使いますが、このファイルは中身が違います。",
                    f"The carried rules use the module {name}, but this file has other contents.",
                ),
                Text(
                    "別のフォルダーに書くか、このファイルを移してください。",
                    "Write to another folder, or move this file.",
                ),
            )
        yield path, text
