"""Finds terms by name or path, and checks them."""

from collections.abc import Callable, Sequence
from functools import partial
from importlib.resources import files
from pathlib import Path

from ..files.disk import read_text
from ..values.problems import NOWHERE, Place, Problem, YakkanError, refusal
from ..values.text import Text, suggestion
from .checking.edition import check_edition
from .editions import join_editions, pin_edition
from .findings import Findings, for_example
from .model import Edition, Terms
from .syntax.expressions import Name
from .syntax.parser import parse
from .syntax.statements import Document

SUFFIX, SHARED = ".yakkan", "shared"
Read = Callable[[Path], str]
"""Gives a clause file's text: from the disk, an editor's buffer or a git revision."""


def shipped_folder() -> Path:
    return Path(str(files("yakkan.clauses")))


def shipped_names() -> list[str]:
    return sorted({path.parent.name for path in shipped_folder().glob(f"*/*{SUFFIX}")} - {SHARED})


def locate(spec: str, relative_to: Path = Path(), asked_at: Place = NOWHERE) -> tuple[Path, str]:
    """The folder or file that a shipped name or a path means, and the edition after its @, if any."""
    for name, edition in ((spec, ""), spec.rpartition("@")[::2]):
        if name in shipped_names():
            return shipped_folder() / name, edition
        if name and _exists(relative_to / name):
            return relative_to / name, edition
    raise refusal(
        asked_at,
        Text(
            f"{spec} という約款はありません。同梱の名前でも、あるパスでもありません。",
            f"There are no terms {spec}: it is neither a shipped name nor a path.",
        ),
        suggestion(spec, shipped_names()),
    )


def load_terms(spec: str | Path, relative_to: Path = Path(), asked_at: Place = NOWHERE) -> Terms:
    """Checked terms, from a shipped name, a folder or a file; `NAME@DAY` is one edition."""
    path, edition = locate(str(spec), relative_to, asked_at)
    terms, problems = check_files(edition_files(path))
    if terms is None:
        raise YakkanError(*(problem for problem in problems if problem.severity == "error"))
    return pin_edition(terms, edition) if edition else terms


def edition_files(path: Path, read: Read = read_text) -> list[Path]:
    """The file itself, or the files of a folder that are not modules."""
    if not path.is_dir():
        return [path]
    found = [file for file in sorted(path.glob(f"*{SUFFIX}")) if not parse(read(file), str(file)).is_module]
    if not found:
        raise _no_files(path)
    return found


def clause_files(path: Path) -> list[Path]:
    """The file itself, or every clause file in and below a folder, hidden folders aside."""
    if not path.is_dir():
        return [path]
    every = sorted(path.rglob(f"*{SUFFIX}"))
    found = [file for file in every if not any(part[0] == "." for part in file.relative_to(path).parts)]
    if not found:
        raise _no_files(path)
    return found


def _no_files(folder: Path) -> YakkanError:
    return refusal(
        Place(str(folder)),
        Text(
            f"このフォルダーに約款の {SUFFIX} ファイルがありません。",
            f"This folder holds no {SUFFIX} file of terms.",
        ),
        Text("パスを確かめてください。", "Check the path."),
    )


def check_files(paths: Sequence[Path], read: Read = read_text) -> tuple[Terms | None, list[Problem]]:
    """The terms whose editions are these files, or None if they have an error; and all that was found."""
    terms, findings = joined([check_file(path, read) for path in paths])
    return None if findings.failed else terms, findings.in_order()


def check_file(path: Path, read: Read = read_text) -> tuple[Edition, Findings]:
    """The edition as far as it can be made out, with errors or without."""
    findings = Findings()
    document = parse(read(path), str(path))
    return check_edition(document, partial(find_module, path.parent, read), findings), findings


def joined(checked: Sequence[tuple[Edition, Findings]]) -> tuple[Terms, Findings]:
    findings = Findings()
    findings.problems = [problem for _, own in checked for problem in own.problems]
    findings.names_in_doubt = any(own.names_in_doubt for _, own in checked)
    return join_editions([edition for edition, _ in checked], findings), findings


def module_folders(folder: Path) -> tuple[Path, ...]:
    """Beside the edition, then in `shared` beside its folder, then among the shipped modules."""
    return folder, folder.resolve().parent / SHARED, shipped_folder() / SHARED


def find_module(folder: Path, read: Read, name: Name) -> Document:
    folders = module_folders(folder)
    for path in (each / f"{name.name}{SUFFIX}" for each in folders):
        if _exists(path):
            document = parse(read(path), str(path))
            if document.is_module:
                return document
            cause = Text("モジュールは module の行で始めます。", "A module starts with a `module` line.")
            raise refusal(document.place, cause, for_example(f"module {name.name}"))
    known = [path.stem for each in folders for path in sorted(each.glob(f"*{SUFFIX}"))]
    cause = Text(f"{name.name} というモジュールはありません。", f"There is no module {name.name}.")
    raise refusal(name.place, cause, suggestion(name.name, known))


def _exists(path: Path) -> bool:
    try:
        return path.exists()
    except (OSError, ValueError):  # Such as a name too long to be a file's.
        return False
