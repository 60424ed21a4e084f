"""Joins checked editions into terms, and picks one out."""

from collections.abc import Mapping, Sequence

from attrs import evolve

from ..values.problems import NOWHERE, Place, refusal
from ..values.text import Text
from .findings import Findings
from .model import Edition, Terms
from .vocabulary import Event, Field, Input, Vocabulary


def join_editions(editions: Sequence[Edition], findings: Findings) -> Terms:
    ordered = sorted(editions, key=lambda edition: (edition.effective is not None, edition.effective))
    sound = not findings.failed
    for position, edition in enumerate(ordered[1:], 1):
        here, before = edition.documents[0].place, ordered[position - 1]
        named = edition.name and before.name  # If not, that has been reported.
        if named and (edition.name != before.name or edition.effective == before.effective):
            findings.error(
                here,
                Text(
                    f"{before.documents[0].file} と名前が違うか、実施日が同じです。",
                    f"This has another name than {before.documents[0].file}, or the same day.",
                ),
                Text(
                    "1つのフォルダーの版は、同じ名前と別々の from の日付を持ちます。",
                    "The editions in a folder share a name, and each has its own `from` day.",
                ),
            )
        for name in sorted(edition.figures.keys() & before.figures.keys()):
            new, old = edition.figures[name], before.figures[name]
            if (new.grain, new.type) != (old.grain, old.type) and sound:
                _report_changed(name, new.rules[-1].statement.place, old.rules[-1].statement.place, findings)
    vocabulary = _joined([edition.vocabulary for edition in ordered], findings)
    return Terms(ordered[0].name, tuple(ordered), vocabulary)


def pin_edition(terms: Terms, id: str) -> Terms:
    """The terms with one edition for every bill. A timeline written for another edition is still read."""
    for edition in terms.editions:
        if edition.id == id:
            return evolve(terms, editions=(edition,), pinned=True)
    ids = ", ".join(edition.id for edition in terms.editions)
    raise refusal(
        NOWHERE,
        Text(f"{terms.name} に {id} の版はありません。", f"{terms.name} has no edition {id}."),
        Text(f"ある版: {ids}", f"Its editions: {ids}."),
    )


def _report_changed(name: str, place: Place, before: Place, findings: Findings) -> None:
    findings.error(
        place,
        Text(
            f"{name} の単位か単位期間が、前の版（{before}）と違います。",
            f"{name} has another type or grain than in the edition before ({before}).",
        ),
        Text("意味が変わるなら、新しい名前にしてください。", "If its meaning changes, give it a new name."),
        related=(before,),
    )


def _joined(vocabularies: Sequence[Vocabulary], findings: Findings) -> Vocabulary:
    choices: dict[str, dict[str, Text]] = {}
    for vocabulary in vocabularies:
        for name, options in vocabulary.choices.items():
            choices.setdefault(name, {}).update(options)

    def merged(known: Mapping[str, Field], new: Mapping[str, Field]) -> dict[str, Field]:
        for name in known.keys() & new.keys():
            if known[name].type != new[name].type and not findings.names_in_doubt:
                _report_changed(name, new[name].place, known[name].place, findings)
        return {name: evolve(f, options=choices.get(f.type.choice)) for name, f in {**known, **new}.items()}

    events: dict[str, Event] = {}
    attributes: dict[str, Field] = {}
    inputs: dict[str, Input] = {}
    for vocabulary in vocabularies:
        attributes = merged(attributes, vocabulary.attributes)
        for name, event in vocabulary.events.items():
            before = events.get(name, event)
            columns = {
                (each.name, each.gives or each.label): each for each in (*before.columns, *event.columns)
            }
            events[name] = evolve(
                event, fields=merged(before.fields, event.fields), columns=(*columns.values(),)
            )
        for name, declared in vocabulary.inputs.items():
            known = inputs.get(name, declared)
            if not findings.names_in_doubt and (
                known.field.type,
                known.grain,
                known.by,
                known.attributes,
            ) != (
                declared.field.type,
                declared.grain,
                declared.by,
                declared.attributes,
            ):
                _report_changed(name, declared.field.place, known.field.place, findings)
            inputs[name] = declared
    units = frozenset().union(*(vocabulary.units for vocabulary in vocabularies))
    exclusive = tuple(dict.fromkeys(group for vocabulary in vocabularies for group in vocabulary.exclusive))
    return Vocabulary(events, attributes, inputs, choices, units, exclusive)
