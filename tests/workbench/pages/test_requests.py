import time
from contextlib import suppress

import pytest

from yakkan.timeline.loading import load_timeline
from yakkan.values.text import Text
from yakkan.workbench.pages.demo.folder import make_demo

pytestmark = pytest.mark.slow

TERMS, FILE = "./見本電力", "見本電力/2025-04-01.yakkan"
UPLOAD = {"Content-Type": "application/octet-stream"}


def contract(**changes):
    events = [
        {"date": "2025-04-08", "event": "reading_day"},
        {"date": "2025-04-08", "event": "supply_started", "fields": {"current": "30"}},
        {"date": "2025-05-08", "event": "meter_read", "fields": {"usage": "100"}},
    ]
    form = {"events": events, "inputs": {"fuel_adjustment_rate": {"value": "1"}}}
    return {"terms": TERMS, "contract": form | changes}


def rate(**form):
    return contract(inputs={"fuel_adjustment_rate": form})


def ended(client, started):
    while (status := client.get(f"/pages/jobs/{started.json()['job']}").json())["state"] == "running":
        time.sleep(0.1)
    return status


def test_each_fault_of_a_form_names_its_control(client, folder):
    (folder / "empty.csv").write_bytes(b"a,b\n")
    month = {"terms": TERMS, "tables": [{"file": "empty.csv", "holds": "events"}]}
    events = contract()["contract"]["events"]
    cases = [
        ("/pages/bills", contract(events=[]), "events"),
        ("/pages/bills", contract(events=[{"date": "2025-02-30", "event": "reading_day"}]), "events/0/date"),
        ("/pages/bills", contract(events=[*events[:2], {"event": "meter_read"}]), "events/2/date"),
        ("/pages/bills", contract(events=[*events[:2], events[2] | {"fields": {}}]), "events/2"),
        ("/pages/bills", contract(as_of="soon"), "as_of"),
        ("/pages/bills", contract(inputs={}), "inputs/fuel_adjustment_rate"),
        ("/pages/bills", contract(readings={"proration_days": "never"}), "readings/proration_days"),
        ("/pages/bills", rate(value="1 kWh"), "inputs/fuel_adjustment_rate/value"),
        ("/pages/bills", rate(form="rows", rows=[["2025-05", ""]]), "inputs/fuel_adjustment_rate/0"),
        ("/pages/bills", rate(form="rows", rows=[["2025-05", "1"]] * 2), "inputs/fuel_adjustment_rate/1/key"),
        ("/pages/bills", rate(form="file", files=["empty.csv"]), "inputs/fuel_adjustment_rate"),
        ("/pages/terms", {"source": "blank", "name": "a/b"}, "name"),
        ("/pages/terms", {"source": "recipe", "origin": "none", "name": "new"}, "recipe"),
        ("/pages/editions", {"terms": TERMS, "old": "2025-04-01", "effective": "2025-04-01"}, "effective"),
        ("/pages/revisions", {"terms": TERMS, "old": "2025-04-01", "new": "2025-04-01"}, "new"),
        ("/pages/months", month | {"month": "13"}, "month"),
        ("/pages/months", month | {"tables": month["tables"] * 2}, "tables/1"),
    ]
    answers = [client.post(path, json=body) for path, body, _ in cases]
    assert [(each.status_code, each.json()["problems"][0]["field"]) for each in answers] == [
        (422, field) for *_, field in cases
    ]
    assert ended(client, client.post("/pages/months", json=month))["problems"][0]["field"] == "tables/0"
    (folder / "broken.docx").write_bytes(b"not Word")
    started = client.post("/pages/terms", json={"source": "document", "origin": "broken.docx", "name": "new"})
    assert ended(client, started)["problems"][0]["field"] == "document"
    assert not (folder / "new").exists()
    cause = client.post("/pages/bills?lang=ja", json=rate(value="usage")).json()["problems"][0]["cause"]
    assert cause.startswith("燃料費調整単価の「usage」")


def test_no_page_reaches_outside_the_folder(client, folder):
    outside = folder.parent / "outside.yakkan"
    outside.write_text("module outside\nsecret_word = 1 円\n", "utf-8")
    names = ["../outside.yakkan", str(outside)]
    with suppress(OSError):  # Windows lets few people make links.
        (folder / "見本電力" / "outside.yakkan").symlink_to(outside)
    if (folder / "見本電力" / "outside.yakkan").is_symlink():
        names.append("見本電力/outside.yakkan")
    for name in names:
        answers = [
            client.get("/write", params={"file": name}),
            client.get("/try", params={"terms": name}),
            client.get("/pages/inputs", params={"terms": TERMS, "file": name}),
            client.post("/pages/save", json={"file": name, "text": "", "version": ""}),
            client.post("/pages/bills", json=rate(form="file", files=[name])),
            client.post("/pages/examples", json=contract() | {"file": name}),
            client.post("/pages/terms", json={"source": "document", "origin": name, "name": "new"}),
            client.post(
                "/pages/months", json={"terms": TERMS, "tables": [{"file": name, "holds": "events"}]}
            ),
        ]
        assert [(each.status_code, "secret_word" in each.text) for each in answers] == [(422, False)] * 8
    used = client.post(
        "/pages/examination", json={"file": FILE, "text": "terms t\narticle 1\n  use outside\n"}
    )
    assert used.json()["faults"]
    assert "secret_word" not in used.text
    assert "secret_word" in outside.read_text("utf-8")


