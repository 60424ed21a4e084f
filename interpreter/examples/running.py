"""Runs worked examples: timelines with the figures that they must give."""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from attrs import Factory, evolve, field, frozen

from ..engine.result import Result, compute
from ..engine.warnings.doubts import as_refusal
from ..files.tree_files import DOCUMENT_ENDINGS, Entries, read_document
from ..language.model import Terms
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
            yield read_example(path, loader).outcome(update, strict)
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


@frozen(eq=False)
class WorkedTimeline:
    """An example as it is read from its file, before it is run."""

    path: Path
    title: Text
    expect: Entries
    timeline: Timeline | None
    unreadable: YakkanError | None
    """Why there is no timeline, if there is none. An example may expect that refusal."""

    def outcome(self, update: bool = False, strict: bool = False) -> ExampleOutcome:
        """Runs the example, and holds it to its `expect` and then to its snapshot."""
        result, error = None, self.unreadable
        try:
            result = compute(self.timeline) if self.timeline else None
        except YakkanError as refused:
            error = refused
        problems = list(refusal_mismatches(self.expect, error)) if error else []
        unasked: tuple[Problem, ...] = ()
        if result:
            problems += result_mismatches(self.expect, result)
            unasked = unasked_warnings(self.expect, result)
        if strict:
            problems += map(as_refusal, unasked)
        problems = problems or self._snapshot_problems(result, update)
        warnings = () if strict else unasked
        return ExampleOutcome(
            self.path,
            self.title.en,
            tuple(problems),
            self.timeline,
            result,
            error,
            warnings,
            bilingual_title=self.title,
        )

    def fails(self) -> bool:
        """Whether the example fails. This is quicker than `outcome`, as it stops at the first mismatch."""
        assert self.timeline
        try:
            result = compute(self.timeline)
        except YakkanError as error:
            return any(refusal_mismatches(self.expect, error)) or bool(self._snapshot_problems(None, False))
        return any(result_mismatches(self.expect, result)) or bool(self._snapshot_problems(result, False))

    def _snapshot_problems(self, result: Result | None, update: bool) -> list[Problem]:
        if update:
            write_snapshot(self.path, snapshot_of(result))
        elif snapshot_path(self.path).exists():
            return list(snapshot_mismatches(self.path, snapshot_of(result)))
        elif not self.expect.entries:
            return [_nothing_checked(self.expect.place)]
        return []


def read_example(
    path: Path, loader: TermsLoader, in_place_of: Callable[[Terms], Terms] | None = None
) -> WorkedTimeline:
    """The example in a file. `in_place_of` turns the terms that it names into those to run it under."""
    document = timeline_entries(read_document(path))
    title, expect = read_title(document.entries.get("title")), expectations_in(document)
    named = loader.named_in(document, path.parent)
    terms = in_place_of(named) if in_place_of else named
    if not expect.entries:
        expect = evolve(expect, place=document.place)
    try:
        return WorkedTimeline(path, title, expect, timeline_from(document, path.parent, terms), None)
    except YakkanError as error:
        return WorkedTimeline(path, title, expect, None, error)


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
