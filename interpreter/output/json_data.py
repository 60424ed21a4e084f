"""Results as plain data, ready for JSON. docs/timelines.md describes them."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from ..engine.result import Figures, Result, Value
from ..language.model import Clause
from ..values.problems import Problem
from ..values.text import Language
from ..values.types import Scalar, Type, plain

if TYPE_CHECKING:
    from ..explain.explanation import Explanation
    from ..explain.readings import Change, ReadingEffect
    from ..explain.steps import Step

FORMAT = 1
Data = dict[str, Any]


def quantity_data(value: Scalar, of: Type) -> Data:
    return {"value": plain(value, of), **({"unit": unit} if (unit := str(of.unit)) else {})}


def value_data(value: Value) -> Data:
    return {**quantity_data(value.raw, value.type), "cites": list(value.cites)}


def clause_data(clause: Clause, language: Language = "ja") -> Data:
    return {"label": clause.label, "heading": clause.heading(language)}


def warnings_data(warnings: Iterable[Problem], language: Language) -> list[Data]:
    return [
        {
            "code": each.code,
            "file": each.place.file,
            "line": each.place.line or None,
            "cause": each.cause(language),
            "cure": each.cure(language),
            "article": each.article(language),
            "message": each.message(language),
        }
        for each in warnings
    ]


def result_data(result: Result, language: Language = "en") -> Data:
    """`language` is that of the warnings. Headings are the document's own, so all else is the same in any."""
    several = len(result.terms.editions) > 1 or result.terms.pinned

    def figures(of: Figures) -> Data:
        return {name: value_data(value) for name, value in of.items()}

    data = {
        "format": FORMAT,
        "terms": result.terms.name,
        "contract": figures(result.contract),
        "bills": [figures(bill) for bill in result.bills],
        "clauses": _clauses(result),
        "readings": {reading.name: choice for reading, choice in result.readings},
        "warnings": warnings_data(result.warnings, language),
    }
    editions = {"contract": result.contract.edition.id, "bills": [bill.edition.id for bill in result.bills]}
    return {**data, "editions": editions} if several else data


def _clauses(result: Result) -> Data:
    """Editions may give one number to different articles. The latest is given, and then each by edition."""
    cited = {
        clause
        for figures in (result.contract, *result.bills)
        for value in figures.values()
        for clause in value.clauses
    }
    by_id: dict[str, Data] = {}
    for edition in result.terms.editions:
        for clause in filter(cited.__contains__, edition.clauses.values()):
            by_id.setdefault(clause.id, {})[edition.id] = clause_data(clause)
    clauses = {}
    for id, versions in by_id.items():
        *earlier, latest = versions.values()
        clauses[id] = latest if all(each == latest for each in earlier) else {**latest, "editions": versions}
    return clauses


def explanation_data(explanation: "Explanation", depth: int, language: Language) -> Data:
    return {
        "format": FORMAT,
        "of": explanation.subject(language),
        "cites": list(explanation.figure.cites) if explanation.figure else [],
        **_step_data(explanation.step, depth, language, set()),
    }


def _step_data(step: "Step", depth: int, language: Language, seen: set[object]) -> Data:
    data = {
        "name": step.name,
        "label": step.label(language),
        **({} if step.value is None else quantity_data(step.value, step.type)),
        "working": step.working(language),
        "because": step.because(language),
        "clause": step.clause and step.clause.id,
        "readings": list(step.readings),
        "overridden": step.overridden,
    }
    if depth and (step.key is None or step.key not in seen):
        seen.add(step.key)
        data["steps"] = [_step_data(below, depth - 1, language, seen) for below in step.steps]
    return {key: value for key, value in data.items() if value or key == "value"}


def readings_data(effects: Sequence["ReadingEffect"], language: Language) -> Data:
    return {
        "format": FORMAT,
        "readings": [
            {
                "name": effect.reading.name,
                "label": effect.reading.label(language),
                "choice": effect.choice,
                "meaning": effect.reading.options[effect.choice](language),
                "clause": effect.reading.clause.id,
                "alternatives": [
                    {
                        "choice": other.choice,
                        "meaning": effect.reading.options[other.choice](language),
                        "total_change": plain(other.total_change, Type("number")),
                        "changes": [_change_data(change) for change in other.changes],
                        **({"refused": other.refusal.message(language)} if other.refusal else {}),
                    }
                    for other in effect.alternatives
                ],
            }
            for effect in effects
        ],
    }


def _change_data(change: "Change") -> Data:
    before, after = (value and plain(value.raw, value.type) for value in (change.before, change.after))
    difference = change.difference and quantity_data(*change.difference)
    return {
        "month": change.month,
        "name": change.name,
        "before": before,
        "after": after,
        "difference": difference,
    }
