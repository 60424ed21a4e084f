"""`yakkan check`: every fault of some terms, a folder or a module, in one pass."""

from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

from attrs import evolve, frozen

from ...values.problems import Problem, YakkanError
from ...values.text import NO_TEXT, Text
from ..checking.edition import check_edition
from ..clause_sources import DISK, ClauseSource
from ..editions import pin_edition
from ..findings import Findings
from ..loading import (
    SHARED,
    check_file,
    clause_files,
    find_module,
    join_checked_editions,
    locate,
    module_candidates,
)
from ..model import Clause, Edition
from ..syntax import statements as s
from ..syntax.expressions import Name
from ..syntax.statements import Article, Document, Header, Listing
from .edition import lint_edition


@frozen
class CheckResult:
    """The editions that a check made out, and all the problems that it found."""

    editions: tuple[Edition, ...]
    """The editions, as far as they could be made out. They run only if no problem is an error."""
    problems: tuple[Problem, ...]

    @property
    def to_do(self) -> tuple[Clause, ...]:
        """The clauses of all the editions that are still marked `to do`."""
        return tuple(clause for edition in self.editions for clause in edition.to_do)

    def fails(self, *, strict: bool) -> bool:
        """Whether the check found an error or, if it is `strict`, a warning."""
        failing = ("error", "warning") if strict else ("error",)
        return any(problem.severity in failing for problem in self.problems)


def combined_check(results: Sequence[CheckResult]) -> CheckResult:
    """The checks of several terms as one, for a single report."""
    editions = tuple(edition for result in results for edition in result.editions)
    problems = tuple(problem for result in results for problem in result.problems)
    return CheckResult(editions, problems)


def check(terms: str | Path, source: ClauseSource = DISK) -> tuple[Problem, ...]:
    """The errors, warnings and notes of a shipped name, NAME@DAY, a file, or a folder with all below it.

    Raises YakkanError only if there is no such thing.
    """
    return examine(terms, source).problems


def examine(terms: str | Path, source: ClauseSource = DISK) -> CheckResult:
    """The problems that `check` finds, together with the editions."""
    path, day = locate(str(terms), source=source)
    if not source.is_folder(path) and not day:
        return examine_file(path, source)
    folders: dict[Path, list[Path]] = {}
    for file in clause_files(path, source):
        folders.setdefault(file.parent, []).append(file)
    findings = Findings()
    editions: list[Edition] = []
    modules: list[Path] = []
    for files in folders.values():
        modules += [file for file in files if _is_module(file, source)]
        result = _examine_editions([file for file in files if file not in modules], source, day)
        findings.problems += result.problems
        editions += result.editions
    used = {file for edition in editions for file in _files_of(edition)}
    for module in modules:
        if not day and module.resolve() not in used:
            findings.problems += examine_file(module, source).problems
    return CheckResult(tuple(editions), tuple(findings.in_order()))


def examine_file(path: Path, source: ClauseSource = DISK) -> CheckResult:
    """The check of one file: an edition by itself, or a module within the terms beside it that use it."""
    if not _is_module(path, source):
        return _examine_editions([path], source)
    results = [_examine_editions([user], source) for user in _users_of(path, source)]
    results = results or [_examine_module_alone(path, source)]
    findings = Findings()
    module = path.resolve()
    for problem in (problem for result in results for problem in result.problems):
        if problem.severity == "error" or Path(problem.place.file).resolve() == module:
            findings.problems.append(problem)
    editions = tuple(edition for result in results for edition in result.editions)
    return CheckResult(editions, tuple(findings.in_order()))


def _examine_editions(paths: Sequence[Path], source: ClauseSource, day: str = "") -> CheckResult:
    """The check of some files as editions of one set of terms, or of only the one in force on `day`."""
    unreadable = Findings()
    attempts = (unreadable.attempt(partial(check_file, source=source), path) for path in paths)
    checked = list(filter(None, attempts))
    editions = tuple(edition for edition, _ in checked)
    if not checked:
        return CheckResult((), tuple(unreadable.problems))
    if day:
        (wanted,) = pin_edition(join_checked_editions(checked)[0], day).editions
        checked = [(edition, findings) for edition, findings in checked if edition is wanted]
    for edition, findings in checked:
        suggest_modules(edition, source, findings)
    # Joined before the review, whose errors do not put the editions' types in doubt.
    _, all_findings = join_checked_editions(checked)
    for edition, findings in checked:
        others = editions if len(paths) > 1 else _editions_beside(paths[0], edition.name, source)
        lint_edition(edition, others, findings)
        all_findings.problems += findings.problems
    all_findings.problems += unreadable.problems
    return CheckResult(editions, tuple(all_findings.in_order()))


