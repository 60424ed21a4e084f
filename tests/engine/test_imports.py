"""Imports inside the engine run one way, counting those that are only for the type checker."""

import ast
from functools import cache
from graphlib import TopologicalSorter

from support import ROOT

ENGINE = ROOT / "interpreter" / "engine"

# The language is recursive: a store computes a figure by its rules, whose formulas read the store.
# These two name the store's class in annotations only. The forms know it by `interfaces.FigureSource`.
TYPE_ONLY_IMPORTS = {("evaluator.py", "figure_store.py"), ("rules.py", "figure_store.py")}


@cache
def parsed(path):
    return ast.parse(path.read_text("utf-8"))


def name_of(path):
    return path.relative_to(ENGINE).as_posix()


def imported_files(path, tree):
    """The engine's files that the statements in a tree import, as `from .a import b` or `from . import a`."""
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom) and node.level:
            module = path.parents[node.level - 1].joinpath(*(node.module or "").split("."))
            for target in (module, *(module / alias.name for alias in node.names)):
                file = target.with_suffix(".py")
                if ENGINE in file.parents and file.is_file():
                    yield name_of(file)


def imports(parts_of):
    return {
        (name_of(path), imported)
        for path in ENGINE.rglob("*.py")
        for part in parts_of(parsed(path))
        for imported in imported_files(path, part)
    }


def whole(tree):
    return [tree]


def type_checking_blocks(tree):
    return [
        node for node in tree.body if isinstance(node, ast.If) and "TYPE_CHECKING" in ast.unparse(node.test)
    ]


def test_only_the_named_imports_are_for_the_type_checker():
    assert imports(type_checking_blocks) == TYPE_ONLY_IMPORTS


def test_the_other_imports_make_no_circle():
    order = TopologicalSorter()
    for importer, imported in imports(whole) - TYPE_ONLY_IMPORTS:
        order.add(importer, imported)
    files = list(order.static_order())  # It raises CycleError, with the circle, if there is one.
    assert files.index("forms/aggregates.py") < files.index("evaluator.py") < files.index("computation.py")
