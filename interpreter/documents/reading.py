"""A .docx, .pdf, .txt or .md file as a `SourceDocument`."""

from pathlib import Path

from ..files.disk import read_bytes
from ..files.encodings import decode
from ..files.limits import MAX_TEXT_BYTES, too_large
from ..values.problems import Place, YakkanError, refusal
from ..values.text import Text
from .limits import MAX_FILE_BYTES, check_amount, encrypted_refusal
from .lines import DocumentDoubts, DocumentLine
from .model import SourceDocument
from .outline.assembly import assemble

SUFFIXES = (".docx", ".pdf", ".txt", ".md")
_COMPOUND_FILE = bytes.fromhex("d0cf11e0a1b11ae1")
"""The first bytes of an old Word file, and of a new one that is encrypted."""
_ZIP = b"PK\3\4"


def read_source(path: str | Path) -> SourceDocument:
    """The articles and other text of a document. Raises YakkanError for a file that cannot be read."""
    doubts = DocumentDoubts(str(path))
    lines = read_lines(Path(path), doubts)
    if not lines:
        raise refusal(Place(str(path)), Text("文書に文字がありません。", "The document has no text."))
    check_amount(str(path), len(lines), sum(len(text) for line in lines for text in line.texts))
    return assemble(lines, doubts)


def read_lines(path: Path, doubts: DocumentDoubts) -> list[DocumentLine]:
    """All the text of the file. Its first bytes say what kind it is, where they can."""
    file, suffix = str(path), path.suffix.lower()
    if suffix not in (*SUFFIXES, ".markdown", ".doc"):
        raise refusal(
            Place(file),
            Text(
                "この種類のファイルは文書として読めません。", "This kind of file is not read as a document."
            ),
            Text(
                ".docx、.pdf、.txt、.md のどれかで保存してください。", "Save it as .docx, .pdf, .txt or .md."
            ),
        )
    data = read_bytes(path, MAX_FILE_BYTES)
    if data.startswith(_COMPOUND_FILE) and "EncryptedPackage".encode("utf-16-le") in data:
        raise encrypted_refusal(file)
    if data.startswith(_COMPOUND_FILE) or suffix == ".doc":
        raise _old_word(file)
    if data.startswith(b"%PDF-") or (suffix == ".pdf" and not data.startswith(_ZIP)):
        from .formats.pdf.pages import pdf_lines

        return pdf_lines(data, doubts)
    if data.startswith(_ZIP) or suffix == ".docx":
        from .formats.word.body import word_lines

        return word_lines(data, doubts)
    if len(data) > MAX_TEXT_BYTES:
        raise too_large(Place(file), MAX_TEXT_BYTES)
    from .formats.plain import text_lines

    return text_lines(decode(data, file), is_markdown=suffix != ".txt", doubts=doubts)


def _old_word(file: str) -> YakkanError:
    return refusal(
        Place(file),
        Text("古い Word 形式（.doc）は読めません。", "The old Word format (.doc) is not read."),
        Text("Word で開き、.docx として保存してください。", "Open it in Word, and save it as .docx."),
    )
