"""The edition whose rules are carried, cut into the lines that each statement and its comments take."""

import re
from collections.abc import Callable, Iterator
from pathlib import Path

from attrs import frozen

from ...files.encodings import decode
from ...language.clause_sources import DISK, file_identity
from ...language.loading import load_terms, locate
from ...language.model import Edition
from ...language.printer.files import format_text
from ...language.syntax.expressions import Node
from ...language.syntax.layout import code_and_comment, split_lines
from ...language.syntax.parser import parse
from ...language.syntax.statements import Article, Wording
from .articles import INDENT, LOOSE
from .offers import OFFER

_NAMES_ARTICLES = re.compile(r"(\s*(?:notwithstanding|refers to) )([\w.]+(?: and [\w.]+)*)")


@frozen
class WrittenStatement:
    """A statement as it is written, with the comments above it."""

    statement: Node | None
    """The statement, or None for the comments that close an article or the file."""
    article: str
    """The id of the article that it is in, or is. Outside the articles it is empty."""
    above: list[str]
    lines: list[str]

    @property
    def comments(self) -> list[str]:
        """The comments above it and beside it, each on its own line, to keep when it is written anew."""
        if isinstance(self.statement, Wording):  # A # in wording is only text.
            return list(self.above)
        indent = INDENT if self.article else ""
        beside = (code_and_comment(line)[1] for line in self.lines)
        return [*self.above, *(indent + comment for comment in beside if comment)]


def edition_before(terms: str, day: int, out: Path | None) -> Edition:
    """The edition that `terms` names, or else its last before that day, or else its first.

    An earlier attempt at the new edition, in the file `out`, is passed over.
    """
    path, pinned = locate(terms)
    if pinned or not DISK.is_folder(path):
        return load_terms(terms).editions[0]
    files = (each for each in DISK.files_in(path) if not _is_earlier_attempt(each, day, out))
    days = {}
    for file in files:
        document = DISK.document(file)
        if not document.is_module:
            days[file] = (document.header.effective or 0) if document.header else 0
    if not days:
        return load_terms(terms).editions[0]
    earlier = [each for each in days if days[each] < day]
    chosen = max(earlier, key=days.__getitem__) if earlier else min(days, key=days.__getitem__)
    return load_terms(chosen.absolute() if not chosen.parent.name else chosen).editions[0]


def _is_earlier_attempt(file: Path, day: int, out: Path | None) -> bool:
    if out is None or file_identity(file) != file_identity(out):
        return False
    # Not read through `DISK`, which would make it an input that may not be replaced.
    header = parse(decode(file.read_bytes(), str(file)), str(file)).header
    return header is not None and header.effective == day


def laid_out_text(file: str) -> str:
    """A clause file's text as the formatter lays it out."""
    return "\n".join(split_lines(format_text(DISK.read(Path(file)), file)))


def written_statements(file: str) -> Iterator[WrittenStatement]:
    """Every statement of a clause file in order, with its lines and comments.

    An indented comment belongs to the article above it, and any other to what follows it.
    """
    text = laid_out_text(file)
    lines = text.split("\n")
    position = 0
    open_article = ""
    for top in (*parse(text, file).statements, None):
        article = top.id if isinstance(top, Article) else ""
        below = top.statements if isinstance(top, Article) else ()
        for statement in (top, *below):
            if statement is None:
                start = end = len(lines)
            else:
                start, end = statement.place.line - 1, statement.place.end_line
            above = _writers_comments(lines[position:start])
            if statement is top and open_article:
                cut = max((count for count, line in enumerate(above, 1) if line.startswith(" ")), default=0)
                yield WrittenStatement(None, open_article, above[:cut], [])
                above = above[cut:]
            yield WrittenStatement(statement, article, above, lines[start:end])
            position = end
        open_article = article


def _writers_comments(lines: list[str]) -> list[str]:
    """The comments without those that an import wrote, since the new document gives its own."""
    kept = []
    is_in_offer = False
    for line in lines:
        is_in_offer = bool(line) and (is_in_offer or bool(OFFER.match(line)))
        if not is_in_offer and not line.lstrip().startswith(LOOSE):
            kept.append(line)
    return kept if any(kept) else []


def with_new_ids(line: str, new_id: Callable[[str], str]) -> str:
    """A laid-out line, with the articles after `notwithstanding` or `refers to` under their new ids."""
    if not (found := _NAMES_ARTICLES.match(line)):
        return line
    return found[1] + " and ".join(map(new_id, found[2].split(" and "))) + line[found.end() :]
