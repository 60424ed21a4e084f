"""What programs were written against in format 1 is still there: names, arguments, flags, routes and JSON."""

import inspect
import json
import re
import shutil
from pathlib import Path

import attrs
import pytest

import yakkan
from support.server import serving

SAVED = Path(__file__).parent / "format-1"
REQUESTS = sorted((SAVED / "api").glob("*.result"))


def recorded(path):
    return json.loads((SAVED / path).read_text("utf-8"))


def released_names(part):
    return [(name, entry[part]) for name, entry in recorded("public-names.result").items() if part in entry]


@pytest.mark.parametrize(("name", "members"), released_names("members"))
def test_a_public_class_keeps_its_members(name, members):
    public = getattr(yakkan, name)
    fields = attrs.fields_dict(public) if attrs.has(public) else {}
    assert set(members) - {*dir(public), *fields} == set()


@pytest.mark.parametrize(("name", "parameters"), released_names("parameters"))
def test_a_public_function_takes_the_calls_that_it_took(name, parameters):
    signature = inspect.signature(getattr(yakkan, name))
    positional = [parameter for parameter, kind, _ in parameters if kind == "POSITIONAL_OR_KEYWORD"]
    assert list(signature.parameters)[: len(positional)] == positional
    signature.bind(**{parameter: None for parameter, _, _ in parameters})
    signature.bind(**{parameter: None for parameter, _, is_optional in parameters if not is_optional})


@pytest.mark.parametrize(("command", "flags"), recorded("flags.result").items())
def test_a_command_keeps_its_flags(cli, command, flags):
    assert set(flags) - set(re.findall(r"--[a-z-]+", cli(command, "--help").out)) == set()


@pytest.fixture(scope="module")
def api(tmp_path_factory):
    folder = shutil.copytree(SAVED, tmp_path_factory.mktemp("served").resolve(), dirs_exist_ok=True)
    with serving(folder) as server, server.client() as client:
        yield client


def cut_down(answer, released):
    """The answer with only the keys that the released one had, since a later release may add more."""
    if isinstance(answer, dict) and isinstance(released, dict):
        return {key: cut_down(value, released[key]) for key, value in answer.items() if key in released}
    if isinstance(answer, list) and isinstance(released, list) and len(answer) == len(released):
        return list(map(cut_down, answer, released))
    return answer


@pytest.mark.slow
@pytest.mark.parametrize("path", REQUESTS, ids=lambda path: path.stem)
def test_a_request_gets_the_answer_that_it_got(api, path):
    request = recorded(path)
    response = api.request(request["method"], request["url"], json=request["body"])
    assert response.status_code == request["status"]
    assert cut_down(response.json(), request["answer"]) == request["answer"]


@pytest.mark.slow
def test_the_schema_keeps_its_routes_and_the_names_that_clients_are_generated_from(api):
    released, schema = recorded("api-schema.result"), api.get("/api/openapi.json").json()
    for route, methods in released["routes"].items():
        assert set(methods) <= set(schema["paths"][route])
    for shape, properties in released["shapes"].items():
        assert set(properties) <= set(schema["components"]["schemas"][shape].get("properties", ()))
