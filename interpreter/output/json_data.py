"""Results as plain data, ready for JSON. docs/timelines.md describes them."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from ..engine.result import Figures, Result, Value
from ..language.model import Clause, Reading
from ..values.problems import Problem
from ..values.text import Language
from ..values.types import Scalar, Type, plain

if TYPE_CHECKING:
    from ..explain.explanation import Explanation
    from ..explain.readings import Alternative, Change, ReadingEffect
    from ..explain.step import Step

FORMAT = 1
"""The version of the JSON's layout."""
Data = dict[str, Any]


def quantity_data(value: Scalar, value_type: Type) -> Data:
    """A value with its unit, if it has one: `{"value": "885.72", "unit": "円"}`."""
    data: Data = {"value": plain(value, value_type)}
    if unit := str(value_type.unit):
        data["unit"] = unit
    return data


def value_data(value: Value) -> Data:
    """A value of a result, with the ids of the clauses that it rests on."""
    return {**quantity_data(value.raw, value.type), "cites": list(value.cites)}


def clause_data(clause: Clause, language: Language = "ja") -> Data:
    """The label and the heading of a clause."""
    return {"label": clause.label, "heading": clause.heading(language)}


def warnings_data(warnings: Iterable[Problem], language: Language) -> list[Data]:
    """Each warning as its separate fields, and as the whole message."""
    return [
        {
            "code": warning.code,
            "file": warning.place.file,
            "line": warning.place.line or None,
            "cause": warning.cause(language),
            "cure": warning.cure(language),
            "article": warning.article(language),
            "message": warning.message(language),
        }
        for warning in warnings
    ]


def result_data(result: Result, language: Language = "en") -> Data:
    """A result as `yakkan run --json` prints it.

    Only the warnings depend on `language`, since the headings are the document's own.
    """
    data: Data = {
        "format": FORMAT,
        "terms": result.terms.name,
        "contract": _figures_data(result.contract),
        "bills": [_figures_data(bill) for bill in result.bills],
        "clauses": _clauses_data(result),
        "readings": {reading.name: choice for reading, choice in result.readings},
        "warnings": warnings_data(result.warnings, language),
    }
    if len(result.terms.editions) > 1 or result.terms.pinned:
        of_bills = [bill.edition.id for bill in result.bills]
        data["editions"] = {"contract": result.contract.edition.id, "bills": of_bills}
    return data


def _figures_data(figures: Figures) -> Data:
    return {name: value_data(value) for name, value in figures.items()}


def _clauses_data(result: Result) -> Data:
    """The label and heading of each cited clause, by its id.

    Editions may give one id to different articles. Then the latest is given, and each under `editions`.
    """
    cited = {
        clause
        for figures in (result.contract, *result.bills)
        for value in figures.values()
        for clause in value.clauses
    }
    by_id: dict[str, Data] = {}
    for edition in result.terms.editions:
        for clause in edition.clauses.values():
            if clause in cited:
                by_id.setdefault(clause.id, {})[edition.id] = clause_data(clause)
    clauses = {}
    for id, versions in by_id.items():
        *earlier, latest = versions.values()
        clauses[id] = latest if all(each == latest for each in earlier) else {**latest, "editions": versions}
    return clauses


def explanation_data(explanation: "Explanation", depth: int, language: Language) -> Data:
    """An explanation as a tree of steps, opened to that depth."""
    return {
        "format": FORMAT,
        "of": explanation.subject(language),
        "cites": list(explanation.figure.cites) if explanation.figure else [],
        **_step_data(explanation.step, depth, language, opened=set()),
    }


def _step_data(step: "Step", depth: int, language: Language, opened: set[object]) -> Data:
    """A step and those below it, without empty fields. A figure that recurs is opened only once."""
    data = {
        "name": step.name,
        "label": step.label(language),
        **({} if step.value is None else quantity_data(step.value, step.type)),
        "working": step.working(language),
        "because": step.because(language),
        "clause": step.clause.id if step.clause else None,
        "readings": list(step.readings),
        "overridden": step.overridden,
    }
    if depth and (step.key is None or step.key not in opened):
        opened.add(step.key)
        data["steps"] = [_step_data(below, depth - 1, language, opened) for below in step.steps]
    return {key: value for key, value in data.items() if value or key == "value"}


def readings_data(effects: Sequence["ReadingEffect"], language: Language) -> Data:
    """The readings that a result rests on, each with what its alternatives would change."""
    return {"format": FORMAT, "readings": [_effect_data(effect, language) for effect in effects]}


def _effect_data(effect: "ReadingEffect", language: Language) -> Data:
    reading = effect.reading
    return {
        "name": reading.name,
        "label": reading.label(language),
        "choice": effect.choice,
        "meaning": reading.options[effect.choice](language),
        "clause": reading.clause.id,
        "alternatives": [_alternative_data(reading, each, language) for each in effect.alternatives],
    }


def _alternative_data(reading: Reading, alternative: "Alternative", language: Language) -> Data:
    data: Data = {
        "choice": alternative.choice,
        "meaning": reading.options[alternative.choice](language),
        "total_change": plain(alternative.total_change, Type("number")),
        "changes": [_change_data(change) for change in alternative.changes],
    }
    if alternative.refusal:
        data["refused"] = alternative.refusal.message(language)
    return data


def _change_data(change: "Change") -> Data:
    before, after = change.before, change.after
    return {
        "month": change.month,
        "name": change.name,
        "before": plain(before.raw, before.type) if before else None,
        "after": plain(after.raw, after.type) if after else None,
        "difference": quantity_data(*change.difference) if change.difference else None,
    }
