"""What a form may hold under some terms: their events, fields, inputs and readings."""

from typing import Any

from ....language.grains import HALF_HOUR
from ....language.model import Reading, Terms
from ....language.syntax.expressions import Ref
from ....language.vocabulary import Event, Field, Input
from ....values.text import Language
from .forms import ContractForm, EventForm

_MOST_FIRST_FIELDS = 6


def declared_data(terms: Terms, language: Language) -> dict[str, Any]:
    """The events, inputs and readings of some terms, from which a page's script builds its form."""
    vocabulary = terms.vocabulary
    return {
        "events": [_event(name, event, terms, language) for name, event in vocabulary.events.items()],
        "inputs": [
            *(_input(each, terms, language) for each in vocabulary.inputs.values() if not each.sheet),
            *(_sheet(name, terms, language) for name in vocabulary.sheets),
            *(_input(each, terms, language) for each in vocabulary.inputs.values() if each.sheet),
        ],
        "readings": [_reading(name, reading, language) for name, reading in terms.readings.items()],
    }


def blank_form(terms: Terms) -> ContractForm:
    """A form with the events of a first bill, and nothing filled in."""
    vocabulary = terms.vocabulary
    roles = ("marks a reading day", "starts the contract", "closes a bill")
    names = [name for role in roles for name in vocabulary.with_role(role)[:1]]
    return ContractForm(
        events=[
            EventForm(event=name, fields=dict.fromkeys(_first_fields(terms, vocabulary.events[name]), ""))
            for name in names
        ]
    )


def _first_fields(terms: Terms, event: Event) -> list[str]:
    """The fields that a new event shows at once. The others are a click away."""
    needed = [each for each in event.fields.values() if each.left_out is None and each.type.kind != "flag"]
    if event.role == "starts the contract":
        read = {node.name for node in terms.editions[-1].reads.nodes if isinstance(node, Ref)}
        needed = [each for each in needed if each.name in terms.vocabulary.attributes and each.name in read]
    elif event.role == "changes the contract":
        needed = []
    elif event.role:
        needed = [each for each in needed if each.type.kind != "month"]
    return [each.name for each in needed[:_MOST_FIRST_FIELDS]]


def _event(name: str, event: Event, terms: Terms, language: Language) -> dict[str, Any]:
    return {
        "name": name,
        "label": event.label(language) or name,
        "usual": bool(event.role),
        "closes_bill": event.role == "closes a bill",
        "fields": [_field(field, language) for field in event.fields.values()],
        "first_fields": _first_fields(terms, event),
    }


def _reading(name: str, reading: Reading, language: Language) -> dict[str, Any]:
    return {
        "name": name,
        "label": reading.label(language) or name,
        "article": reading.clause.label,
        "options": [(key, label(language) or key) for key, label in reading.options.items()],
    }


def _field(field: Field, language: Language) -> dict[str, Any]:
    options = field.options and [(name, label(language) or name) for name, label in field.options.items()]
    return {
        "name": field.name,
        "label": field.label(language) or field.name,
        "kind": field.type.kind,
        "unit": field.unit_text,
        "options": options or None,
    }


def _input(declared: Input, terms: Terms, language: Language) -> dict[str, Any]:
    by = terms.vocabulary.attributes.get(declared.by)
    return _field(declared.field, language) | {
        "half_hourly": declared.grain == HALF_HOUR,
        "of_sheet": bool(declared.sheet),
        "yearly": declared.by == "year",
        "by": by and _field(by, language),
    }


def _sheet(name: str, terms: Terms, language: Language) -> dict[str, Any]:
    vocabulary = terms.vocabulary
    keys = [vocabulary.attributes[key] for key in vocabulary.sheets[name].keys]
    values = [each.field for each in vocabulary.inputs.values() if each.sheet and each.sheet.name == name]
    return {
        "name": name,
        "label": vocabulary.input_labels[name](language) or name,
        "half_hourly": False,
        "columns": [each.label(language) or each.name for each in (*keys, *values)],
    }
