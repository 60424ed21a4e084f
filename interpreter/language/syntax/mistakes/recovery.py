"""Makes what it can of a statement that does not parse, so that one mistake gives one message."""

import difflib
import re
import unicodedata

from attrs import evolve

from ....values.problems import Place
from ....values.text import NO_TEXT
from ..expressions import Node
from ..layout import MAX_WORD, StatementLines, divide
from ..statements import Article, Unparsed
from .lines import not_a_statement

KEYWORDS = (
    "terms", "module", "numbering", "article", "use", "report", "unit", "choice", "calendar", "attribute",
    "either", "event", "input", "reading", "adjust", "refuse", "notwithstanding", "refers", "sets", "split",
    "turn",
)  # fmt: skip
"""The words that start a statement."""
MAX_COMPARED = 40
"""The most characters of a user's word that are quoted, or compared with the words of the language."""

_STRING = re.compile(r'"(?:[^"\\\n]|\\.)*"?')
_WORD = re.compile(r"\w+(?:\.\w+)*")
# A word that may be the figure of a rule: the first of a line, or one before a label, `=` or `for`.
_SUBJECT = re.compile(r'^[ \t]*(?:adjust[ \t]+)?(\w+)|\b(\w+)[ \t]*(?:"|=|for\b)', re.MULTILINE)
# `basic charge =` or `basic-charge =`, where `basic_charge` was meant.
_SPLIT_NAME = re.compile(r'\A(\s*\w+)[- ](\w+)(?= *(?:"|=|for each\b))')
# A name that continues no statement, and then what may follow the figure of a rule.
_RULE_START = re.compile(r'\s*(?!(?:because|when|to|only)\b)[^\W\d]\w*\s*(?:"|=|for\b|when\b|only\b)')


def keyword_meant(lines: StatementLines) -> str:
    """The keyword that the statement starts with, though it be misspelt; "" for a rule."""
    first = _first_word(lines.code[0])[:MAX_COMPARED]
    if first in KEYWORDS:
        return first
    near = difflib.get_close_matches(first.lower(), KEYWORDS, n=1, cutoff=0.8)
    return near[0] if near and not re.match(r"\s*\w+\s*(=|for\b)", lines.code[0]) else ""


def is_fragment(lines: StatementLines) -> bool:
    """Whether the lines start as no statement does, and so are likely the rest of the one before."""
    return not (keyword_meant(lines) or _RULE_START.match("\n".join(lines.code)))


def starts_statement(line: str) -> bool:
    """Whether a line plainly starts a statement. A name with a label may be only an option."""
    if _first_word(line) in KEYWORDS or line.startswith(">"):
        return True
    return bool(_RULE_START.match(line) and re.search(r"=|\bfor\s+each\b", line))


def _first_word(line: str) -> str:
    found = _WORD.search(line)
    return found[0] if found else ""


def is_pasted(lines: StatementLines) -> bool:
    """Whether the first line is no statement, so that those under it are statements of their own."""
    return is_fragment(lines) and not_a_statement(lines.code[0]) is not None


def statements_from(lines: StatementLines, row: int, file: str) -> list[StatementLines]:
    """The lines from this row on, divided into statements afresh."""
    return divide("\n".join(lines.code[row:]), file, lines.line + row)[0]


def split_at(lines: StatementLines, row: int, file: str) -> list[StatementLines]:
    """The statement that ends before this row, and then those after it that were indented too deep."""
    rest = statements_from(lines, row, file)
    code = "\n".join(lines.code[:row]).rstrip().split("\n")
    return [evolve(lines, indent=rest[0].indent, code=code), *rest]


def stand_in(place: Place) -> Unparsed:
    """The node that stands for a faulty line which can have declared nothing."""
    return Unparsed(place, "", frozenset(), frozenset(), has_use=False)


def salvage(lines: StatementLines, file: str) -> list[Node]:
    """What stands in for the statement. For an `article` line, an article comes first, to hold its rules."""
    code = _STRING.sub('""', unicodedata.normalize("NFKC", "\n".join(lines.code)))
    place = lines.place(file)
    keyword = keyword_meant(lines)
    if not keyword:
        code = _SPLIT_NAME.sub(r"\1_\2", code)
    words = _WORD.findall(code)
    unparsed = Unparsed(
        evolve(place, end_line=lines.line + len(lines.code) - 1),
        keyword,
        frozenset(words).union(*(word.split(".") for word in words)),
        frozenset(first or second for first, second in _SUBJECT.findall(code)),
        keyword == "use" or bool(re.search(r"^[ \t]*use\b", code, re.MULTILINE)),
    )
    if not lines.is_article:
        return [unparsed]
    id = next(iter(re.findall(r'article\s+(\w+(?:\.\w+)*)(?:\s|"|$)', code)), "")
    return [Article(place, id[:MAX_WORD], "", NO_TEXT, nothing_to_compute=False), unparsed]
