"""Makes what it can of a statement that does not parse, so that one mistake gives one message."""

import re
import unicodedata

from attrs import evolve

from ..values.text import NO_TEXT
from .expressions import Node
from .layout import Chunk
from .statements import Article, Unparsed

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

_STRING = re.compile(r'"(?:[^"\\\n]|\\.)*"')
_WORD = re.compile(r"\w+(?:\.\w+)*")
_SUBJECT = re.compile(r'^[ \t]*(?:adjust[ \t]+)?(\w+)|\b(\w+)[ \t]*(?:"|=|for\b)', re.MULTILINE)
_RULE_START = re.compile(r'\s*(?!(?:because|when|to|only)\b)[^\W\d]\w*\s*(?:"|=|for\b|when\b|only\b)')


def keyword_meant(chunk: Chunk) -> str:
    """The keyword that the statement starts with, though it be misspelt; "" for a rule."""
    first = next(iter(_WORD.findall(chunk.code[0])), "")[:40]
    if first in KEYWORDS:
        return first
    import difflib  # Only a file with a fault pays for it.

    near = difflib.get_close_matches(first.lower(), KEYWORDS, n=1, cutoff=0.8)
    return near[0] if near and not re.match(r"\s*\w+\s*(=|for\b)", chunk.code[0]) else ""


def is_fragment(chunk: Chunk) -> bool:
    """It starts as no statement does, so it is likely the rest of the one before."""
    return not (keyword_meant(chunk) or _RULE_START.match("\n".join(chunk.code)))


def salvaged(chunk: Chunk, file: str) -> list[Node]:
    """What stands in for the statement. For an `article` line, an article comes first, to hold its rules."""
    code = _STRING.sub('""', unicodedata.normalize("NFKC", "\n".join(chunk.code)))
    place, keyword = chunk.place(file), keyword_meant(chunk)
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
    return [Article(place, id, "", NO_TEXT, False), unparsed]