def _editions_beside(file: Path, name: str, source: ClauseSource) -> Iterator[Edition]:
    """The other editions of the terms with this name in the file's folder, each read only when asked for."""
    for path in source.files_in(file.parent):
        document = Findings().attempt(source.document, path)
        header = document.header if document else None
        if header and (header.keyword, header.name) == ("terms", name) and path.name != file.name:
            yield check_file(path, source)[0]


def _files_of(edition: Edition) -> set[Path]:
    """The edition's file, and those of the modules that it uses."""
    return {Path(document.file).resolve() for document in edition.documents}


def _is_module(path: Path, source: ClauseSource) -> bool:
    try:
        return source.document(path).is_module
    except YakkanError:  # It is then examined as an edition, which reports this.
        return False


def _users_of(module: Path, source: ClauseSource) -> Iterator[Path]:
    """The files of the editions that use a module: in its folder or, for a shared one, in those beside it."""
    absolute = module.resolve()
    if absolute.parent.name == SHARED:
        nearby = source.files_in(absolute.parent.parent, "*")
    else:
        nearby = source.files_in(module.parent)
    for path in nearby:
        if _is_module(path, source):
            continue
        checked = Findings().attempt(partial(check_file, source=source), path)
        if checked and absolute in _files_of(checked[0]):
            yield path


def _examine_module_alone(path: Path, source: ClauseSource) -> CheckResult:
    """The check of a module that no terms use, as if under terms that declare whatever it does not."""
    module = source.document(path)
    place = module.place
    name = Name(place, path.stem)
    article = Article(place, "", "", NO_TEXT, False, (Listing(place, "use", (name,)),))
    host = Document("", (Header(place, "terms", path.stem, NO_TEXT), article), (), ())
    findings = Findings()
    findings.lacks_module = findings.names_in_doubt = True
    edition = check_edition(
        host, lambda wanted: module if wanted is name else find_module(path.parent, source, wanted), findings
    )
    lint_edition(edition, [edition], findings)
    cause = Text(
        "このモジュールを使う約款が近くにないので、ほかで宣言される名前は確かめていません。",
        "No terms nearby use this module, so names that it takes from them are not checked.",
    )
    cure = Text(
        f"条項の下に「use {path.stem}」と書くと使えます。",
        f"Write `use {path.stem}` under an article to use it.",
    )
    findings.remark("note", place, cause, cure, None)
    return CheckResult((edition,), tuple(findings.in_order()))


def suggest_modules(edition: Edition, source: ClauseSource, findings: Findings) -> None:
    """Changes the cure of each unknown name that a module nearby declares, to say `use` that module."""
    if not findings.unknown_names:
        return
    modules_by_name = _unused_modules_by_name(edition, source)
    for position, name in findings.unknown_names.items():
        if modules := modules_by_name.get(name.partition(".")[0]):
            uses = [f"use {module}" for module in dict.fromkeys(modules)]
            cure = Text(
                f"同じ名前がモジュールにあります。それを使うなら「{'」か「'.join(uses)}」と書いてください。",
                f"A module declares this name. If that is what you mean, write `{'` or `'.join(uses)}`.",
            )
            findings.problems[position] = evolve(findings.problems[position], cure=cure)


def _unused_modules_by_name(edition: Edition, source: ClauseSource) -> dict[str, list[str]]:
    """For each name, the modules that declare it and that the edition could use but does not."""
    used = {Path(document.file).stem for document in edition.documents}
    modules: dict[str, list[str]] = {}
    for path in module_candidates(Path(edition.documents[0].file).parent, source):
        document = None if path.stem in used else Findings().attempt(source.document, path)
        if document and document.is_module:
            for name in _declared_names(document):
                modules.setdefault(name, []).append(path.stem)
    return modules


def _declared_names(document: s.Document) -> Iterator[str]:
    for statement in document.statements:
        if isinstance(statement, s.Rule) and not statement.overrides:
            yield statement.figure
        elif isinstance(statement, s.AttributeDeclaration | s.InputDeclaration):
            yield statement.field.name
        elif isinstance(
            statement, s.EventDeclaration | s.ChoiceDeclaration | s.ReadingDeclaration | s.CalendarDeclaration
        ):
            yield statement.name
