"""The terms that can be asked for, and what each declares, as plain data."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from pathlib import Path

from ...language.clause_sources import DISK
from ...language.grains import BILL, CONTRACT
from ...language.loading import shipped_names
from ...language.model import Edition, Terms
from ...language.vocabulary import Field
from ...output.json_data import FORMAT, Data, clause_data
from ...values.problems import YakkanError
from ...values.text import Language, Text
from ...values.types import Type, plain
from ..answers import problems_data
from ..workspace import Workspace


def catalogue_data(workspace: Workspace, language: Language) -> Data:
    """Terms with an error are listed too, with their problems."""
    listed, shipped = [], shipped_names()
    for name in (*shipped, *_own_names(workspace)):
        entry: Data = {"name": name, "shipped": name in shipped}
        try:
            entry |= {**_summary(workspace.terms(name), language), "problems": []}
        except YakkanError as error:
            entry |= {"title": "", "editions": [], **problems_data(error.problems, language)}
        listed.append(entry)
    return {"format": FORMAT, "terms": listed}


def _own_names(workspace: Workspace) -> Iterator[str]:
    """Each folder of editions, and each edition at the top. A slash tells a folder from a shipped name."""
    files = (Path(workspace.relative(file)) for file in DISK.files_in(workspace.folder, "**"))
    seen = (file for file in files if not any(part.startswith(".") for part in file.parts))
    editions = (file for file in seen if not _is_module(workspace.folder / file))
    for name in dict.fromkeys((file.parent if file.parent.name else file).as_posix() for file in editions):
        yield f"{name}/" if name in shipped_names() else name


def _is_module(file: Path) -> bool:
    try:
        return DISK.document(file).is_module
    except YakkanError:
        return False


def _summary(terms: Terms, language: Language) -> Data:
    return {"title": terms.editions[-1].title(language), "editions": [each.id for each in terms.editions]}


def terms_data(terms: Terms, language: Language) -> Data:
    vocabulary = terms.vocabulary
    return {
        "format": FORMAT,
        "name": terms.name,
        **_summary(terms, language),
        "events": [
            {
                "name": name,
                "label": event.label(language),
                "role": event.role,
                "fields": [_field(each, language) for each in event.fields.values()],
            }
            for name, event in vocabulary.events.items()
        ],
        "inputs": [
            {
                **_field(each.field, language),
                "name": name,
                "grain": each.grain,
                "by": ["year"] if each.by == "year" else list(each.attributes),
            }
            for name, each in vocabulary.inputs.items()
        ],
        "readings": [
            {
                "name": name,
                "label": each.label(language),
                "clause": each.clause.id,
                "default": each.default,
                "options": _options(each.options, language),
            }
            for name, each in terms.readings.items()
        ],
        "figures": [
            {"name": name, "label": each.label(language), "grain": grain, **_type(each.type)}
            for grain in (CONTRACT, BILL)
            for name, each in terms.reported(grain).items()
        ],
        "articles": [each for edition in terms.editions for each in _articles(edition, language)],
    }


def _type(of: Type) -> Data:
    return {"type": of.kind, "unit": str(of.unit)}


def _field(field: Field, language: Language) -> Data:
    def limit(value: Fraction | None) -> object:
        return None if value is None else plain(value / field.scale, field.type)

    return {
        "name": field.name,
        "label": field.label(language),
        "type": field.type.kind,
        "unit": field.unit_text or str(field.type.unit),
        "options": _options(field.options or {}, language),
        "whole": field.whole,
        "least": limit(field.least),
        "most": limit(field.most),
    }


def _options(options: Mapping[str, Text], language: Language) -> list[Data]:
    return [{"name": name, "label": label(language) or name} for name, label in options.items()]


def _articles(edition: Edition, language: Language) -> Iterator[Data]:
    for clause in edition.clauses.values():
        yield {
            "edition": edition.id,
            "id": clause.id,
            **clause_data(clause, language),
            "wording": clause.wording(language),
            "nothing_to_compute": clause.nothing_to_compute,
            "to_do": clause.to_do,
        }
