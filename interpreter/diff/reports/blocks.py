"""One side of a row as prose and tables, each with its underlining."""

from attrs import frozen

from ...documents.text_tables import stretches_of
from .underlining import TextSpan, spans_within


@frozen
class Block:
    """A stretch of one side of a line: prose, or else a table."""

    spans: list[TextSpan]
    rows: list[list[list[TextSpan]]]


def blocks_of(spans: list[TextSpan], in_words: bool) -> list[Block]:
    """Of a wording or a rule in words."""
    return [
        Block(spans_within(spans, each), [])
        if isinstance(each, slice)
        else Block([], [[spans_within(spans, cell) for cell in row] for row in each])
        for each in stretches_of("".join(span.text for span in spans), is_framed=in_words)
    ]
