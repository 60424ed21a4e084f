"""The first draft of a document's clauses: all its wording, and no rules."""

import re
import unicodedata
from pathlib import Path

from attrs import evolve

from ...language.printer.files import format_text
from ...language.syntax.statements import Header
from ...values.problems import NOWHERE, Place
from ...values.text import Text
from ..model import Provision, SourceDocument
from .articles import article_lines, article_of, loose_lines, numbering_lines, printed
from .model import Draft, DraftArticle
from .offers import offered_lines

_LONGEST_NAME = 40


def first_draft(source: SourceDocument, effective: int | None) -> Draft:
    whole = source if source.provisions else _as_one_article(source)
    loose = loose_lines(whole)
    header = Header(NOWHERE, "terms", _name_for(source.file), Text(source.title, ""), effective)
    lines = [*printed(header), *numbering_lines(whole.numbering), "use contract", *loose.get("", ())]
    for each in whole.provisions:
        lines += article_lines(article_of(each, whole.numbering), each.refers_to)
        lines += [*offered_lines(each), *loose.get(each.id, ())]
    articles = tuple(DraftArticle(each.id, "", each.heading, "new", True) for each in whole.provisions)
    return Draft(format_text("\n".join(lines), source.file), source, articles, source.warnings)


def _as_one_article(source: SourceDocument) -> SourceDocument:
    wording = tuple(line for each in source.loose for line in each.lines)
    only = Provision("1", "", "", "1", "", wording, (), (), "", Place(source.file), 0)
    return evolve(source, provisions=(only,), loose=())


def _name_for(file: str) -> str:
    words = re.findall(r"\w+", unicodedata.normalize("NFKC", Path(file).stem))
    return "-".join(words)[:_LONGEST_NAME] or "draft"
