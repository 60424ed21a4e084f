"""Text to syntax tree."""

import re
import sys
from functools import cache, lru_cache
from importlib.resources import files

import lark
from attrs import evolve
from platformdirs import user_cache_path

from ..values.problems import Problem, YakkanError, refusal
from ..values.text import Text
from .building import Builder
from .expressions import Node
from .layout import Chunk, divide
from .recovery import is_fragment, salvaged
from .statements import Article, Document, Wording
from .syntax_errors import syntax_problem

MAX_NESTING = 100


@cache
def _lark() -> lark.Lark:
    grammar = files("yakkan.grammar").joinpath("yakkan.lark").read_text("utf-8")
    return lark.Lark(grammar, parser="lalr", propagate_positions=True, cache=_cache_file())


def _cache_file() -> str | bool:
    """The cache is a pickle, so it goes in the user's own folder and not the shared temporary one."""
    try:
        folder = user_cache_path("yakkan", ensure_exists=True)
    except OSError:
        return False
    return str(folder / f"grammar-{lark.__version__}-{sys.implementation.cache_tag}")


@lru_cache(maxsize=64)
def parse(text: str, file: str) -> Document:
    """Never raises: a statement that does not parse becomes one of the document's problems."""
    chunks, comments = divide(text, file)
    problems: list[Problem] = []
    top: list[tuple[Node, list[Node]]] = []
    line_after_fault = 0
    for chunk in chunks:
        try:
            found = [_statement(chunk, file)]
        except YakkanError as error:
            if not (chunk.line == line_after_fault and is_fragment(chunk)):
                problems += error.problems
            found, line_after_fault = salvaged(chunk, file), chunk.line + len(chunk.code)
        for statement in found:
            belongs = (chunk.indent or chunk.is_article) and not isinstance(statement, Article)
            if belongs and top and isinstance(top[-1][0], Article):
                top[-1][1].append(statement)
            else:
                top.append((statement, []))
    statements = (evolve(s, statements=tuple(under)) if isinstance(s, Article) else s for s, under in top)
    return Document(file, tuple(statements), tuple(comments), tuple(problems))


def _statement(chunk: Chunk, file: str) -> Node:
    code = "\n".join(chunk.code)
    place = chunk.place(file)
    if chunk.is_wording:
        after_mark = code.lstrip()[1:]
        english = bool(re.match(r"en(\s|$)", after_mark))
        return Wording(place, english, after_mark[2 * english :].strip())
    try:
        tree = _lark().parse(code)
    except lark.UnexpectedInput as error:
        raise YakkanError(syntax_problem(error, chunk, file)) from None
    if _nesting(tree) > MAX_NESTING:
        raise refusal(
            place,
            Text(
                f"式の入れ子が {MAX_NESTING} 段を超えています。", f"This is nested over {MAX_NESTING} deep."
            ),
            Text(
                "一部に名前を付けて、別の規則に分けてください。", "Name a part and give it a rule of its own."
            ),
        )
    return Builder(file, chunk.line).build(tree)


def _nesting(tree: lark.Tree[lark.Token]) -> int:
    level, depth = [tree], 0
    while level:
        level = [child for node in level for child in node.children if isinstance(child, lark.Tree)]
        depth += 1
    return depth
