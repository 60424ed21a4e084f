import ast
import re
import subprocess
import sys

import pytest

from support import ROOT

PIPELINE = ["values", "files", "language", "tables", "timeline", "engine", "explain", "output"]
JOBS = ["examples", "statement", "compare", "batch", "diff", "editor", "cli"]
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
