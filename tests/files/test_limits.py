import io
import re
import zipfile

import pytest

from support import ROOT
from support.input_files import read, read_inputs_text, refusal_of, workbook
from yakkan.files import limits


def with_sheet(rows):
    data, plain = io.BytesIO(), zipfile.ZipFile(io.BytesIO(workbook([["a"]])))
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
        for name in plain.namelist():
            book.writestr(name, re.sub(rb"<row.*</row>", lambda _: rows, plain.read(name)))
    return data.getvalue()


DOCUMENTS = {
    "size": lambda: "#" * (limits.MAX_TEXT_BYTES + 1),
    "lines": lambda: "\n" * (limits.MAX_LINES + 1),
    "brackets": lambda: "[" * 100_000,
    "indentation": lambda: "".join(" " * depth + "a:\n" for depth in range(1000)),
    "aliases of aliases": lambda: (
        "a: &a0 [1]\n" + "".join(f"a{n}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(40))
    ),
    "aliases": lambda: "a: &a 1\nb: [" + "*a, " * (limits.MAX_ALIASES + 1) + "]",
    "digits": lambda: "fuel: " + "9" * 100_000,
    "files": lambda: "fuel: {file: [" + "a.csv, " * (limits.MAX_FILES + 1) + "]}",
}
TABLES = {
    "size": lambda: b"a" * (limits.MAX_TABLE_BYTES + 1),
    "rows": lambda: b"a\n" * (limits.MAX_ROWS + 1),
    "columns": lambda: b"a," * limits.MAX_COLUMNS,
    "cells": lambda: b"," * (limits.MAX_CELLS + 1),
    "unpacked size": lambda: with_sheet(b" " * limits.MAX_UNPACKED_BYTES),
    "one row of a workbook": lambda: with_sheet(b"<row>" + b"<c><v>1</v></c>" * 600_000 + b"</row>"),
    "a far row of a workbook": lambda: with_sheet(b'<row r="999999999"><c><v>1</v></c></row>'),
}


@pytest.mark.parametrize("limit", DOCUMENTS)
def test_a_document_past_a_limit_is_refused(tmp_path, snapshot, limit):
    assert refusal_of(tmp_path, read_inputs_text, DOCUMENTS[limit]()) == snapshot


@pytest.mark.parametrize("limit", TABLES)
@pytest.mark.slow
def test_a_table_past_a_limit_is_refused(tmp_path, snapshot, limit):
    assert refusal_of(tmp_path, read, TABLES[limit]()) == snapshot


@pytest.mark.parametrize("page", ["docs/files.md", "docs/ja/files.md"])
def test_the_docs_state_every_limit(page):
    stated = re.findall(r"\d[\d,]*\d(?: MB)?|\d MB", (ROOT / page).read_text("utf-8").rpartition("\n## ")[2])
    for name, limit in vars(limits).items():
        if name.startswith("MAX_"):
            assert (f"{limit // limits.MEGABYTE} MB" if "BYTES" in name else f"{limit:,}") in stated, name