def test_an_upload_stays_in_the_folder_and_replaces_nothing(client, folder):
    def sent(name, data):
        return client.post("/pages/uploads", params={"name": name}, content=data, headers=UPLOAD)

    paths = [
        sent(name, data).json()["path"]
        for name, data in [("表.csv", b"1"), ("../表.CSV", b"1"), ("表.csv", b"2")]
    ]
    assert paths == ["uploads/表.csv", "uploads/表.csv", "uploads/表-2.csv"]
    assert sent("con.csv", b"").json()["path"] == "uploads/_con.csv"
    assert sent("run.py", b"").status_code == 422
    assert {each.name: each.read_bytes() for each in (folder / "uploads").iterdir()} == {
        "表.csv": b"1",
        "表-2.csv": b"2",
        "_con.csv": b"",
    }


@pytest.mark.parametrize("language", ["ja", "en"])
def test_every_page_opens_on_terms_with_errors_and_on_files_that_are_not_text(client, folder, language):
    (folder / FILE).write_text("terms mihon\narticle 1\n  total = = 1\n", "utf-8")
    for name in ("bytes.yakkan", "bytes.yaml"):
        (folder / name).write_bytes(b"\x81\x00\xff" * 3)
    for path in (
        "/",
        "/write",
        f"/write?file={FILE}",
        *(f"/{each}?terms={TERMS}" for each in ("try", "revise", "month")),
    ):
        answer = client.get(path, headers={"Accept-Language": language})
        assert (answer.status_code, f'<html lang="{language}">' in answer.text) == (200, True)
        assert str(folder) not in answer.text
    assert client.get("/write?file=bytes.yakkan").status_code == 422


def test_the_editor_answers_for_every_beginning_of_a_file(client, folder):
    text = (folder / FILE).read_text("utf-8")
    for length in range(0, len(text), 97):
        typed = {"file": FILE, "text": text[:length]}
        assert "faults" in client.post("/pages/errors", json=typed).json()
        assert "articles" in client.post("/pages/examination", json=typed).json()
        before = {"file": FILE, "before": text[:length].rpartition("\n")[2]}
        assert "offers" in client.post("/pages/offers", json=before).json()


def test_revising_shipped_terms_copies_them_into_the_folder(client, folder):
    made = client.post(
        "/pages/editions", json={"terms": "sano-gas", "old": "undated", "effective": "2026-04-01"}
    ).json()
    assert made == {
        "file": "my-sano-gas/2026-04-01.yakkan",
        "edition": "2026-04-01",
        "terms": "./my-sano-gas",
    }
    assert (folder / "my-sano-gas" / "undated.yakkan").exists()
    assert client.get("/api/terms/my-sano-gas").status_code == 200


def test_a_second_demonstration_keeps_what_was_done_in_the_first(folder):
    (folder / FILE).write_text("mine", "utf-8")
    assert not make_demo(folder)
    assert (folder / FILE).read_text("utf-8") == "mine"


def test_an_example_that_is_saved_again_keeps_its_comments(client, folder):
    order = contract() | {"file": "見本電力/examples/moving-in.yaml"}
    seen = client.post("/pages/examples", json=order).json()["conflict"]["version"]
    assert client.post("/pages/examples", json=order | {"version": seen}).status_code == 200
    text = (folder / order["file"]).read_text("utf-8")
    assert "= 4,930.50\nexpect:" in text
    assert "usage: 100 kWh" in text


def test_the_faults_that_follow_a_keystroke_are_those_of_the_whole_check(client, folder):
    typed = {"file": FILE, "text": (folder / FILE).read_text("utf-8").replace("29.80 円", "29.90 円")}
    whole = client.post("/pages/examination", json=typed).json()["faults"]
    assert whole
    assert client.post("/pages/errors", json=typed).json()["faults"] == []
    # The second has nothing to go on from.
    assert [client.post("/pages/faults", json=typed).json()["faults"] for _ in range(2)] == [whole, whole]


@pytest.mark.parametrize(("language", "title"), [("ja", "供給の終了は1回だけ"), ("en", "Supply ends once")])
def test_shipped_examples_are_listed_in_the_pages_language(client, language, title):
    assert f">{title}</option>" in client.get("/try", params={"terms": "sano-gas", "lang": language}).text


def test_an_example_that_is_saved_again_keeps_both_its_titles(client, folder):
    order = contract(title="引っ越し") | {"file": "見本電力/examples/both.yaml"}
    (folder / order["file"]).write_text("title:\n  ja: 引っ越し\n  en: Moving\nterms: ..\n", "utf-8")
    seen = client.post("/pages/examples", json=order).json()["conflict"]["version"]
    assert client.post("/pages/examples", json=order | {"version": seen}).status_code == 200
    assert load_timeline(folder / order["file"]).bilingual_title == Text("引っ越し", "Moving")
