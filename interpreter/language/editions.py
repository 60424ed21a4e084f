"""Joins checked editions into terms, and picks one out."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from attrs import evolve

from ..values.problems import NOWHERE, Place, refusal
from ..values.text import Text
from .findings import Findings
from .model import Edition, Terms
from .vocabulary import Event, Field, Input, Vocabulary

_Choices = Mapping[str, Mapping[str, Text]]


def join_editions(editions: Sequence[Edition], findings: Findings) -> Terms:
    """The terms that these editions make, oldest first. Reports where one does not suit the one before."""
    ordered = sorted(editions, key=lambda edition: (edition.effective is not None, edition.effective))
    types_are_sure = not findings.failed
    for earlier, later in pairwise(ordered):
        _check_name_and_day(earlier, later, findings)
        if types_are_sure:
            _check_figures_agree(earlier, later, findings)
    vocabulary = _joint_vocabulary([edition.vocabulary for edition in ordered], findings)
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


def _check_name_and_day(earlier: Edition, later: Edition, findings: Findings) -> None:
    if not (earlier.name and later.name):
        return  # A missing header has been reported.
    if later.name != earlier.name or later.effective == earlier.effective:
        file = earlier.documents[0].file
        findings.error(
            later.documents[0].place,
            Text(
                f"{file} と名前が違うか、実施日が同じです。",
                f"This has another name than {file}, or the same day.",
            ),
            Text(
                "1つのフォルダーの版は、同じ名前と別々の from の日付を持ちます。",
                "The editions in a folder share a name, and each has its own `from` day.",
            ),
        )


def _check_figures_agree(earlier: Edition, later: Edition, findings: Findings) -> None:
    for name in sorted(later.figures.keys() & earlier.figures.keys()):
        new, old = later.figures[name], earlier.figures[name]
        if (new.grain, new.type) != (old.grain, old.type):
            _report_changed(name, new.rules[-1].statement.place, old.rules[-1].statement.place, findings)


def _joint_vocabulary(vocabularies: Sequence[Vocabulary], findings: Findings) -> Vocabulary:
    """All that a timeline may say under any of the editions. A later declaration replaces an earlier one."""
    choices: dict[str, dict[str, Text]] = {}
    for vocabulary in vocabularies:
        for name, options in vocabulary.choices.items():
            choices.setdefault(name, {}).update(options)
    events: dict[str, Event] = {}
    attributes: dict[str, Field] = {}
    inputs: dict[str, Input] = {}
    for vocabulary in vocabularies:
        attributes = _joint_fields(attributes, vocabulary.attributes, choices, findings)
        for name, event in vocabulary.events.items():
            events[name] = _joint_event(events.get(name, event), event, choices, findings)
        for name, declared in vocabulary.inputs.items():
            known = inputs.get(name, declared)
            if _input_shape(known) != _input_shape(declared) and not findings.names_in_doubt:
                _report_changed(name, declared.field.place, known.field.place, findings)
            inputs[name] = declared
    units = frozenset().union(*(vocabulary.units for vocabulary in vocabularies))
    exclusive = tuple(dict.fromkeys(group for vocabulary in vocabularies for group in vocabulary.exclusive))
    return Vocabulary(events, attributes, inputs, choices, units, exclusive)


def _joint_event(earlier: Event, later: Event, choices: _Choices, findings: Findings) -> Event:
    columns = {(each.name, each.gives or each.label): each for each in (*earlier.columns, *later.columns)}
    fields = _joint_fields(earlier.fields, later.fields, choices, findings)
    return evolve(later, fields=fields, columns=tuple(columns.values()))


def _joint_fields(
    earlier: Mapping[str, Field], later: Mapping[str, Field], choices: _Choices, findings: Findings
) -> dict[str, Field]:
    """The fields of both editions, each with the options that its choice has in any edition."""
    for name in earlier.keys() & later.keys():
        if earlier[name].type != later[name].type and not findings.names_in_doubt:
            _report_changed(name, later[name].place, earlier[name].place, findings)
    fields = {**earlier, **later}
    return {name: evolve(field, options=choices.get(field.type.choice)) for name, field in fields.items()}


def _input_shape(declared: Input) -> tuple[object, ...]:
    """What an input must keep from one edition to the next."""
    return declared.field.type, declared.grain, declared.by, declared.attributes
