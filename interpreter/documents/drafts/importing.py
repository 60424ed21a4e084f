"""From a document to a clause file, from end to end."""

import os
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
from ...language.syntax.parser import parse
from ...values.problems import NOWHERE, Place, Problem, refusal
from ...values.text import Text
from ..reading import read_source
from .carrying import NextEdition
from .first import first_draft
from .model import Draft
from .modules import modules_to_copy
from .old_edition import edition_before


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
    """Clauses from a .docx, .pdf, .txt or .md file, in force from the day `effective`.

    With `onto`, they carry the rules of those terms. With `out`, they are saved as `write_draft` does.
    `strict` makes refusals of the warnings.
    """
    day, path = None if effective is None else _day(str(effective)), None if out is None else Path(out)
    if path:
        _refuse_unfit(path, force)
    if onto is None:
        draft = first_draft(read_source(document), day)
    elif day is None:
        cause = Text(
            "新しい版には、実施日が必要です。", "A new edition needs the day on which it takes effect."
        )
        raise refusal(
            NOWHERE, cause, Text("--from 2026-04-01 のように指定します。", "Give it as in --from 2026-04-01.")
        )
    else:
        edition, source = edition_before(str(onto), day, path), read_source(document)
        if not source.provisions:
            cause = Text(
                "条が見つからないので、規則を引き継げません。", "No article was found to carry the rules to."
            )
            raise refusal(Place(source.file), cause)
        draft = NextEdition(source, edition, day).draft()
        draft = evolve(draft, warnings=(*draft.warnings, *_faults(draft, str(out or "<draft>"))))
    if len(draft.text.encode()) > MAX_TEXT_BYTES:
        raise too_large(Place(str(document)), MAX_TEXT_BYTES, Text("下書きの大きさ", "The size of the draft"))
    refuse_any(draft.warnings if strict else ())
    return evolve(draft, written=write_draft(draft, path, force)) if path else draft


def write_draft(draft: Draft, path: str | Path, force: bool = False) -> tuple[Path, ...]:
    """Saves it, and beside it any module that it would not find from there. Gives the files written."""
    path = Path(path)
    _refuse_unfit(path, force)
    if path.stem in draft.modules:
        cause = Text(
            "この版が使うモジュールと同じ名前です。", "A module that this edition uses has that name."
        )
        raise refusal(
            Place(str(path)), cause, Text("別の名前を付けてください。", "Give the output another name.")
        )
    with together(draft):
        files = {path: draft.text, **dict(modules_to_copy(draft.modules, path.parent))}
        for each, text in files.items():
            with replacing(each, make_folder=True) as new:
                new.write_bytes(text.encode())
    return tuple(files)


def _refuse_unfit(path: Path, force: bool) -> None:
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


def _day(written: str) -> int:
    """Read as the `terms` line will be."""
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


def _faults(draft: Draft, file: str) -> Iterator[Problem]:
    """A guard: the old edition had no error, so the carried one should have none."""
    findings = Findings()
    check_edition(parse(draft.text, file), lambda name: parse(draft.modules[name.name], name.name), findings)
    errors = (each for each in findings.in_order() if each.severity == "error")
    return (evolve(each, severity="warning", code="carried_fault") for each in errors)
