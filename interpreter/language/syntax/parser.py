"""Parses the text of a clause file into a `Document`, one statement at a time."""

import re
import sys
from collections.abc import Iterable, Iterator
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
from .layout import MAX_WORD, StatementLines, divide
from .statements import Article, Document, Unparsed, Wording

MAX_NESTING = 100


@cache
def _lark() -> lark.Lark:
    grammar = files("yakkan.grammar").joinpath("yakkan.lark").read_text("utf-8")
    return lark.Lark(grammar, parser="lalr", propagate_positions=True, cache=_cache_file())


def _cache_file() -> str | bool:
    """Where Lark keeps its tables. They are a pickle, so not in the shared temporary folder."""
    try:
        folder = user_cache_path("yakkan", ensure_exists=True)
    except OSError:
        return False
    return str(folder / f"grammar-{lark.__version__}-{sys.implementation.cache_tag}")


@lru_cache(maxsize=64)
def parse(text: str, file: str) -> Document:
    """The file's syntax tree. It never raises: a statement that does not parse becomes a problem in it."""
    all_lines, comments = divide(text, file)
    problems: list[Problem] = []
    statements = _under_their_articles(_statements(all_lines, file, problems))
    return Document(file, statements, tuple(comments), tuple(problems))


def _under_their_articles(statements: Iterable[tuple[Node, bool]]) -> tuple[Node, ...]:
    """The statements at the margin, with each article holding those that are indented under it."""
    at_margin: list[tuple[Node, list[Node]]] = []
    for statement, is_indented in statements:
        follows_article = bool(at_margin) and isinstance(at_margin[-1][0], Article)
        # Pasted text seldom keeps its indentation, and must not cut an article off from its rules.
        pasted = isinstance(statement, Wording) or (isinstance(statement, Unparsed) and not statement.keyword)
        if follows_article and (is_indented or pasted) and not isinstance(statement, Article):
            at_margin[-1][1].append(statement)
        else:
            at_margin.append((statement, []))
    return tuple(
        evolve(statement, statements=tuple(under)) if isinstance(statement, Article) else statement
        for statement, under in at_margin
    )


def _statements(
    all_lines: list[StatementLines], file: str, problems: list[Problem]
) -> Iterator[tuple[Node, bool]]:
    """Each statement, or what stands in for one that does not parse, and whether it is indented."""
    waiting = all_lines[::-1]
    line_after_fault = 0
    while waiting:
        lines = waiting.pop()
        try:
            yield _statement(lines, file), lines.indent > 0
            continue
        except (lark.UnexpectedInput, YakkanError) as error:
            from .mistakes import recovery, syntax  # A sound file never needs them.

            failure = (
                error if isinstance(error, YakkanError) else syntax.ParseFailure(_lark(), error, lines, file)
            )
        is_rest_of_last_fault = lines.line == line_after_fault and recovery.is_fragment(lines)
        if not is_rest_of_last_fault:
            problems += failure.problems if isinstance(failure, YakkanError) else [failure.problem()]
        if recovery.is_pasted(lines):
            yield recovery.stand_in(lines.place(file)), True
            waiting += reversed(recovery.statements_from(lines, 1, file))
            line_after_fault = lines.line + 1
        elif isinstance(failure, syntax.ParseFailure) and failure.is_indented_too_deep:
            yield recovery.stand_in(lines.place(file, failure.row)), True
            waiting += reversed(recovery.split_at(lines, failure.row, file))
        else:
            for stand_in in recovery.salvage(lines, file):
                yield stand_in, lines.indent > 0 or lines.is_article
            line_after_fault = lines.line + len(lines.code)


def _statement(lines: StatementLines, file: str) -> Node:
    return _kept_statement(file, lines.line, lines.indent, lines.is_wording, tuple(lines.code))


@lru_cache(maxsize=1 << 12)
def _kept_statement(file: str, line: int, indent: int, is_wording: bool, code: tuple[str, ...]) -> Node:
    """One statement's node. It is cached, since a keystroke in the editor changes only one statement."""
    text = "\n".join(code)
    place = StatementLines(line, indent, is_wording, list(code)).place(file)
    if is_wording:
        after_mark = text.lstrip()[1:]
        english = bool(re.match(r"en(\s|$)", after_mark))
        return Wording(place, english, (after_mark.removeprefix("en") if english else after_mark).strip())
    tree = _lark().parse(text)
    _check_size(tree, place)
    return StatementBuilder(file, line).build(tree)


def _check_size(tree: lark.Tree[lark.Token], place: Place) -> None:
    """Refuses a word that is too long, or nesting so deep that a later pass would overflow the stack."""
    level = [tree]
    for _ in range(MAX_NESTING):
        parts = [child for node in level for child in node.children]
        words = (part for part in parts if isinstance(part, lark.Token) and part.type != "STRING")
        if any(len(word) > MAX_WORD for word in words):
            what = Text("名前や数の長さ", "The length of a name or a number")
            raise past_limit(place, what, MAX_WORD, Text("短くしてください。", "Shorten it."))
        level = [part for part in parts if isinstance(part, lark.Tree)]
        if not level:
            return
    cure = Text(
        "一部に名前を付けて、別の規則に分けてください。長い足し算は sum of (A, B, …) と書けます。",
        "Name a part and give it a rule of its own. A long sum can be written `sum of (A, B, …)`.",
    )
    raise past_limit(place, Text("式の入れ子の深さ", "The nesting of this formula"), MAX_NESTING, cure)
