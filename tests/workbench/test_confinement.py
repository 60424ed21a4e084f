import json
import shutil
import subprocess

import pyarrow as pa
import pyarrow.parquet
import pytest

from support.systems import link
from yakkan import YakkanError, batch, load_terms
from yakkan.files.disk import read_text, replacing
from yakkan.language.clause_sources import shipped_folder
from yakkan.workbench.workspace import Workspace

pytestmark = pytest.mark.slow

OUTSIDE = "outside the folder"


@pytest.fixture(scope="module")
def ways_out(served):
    outside = served.parent / "outside"
    link(served / "link", outside)
    (outside / "rates.csv").write_text("month,rate\n2025-05,-6.19\n", "utf-8")
    return ["../outside", str(outside), "link", "examples/../../outside", "link/../outside"]


def requests_for(way, names, timeline):
    terms, example, table = (f"{way}/{name}" for name in names)
    inside = "examples/move-in.yaml"
    yield "run", {**timeline, "terms": terms}
    yield "run", {**timeline, "terms": terms.replace("/", "\\")}
    yield "run", {**timeline, "inputs": {"fuel_adjustment_rate": {"file": table}}}
    yield "explain", {"timeline": example, "name": "total"}
    yield "check", {"terms": terms}
    yield "check", {"terms": "mine", "texts": {f"{terms}/undated.yakkan": ""}}
    yield "compare", {"timeline": example, "options": ["mine"]}
    for option in (terms, f"{terms}:plan=B", example):
        yield "compare", {"timeline": inside, "options": [option]}
    if way == "link":
        yield "diff", {"old": terms, "new": "mine"}
        yield "diff", {"old": f"HEAD:{terms}", "new": "mine"}
        yield "diff", {"old": "mine", "new": "mine", "on": example}


def test_what_is_outside_is_refused_alike_whether_or_not_it_exists(api, ways_out, move_in):
    real, absent = (
        ("mine", "examples/move-in.yaml", "rates.csv"),
        ("Zine", "examples/Zove-in.yaml", "rateZ.csv"),
    )
    for way in ways_out:
        for pair in zip(requests_for(way, real, move_in), requests_for(way, absent, move_in), strict=True):
            there, not_there = (api.post(f"/api/{route}", json=body) for route, body in pair)
            assert (there.status_code, OUTSIDE in there.text) == (422, True), (pair, there.text)
            # By the letter, since a message may cut a long path anywhere.
            assert there.text == not_there.text.replace("eZ", "es").replace("Z", "m")


def test_a_path_that_leaves_and_returns_is_refused(api, ways_out):
    for name in ("outside", "absent"):
        assert OUTSIDE in api.post("/api/check", json={"terms": f"../{name}/../folder/mine"}).text
    assert api.post("/api/check", json={"terms": "examples/../mine"}).status_code == 200
    assert OUTSIDE in api.get("/api/terms/..%2Foutside%2Fmine").text
    assert not any(each["name"].startswith("link/") for each in api.get("/api/terms").json()["terms"])


def test_a_file_inside_is_read(api, served, ways_out, move_in):
    shutil.copy(served.parent / "outside" / "rates.csv", served)
    move_in["inputs"] = {"fuel_adjustment_rate": {"file": "rates.csv"}}
    assert api.post("/api/run", json=move_in).json()["bills"][0]["total"]["value"] == "7964"


def test_use_finds_no_module_outside(api, served, move_in):
    shutil.copy(served / "mine" / "undated.yakkan", served / "top.yakkan")
    (shared := served.parent / "shared").mkdir()
    (shared / "contract.yakkan").write_text("module contract\n\nwhat is this\n", "utf-8")
    linked = shutil.copytree(served / "mine", served / "linked")
    link(linked / "contract.yakkan", shared / "contract.yakkan")
    assert api.post("/api/run", json={**move_in, "terms": "top.yakkan"}).status_code == 200
    assert OUTSIDE in api.post("/api/run", json={**move_in, "terms": "linked"}).text


