"""The input that a table of usage gives."""

from collections.abc import Sequence

from ..language.grains import HALF_HOUR
from ..language.vocabulary import Field
from ..values.problems import NOWHERE, refusal
from ..values.text import Text
from .chunks import ChunkAssembler

USAGE_INPUT = "half_hour_usage"


def usage_field(assemblers: Sequence[ChunkAssembler], name: str) -> Field:
    """`name` is that of the terms which were given."""
    every = (each.vocabulary.inputs.get(USAGE_INPUT) for each in assemblers)
    declared = next(filter(None, every), None)
    if declared is None or declared.grain != HALF_HOUR:
        raise refusal(
            NOWHERE,
            Text(
                f"{name} に、30分ごとの入力 {USAGE_INPUT} はありません。",
                f"{name} has no half-hourly input {USAGE_INPUT}.",
            ),
            Text(
                "約款で宣言するか、--usage を除いてください。",
                "Declare it in the terms, or leave out --usage.",
            ),
        )
    if any(USAGE_INPUT in each.inputs for each in assemblers):
        raise refusal(
            assemblers[0].inputs_place,
            Text(
                f"{USAGE_INPUT} が、ここと --usage の両方にあります。",
                f"{USAGE_INPUT} is given both here and by --usage.",
            ),
            Text("1つにしてください。", "Keep one."),
        )
    return declared.field
