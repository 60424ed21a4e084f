"""Makes up settings for any terms, with no example to start from."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from ..language.grains import BILL, HALF_HOUR
from ..language.model import Terms
from ..language.reads import reads_of
from ..language.vocabulary import Input
from ..timeline.sources import Fixed
from ..values.dates import month_number, month_of
from ..values.units import KWH, ONE, YEN
from .candidates import Candidate
from .edges import EdgeValues, is_allowed, statements_in, within_limits
from .inputs import SearchInputs, other_values, stand_in
from .moves import contracts_with
from .paired_runs import wanted_inputs
from .seeds import UNDATED_MONTH, Seeds, optional_names
from .settings import Pace, Setting, varying_inputs
from .trials import Trial

_ODD_SEN = Fraction(37, 100)
"""What is added to a round price, so that the rounding of a charge shows."""
_RESCALINGS = tuple(map(Fraction, ("3", "1/5", "30", "1/50", "300")))
_VALUES_AN_INPUT = 5
_MONTHS_BEFORE, _MONTHS_AFTER = 30, 48


def starting_months(terms: Terms, edges: EdgeValues) -> list[int]:
    """The months in which plain timelines start: one in each edition, and one in a year that rules name."""
    months = [
        UNDATED_MONTH if each.effective is None else month_of(each.effective) + 1 for each in terms.editions
    ]
    if terms.editions[0].effective is None and len(months) > 1:
        months[0] = months[1] - 24
    last_years = edges.years[-2:-1] or edges.years
    return list(dict.fromkeys([*months, *(month_number(year, 6) for year in last_years)]))


def usual_setting(terms: Terms, edges: EdgeValues) -> tuple[Setting, list[Candidate]]:
    """A constant for each input that a plain month needs, and the plain timelines for those inputs."""
    seeds, months = Seeds(terms.editions, terms.vocabulary, edges), starting_months(terms, edges)
    wanted = _inputs_read(terms) - optional_names(terms.editions)
    inputs = SearchInputs({}, {})
    while True:
        inputs = _with_constants(inputs, wanted, terms, edges)
        trial = Trial(terms, seeds.candidates(inputs.sources, months), Setting(inputs))
        billed = contracts_with(trial.outcome, BILL, True) & trial.accepted
        if billed.any():
            return Setting(
                _without_warnings(inputs, trial.candidates[int(billed.argmax())], terms)
            ), trial.candidates
        wanted = set(wanted_inputs(trial.outcome, trial.outcome.refused).values()) - inputs.sources.keys()
        if not wanted:
            return trial.setting, trial.candidates


def other_settings(terms: Terms, usual: Setting, edges: EdgeValues) -> list[Setting]:
    """The settings that are one step from the usual: other readings, varying inputs, and other values."""
    by_reading = [
        Setting(usual.inputs, {name: choice}, frozenset([name]))
        for name, reading in terms.readings.items()
        for choice in list(reading.options)[1:]
    ]
    return [*by_reading, *_with_varying_inputs(terms, usual, edges), *_with_other_values(terms, usual, edges)]


def _inputs_read(terms: Terms) -> set[str]:
    read = reads_of(*statements_in(terms.editions)).mentioned
    return {name for name in terms.vocabulary.inputs if name.rpartition(".")[2] in read}


def _with_constants(inputs: SearchInputs, names: set[str], terms: Terms, edges: EdgeValues) -> SearchInputs:
    for name, declared in terms.vocabulary.inputs.items():
        if name in names and name not in inputs.sources:
            inputs = inputs.with_value(declared, _plausible_value(declared, terms, edges))
    return inputs


def _plausible_value(declared: Input, terms: Terms, edges: EdgeValues) -> Fraction:
    """A price with odd sen. In a unit such as 円/kl, it is near the largest that the rules state."""
    field, value = declared.field, stand_in(declared, terms.vocabulary)
    if field.type.unit not in (ONE, KWH, YEN, YEN / KWH) and (stated := edges.stated_in(field.type.unit)):
        value = max(value, Fraction(int(max(stated) * Fraction(107, 100))))
    if "円" in dict(field.type.unit.powers) and not field.whole:
        value += _ODD_SEN
    return within_limits(value, field)


def _without_warnings(inputs: SearchInputs, plain_month: Candidate, terms: Terms) -> SearchInputs:
    """The inputs, each made larger or smaller if the terms then doubt a plain month less."""

    def doubts_under(tried: SearchInputs) -> int | None:
        trial = Trial(terms, [plain_month], Setting(tried))
        return len(trial.outcome.computation.doubts()) if trial.accepted[0] else None

    fewest = doubts_under(inputs)
    for name, source in inputs.sources.items():
        declared = terms.vocabulary.inputs[name]
        assert isinstance(source, Fixed)
        for factor in _RESCALINGS if fewest else ():
            value = Fraction(int(source.value.at(0) * factor * 100), 100)
            if value and is_allowed(value, declared.field):
                doubts = doubts_under(rescaled := inputs.with_value(declared, value))
                if doubts is not None and fewest and doubts < fewest:
                    inputs, fewest = rescaled, doubts
                    break
    return inputs


def _with_varying_inputs(terms: Terms, usual: Setting, edges: EdgeValues) -> Iterator[Setting]:
    starts = starting_months(terms, edges)
    months = range(min(starts) - _MONTHS_BEFORE, max(starts) + _MONTHS_AFTER)
    half_hourly = [name for name in usual.inputs.sources if terms.vocabulary.inputs[name].grain == HALF_HOUR]
    paces: dict[Pace, Sequence[str]] = {
        "month": [*usual.inputs.sources],
        "date": [*usual.inputs.sources],
        "half hour": half_hourly,
    }
    for pace, varied in paces.items():
        if varied:
            inputs = varying_inputs(usual.inputs, terms.vocabulary, months, pace)
            yield Setting(inputs, varied=frozenset(varied), pace=pace, steady=usual.inputs)


def _with_other_values(terms: Terms, usual: Setting, edges: EdgeValues) -> Iterator[Setting]:
    """The inputs that may be left out, given; and each input at its edges, and below zero."""
    vocabulary, read = terms.vocabulary, _inputs_read(terms)
    optional = read - usual.inputs.sources.keys()
    if len(optional) > 1:
        yield Setting(_with_constants(usual.inputs, optional, terms, edges), varied=frozenset(optional))
    for name, declared in vocabulary.inputs.items():
        if name in read:
            plausible = _plausible_value(declared, terms, edges)
            values = [plausible] if name in optional else []
            values += (
                [plausible / 5]
                if not declared.field.whole and is_allowed(plausible / 5, declared.field)
                else []
            )
            values += [-plausible / 5] if declared.field.least is None and not declared.field.whole else []
            values += [*other_values(declared, vocabulary, edges)][-_VALUES_AN_INPUT:-1]
            for value in dict.fromkeys(values):
                yield Setting(usual.inputs.with_value(declared, value), varied=frozenset([name]))
