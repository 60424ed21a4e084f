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
from .articles import LOOSE
from .offers import OFFER

_NAMES_ARTICLES = re.compile(r"(\s*(?:notwithstanding|refers to) )([\w.]+(?: and [\w.]+)*)")


@frozen
class Piece:
    """A statement as it is written, with the comments above it. After the last comments there is none."""

    statement: Node | None
    article: str
    above: list[str]
    lines: list[str]

    @property
    def comments(self) -> list[str]:
        """For a statement that is written anew: those above it, and those beside it."""
        beside = (
            () if isinstance(self.statement, Wording) else (code_and_comment(each)[1] for each in self.lines)
        )
        indent = "  " * bool(self.article)
        return [*self.above, *(indent + each for each in beside if each)]


def edition_before(terms: str, day: int, out: Path | None) -> Edition:
    """The one named, or else the last before that day. An earlier attempt at the new one is passed over."""
    path, pinned = locate(terms)
    if pinned or not DISK.is_folder(path):
        return load_terms(terms).editions[0]
    files = (each for each in DISK.files_in(path) if not _is_earlier_attempt(each, day, out))
    headers = ((each, DISK.document(each)) for each in files)
    days = {each: (own.header and own.header.effective) or 0 for each, own in headers if not own.is_module}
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
    return "\n".join(split_lines(format_text(DISK.read(Path(file)), file)))


def pieces_of(file: str) -> Iterator[Piece]:
    """An indented comment belongs to the article above it, and any other to what follows it."""
    text = laid_out_text(file)
    lines, done, last = text.split("\n"), 0, ""
    for top in (*parse(text, file).statements, None):
        article = top.id if isinstance(top, Article) else ""
        for each in (top, *(top.statements if isinstance(top, Article) else ())):
            start, end = (each.place.line - 1, each.place.end_line) if each else (len(lines), len(lines))
            above = _own_comments(lines[done:start])
            if each is top and last:
                cut = max((at + 1 for at, line in enumerate(above) if line.startswith(" ")), default=0)
                yield Piece(None, last, above[:cut], [])
                above = above[cut:]
            yield Piece(each, article, above, lines[start:end])
            done = end
        last = article


def _own_comments(lines: list[str]) -> list[str]:
    """Without those that an import wrote, since the new document gives its own."""
    kept, in_offer = [], False
    for line in lines:
        in_offer = bool(line) and (in_offer or bool(OFFER.match(line)))
        kept += [] if in_offer or line.lstrip().startswith(LOOSE) else [line]
    return kept if any(kept) else []


def with_new_ids(line: str, new_id: Callable[[str], str]) -> str:
    """A laid-out line, with the articles after `notwithstanding` or `refers to` under their new ids."""
    if not (found := _NAMES_ARTICLES.match(line)):
        return line
    return found[1] + " and ".join(map(new_id, found[2].split(" and "))) + line[found.end() :]
