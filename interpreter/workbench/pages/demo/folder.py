"""Makes the demonstration folder. The retailer, its terms and its customers are all made up."""

import os
import shutil
from pathlib import Path

from ....files.pending_files import replace
from ....files.scratch import scratch_folder
from ....language.loading import load_terms, shipped_names
from ....output.word import blank_document
from ..folder.copies import EXAMPLES, shipped_examples
from .tables import write_tables

_REVISIONS = {"300円": "320円", "36.40円": "37.10円", "55円": "110円"}
_ADDED = (
    "第10条（書面の電子交付）",
    "当社は、お客さまの承諾を得て、書面に代えて電子メールでお知らせすることがあります。",
)


TERMS = "見本電力"
SAMPLES = "お試し"


def make_demo(folder: Path) -> bool:
    """Makes the folder, and says whether it did. One that exists holds somebody's work, and is left alone."""
    if os.path.lexists(folder):
        return False
    folder.parent.mkdir(parents=True, exist_ok=True)
    # Made aside, so that a run that is cut short does not leave half a folder for the next to keep.
    with scratch_folder(folder.parent) as scratch:
        draft = scratch / "folder"
        for name in shipped_names():
            shutil.copytree(shipped_examples() / name, draft / EXAMPLES / name, copy_function=shutil.copyfile)
        shutil.copytree(Path(__file__).parent / "terms", draft / TERMS, copy_function=shutil.copyfile)
        (draft / SAMPLES).mkdir()
        _write_documents(draft / TERMS, draft / SAMPLES)
        write_tables(draft / SAMPLES)
        replace(draft, folder)
    return True


def _write_documents(terms: Path, folder: Path) -> None:
    """Writes the made-up terms as Word files: as they stand, and as revised."""
    edition = load_terms(terms).editions[0]
    lines = [edition.title.ja]
    for clause in edition.clauses.values():
        lines += [f"{clause.label}（{clause.heading.ja}）", *clause.wording.ja.split("\n")]
    _write_word(folder / "約款.docx", lines)
    for old, new in _REVISIONS.items():
        lines = [line.replace(old, new) for line in lines]
    _write_word(folder / "約款（改定後）.docx", [*lines, *_ADDED])


def _write_word(path: Path, lines: list[str]) -> None:
    document = blank_document(lines[0], {})
    document.add_heading(lines[0], 0)
    for line in lines[1:]:
        document.add_paragraph(line)
    document.save(str(path))
