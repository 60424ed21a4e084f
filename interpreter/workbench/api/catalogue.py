"""The terms that can be asked for, and what each declares, as plain data."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from pathlib import Path

from ...language.clause_sources import DISK
from ...language.grains import BILL, CONTRACT
from ...language.loading import shipped_names
from ...language.model import Edition, Reading, Terms
from ...language.vocabulary import Event, Field, Input
from ...output.json_data import FORMAT, Data, clause_data
from ...values.problems import YakkanError
from ...values.text import Language, Text
from ...values.types import Type, plain
from ..answers import problems_data
from ..workspace import Workspace


def catalogue_data(workspace: Workspace, language: Language) -> Data:
    """The list of the shipped terms and the folder's. Any with an error are listed with their problems."""
    shipped = shipped_names()
    listed = []
    for name in (*shipped, *_names_in_folder(workspace)):
        entry: Data = {"name": name, "shipped": name in shipped}
        try:
            entry |= {**_summary(workspace.terms(name), language), "problems": []}
        except YakkanError as error:
            entry |= {"title": "", "editions": [], **problems_data(error.problems, language)}
        listed.append(entry)
    return {"format": FORMAT, "terms": listed}


def _names_in_folder(workspace: Workspace) -> Iterator[str]:
    """The names of the folder's terms: each subfolder of editions, and each edition at the top.

    A subfolder that is named like shipped terms gets a slash, to tell it from them.
    """
    files = (Path(workspace.relative(file)) for file in DISK.files_in(workspace.folder, "**"))
    visible = (file for file in files if not any(part.startswith(".") for part in file.parts))
    editions = (file for file in visible if not _is_module(workspace.folder / file))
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
    """The events, inputs, readings, reported figures and articles of some terms."""
    vocabulary = terms.vocabulary
    return {
        "format": FORMAT,
        "name": terms.name,
        **_summary(terms, language),
        "events": [_event(name, event, language) for name, event in vocabulary.events.items()],
        "inputs": [_input(name, declared, language) for name, declared in vocabulary.inputs.items()],
        "readings": [_reading(name, reading, language) for name, reading in terms.readings.items()],
        "figures": [
            {"name": name, "label": figure.label(language), "grain": grain, **_type(figure.type)}
            for grain in (CONTRACT, BILL)
            for name, figure in terms.reported(grain).items()
        ],
        "articles": [article for edition in terms.editions for article in _articles(edition, language)],
    }


def _event(name: str, event: Event, language: Language) -> Data:
    fields = [_field(field, language) for field in event.fields.values()]
    return {"name": name, "label": event.label(language), "role": event.role, "fields": fields}


def _input(name: str, declared: Input, language: Language) -> Data:
    by = ["year"] if declared.by == "year" else list(declared.attributes)
    return {**_field(declared.field, language), "name": name, "grain": declared.grain, "by": by}


def _reading(name: str, reading: Reading, language: Language) -> Data:
    return {
        "name": name,
        "label": reading.label(language),
        "clause": reading.clause.id,
        "default": reading.default,
        "options": _options(reading.options, language),
    }


def _type(value_type: Type) -> Data:
    return {"type": value_type.kind, "unit": str(value_type.unit)}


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
