"""Imports a document as a clause file, and saves it."""

import os
import re
import unicodedata
from collections.abc import Iterator
from datetime import date
from pathlib import Path

from attrs import evolve

from ...engine.warnings.doubts import refuse_any
from ...files.disk import replacing
from ...files.jobs import remembering_inputs, together
from ...files.limits import MAX_TEXT_BYTES, too_large
from ...language.checking.edition import check_edition
from ...language.clause_sources import SUFFIX
from ...language.findings import Findings
from ...language.printer.files import format_text
from ...language.syntax.parser import parse
from ...language.syntax.statements import Header
from ...values.problems import NOWHERE, Place, Problem, refusal
from ...values.text import Text
from ..model import SourceDocument, SourceProvision
from ..reading import read_source
from .articles import article_lines, article_of, loose_lines, numbering_lines, statement_lines
from .carrying import EditionCarrier
from .model import Draft, DraftArticle
from .modules import modules_to_copy
from .offers import offered_lines
from .old_edition import edition_before

_LONGEST_NAME = 40


@remembering_inputs
def import_document(
    document: str | Path,
    *,
    onto: str | Path | None = None,
    effective: str | date | None = None,
    out: str | Path | None = None,
    force: bool = False,
    strict: bool = False,
) -> Draft:
    """A draft of clauses from a .docx, .pdf, .txt or .md file, in force from the day `effective`.

    With `onto`, they carry the rules of those terms. With `out`, they are saved as `write_draft` does.
    `strict` makes refusals of the warnings.
    """
    day = None if effective is None else _effective_day(str(effective))
    path = None if out is None else Path(out)
    if path:
        _check_output(path, force)
    if onto is None:
        draft = _first_draft(read_source(document), day)
    elif day is None:
        cause = Text(
            "新しい版には、実施日が必要です。", "A new edition needs the day on which it takes effect."
        )
        raise refusal(
            NOWHERE, cause, Text("--from 2026-04-01 のように指定します。", "Give it as in --from 2026-04-01.")
        )
    else:
        draft = _next_edition(document, str(onto), day, path)
        draft = evolve(draft, warnings=(*draft.warnings, *_carried_faults(draft, str(out or "<draft>"))))
    if len(draft.text.encode()) > MAX_TEXT_BYTES:
        raise too_large(Place(str(document)), MAX_TEXT_BYTES, Text("下書きの大きさ", "The size of the draft"))
    if strict:
        refuse_any(draft.warnings)
    return evolve(draft, written=write_draft(draft, path, force)) if path else draft


def _next_edition(document: str | Path, terms: str, day: int, out: Path | None) -> Draft:
    edition = edition_before(terms, day, out)
    source = read_source(document)
    if not source.provisions:
        cause = Text(
            "条が見つからないので、規則を引き継げません。", "No article was found to carry the rules to."
        )
        raise refusal(Place(source.file), cause)
    return EditionCarrier(source, edition, day).draft()


def write_draft(draft: Draft, path: str | Path, force: bool = False) -> tuple[Path, ...]:
    """Saves a draft, and beside it any module that it would not find from there. Gives the files."""
    path = Path(path)
    _check_output(path, force)
    if path.stem in draft.modules:
        cause = Text(
            "この版が使うモジュールと同じ名前です。", "A module that this edition uses has that name."
        )
        raise refusal(
            Place(str(path)), cause, Text("別の名前を付けてください。", "Give the output another name.")
        )
    with together(draft):
        files = {path: draft.text, **dict(modules_to_copy(draft.modules, path.parent))}
        for file, text in files.items():
            with replacing(file, make_folder=True) as new:
                new.write_bytes(text.encode())
    return tuple(files)


def _check_output(path: Path, force: bool) -> None:
    """Refuses an output that is not named as a clause file, or that exists and is not to be replaced."""
    if path.suffix != SUFFIX:
        cause = Text(
            f"条項ファイルの名前は {SUFFIX} で終わります。", f"The name of a clause file ends in {SUFFIX}."
        )
        raise refusal(Place(str(path)), cause)
    if os.path.lexists(path) and not force:
        raise refusal(
            Place(str(path)),
            Text("このファイルはすでにあります。", "This file already exists."),
            Text(
                "別の名前にするか、置き換えるなら --force を付けてください。",
                "Choose another name, or replace it with --force.",
            ),
        )


def _effective_day(written: str) -> int:
    """The day in a text such as 2026-04-01, read as the `terms` line will read it."""
    header = parse(f"terms draft from {written}", "").header if len(written) == len("2026-04-01") else None
    if header is None or header.effective is None:
        cause = Text(
            f"{written} は、実施日として読めません。",
            f"{written} is not a day on which terms can take effect.",
        )
        raise refusal(
            NOWHERE, cause, Text("2026-04-01 のように書いてください。", "Write it as in 2026-04-01.")
        )
    return header.effective


def _carried_faults(draft: Draft, file: str) -> Iterator[Problem]:
    """The errors in a carried edition, as warnings. The old one had none, so none are expected."""
    findings = Findings()
    check_edition(parse(draft.text, file), lambda name: parse(draft.modules[name.name], name.name), findings)
    errors = (each for each in findings.in_order() if each.severity == "error")
    return (evolve(each, severity="warning", code="carried_fault") for each in errors)


def _first_draft(source: SourceDocument, effective: int | None) -> Draft:
    """A clause file with each provision `to do`, and its price tables offered as commented-out rules."""
    document = source if source.provisions else _as_one_article(source)
    loose = loose_lines(document)
    header = Header(NOWHERE, "terms", _name_for(source.file), Text(source.title, ""), effective)
    lines = [
        *statement_lines(header),
        *numbering_lines(document.numbering),
        "use contract",
        *loose.get("", ()),
    ]
    for provision in document.provisions:
        lines += article_lines(article_of(provision, document.numbering), provision.refers_to)
        lines += [*offered_lines(provision), *loose.get(provision.id, ())]
    articles = tuple(
        DraftArticle(each.id, "", each.heading, "new", to_do=True) for each in document.provisions
    )
    return Draft(format_text("\n".join(lines), source.file), source, articles, source.warnings)


def _as_one_article(source: SourceDocument) -> SourceDocument:
    """A document in which no article was found, with all its text as article 1."""
    wording = tuple(line for loose in source.loose for line in loose.lines)
    article = SourceProvision(
        id="1",
        parent="",
        label="",
        citation="1",
        heading="",
        wording=wording,
        tables=(),
        references=(),
        chapter="",
        place=Place(source.file),
        page=0,
    )
    return evolve(source, provisions=(article,), loose=())


def _name_for(file: str) -> str:
    """A name for the terms, from the words of the file's name."""
    words = re.findall(r"\w+", unicodedata.normalize("NFKC", Path(file).stem))
    return "-".join(words)[:_LONGEST_NAME] or "draft"
