import json
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import pytest
import yaml

from support.systems import portable
from yakkan import result_data, run
from yakkan.workbench.api import shapes

pytestmark = pytest.mark.slow

EXAMPLE = "examples/move-in.yaml"
REVISION = {"old": "shinoken@2017-05-01", "new": "shinoken@2023-05-31"}


def given_by_command(folder, *arguments):
    command = [sys.executable, "-m", "yakkan", *arguments, "--json"]
    return json.loads(
        portable(subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8").stdout)
    )


def fits(shape, data):
    return shape.model_validate(data, strict=True).model_dump(exclude_unset=True) == data


def total(response):
    return response.json()["bills"][0]["total"]["value"]


@pytest.mark.parametrize(
    ("route", "body", "arguments", "shape"),
    [
        ("explain", {"timeline": EXAMPLE, "name": "total"}, [EXAMPLE, "total"], shapes.Explanation),
        (
            "explain",
            {"result": "examples/warned-usage-in-wh.yaml", "name": "total", "depth": 1, "month": None},
            ["examples/warned-usage-in-wh.yaml", "total", "--depth", "1"],
            shapes.Explanation,
        ),
        ("check", {"terms": "mine"}, ["mine"], shapes.Faults),
        (
            "compare",
            {"timeline": EXAMPLE, "options": ["mine:current=40 A", "current=20 A", "mine", "kaikyo"]},
            [EXAMPLE, "mine:current=40 A", "current=20 A", "mine", "kaikyo"],
            shapes.Comparison,
        ),
        ("diff", {**REVISION, "search": False}, [*REVISION.values(), "--no-search"], shapes.Revision),
        (
            "diff",
            {"old": "sano-gas", "new": "mine", "on": EXAMPLE},
            ["sano-gas", "mine", "--on", EXAMPLE],
            shapes.Revision,
        ),
    ],
)
def test_a_route_gives_what_its_command_does(api, served, route, body, arguments, shape):
    answer = api.post(f"/api/{route}?lang=ja", json=body).json()
    expected = given_by_command(served, route, *arguments, "--lang", "ja")
    assert answer == expected
    assert fits(shape, answer)


def test_every_example_on_one_line_of_json_is_billed_as_its_file_is(api, served):
    billed = 0
    for file in sorted((served / "examples").glob("*.yaml")):
        text = file.read_text("utf-8")
        if "file:" in text:
            continue
        answer = api.post("/api/run", json=yaml.load(text, yaml.BaseLoader))
        assert answer.status_code == (422 if "refused:" in text else 200), file.name
        if answer.is_success:
            data, expected = answer.json(), result_data(run(file))
            assert fits(shapes.Result, data)
            codes = [sorted({each["code"] for each in side.pop("warnings")}) for side in (data, expected)]
            assert (data, codes[0]) == (expected, codes[1]), file.name
            billed += 1
    assert billed > 40


def test_a_json_number_is_read_as_it_is_written(api, move_in):
    rate = "-6.190000000000000000001"
    body = json.dumps(move_in, ensure_ascii=False, indent="\t").replace('"-6.19 円/kWh"', rate)
    bill = api.post("/api/run", content=body).json()["bills"][0]
    step = api.post("/api/explain", content=f'{{"timeline": {body}, "name": "fuel_adjustment"}}').json()
    assert Fraction(bill["fuel_adjustment"]["value"]) == Fraction(step["value"]) == Fraction(rate) * 230


def test_a_timeline_may_stand_in_place_of_its_path(api, move_in):
    compared = api.post("/api/compare", json={"timeline": move_in, "options": ["current=40 A"]}).json()
    assert compared["ranked"][0]["total"] == "7964"
    revision = api.post("/api/diff", json={"old": "sano-gas", "new": "mine", "on": move_in}).json()
    assert revision["impact"]["new_total"] == "7964"


def test_a_problem_has_its_line_in_the_body_and_the_readers_language(api, move_in):
    move_in["events"][2]["usage"] = "plenty"
    body = json.dumps({"name": "total", "timeline": move_in}, indent=1)
    answer = api.post("/api/explain", content=body, headers={"Accept-Language": "fr, en;q=0.3, ja-JP;q=0.8"})
    (problem,) = answer.json()["problems"]
    assert (answer.status_code, problem["file"]) == (422, "(timeline).json")
    assert "plenty" in body.splitlines()[problem["line"] - 1]
    assert not problem["cause"].isascii()
    assert fits(shapes.Refusal, answer.json())


def test_strict_makes_a_refusal_of_a_warning(api, move_in):
    move_in["events"][2]["usage"] = 230000
    assert api.post("/api/run", json=move_in).json()["warnings"]
    assert api.post("/api/run?strict=true", json=move_in).status_code == 422


def test_terms_are_loaded_again_when_a_file_or_a_module_changes(api, served, move_in):
    edition = shutil.copytree(served / "mine", served / "changing") / "undated.yakkan"
    move_in["terms"] = "changing"
    assert total(api.post("/api/run", json=move_in)) == "7964"
    edition.write_text(edition.read_text("utf-8").replace("885.72", "916.72"), "utf-8")
    assert total(api.post("/api/run", json=move_in)) == "7983"  # 31 円 more × 19 ÷ 31 days
    nearer = edition.with_name("contract.yakkan")
    nearer.write_text("module contract\n\nwhat is this\n", "utf-8")
    assert api.post("/api/run", json=move_in).json()["problems"][0]["file"] == "changing/contract.yakkan"
    listed = {each["name"]: each for each in api.get("/api/terms").json()["terms"]}
    assert listed["changing"]["problems"]
    nearer.unlink()
    assert total(api.post("/api/run", json=move_in)) == "7983"


def test_an_unsaved_text_is_checked_in_place_of_its_file(api, served):
    text = (served / "mine" / "undated.yakkan").read_text("utf-8") + "\nwhat is this\n"
    answer = api.post("/api/check", json={"terms": "mine", "texts": {"mine/undated.yakkan": text}})
    (problem,) = answer.json()["problems"]
    assert (problem["file"], problem["line"]) == ("mine/undated.yakkan", text.count("\n"))


def test_all_the_terms_listed_can_be_asked_for(api, served):
    shutil.copytree(served / "mine", served / "sanix")
    catalogue = api.get("/api/terms").json()
    assert fits(shapes.Catalogue, catalogue)
    declared = {each["name"]: api.get(f"/api/terms/{each['name']}").json() for each in catalogue["terms"]}
    assert all(fits(shapes.Declared, each) for each in declared.values())
    assert [declared[name]["name"] for name in ("sanix", "sanix/", "mine")] == ["sanix", *["sano-gas"] * 2]
    (reading,) = (each for each in declared["mine"]["events"] if each["name"] == "meter_read")
    assert ("usage", "kWh") in [(field["name"], field["unit"]) for field in reading["fields"]]
    assert api.get("/api/terms/shinoken@2017-05-01").json()["editions"] == ["2017-05-01"]
    assert api.get("/api/terms/none").status_code == 404


def test_the_schema_has_the_api_alone_and_no_page_fetches_from_the_network(api):
    schema = api.get("/api/openapi.json").json()
    routes = {"run", "explain", "check", "compare", "diff", "terms", "terms/{name}"}
    assert set(schema["paths"]) == {f"/api/{route}" for route in routes}
    body = schema["paths"]["/api/diff"]["post"]["requestBody"]["content"]["application/json"]["schema"]
    assert body["required"] == ["old", "new"]
    named = {each.partition('"')[0] for each in json.dumps(schema).split('"$ref": "')[1:]}
    assert named == {f"#/components/schemas/{name}" for name in schema["components"]["schemas"]}
    assert [api.get(path).status_code for path in ("/docs", "/redoc")] == [404, 404]


def test_bills_are_right_from_many_threads_while_a_search_runs(api_server, api, move_in):
    def bill(usage):
        events = [*move_in["events"][:2], {**move_in["events"][2], "usage": usage}]
        return api.post("/api/run", json={**move_in, "events": events}).json()

    alone = list(map(bill, range(200, 230)))
    with ThreadPoolExecutor(9) as pool, api_server.client() as other:
        search = pool.submit(other.post, "/api/diff", json=REVISION)
        assert list(pool.map(bill, range(200, 230))) == alone
        assert not search.done()
        assert search.result().json()["search"]["outcome"] == "found"
