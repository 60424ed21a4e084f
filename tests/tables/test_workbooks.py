import datetime

import pytest

from support.input_files import read, refusal_of, workbook
from yakkan.tables.grids import read_grids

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
        ("=1+2", "", ""),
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