@pytest.mark.parametrize("name", ["undated.yakkan", "absent.yakkan"])
def test_an_edition_linked_from_outside_is_refused_and_not_passed_over(api, served, move_in, name):
    folder = shutil.copytree(served / "mine", served / f"with-{name}")
    link(folder / "2025-01-01.yakkan", served.parent / "outside" / "mine" / name)
    assert OUTSIDE in api.post("/api/run", json={**move_in, "terms": folder.name}).text


@pytest.mark.skipif(not shutil.which("git"), reason="git is missing")
def test_a_git_revision_reaches_only_what_is_in_the_folder(api, served):
    git = ["git", "-c", "user.name=t", "-c", "user.email=t@example.com", "-c", "commit.gpgsign=false"]
    for arguments in (["init"], ["add", "outside/mine", "folder/mine"], ["commit", "-m", "terms"]):
        subprocess.run([*git, *arguments], cwd=served.parent, check=True, capture_output=True)

    def asked(old):
        return api.post("/api/diff", json={"old": old, "new": "mine", "search": False})

    assert [asked(old).json()["clauses"] for old in ("HEAD", "HEAD:mine", "HEAD:folder/mine")] == [[]] * 3
    there, not_there = asked("HEAD:outside/mine"), asked("HEAD:outside/nine")
    assert (there.status_code, there.text) == (422, not_there.text.replace("nine", "mine"))


def test_a_folder_of_parquet_is_not_read_through_a_link(served):
    events = {"contract": ["secret"], "date": ["2025-04-08"], "event": ["reading_day"]}
    pyarrow.parquet.write_table(pa.table(events), outside := served.parent / "outside" / "events.parquet")
    (served / "parts").mkdir()
    link(served / "parts" / "0.parquet", outside)
    workspace = Workspace(served)
    with workspace.job(), pytest.raises(YakkanError, match=OUTSIDE):
        batch("sano-gas", workspace.path("parts"), {})


def test_a_part_that_links_out_is_refused_alike_whether_or_not_it_leads_anywhere(served):
    (served / "dangling").mkdir()
    link(served / "dangling" / "0.parquet", served.parent / "outside" / "no such file")
    with Workspace(served).job():
        for folder in (served / "dangling", served.parent / "outside", served.parent / "nowhere"):
            with pytest.raises(YakkanError, match=OUTSIDE):
                batch("sano-gas", folder, {})


def test_a_master_names_no_terms_outside_the_folder(served, ways_out, monkeypatch):
    sanix = load_terms("sanix")

    def causes(terms):
        master = served / "master.csv"
        master.write_text(f"contract,terms,plan,current,date\n1,{terms},B,30,2025-04-20\n", "utf-8")
        with Workspace(served).job():
            return batch(sanix, {"supply_started": master}, {}).refused["cause"].to_pylist()

    monkeypatch.chdir(served.parent / "outside")
    assert causes("mine") == []
    (served.parent / "outside" / "theirs").mkdir()
    assert "There are no terms" in causes("theirs")[0]
    for way in ways_out:
        for there in (f"{way}/mine", f"{way}/mine/undated.yakkan", f"{way}/mine@2025-01-01"):
            (cause,) = causes(there)
            assert [cause.replace("mine", "nine")] == causes(there.replace("mine", "nine"))


def test_a_job_writes_only_in_the_folder(served, ways_out):
    workspace = Workspace(served)
    shipped = shipped_folder() / "sano-gas" / "undated.yakkan"
    with workspace.job():
        assert read_text(shipped)
        for path in (served / "link" / "new", served / ".git", served / "a" / ".GIT" / "config", shipped):
            with pytest.raises(YakkanError, match=OUTSIDE), replacing(path, make_folder=True):
                pytest.fail("A draft was begun.")


def test_paths_are_shown_from_the_folder(served):
    workspace, nested = Workspace(served), served.joinpath("料金", *served.parts[1:], "a.csv")
    shown = workspace.shown_data([f"{served}: x", f"HEAD:{served / 'a'}", str(nested), f"{served}2"])
    assert shown == [".: x", "HEAD:a", nested.relative_to(served).as_posix(), f"{served}2"]
    assert "yakkan/clauses/shared" in json.dumps(
        workspace.shown_data({"file": str(shipped_folder() / "shared")})
    )


def test_terms_stay_loaded(served):
    workspace = Workspace(served)
    assert workspace.terms("mine") is workspace.terms("mine")
