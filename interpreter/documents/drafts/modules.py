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
    """The text of each, and new names for those that name a moved article: the old edition keeps its own."""
    files = {Path(each.file).stem: each.file for each in edition.documents[1:]}
    texts = {name: laid_out_text(file) for name, file in files.items()}
    revised = {
        name: "\n".join(with_new_ids(line, new_id) for line in text.split("\n"))
        for name, text in texts.items()
    }
    names: dict[str, str] = {}
    while more := [
        name for name in texts if name not in names and with_new_modules(revised[name], names) != texts[name]
    ]:
        names |= {name: re.sub(r"_\d{8}$", "", name) + suffix for name in more}
    modules = {name: DISK.read(Path(file)) for name, file in files.items() if name not in names}
    for name, new in names.items():
        text = with_new_modules(revised[name], names)
        modules[new] = re.sub(r"(?m)^module \w+", f"module {new}", text, count=1)
    return modules, names


def with_new_modules(text: str, names: Mapping[str, str]) -> str:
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
    """Those that an edition in this folder would not find, or not with the same text."""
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
