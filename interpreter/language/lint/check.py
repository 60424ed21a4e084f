"""`yakkan check`: every fault of some terms, a folder or a module, in one pass."""

from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

from attrs import frozen

from ...values.problems import Place, Problem, YakkanError
from ...values.text import NO_TEXT, Text
from ..checking.edition import check_edition
from ..clause_sources import DISK, ClauseSource
from ..editions import pin_edition
from ..findings import Findings
from ..loading import SHARED, check_file, clause_files, find_module, joined, locate
from ..model import Clause, Edition
from ..syntax.expressions import Name
from ..syntax.statements import Article, Document, Header, Listing
from .edition import review
from .modules import suggest_modules


@frozen
class CheckResult:
    """The editions that a check made out, and all the problems that it found."""

    editions: tuple[Edition, ...]
    """As far as they could be made out: they run only if no problem is an error."""
    problems: tuple[Problem, ...]

    @property
    def to_do(self) -> tuple[Clause, ...]:
        return tuple(clause for edition in self.editions for clause in edition.to_do)


def check(terms: str | Path, source: ClauseSource = DISK) -> tuple[Problem, ...]:
    """The errors, warnings and notes of a shipped name, NAME@DAY, a file, or a folder with all below it.

    Raises YakkanError only if there is no such thing.
    """
    return examine(terms, source).problems


def examine(terms: str | Path, source: ClauseSource = DISK) -> CheckResult:
    """What `check` finds, with the editions."""
    path, day = locate(str(terms), source=source)
    if not source.is_folder(path) and not day:
        return examine_file(path, source)
    folders: dict[Path, list[Path]] = {}
    for file in clause_files(path, source):
        folders.setdefault(file.parent, []).append(file)
    findings, editions = Findings(), list[Edition]()
    for files in folders.values():
        examination = _examine_editions([file for file in files if not _is_module(file, source)], source, day)
        findings.problems += examination.problems
        editions += examination.editions
    used = {Path(document.file).resolve() for edition in editions for document in edition.documents}
    for file in (file for files in folders.values() for file in files):
        if not day and _is_module(file, source) and file.resolve() not in used:
            findings.problems += examine_file(file, source).problems
    return CheckResult(tuple(editions), tuple(findings.in_order()))


def examine_file(path: Path, source: ClauseSource = DISK) -> CheckResult:
    """A file of terms alone; a module within the terms beside it that use it."""
    if not _is_module(path, source):
        return _examine_editions([path], source)
    users = [_examine_editions([file], source) for file in _users(path, source)] or [
        _examine_alone(path, source)
    ]
    findings, own = Findings(), path.resolve()
    for problem in (problem for user in users for problem in user.problems):
        if problem.severity == "error" or Path(problem.place.file).resolve() == own:
            findings.problems.append(problem)
    return CheckResult(
        tuple(edition for user in users for edition in user.editions), tuple(findings.in_order())
    )


def _examine_editions(paths: Sequence[Path], source: ClauseSource, day: str = "") -> CheckResult:
    unreadable = Findings()
    checked = [
        each for path in paths if (each := unreadable.attempt(partial(check_file, source=source), path))
    ]
    editions = tuple(edition for edition, _ in checked)
    if not checked:
        return CheckResult((), tuple(unreadable.problems))
    if day:
        (wanted,) = pin_edition(joined(checked)[0], day).editions
        checked = [(edition, findings) for edition, findings in checked if edition is wanted]
    for edition, findings in checked:
        suggest_modules(edition, source, findings)
    # Joined before the review, whose errors do not put the editions' types in doubt.
    _, all_findings = joined(checked)
    for edition, findings in checked:
        review(edition, editions if len(paths) > 1 else _beside(paths[0], edition.name, source), findings)
        all_findings.problems += findings.problems
    all_findings.problems += unreadable.problems
    return CheckResult(editions, tuple(all_findings.in_order()))


def _beside(own: Path, name: str, source: ClauseSource) -> Iterator[Edition]:
    """The other editions of the terms."""
    for path in source.files_in(own.parent):
        document = Findings().attempt(source.document, path)
        header = document.header if document else None
        if header and (header.keyword, header.name) == ("terms", name) and path.name != own.name:
            yield check_file(path, source)[0]


def _is_module(path: Path, source: ClauseSource) -> bool:
    try:
        return source.document(path).is_module
    except YakkanError:  # It is then examined as an edition, which reports this.
        return False


def _users(module: Path, source: ClauseSource) -> Iterator[Path]:
    own = module.resolve()
    near = (
        source.files_in(own.parent.parent, "*")
        if own.parent.name == SHARED
        else source.files_in(module.parent)
    )
    for path in near:
        checked = (
            None if _is_module(path, source) else Findings().attempt(partial(check_file, source=source), path)
        )
        if checked and any(Path(document.file).resolve() == own for document in checked[0].documents):
            yield path


def _examine_alone(path: Path, source: ClauseSource) -> CheckResult:
    """As if under an article of terms that declare whatever it does not."""
    module, findings = source.document(path), Findings()
    at: Place = module.place
    name = Name(at, path.stem)
    article = Article(at, "", "", NO_TEXT, False, (Listing(at, "use", (name,)),))
    host = Document("", (Header(at, "terms", path.stem, NO_TEXT), article), (), ())
    findings.lacks_module = findings.names_in_doubt = True
    edition = check_edition(
        host, lambda wanted: module if wanted is name else find_module(path.parent, source, wanted), findings
    )
    review(edition, [edition], findings)
    findings.remark(
        "note",
        at,
        Text(
            "このモジュールを使う約款が近くにないので、ほかで宣言される名前は確かめていません。",
            "No terms nearby use this module, so names that it takes from them are not checked.",
        ),
        Text(
            f"条項の下に「use {path.stem}」と書くと使えます。",
            f"Write `use {path.stem}` under an article to use it.",
        ),
        None,
    )
    return CheckResult((edition,), tuple(findings.in_order()))
