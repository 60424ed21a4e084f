"""A revision as plain data, ready for JSON. docs/revisions.md describes it."""

import json
from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any

from ...output.json_data import FORMAT, Data, clause_data, warnings_data
from ...values.text import Language
from ...values.types import exact_text, plain
from ..causes import Cause
from ..changes import ClauseChange, StatementChange
from ..differences import Difference
from ..impact import Impact, Refused, Warned
from ..revision import Revision
from ..versions import Version
from ..witnesses import Search
from .in_words import ChangesInWords


def revision_data(revision: Revision, language: Language = "en") -> Data:
    """A revision as `diff --json` gives it. The language is that of messages, titles and rules in words."""
    return _with_lists(_revision(revision, language))


def revision_json(revision: Revision, language: Language = "en") -> Iterator[str]:
    """A revision as JSON text, in pieces: a large table's changed bills would not fit in memory at once."""
    yield from _json_pieces(_revision(revision, language), "\n")
    yield "\n"


def _with_lists(data: Data) -> Data:
    """The data with each iterator in it, at any depth of mappings, read into a list."""

    def read_out(value: Any) -> Any:
        if isinstance(value, dict):
            return _with_lists(value)
        return list(value) if isinstance(value, Iterator) else value

    return {key: read_out(value) for key, value in data.items()}


def _json_pieces(value: Any, new_line: str) -> Iterator[str]:
    """A value as indented JSON. An iterator stands for a long list, and is written an item to a line."""
    inner = new_line + "  "
    if isinstance(value, Iterator):
        opening = "["
        for item in value:
            yield opening + inner + json.dumps(item, ensure_ascii=False)
            opening = ","
        yield "[]" if opening == "[" else new_line + "]"
    elif isinstance(value, dict) and value:
        opening = "{"
        for key, item in value.items():
            yield f'{opening}{inner}"{key}": '
            opening = ","
            yield from _json_pieces(item, inner)
        yield new_line + "}"
    else:
        yield json.dumps(value, ensure_ascii=False, indent=2).replace("\n", new_line)


def _revision(revision: Revision, language: Language) -> Data:
    reader = ChangesInWords(revision, language)
    data = {
        "format": FORMAT,
        "old": _version(revision.old),
        "new": _version(revision.new),
        "clauses": [_clause(each, reader) for each in revision.clauses],
        "outside": [
            _statement(each, reader) for each in (revision.outside.statements if revision.outside else ())
        ],
        "warnings": [
            *(
                {**_ids(each.change), "kind": each.kind, "code": each.kind, "message": each.message(language)}
                for each in revision.warnings
            ),
            *(_warned(each, language) for each in revision.fact_warnings),
        ],
    }
    if revision.impact:
        data["impact"] = _impact(revision.impact, language)
    if revision.search:
        data["search"] = _search(revision.search, language)
    return data


def _warned(warned: Warned, language: Language) -> Data:
    """A warning about the facts, with the keys of one about an article too, so that one reader takes both."""
    (data,) = warnings_data([warned.warning], language)
    return {"old": None, "new": None, "kind": data["code"], "contract": warned.contract, **data}


def _version(version: Version) -> Data:
    return {"source": version.name, "terms": version.edition.name, "edition": version.edition.id}


def _ids(change: ClauseChange) -> Data:
    return {"old": change.old and change.old.id, "new": change.new and change.new.id}


def _clause(change: ClauseChange, reader: ChangesInWords) -> Data:
    sides = {"old": change.old, "new": change.new}
    return {
        **_ids(change),
        "kinds": list(change.kinds),
        "text": {
            side: {**clause_data(clause), "wording": clause.wording("ja")} if clause else None
            for side, clause in sides.items()
        },
        "statements": [_statement(each, reader) for each in change.statements],
    }


def _statement(change: StatementChange, reader: ChangesInWords) -> Data:
    old, new = change.texts
    values = [{"row": each.row or None, "old": each.old, "new": each.new} for each in change.values]
    in_words = {side: text or None for side, text in zip(("old", "new"), reader.read(change), strict=True)}
    return {
        "name": change.name or None,
        "old": old or None,
        "new": new or None,
        "values": values,
        "in_words": in_words,
    }


def _cause(cause: Cause) -> list[Data]:
    return list(map(_ids, cause.clauses))


def _amount(amount: Fraction | None) -> str | None:
    return None if amount is None else exact_text(amount)


def _parts(parts: Mapping[Cause, Fraction | None]) -> list[Data]:
    return [{"clauses": _cause(cause), "amount": _amount(amount)} for cause, amount in parts.items()]


def _impact(impact: Impact, language: Language) -> Data:
    def ranked(contracts: Iterator[tuple[str, Fraction]]) -> Iterator[Data]:
        return ({"contract": name, "difference": exact_text(amount)} for name, amount in contracts)

    return {
        "contracts": impact.contracts,
        "bills": impact.bills,
        "changed": len(impact.changed),
        "old_total": exact_text(impact.old_total),
        "new_total": exact_text(impact.new_total),
        "difference": exact_text(impact.difference),
        "parts": _parts(impact.parts),
        "interaction": exact_text(impact.interaction),
        "spread": {name: exact_text(amount) for name, amount in impact.spread.items()},
        "gainers": ranked(impact.gainers()),
        "losers": ranked(impact.losers()),
        "unread_columns": list(impact.unread_columns),
        **_differences(impact, language),
    }


def _differences(impact: Impact, language: Language) -> Data:
    return {
        "changed_bills": map(_difference, impact.changed),
        "changed_figures": map(_difference, impact.others),
        "refused": (_refused(each, language) for each in impact.refused),
    }


def _difference(difference: Difference) -> Data:
    sides = zip((difference.old, difference.new), difference.types, strict=True)
    old, new = (
        _amount(value) if value is None or isinstance(value, Fraction) else plain(value, value_type)
        for value, value_type in sides
    )
    return {
        "contract": difference.contract,
        "month": difference.month,
        "name": difference.name,
        "old": old,
        "new": new,
        "difference": _amount(difference.amount),
        "unit": str(difference.amount_type.unit) or None,
        "parts": _parts(difference.parts),
        "interaction": _amount(difference.interaction),
    }


def _refused(refused: Refused, language: Language) -> Data:
    old, new = (each and each.message(language) for each in (refused.old, refused.new))
    return {"contract": refused.contract, "old": old, "new": new}


def _search(search: Search, language: Language) -> Data:
    return {
        "outcome": "found" if search.examples else "none found",
        "tried": search.tried,
        "examples": [
            {
                "clauses": [ids for cause in example.causes for ids in _cause(cause)],
                "yaml": example.text(language),
                "made_up": example.made_up,
                **_with_lists(_differences(example.impact, language)),
            }
            for example in search.examples
        ],
        "none_found": [{"clauses": _cause(cause)} for cause in search.none_found],
        "obstacle": search.obstacle and search.obstacle.message(language),
    }
