"""The made-up terms as Word files: as they stand, and as revised."""

from pathlib import Path

from ....language.loading import load_terms
from ....output.word import blank_document

_REVISIONS = {"300円": "320円", "36.40円": "37.10円", "55円": "110円"}
_ADDED = (
    "第10条（書面の電子交付）",
    "当社は、お客さまの承諾を得て、書面に代えて電子メールでお知らせすることがあります。",
)


def write_documents(terms: Path, folder: Path) -> None:
    edition = load_terms(terms).editions[0]
    lines = [edition.title.ja]
    for clause in edition.clauses.values():
        lines += [f"{clause.label}（{clause.heading.ja}）", *clause.wording.ja.split("\n")]
    _write(folder / "約款.docx", lines)
    for old, new in _REVISIONS.items():
        lines = [line.replace(old, new) for line in lines]
    _write(folder / "約款（改定後）.docx", [*lines, *_ADDED])


def _write(path: Path, lines: list[str]) -> None:
    document = blank_document(lines[0], {})
    document.add_heading(lines[0], 0)
    for line in lines[1:]:
        document.add_paragraph(line)
    document.save(str(path))
