"""Runs worked examples: timelines with the figures that they must give."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from attrs import Factory, field, frozen

from ..engine.result import Result, compute
from ..engine.warnings.doubts import as_refusal
from ..files.tree_files import DOCUMENT_ENDINGS, Entries, read_document
from ..timeline import keys
from ..timeline.loading import TermsLoader, Timeline, read_title, timeline_entries, timeline_from
from ..values.problems import Place, Problem, YakkanError, refusal
from ..values.text import Text, option_hint
from .expectations import expectations_in, refusal_mismatches, result_mismatches, unasked_warnings
from .snapshots import FOLDER, snapshot_mismatches, snapshot_of, snapshot_path, write_snapshot


@frozen(eq=False)
class ExampleOutcome:
    """What came of running one worked example."""

    path: Path
    title: str
    """The title in English, or in the only language that it has."""
    problems: tuple[Problem, ...]
    """The reasons for which it fails."""
    timeline: Timeline | None = None
    """Its timeline, or None if the file could not be read as one."""
    result: Result | None = None
    refusal: YakkanError | None = None
    warnings: tuple[Problem, ...] = ()
    """The warnings that it does not ask for, which do not fail it."""
    bilingual_title: Text = field(
        default=Factory(lambda self: Text.same(self.title), takes_self=True), kw_only=True
    )
    """The title in both languages."""

    @property
    def passed(self) -> bool:
        return not self.problems


def find_examples(paths: Iterable[Path]) -> list[Path]:
    """The files named, and the timelines in the folders named."""
    found: list[Path] = []
    for path in paths:
        files = list(filter(_may_be_timeline, sorted(path.rglob("*")))) if path.is_dir() else [path]
        if not files:
            raise refusal(
                Place(str(path)), Text("このフォルダーに例がありません。", "This folder holds no examples.")
            )
        found += files
    return list(dict.fromkeys(found))


def run_examples(
    paths: Iterable[str | Path], update: bool = False, *, strict: bool = False
) -> Iterator[ExampleOutcome]:
    """The outcome of each example in these files and folders, as it is run.

    `update` writes the snapshot of each example that meets its `expect`. No example is ever rewritten.
    `strict` fails an example on a warning that it does not ask for.
    """
    loader = TermsLoader()
    for path in find_examples(map(Path, paths)):
        try:
            yield _run(path, loader, update, strict)
        except YakkanError as error:
            yield ExampleOutcome(path, "", error.problems)


def _may_be_timeline(path: Path) -> bool:
    """Whether a file may be a timeline. One that cannot be read counts, so that it fails and is seen."""
    if path.suffix.lower() not in DOCUMENT_ENDINGS or path.parent.name == FOLDER:
        return False
    try:
        document = read_document(path)
    except YakkanError:
        return True
    return isinstance(document, Entries) and any(
        document.find(name, keys.TIMELINE) for name in ("terms", "events", "expect")
    )


def _run(path: Path, loader: TermsLoader, update: bool, strict: bool) -> ExampleOutcome:
    """Runs one example, and holds it to its `expect` and then to its snapshot."""
    document = timeline_entries(read_document(path))
    title = read_title(document.entries.get("title"))
    expect = expectations_in(document)
    terms = loader.named_in(document, path.parent)
    timeline = result = error = None
    try:
        timeline = timeline_from(document, path.parent, terms)
        result = compute(timeline)
    except YakkanError as refused:
        error = refused
        problems = list(refusal_mismatches(expect, refused))
    else:
        problems = list(result_mismatches(expect, result))
    unasked = unasked_warnings(expect, result) if result else ()
    if strict:
        problems += map(as_refusal, unasked)
    if not problems:
        snapshot = snapshot_of(result)
        if update:
            write_snapshot(path, snapshot)
        elif snapshot_path(path).exists():
            problems += snapshot_mismatches(path, snapshot)
        elif not expect.entries:
            problems.append(_nothing_checked(document.place))
    return ExampleOutcome(
        path,
        title.en,
        tuple(problems),
        timeline,
        result,
        error,
        () if strict else unasked,
        bilingual_title=title,
    )


def _nothing_checked(place: Place) -> Problem:
    return Problem(
        place,
        Text(
            "expect もスナップショットもなく、確かめるものがありません。",
            "With no `expect` and no snapshot, nothing is checked.",
        ),
        Text.of(
            "{hint}ください。",
            "{hint}.",
            hint=option_hint(
                "expect", "expect を書くか、--update を使って", "Add `expect`, or run with --update"
            ),
        ),
    )
