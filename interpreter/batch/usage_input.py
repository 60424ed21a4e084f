"""The input that a table of usage gives."""

from collections.abc import Sequence

from ..language.grains import HALF_HOUR
from ..language.vocabulary import Field
from ..values.problems import NOWHERE, refusal
from ..values.text import Text, declared_name, option_hint
from .chunks import ChunkAssembler

USAGE_INPUT = "half_hour_usage"


def usage_field(assemblers: Sequence[ChunkAssembler], name: str) -> Field:
    """`name` is that of the terms which were given."""
    every = (each.vocabulary.inputs.get(USAGE_INPUT) for each in assemblers)
    declared = next(filter(None, every), None)
    if declared is None or declared.grain != HALF_HOUR:
        raise refusal(
            NOWHERE,
            Text.of(
                "{terms} に、30分ごとの入力 {input} はありません。",
                "{terms} has no half-hourly input {input}.",
                terms=name,
                input=declared_name(USAGE_INPUT),
            ),
            Text.of(
                "約款で宣言するか、{usage}を除いてください。",
                "Declare it in the terms, or leave out {usage}.",
                usage=option_hint("usage", "--usage ", "--usage"),
            ),
        )
    if any(USAGE_INPUT in each.inputs for each in assemblers):
        raise refusal(
            assemblers[0].inputs_place,
            Text.of(
                "{input} が、ここと{usage}の両方にあります。",
                "{input} is given both here and by {usage}.",
                input=declared_name(USAGE_INPUT),
                usage=option_hint("usage", " --usage ", "--usage"),
            ),
            Text("1つにしてください。", "Keep one."),
        )
    return declared.field
