"""Text to syntax tree."""

import re
import sys
from collections.abc import Iterator
from functools import cache, lru_cache
from importlib.resources import files

import lark
from attrs import evolve
from platformdirs import user_cache_path

from ...files.limits import past_limit
from ...values.problems import Place, Problem, YakkanError
from ...values.text import Text
from .building import StatementBuilder
from .expressions import Node
from .layout import MAX_WORD, Chunk, divide
from .statements import Article, Document, Unparsed, Wording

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
    for statement, indented in _statements(chunks, file, problems):
        under_article = top and isinstance(top[-1][0], Article)
        # Pasted text seldom keeps its indentation, and must not cut an article off from its rules.
        pasted = isinstance(statement, Wording) or (isinstance(statement, Unparsed) and not statement.keyword)
        if under_article and (indented or pasted) and not isinstance(statement, Article):
            top[-1][1].append(statement)
        else:
            top.append((statement, []))
    statements = (evolve(s, statements=tuple(under)) if isinstance(s, Article) else s for s, under in top)
    return Document(file, tuple(statements), tuple(comments), tuple(problems))


def _statements(chunks: list[Chunk], file: str, problems: list[Problem]) -> Iterator[tuple[Node, bool]]:
    """Each statement, or what stands in for it, and whether it is indented."""
    waiting, line_after_fault = chunks[::-1], 0
    while waiting:
        chunk = waiting.pop()
        try:
            yield _statement(chunk, file), chunk.indent > 0
            continue
        except (lark.UnexpectedInput, YakkanError) as error:
            from .mistakes import recovery, syntax

            cause = (
                error if isinstance(error, YakkanError) else syntax.ParseFailure(_lark(), error, chunk, file)
            )
        if not (chunk.line == line_after_fault and recovery.is_fragment(chunk)):
            problems += cause.problems if isinstance(cause, YakkanError) else [cause.problem()]
        if recovery.is_pasted(chunk):
            yield recovery.stand_in(chunk.place(file)), True
            waiting += reversed(recovery.below(chunk, 1, file))
            line_after_fault = chunk.line + 1
        elif isinstance(cause, syntax.ParseFailure) and cause.is_indented_too_deep:
            yield recovery.stand_in(chunk.place(file, cause.row)), True
            waiting += reversed(recovery.taken_apart(chunk, cause.row, file))
        else:
            yield from (
                (each, chunk.indent > 0 or chunk.is_article) for each in recovery.salvaged(chunk, file)
            )
            line_after_fault = chunk.line + len(chunk.code)


def _statement(chunk: Chunk, file: str) -> Node:
    return _kept_statement(file, chunk.line, chunk.indent, chunk.is_wording, tuple(chunk.code))


@lru_cache(maxsize=1 << 12)
def _kept_statement(file: str, line: int, indent: int, is_wording: bool, lines: tuple[str, ...]) -> Node:
    """A keystroke changes one statement, so the others are not parsed again."""
    chunk = Chunk(line, indent, is_wording, list(lines))
    code, place = "\n".join(chunk.code), chunk.place(file)
    if chunk.is_wording:
        after_mark = code.lstrip()[1:]
        english = bool(re.match(r"en(\s|$)", after_mark))
        return Wording(place, english, after_mark[2 * english :].strip())
    tree = _lark().parse(code)
    _check_size(tree, place)
    return StatementBuilder(file, chunk.line).build(tree)


def _check_size(tree: lark.Tree[lark.Token], place: Place) -> None:
    level = [tree]
    for _ in range(MAX_NESTING):
        parts = [child for node in level for child in node.children]
        words = (part for part in parts if isinstance(part, lark.Token) and part.type != "STRING")
        if any(len(word) > MAX_WORD for word in words):
            what = Text("名前や数の長さ", "The length of a name or a number")
            raise past_limit(place, what, MAX_WORD, Text("短くしてください。", "Shorten it."))
        if not (level := [part for part in parts if isinstance(part, lark.Tree)]):
            return
    cure = Text(
        "一部に名前を付けて、別の規則に分けてください。長い足し算は sum of (A, B, …) と書けます。",
        "Name a part and give it a rule of its own. A long sum can be written `sum of (A, B, …)`.",
    )
    raise past_limit(place, Text("式の入れ子の深さ", "The nesting of this formula"), MAX_NESTING, cure)
