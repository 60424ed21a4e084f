"""The page of warnings names the codes that are in the source and the clauses, and no others."""

import ast
import re

import pytest

from support import ROOT

MAKER = re.compile(r"(\w+\.)?_?(warning|doubts\.add)|ContractDoubts(\.of_rows)?|Caution")
CODE = re.compile(r"[a-z]+(_[a-z]+)*")
NOT_WARNINGS = {"unencodable"}  # The code of a refused save in the workbench.


def codes_in(module):
    nodes = list(ast.walk(ast.parse(module.read_text("utf-8"))))
    constants = {ast.unparse(node.targets[0]): node.value for node in nodes if isinstance(node, ast.Assign)}
    for call in (node for node in nodes if isinstance(node, ast.Call)):
        given = [each.value for each in call.keywords if each.arg == "code"]
        if MAKER.fullmatch(ast.unparse(call.func)):
            given += call.args[:2]
        elif ast.unparse(call.func) == "Problem":
            given += call.args[6:]
        for part in (part for argument in given for part in choices(argument)):
            value = constants.get(part.id) if isinstance(part, ast.Name) else part
            for each in choices(value):
                if isinstance(each, ast.Constant) and CODE.fullmatch(str(each.value)):
                    yield each.value


def choices(node):
    if isinstance(node, ast.IfExp):
        return [*choices(node.body), *choices(node.orelse)]
    return node.values if isinstance(node, ast.BoolOp) else [node]


@pytest.fixture(scope="module")
def codes():
    clauses = "\n".join(path.read_text("utf-8") for path in (ROOT / "clauses").rglob("*.yakkan"))
    of_source = {code for module in (ROOT / "interpreter").rglob("*.py") for code in codes_in(module)}
    return (of_source - NOT_WARNINGS) | set(re.findall(r"\bwarn\s+as\s+(\w+)", clauses))


@pytest.mark.slow
@pytest.mark.parametrize(("page", "heading"), [("warnings.md", "Codes"), ("ja/warnings.md", "コード")])
def test_every_code_is_listed_once(codes, page, heading):
    text = (ROOT / "docs" / page).read_text("utf-8").partition(f"\n## {heading}\n")[2]
    named = re.findall(r"`(\w+)`", text)
    assert {code: named.count(code) for code in codes if named.count(code) != 1} == {}
    first_cells = " ".join(re.findall(r"^\| (`.*?) \|", text, re.MULTILINE))
    assert set(re.findall(r"`(\w+)`", first_cells)) - codes == set()
