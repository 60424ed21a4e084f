"""Makes what it can of a statement that does not parse, so that one mistake gives one message."""

import difflib
import re
import unicodedata

from attrs import evolve

from ....values.problems import Place
from ....values.text import NO_TEXT
from ..expressions import Node
from ..layout import MAX_WORD, Chunk, divide
from ..statements import Article, Unparsed
from .lines import not_a_statement

_DECLARING = "terms module numbering article use report unit choice calendar attribute either event input"
KEYWORDS = (
    *_DECLARING.split(),
    "reading",
    "adjust",
    "refuse",
    "notwithstanding",
    "refers",
    "sets",
    "split",
    "turn",
)
"""The words that start a statement."""

_STRING = re.compile(r'"(?:[^"\\\n]|\\.)*"?')
_WORD = re.compile(r"\w+(?:\.\w+)*")
_SUBJECT = re.compile(r'^[ \t]*(?:adjust[ \t]+)?(\w+)|\b(\w+)[ \t]*(?:"|=|for\b)', re.MULTILINE)
_SPLIT_NAME = re.compile(r'\A(\s*\w+)[- ](\w+)(?= *(?:"|=|for each\b))')
_RULE_START = re.compile(r'\s*(?!(?:because|when|to|only)\b)[^\W\d]\w*\s*(?:"|=|for\b|when\b|only\b)')


def keyword_meant(chunk: Chunk) -> str:
    """The keyword that the statement starts with, though it be misspelt; "" for a rule."""
    first = next(iter(_WORD.findall(chunk.code[0])), "")[:40]
    if first in KEYWORDS:
        return first
    near = difflib.get_close_matches(first.lower(), KEYWORDS, n=1, cutoff=0.8)
    return near[0] if near and not re.match(r"\s*\w+\s*(=|for\b)", chunk.code[0]) else ""


def is_fragment(chunk: Chunk) -> bool:
    """It starts as no statement does, so it is likely the rest of the one before."""
    return not (keyword_meant(chunk) or _RULE_START.match("\n".join(chunk.code)))


def starts_statement(line: str) -> bool:
    """Plainly so: an option and its label look too much like the start of a rule."""
    keyword = next(iter(_WORD.findall(line)), "") in KEYWORDS
    return (
        keyword or line[:1] == ">" or bool(_RULE_START.match(line) and re.search(r"=|\bfor\s+each\b", line))
    )


def is_pasted(chunk: Chunk) -> bool:
    """Its first line is no statement, so those under it are statements of their own."""
    return is_fragment(chunk) and not_a_statement(chunk.code[0]) is not None


def below(chunk: Chunk, row: int, file: str) -> list[Chunk]:
    return divide("\n".join(chunk.code[row:]), file, chunk.line + row)[0]


def taken_apart(chunk: Chunk, row: int, file: str) -> list[Chunk]:
    """A statement, and those from this row on that were indented too deep."""
    rest = below(chunk, row, file)
    return [
        evolve(chunk, indent=rest[0].indent, code="\n".join(chunk.code[:row]).rstrip().split("\n")),
        *rest,
    ]


def stand_in(place: Place) -> Unparsed:
    """For a fault that hides nothing."""
    return Unparsed(place, "", frozenset(), frozenset(), False)


def salvaged(chunk: Chunk, file: str) -> list[Node]:
    """What stands in for the statement. For an `article` line, an article comes first, to hold its rules."""
    code = _STRING.sub('""', unicodedata.normalize("NFKC", "\n".join(chunk.code)))
    place, keyword = chunk.place(file), keyword_meant(chunk)
    code = _SPLIT_NAME.sub(r"\1_\2", code) if not keyword else code
    words = _WORD.findall(code)
    unparsed = Unparsed(
        evolve(place, end_line=chunk.line + len(chunk.code) - 1),
        keyword,
        frozenset(words).union(*(word.split(".") for word in words)),
        frozenset(first or second for first, second in _SUBJECT.findall(code)),
        keyword == "use" or bool(re.search(r"^[ \t]*use\b", code, re.MULTILINE)),
    )
    if not chunk.is_article:
        return [unparsed]
    id = next(iter(re.findall(r'article\s+(\w+(?:\.\w+)*)(?:\s|"|$)', code)), "")
    return [Article(place, id[:MAX_WORD], "", NO_TEXT, False), unparsed]
