import ast
import importlib
import re
import subprocess
import sys
from operator import attrgetter

import pytest

from support import ROOT
from yakkan.language.syntax.expressions import Node

PIPELINE = ["values", "files", "language", "tables", "timeline", "engine", "explain", "output"]
JOBS = [
    "examples",
    "statement",
    "compare",
    "batch",
    "documents",
    "review",
    "search",
    "diff",
    "probe",
    "editor",
    "workbench",
    "cli",
]
LAYERS = PIPELINE + JOBS
PACKAGE = ROOT / "interpreter"


def imported_layers(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.level and path.parents[node.level - 1] == PACKAGE:
            yield node.module.split(".")[0]


def test_every_folder_is_a_layer():
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} == set(LAYERS)


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_imports_only_from_those_above_it(layer):
    below = LAYERS[LAYERS.index(layer) + 1 :]
    files = (PACKAGE / layer).rglob("*.py")
    assert [(path.name, other) for path in files for other in imported_layers(path) if other in below] == []


def is_over_the_syntax_tree(match, module):
    patterns = (each for case in match.cases for each in ast.walk(case.pattern))
    names = {ast.unparse(each.cls) for each in patterns if isinstance(each, ast.MatchClass)}
    known = (name for name in names if hasattr(module, name.partition(".")[0]))
    return any(issubclass(attrgetter(name)(module), Node) for name in known)


def matches_over_the_syntax_tree():
    for path in sorted(PACKAGE.rglob("*.py")):
        name = ".".join(("yakkan", *path.relative_to(PACKAGE).with_suffix("").parts))
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Match) and is_over_the_syntax_tree(node, importlib.import_module(name)):
                yield f"{name}:{node.lineno}", ast.unparse(node.cases[-1].body[0])


@pytest.mark.slow
def test_every_match_over_the_syntax_tree_ends_in_assert_never():
    """So mypy names each place that a new form must reach. To pick out a form or two, use isinstance."""
    endings = dict(matches_over_the_syntax_tree())
    assert any(place.startswith("yakkan.engine.evaluator:") for place in endings)
    assert [place for place, ending in endings.items() if not ending.startswith("assert_never(")] == []


def test_the_package_names_no_retailer_and_no_area():
    named = re.compile(
        r"sano.?gas|sanix|shinoken|kaikyo|hokkaido|kansai|kyushu|北海道|関西|九州", re.IGNORECASE
    )
    assert [path.name for path in PACKAGE.rglob("*.py") if named.search(path.read_text("utf-8"))] == []


def test_a_function_is_not_hidden_by_the_folder_of_the_same_name():
    program = (
        "import yakkan.batch.chunks, yakkan.compare.options, yakkan.diff.causes, yakkan.explain.steps;"
        "print(*(type(getattr(yakkan, name)).__name__ for name in ('batch', 'compare', 'diff', 'explain')))"
    )
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, encoding="utf-8")
    assert done.stdout.split() == ["function"] * 4, done.stderr
