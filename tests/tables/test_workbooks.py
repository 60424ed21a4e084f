import datetime
import gzip
import io
import re
import zipfile
from fractions import Fraction

import openpyxl
import pytest

from support.input_files import read, refusal_of, warnings_of, workbook
from yakkan.files.written_numbers import UNCALCULATED
from yakkan.tables.opening.grids import read_grids

RATES = ["月,単価", ["2025-05", 1]]


@pytest.mark.parametrize(
    ("value", "form", "typed"),
    [
        (0.1 + 0.2, "", "0.3"),
        (1.1 * 3, "0.0", "3.3"),
        (0.069, "0.0%", "6.9%"),
        (312, "0000", "0312"),
        (3e20, "", "3.00E+20"),
        (-6.19, '0.00;"▲"0.00', "-6.19"),
        (6.19, '"▲"0.00', "▲6.19"),
        (90, '0"Wh"', "90Wh"),
        (datetime.date(2025, 5, 1), '[$-411]ggge"年"m"月"d"日"', "2025-05-01"),
        (datetime.date(2025, 5, 1), 31, "2025-05-01"),
        (datetime.date(2025, 5, 1), "mmm-yy", "2025-05"),
        (45778.49999999999, "yyyy/m/d h:mm", "2025-05-01 12:00"),
        (1, "[h]:mm", "24:00"),
        ("=1+2", "", UNCALCULATED),
    ],
)
def test_a_cell_is_what_the_person_typed(tmp_path, value, form, typed):
    (tmp_path / "book.xlsx").write_bytes(workbook([["x", value]], {1: form}))
    (grid,) = read_grids(tmp_path / "book.xlsx")
    assert grid.rows[0].cell(1) == typed


def test_a_cover_sheet_is_passed_over(tmp_path):
    assert read(tmp_path, workbook(["燃料費調整", "作成: 料金課"], sheets=[("単価", RATES)]), "fuel") == {
        "2025-05": 1
    }


def test_of_two_tables_the_sheet_must_be_named(tmp_path, snapshot):
    book = workbook(RATES, sheets=[("高圧", ["月,単価", ["2025-05", 2]])])
    assert refusal_of(tmp_path, read, book, "fuel") == snapshot
    assert read(tmp_path, book, "fuel", "sheet: 高圧") == {"2025-05": 2}


@pytest.mark.parametrize("data", [workbook(RATES)[:900], b"\xd0\xcf\x11\xe0" + bytes(60)], ids=["cut", "xls"])
def test_a_workbook_that_cannot_be_opened_is_refused(tmp_path, snapshot, data):
    assert refusal_of(tmp_path, read, data, "fuel") == snapshot


def test_further_sheets_of_one_table_are_read_with_it(tmp_path):
    book = workbook(RATES, sheets=[("6月", ["月,単価", ["2025-06", 2]])])
    assert (read(tmp_path, book, "fuel"), warnings_of(tmp_path)) == ({"2025-05": 1, "2025-06": 2}, [])


def test_sheets_that_are_not_named_as_parts_of_one_table_are_doubted(tmp_path):
    read(tmp_path, workbook(RATES, sheets=[("高圧", ["月,単価", ["2025-06", 2]])]), "fuel")
    assert warnings_of(tmp_path) == ["joined_sheets"]


def test_a_sheet_may_be_named_for_its_area(tmp_path):
    book = workbook(
        ["表紙"], sheets=[(area, ["月,損失率", ["2025-05", n]]) for area, n in (("東京", 5), ("関西", 10))]
    )
    assert read(tmp_path, book, "loss") == {
        "tokyo": {"2025-05": Fraction(1, 20)},
        "kansai": {"2025-05": Fraction(1, 10)},
    }


def test_a_sheet_with_another_table_is_named(tmp_path):
    book = workbook(RATES, sheets=[("訂正", ["いつ,いくら", ["五月", 2], ["六月", 3]])])
    assert (read(tmp_path, book, "fuel"), warnings_of(tmp_path)) == ({"2025-05": 1}, ["unread_sheet"])


def edited(data, edit):
    book, out = openpyxl.load_workbook(io.BytesIO(data)), io.BytesIO()
    edit(book)
    book.save(out)
    return out.getvalue()


def test_a_hidden_table_is_not_read_but_named(tmp_path):
    book = workbook(RATES, sheets=[("旧", ["月,単価", ["2025-05", 2]])])
    book = edited(book, lambda book: setattr(book["旧"], "sheet_state", "hidden"))
    assert (read(tmp_path, book, "fuel"), warnings_of(tmp_path)) == ({"2025-05": 1}, ["unread_sheet"])


def test_a_merged_rate_holds_for_each_of_its_months(tmp_path):
    book = edited(workbook([*RATES, ["2025-06"]]), lambda book: book.active.merge_cells("B2:B3"))
    assert read(tmp_path, book, "fuel") == {"2025-05": 1, "2025-06": 1}


@pytest.mark.parametrize("resaved", [False, True], ids=["0 for a result", "no result"])
def test_a_formula_with_no_saved_value_is_refused_only_where_it_is_read(tmp_path, resaved):
    def book(*row):
        data = workbook(["月,単価,前月差", ["2025-05", 1, 0], row])
        return edited(data, lambda _: None) if resaved else data

    assert read(tmp_path, book("2025-06", 2, "=B3-B2"), "fuel") == {"2025-05": 1, "2025-06": 2}
    for row in (("2025-06", "=B2+1", 1), ("=EDATE(A2,1)", 2, 1)):
        assert "a formula with no saved value" in refusal_of(tmp_path, read, book(*row), "fuel")


def zipped(parts):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return data.getvalue()


def test_strict_ooxml_is_read(tmp_path):
    with zipfile.ZipFile(io.BytesIO(workbook(RATES))) as usual:
        old, new = (
            rb"schemas.openxmlformats.org/(spreadsheetml|officeDocument|drawingml)/2006/",
            rb"purl.oclc.org/ooxml/\1/",
        )
        strict = zipped({name: re.sub(old, new, usual.read(name)) for name in usual.namelist()})
    assert read(tmp_path, strict, "fuel") == {"2025-05": 1}


@pytest.mark.parametrize(
    ("data", "named"),
    [
        (zipped({"rates.csv": "month,rate"}), "zip"),
        (gzip.compress(b"month,rate"), "archive"),
        (b'<?xml version="1.0"?>\n<a>1,2</a>', "XML"),
        ("<SBD-MSG>\n<JP06400>単価</JP06400>".encode("cp932"), "XML"),
    ],
    ids=["zip", "gzip", "XML", "XML with no declaration"],
)
def test_what_is_no_table_is_refused_by_name(tmp_path, data, named):
    assert named in refusal_of(tmp_path, read, data, "fuel")
