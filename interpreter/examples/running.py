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
from ..values.text import Text
from .expectations import expectations_in, refusal_mismatches, result_mismatches, unasked_warnings
from .snapshots import FOLDER, snapshot_mismatches, snapshot_of, snapshot_path, write_snapshot


@frozen(eq=False)
class ExampleOutcome:
    """What came of running one worked example."""

    path: Path
    title: str
    problems: tuple[Problem, ...]
    timeline: Timeline | None = None
    """None if the file could not be read as one."""
    result: Result | None = None
    refusal: YakkanError | None = None
    warnings: tuple[Problem, ...] = ()
    """Those that it does not ask for. They do not fail it."""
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
        inside = (
            file
            for file in sorted(path.rglob("*"))
            if file.suffix.lower() in DOCUMENT_ENDINGS and file.parent.name != FOLDER
        )
        files = [file for file in inside if _may_be_timeline(file)] if path.is_dir() else [path]
        if not files:
            raise refusal(
                Place(str(path)), Text("このフォルダーに例がありません。", "This folder holds no examples.")
            )
        found += files
    return list(dict.fromkeys(found))


def run_examples(
    paths: Iterable[str | Path], update: bool = False, *, strict: bool = False
) -> Iterator[ExampleOutcome]:
    """`update` writes the snapshot of each example that meets its `expect`. No example is ever rewritten.

    `strict` fails an example on a warning that it does not ask for.
    """
    load = TermsLoader()
    for path in find_examples(map(Path, paths)):
        try:
            yield _run(path, load, update, strict)
        except YakkanError as error:
            yield ExampleOutcome(path, "", error.problems)


def _may_be_timeline(path: Path) -> bool:
    """A file that cannot be read counts, so that it fails and is not passed over."""
    try:
        document = read_document(path)
    except YakkanError:
        return True
    return isinstance(document, Entries) and any(
        document.find(name, keys.TIMELINE) for name in ("terms", "events", "expect")
    )


def _run(path: Path, load: TermsLoader, update: bool, strict: bool) -> ExampleOutcome:
    document = timeline_entries(read_document(path))
    title = read_title(document.entries.get("title"))
    expect = expectations_in(document)
    terms = load.named_in(document, path.parent)
    timeline, result, error = None, None, None
    try:
        timeline = timeline_from(document, path.parent, terms)
        result = compute(timeline)
    except YakkanError as refused:
        error, problems = refused, list(refusal_mismatches(expect, refused))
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
        Text("expect を書くか、--update を使ってください。", "Add `expect`, or run with --update."),
    )
