"""Refusals and warnings as the rows of a table, each with its file and row."""

from collections.abc import Mapping, Sequence

import numpy as np
import pyarrow as pa
from attrs import frozen

from ..language.vocabulary import READING_ROLES, Vocabulary
from ..timeline.bills import add_the_opening_day
from ..values.audience import Audience
from ..values.problems import Place, Problem
from ..values.text import Text
from .chunks import Chunk, ChunkAssembler

_REFUSED = pa.schema(
    [
        (name, pa.int64() if name == "row" else pa.string())
        for name in ("contract", "row", "cause", "cure", "article", "file")
    ]
)
_WARNINGS = _REFUSED.insert(2, pa.field("code", pa.string()))
_ADD_USAGE = Text(
    "使用量の表に加えてください。ない値を 0 とはみなしません。",
    "Add it to the usage table. A missing value is never taken as 0.",
)


@frozen(eq=False)
class Reasons:
    """The writer of the refusals and the warnings of a chunk's contracts."""

    assembly: ChunkAssembler
    audience: Audience

    def refused(self, chunk: Chunk, problems: Mapping[int, Problem]) -> pa.Table:
        rows = [
            {
                "contract": chunk.contract_rows.ids[at].as_py(),
                **self._reason(problems[at], chunk.first_lines.item(at)),
            }
            for at in sorted(problems)
        ]
        return pa.Table.from_pylist(rows, _REFUSED)

    def warnings(self, chunk: Chunk, warnings: Sequence[tuple[int, Problem]]) -> pa.Table:
        ids = chunk.contract_rows.ids.take(np.array([at for at, _ in warnings], np.int64)).to_pylist()
        rows = [
            {"contract": id, "code": each.code, **self._reason(each, chunk.first_lines.item(at))}
            for id, (at, each) in zip(ids, warnings, strict=True)
        ]
        return pa.Table.from_pylist(rows, _WARNINGS)

    def _reason(self, problem: Problem, first_line: int) -> dict[str, object]:
        """A fault that lies in no row, such as a missing rate, gets the row of the contract's first event."""
        problem, assembly, audience = self.assembly.located(problem), self.assembly, self.audience
        place, cause, cure = problem.place, audience(problem.cause), problem.cure
        if cure == add_the_opening_day(assembly.vocabulary):
            cure = _or_its_column(cure, assembly.vocabulary)
        origins = [assembly.events, *filter(None, [assembly.usage])]
        if not (place.line and any(place.file in (each.files or (each.name,)) for each in origins)):
            if assembly.usage and place.file == assembly.usage.name and not problem.code:
                cure = _ADD_USAGE
            cause = f"{place}: {cause}" if place.file and place.file != assembly.events.name else cause
            place = assembly.events.located(Place(assembly.events.name, first_line))
        texts = {
            "cause": cause,
            "cure": audience(cure),
            "article": audience(problem.article),
            "file": place.file,
        }
        return {"row": place.line, **{name: text or None for name, text in texts.items()}}


def table_of_warnings(warnings: Sequence[Problem], audience: Audience) -> pa.Table:
    """Of those that are about a whole table or the inputs, and so about no one contract."""
    rows = [
        {
            "row": each.place.line or None,
            "code": each.code,
            "file": each.place.file or None,
            **{name: audience(getattr(each, name)) or None for name in ("cause", "cure", "article")},
        }
        for each in warnings
    ]
    return pa.Table.from_pylist(rows, _WARNINGS)


def _or_its_column(cure: Text, vocabulary: Vocabulary) -> Text:
    closers = (vocabulary.events[name] for name in vocabulary.with_role(READING_ROLES[1]))
    markers = vocabulary.with_role(READING_ROLES[0])
    for column in (each for event in closers for each in event.columns if each.gives in markers):
        return Text.of(
            "{cure}検針の行の「{title}」の列に書いてもかまいません。",
            "{cure} Or give it beside the reading, in a column {title}.",
            cure=cure,
            title=Text(column.label.ja or column.name, column.name),
        )
    return cure
