"""The loader: finds terms and their modules in a source of clause files, and checks them."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from ..values.problems import NOWHERE, Place, Problem, YakkanError, refusal
from ..values.text import Text, suggestion
from .clause_sources import DISK, ClauseSource, shipped_folder
from .clause_sources import SUFFIX as SUFFIX
from .editions import join_editions, pin_edition
from .findings import Findings, for_example
from .model import Edition, Terms
from .syntax.expressions import Name
from .syntax.statements import Document

SHARED = "shared"
"""The name of a folder of modules, which holds no terms of its own."""


def shipped_names() -> list[str]:
    """The names of the terms that come with the package: those of their folders."""
    return sorted({path.parent.name for path in DISK.files_in(shipped_folder(), "*")} - {SHARED})


def locate(
    spec: str, relative_to: Path = Path(), asked_at: Place = NOWHERE, source: ClauseSource = DISK
) -> tuple[Path, str]:
    """The folder or file that a shipped name or a path means, and the edition after its @, if any."""
    before_at, _, after_at = spec.rpartition("@")
    for name, edition in ((spec, ""), (before_at, after_at)):  # A path may have an @ of its own.
        if name in shipped_names():
            return shipped_folder() / name, edition
        if name and source.exists(relative_to / name):
            return relative_to / name, edition
    raise refusal(
        asked_at,
        Text(
            f"{spec} という約款はありません。同梱の名前でも、あるパスでもありません。",
            f"There are no terms {spec}: it is neither a shipped name nor a path.",
        ),
        suggestion(spec, shipped_names()),
    )


def load_terms(
    spec: str | Path, relative_to: Path = Path(), asked_at: Place = NOWHERE, source: ClauseSource = DISK
) -> Terms:
    """Checked terms, from a shipped name, a folder or a file; `NAME@DAY` is one edition."""
    path, edition = locate(str(spec), relative_to, asked_at, source)
    terms, problems = check_files(edition_files(path, source), source)
    if terms is None:
        raise YakkanError(*(problem for problem in problems if problem.severity == "error"))
    return pin_edition(terms, edition) if edition else terms


def edition_files(path: Path, source: ClauseSource = DISK) -> list[Path]:
    """The file itself, or the files of a folder that are not modules."""
    if not source.is_folder(path):
        return [path]
    found = [file for file in source.files_in(path) if not source.document(file).is_module]
    if not found:
        raise _no_files(path)
    return found


def clause_files(path: Path, source: ClauseSource = DISK) -> list[Path]:
    """The file itself, or every clause file in and below a folder, hidden folders aside."""
    if not source.is_folder(path):
        return [path]
    found = [file for file in source.files_in(path, "**") if not _is_hidden(file.relative_to(path))]
    if not found:
        raise _no_files(path)
    return found


def _is_hidden(path: Path) -> bool:
    return any(part.startswith(".") for part in path.parts)


def _no_files(folder: Path) -> YakkanError:
    return refusal(
        Place(str(folder)),
        Text(
            f"このフォルダーに約款の {SUFFIX} ファイルがありません。",
            f"This folder holds no {SUFFIX} file of terms.",
        ),
        Text("パスを確かめてください。", "Check the path."),
    )


def check_files(paths: Sequence[Path], source: ClauseSource = DISK) -> tuple[Terms | None, list[Problem]]:
    """The terms whose editions are these files, or None if they have an error; and all that was found."""
    terms, findings = join_checked_editions([check_file(path, source) for path in paths])
    return None if findings.failed else terms, findings.in_order()


def check_file(path: Path, source: ClauseSource = DISK) -> tuple[Edition, Findings]:
    """The edition in a file, as far as it can be made out, and what the check found in it."""
    findings = Findings()
    return load_edition(path, source, findings), findings


def load_edition(path: Path, source: ClauseSource, findings: Findings) -> Edition:
    """The edition in a file. Its problems are added to the findings."""
    from .checking.edition import check_edition  # Terms from the cache never need it.

    return check_edition(source.document(path), partial(find_module, path.parent, source), findings)


def join_checked_editions(checked: Sequence[tuple[Edition, Findings]]) -> tuple[Terms, Findings]:
    """The terms that checked editions make, with the problems of each and those between them."""
    findings = Findings()
    findings.problems = [problem for _, found in checked for problem in found.problems]
    findings.names_in_doubt = any(found.names_in_doubt for _, found in checked)
    return join_editions([edition for edition, _ in checked], findings), findings


def _module_folders(folder: Path) -> tuple[Path, ...]:
    """Where a `use` looks: the edition's folder, `shared` beside that, and the shipped modules."""
    return folder, folder.resolve().parent / SHARED, shipped_folder() / SHARED


def module_candidates(folder: Path, source: ClauseSource) -> list[Path]:
    """Every file in which a `use` in this folder might find its module, the nearest first."""
    return [path for each in _module_folders(folder) for path in source.files_in(each)]


def find_module(folder: Path, source: ClauseSource, name: Name) -> Document:
    """The nearest module of that name. Raises `YakkanError` if there is none."""
    for module_folder in _module_folders(folder):
        path = module_folder / f"{name.name}{SUFFIX}"
        if source.exists(path):
            document = source.document(path)
            if document.is_module:
                return document
            cause = Text("モジュールは module の行で始めます。", "A module starts with a `module` line.")
            raise refusal(document.place, cause, for_example(f"module {name.name}"))
    raise source.no_module(name, [path.stem for path in module_candidates(folder, source)])
