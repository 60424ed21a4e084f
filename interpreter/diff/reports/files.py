"""A revision, and the worked examples that its search found, as files."""

import os
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import count
from pathlib import Path

from ...files.disk import lies_in, replacing
from ...files.jobs import together
from ...values.problems import Place, refusal
from ...values.text import Language, Text
from ..revision import Revision
from .data import revision_json

DOCUMENTS, TABLES = (".html", ".htm", ".docx", ".json"), (".csv", ".xlsx", ".parquet")
_LONGEST_NAME = 40


def unfit_ending(path: Path, has_impact: bool) -> Text | None:
    """The reason why a revision cannot be written to a file with this ending, or None if it can."""
    ending = path.suffix.lower()
    if ending in TABLES and not has_impact:
        return Text("変わる請求の表には --on が必要です。", "A table of the changed bills needs --on.")
    if ending in (*DOCUMENTS, *TABLES):
        return None
    return Text(
        "拡張子は .html、.docx、.json、または --on とともに .csv、.xlsx、.parquet です。"
        "計算例は --examples で保存します。",
        "The ending is .html, .docx or .json or, with --on, .csv, .xlsx or .parquet. "
        "--examples saves examples.",
    )


def output_faults(path: Path, read: Sequence[Path], *, has_impact: bool) -> Iterator[Text]:
    """The reasons not to write a revision to this path: its ending, or that data would land among `read`."""
    if fault := unfit_ending(path, has_impact):
        yield Text.of("{path}: {fault}", "{path}: {fault}", path=path, fault=fault)
    is_data = path.suffix.lower() not in (".html", ".htm", ".docx")
    if is_data and lies_in(path, read):
        yield Text(
            f"{path} は、読み込むものと重なります。", f"{path} would be written over, or into, what is read."
        )


def write_revision(revision: Revision, path: str | Path, language: Language = "en") -> None:
    """Writes a page, a Word document, JSON, or a table of the changed bills, as the path's ending says.

    The file is written whole or not at all.
    """
    path = Path(path)
    if fault := unfit_ending(path, revision.impact is not None):
        raise refusal(Place(str(path)), fault)
    ending = path.suffix.lower()
    if ending in TABLES:
        from .bills import write_changed_bills

        assert revision.impact
        with together(revision):
            write_changed_bills(revision.impact, path, language)
        return
    with together(revision), replacing(path) as draft:
        if ending == ".docx":
            from .word import write_word

            write_word(revision, draft, language)
        elif ending == ".json":
            with draft.open("w", encoding="utf-8", errors="replace") as file:
                file.writelines(revision_json(revision, language))
        else:
            from .page import revision_html

            draft.write_text(revision_html(revision, language), "utf-8", "replace")


def save_examples(revision: Revision, folder: str | Path, language: Language = "en") -> list[Path]:
    """Saves the examples that the search found, each named for its article, and gives their paths.

    No file is replaced: it may be one that somebody has since checked.
    """
    saved: list[Path] = []
    new: dict[Path, bytes] = {}
    examples = revision.search.examples if revision.search else ()
    for example in examples:
        text = example.text(language, Path(folder)).encode(errors="replace")
        candidates = _paths_for(example.causes[0].clauses[0].clause.id, Path(folder))
        path = next(each for each in candidates if new.get(each, text) == text and _is_free_for(each, text))
        if not os.path.lexists(path):
            new[path] = text
        saved.append(path)
    with together(revision):
        for path, text in new.items():
            with replacing(path, make_folder=True) as draft:
                draft.write_bytes(text)
    return saved


def _paths_for(article: str, folder: Path) -> Iterator[Path]:
    """The names to try for an example of an article: revision-2.yaml, revision-2-2.yaml and so on."""
    name = re.sub(r"[^\w.]", "_", article)[:_LONGEST_NAME] or "outside"
    yield folder / f"revision-{name}.yaml"
    for number in count(2):
        yield folder / f"revision-{name}-{number}.yaml"


def _is_free_for(path: Path, text: bytes) -> bool:
    """Whether nothing has that name, or a file with that very text."""
    with suppress(OSError):
        return path.stat().st_size == len(text) and path.read_bytes() == text
    return not os.path.lexists(path)
