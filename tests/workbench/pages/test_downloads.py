import io
import time

import openpyxl
import pytest

pytestmark = pytest.mark.slow

MASTER = "契約番号,供給開始日,契約電流\n01,2024/1/10,30\n02,2024/1/10,三十\n03,2024/1/10,30\n"
READINGS = "契約番号,前回検針日,今回検針日,使用量\n01,2025/4/8,2025/5/8,100\n02,2025/4/8,2025/5/8,100\n"
TABLES = {"master.csv": "event:supply_started", "readings.csv": "event:meter_read"}


@pytest.fixture
def bill(client, folder):
    (folder / "master.csv").write_text(MASTER, "cp932")
    (folder / "readings.csv").write_text(READINGS, "cp932")

    def run(language, tables=TABLES, rate="1", **form):
        order = {
            "terms": "./見本電力",
            "month": "2025-05",
            "tables": [{"file": file, "holds": holds} for file, holds in tables.items()],
            "inputs": {"fuel_adjustment_rate": {"value": rate, **form}},
        }
        job = "/pages/jobs/" + client.post(f"/pages/months?lang={language}", json=order).json()["job"]
        while (status := client.get(job).json())["state"] == "running":
            time.sleep(0.1)
        return status, [client.get(f"{job}/files/{name}").content for name, _ in status.get("files", ())]

    return run


def rows(data):
    return list(openpyxl.load_workbook(io.BytesIO(data)).active.values)


def test_japanese_workbooks_are_in_japanese_and_the_bills_can_be_checked_against(bill, folder):
    status, (bills, refused, warnings) = bill("ja")
    row = dict(zip(*rows(bills), strict=True))
    # 900 + 100 × 29.80 + 100 × 1
    assert (row["契約番号"], row["基本料金（円）"], row["請求額（円）"]) == ("01", 900, 3980)
    row = dict(zip(*rows(refused), strict=True))
    assert (row["理由"], row["ファイル"], row["行"]) == ("契約電流の「三十」を読めません。", "master.csv", 3)
    assert [title for data in (bills, refused, warnings) for title in rows(data)[0] if title.isascii()] == []
    assert "unbilled_contract" not in status["html"]

    (folder / "billed.xlsx").write_bytes(bills)
    status, (*_, differences) = bill("ja", TABLES | {"billed.xlsx": "billed"}, rate="2")
    row = dict(zip(*rows(differences), strict=True))
    assert (row["相違"], row["請求済みの請求額（円）"], row["差（円）"]) == ("金額が違う", 3980, -100)
    assert row["請求済みの燃料費調整額（円）"] == 100
    assert [count for name, _, count in status["tables"] if name == "warnings"] == [1]


@pytest.mark.parametrize("form", [{"rate": ""}, {"form": "rows", "rows": [["2025-01", "1"]]}])
def test_a_missing_rate_is_not_told_by_the_path_of_its_control(bill, form):
    _, (_, refused, *_) = bill("ja", **form)
    cause = dict(zip(*rows(refused)[:2], strict=True))["理由"]
    assert "<form>" not in cause
    assert "燃料費調整単価" in cause
    assert cause.startswith("入力欄:") == ("rows" in form)


def test_english_workbooks_keep_the_commands_titles(bill):
    _, (bills, refused, _) = bill("en")
    assert rows(bills)[0][:4] == ("contract", "month", "first_day", "last_day")
    assert rows(refused)[0] == ("contract", "row", "cause", "cure", "article", "file")


@pytest.mark.parametrize(("language", "cure"), [("ja", "表の中身として"), ("en", "what the table holds.")])
def test_a_master_given_as_mixed_events_is_pointed_to_its_control(bill, language, cure):
    (problem,) = bill(language, {"master.csv": "events"})[0]["problems"]
    assert cure in problem["cure"]
    assert "EVENT" not in problem["cure"]


def test_a_comparison_names_a_refused_rows_column_by_its_label(client, folder):
    (folder / "master.csv").write_text(MASTER, "cp932")
    (folder / "readings.csv").write_text(READINGS, "cp932")
    order = {"terms": "./見本電力", "old": "2025-04-01"}
    assert client.post("/pages/editions", json=order | {"effective": "2026-04-01"}).status_code == 200
    order |= {"new": "2026-04-01", "on": "tables", "inputs": {"fuel_adjustment_rate": {"value": "1"}}}
    order["tables"] = [{"file": file, "holds": holds} for file, holds in TABLES.items()]
    job = "/pages/jobs/" + client.post("/pages/revisions?lang=ja", json=order).json()["job"]
    while (status := client.get(job).json())["state"] == "running":
        time.sleep(0.1)
    assert "master.csv:3:3: 契約電流の「三十」を読めません。" in status["comparison"]
