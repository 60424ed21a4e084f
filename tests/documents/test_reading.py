import random
import zlib

import pytest

from support.documents import codes, column, paragraph, pdf_file, word_file
from yakkan.documents.limits import MAX_LINES, MAX_PAGES, MAX_UNPACKED_BYTES
from yakkan.documents.reading import read_source
from yakkan.files.jobs import job
from yakkan.values.problems import YakkanError

COMPOUND = bytes.fromhex("d0cf11e0a1b11ae1") + bytes(600)
PICTURE = "q 595 0 0 842 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID x EI Q"
TEXT = column(["第1条　定める。"])
LOCK = f"/ID[<00><00>]/Encrypt<</Filter/Standard/V 1/R 2/P -4/O<{'11' * 32}>/U<{'22' * 32}>>>"
REFUSED = {
    "old.doc": (lambda path: path.write_bytes(COMPOUND), r"\(\.doc\)"),
    "renamed.docx": (lambda path: path.write_bytes(COMPOUND), r"\(\.doc\)"),
    "locked.docx": (
        lambda path: path.write_bytes(COMPOUND + "EncryptedPackage".encode("utf-16-le")),
        "encrypted",
    ),
    "locked.pdf": (lambda path: pdf_file(path, TEXT, trailer=LOCK), "encrypted"),
    "picture.pdf": (lambda path: pdf_file(path, PICTURE), "scanned"),
    "long.pdf": (lambda path: pdf_file(path, *[TEXT] * (MAX_PAGES + 1)), "pages is over the limit"),
    "packed.pdf": (
        lambda path: pdf_file(path, zlib.compress(b" " * (MAX_UNPACKED_BYTES + 1))),
        "unpacked size",
    ),
    "packed.docx": (lambda path: word_file(path, " " * MAX_UNPACKED_BYTES), "unpacked size"),
    "long.txt": (lambda path: path.write_bytes(b"a\n" * (MAX_LINES + 1)), "lines and paragraphs is over"),
    "empty.md": (lambda path: path.write_bytes(b"\n"), "no text"),
    "empty.pdf": (lambda path: path.write_bytes(b""), "damaged"),
    "sheet.xlsx": (lambda path: path.write_bytes(b"PK"), "kind of file"),
    "absent.txt": (lambda path: None, "cannot be read"),
}
HUGE = ("long.pdf", "long.txt", "packed.pdf", "packed.docx")


@pytest.mark.parametrize(
    "name", [pytest.param(name, marks=pytest.mark.slow) if name in HUGE else name for name in REFUSED]
)
def test_a_file_is_refused_by_name(tmp_path, name):
    make, cause = REFUSED[name]
    make(tmp_path / name)
    with pytest.raises(YakkanError, match=f"{name}: .*{cause}"):
        read_source(tmp_path / name)


def test_one_scanned_page_is_a_warning(tmp_path):
    assert codes(read_source(pdf_file(tmp_path / "a.pdf", TEXT, PICTURE))) == ["unread_part"]


@pytest.mark.slow
def test_a_damaged_file_is_read_or_refused(tmp_path):
    chance, refused = random.Random(1), 0
    for path in (pdf_file(tmp_path / "a.pdf", TEXT), word_file(tmp_path / "a.docx", paragraph("第1条 甲。"))):
        whole = path.read_bytes()
        for _ in range(100):
            position = chance.randrange(len(whole))
            path.write_bytes(
                whole[:position] + chance.randbytes(3) + whole[position + chance.choice((3, 9999)) :]
            )
            try:
                read_source(path)
            except YakkanError:
                refused += 1
    assert refused > 50


def test_the_document_counts_as_an_input(tmp_path):
    path = pdf_file(tmp_path / "a.pdf", TEXT)
    with job() as current:
        read_source(path)
        assert path in current.inputs.values()
