"""What a form comes to: its result, what each reading would change, and how its files were read."""

from collections.abc import Callable, Iterator
from fractions import Fraction

from attrs import evolve

from ....engine.result import Result, compute
from ....explain.composition import total_billed
from ....explain.readings import Alternative, reading_effects
from ....files.trees import Entries
from ....language.editions import pin_edition
from ....language.model import Terms
from ....language.vocabulary import Field
from ....output.readings import signed_amount
from ....timeline.inputs import read_inputs
from ....timeline.loading import timeline_from
from ....timeline.sources import ByOption, Fixed, Keyed, Source, tables_read_for, warnings_about
from ....values.columns import value_at
from ....values.dates import day_text, month_text
from ....values.problems import Problem, YakkanError
from ....values.text import NO_TEXT, Language, Text
from ....values.types import AMOUNT, shown
from ..views import View, control
from .forms import InputForm, inputs_tree

_VALUES_SHOWN = 60
_KEY_TEXTS: dict[str, Callable[[int], str]] = {"date": day_text, "month": month_text}


def result_of(view: View, terms: Terms, tree: Entries, edition: str) -> Result:
    """The result of a form's tree, under that one edition if any is named."""
    with view.workspace.job():
        timeline = timeline_from(tree, view.workspace.folder, terms)
        try:
            return compute(evolve(timeline, terms=pin_edition(terms, edition)) if edition else timeline)
        except YakkanError as error:
            raise YakkanError(*(_at_its_input(each, terms) for each in error.problems)) from None


def _at_its_input(problem: Problem, terms: Terms) -> Problem:
    """The problem of an input that was left out, moved to its control by way of the rule that wanted it."""
    if problem.place != control("inputs"):
        return problem
    names = (edition.input_reads.get(place) for edition in terms.editions for place in problem.related)
    name = next(filter(None, names), None)
    if name is None:
        return problem
    sheet = terms.vocabulary.inputs[name].sheet
    return evolve(problem, place=control("inputs", sheet.name if sheet else name))


def effects_of(result: Result, language: Language) -> dict[str, dict[str, str]]:
    """What each other choice would do, by reading and choice, for the readings that would move something."""
    return {
        effect.reading.name: {each.choice: _effect(each, language) for each in effect.alternatives}
        for effect in reading_effects(result)
        if any(each.changes or each.refusal for each in effect.alternatives)
    }


def _effect(alternative: Alternative, language: Language) -> str:
    """A few words for what a choice would do: to the total, or else to the first figure that it moves."""
    if alternative.refusal:
        return Text("計算できません", "Refused")(language)
    if alternative.total_change:
        return signed_amount(alternative.total_change, AMOUNT, language)
    for change in alternative.changes:
        if value := change.after or change.before:
            moved = signed_amount(*change.difference, language) if change.difference else ""
            return f"{value.label(language)} {moved}".strip()
    return "±0"


def against_defaults(result: Result, language: Language) -> str:
    """What the chosen readings, all together, add to the bills."""
    if not (result.timeline.readings and result.bills):
        return ""
    try:
        difference = total_billed(result) - total_billed(compute(evolve(result.timeline, readings={})))
    except YakkanError:
        return ""
    amount = signed_amount(difference, AMOUNT, language) if difference else "±0 円"
    return Text(f"既定の解釈より {amount}", f"{amount} against the default readings")(language)


def input_account(view: View, terms: Terms, name: str, given: InputForm) -> str:
    """The HTML that tells how one input's files were read, with its first values and its warnings."""
    with view.workspace.job():
        sources = read_inputs(inputs_tree(view, {name: given}), terms.vocabulary, view.workspace.folder)
    values = []
    for key, source in sources.items():
        field = terms.vocabulary.inputs[key].field
        label = (field.label(view.language) or key) if len(sources) > 1 else ""
        values += [(f"{label} {when}", value) for when, value in _values(source, field, terms, view.language)]
    return view.html(
        "parts/account.jinja",
        tables=tables_read_for(sources),
        warnings=view.problems(warnings_about(sources)),
        values=values[:_VALUES_SHOWN],
        more=max(len(values) - _VALUES_SHOWN, 0),
    )


def _values(source: Source, field: Field, terms: Terms, language: Language) -> Iterator[tuple[str, str]]:
    """Each value of an input, after words for when it applies. Half hours are too many, and are left out."""
    if isinstance(source, Fixed):
        yield "", shown(Fraction(value_at(source.value, 0)), field.type, language)
    elif isinstance(source, Keyed):
        for position, key in enumerate(source.keys.tolist()):
            value = Fraction(value_at(source.values, position))
            yield _KEY_TEXTS.get(source.by, str)(key), shown(value, field.type, language)
    elif isinstance(source, ByOption):
        attribute = terms.vocabulary.attributes[source.attribute or terms.vocabulary.inputs[field.name].by]
        labels = attribute.options or {}
        for option, inner in source.sources.items():
            label = labels.get(option, NO_TEXT)(language) or f"{option} {attribute.unit_text}"
            yield from ((f"{label} {when}", text) for when, text in _values(inner, field, terms, language))
