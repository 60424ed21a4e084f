"""Contracts' ids, as a column gives them."""

import re

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ...files.names import narrowed
from ...files.written_numbers import UNCALCULATED, is_shortened
from ...values.cells import Array
from .distinct_texts import DistinctTexts, are_alphanumeric, as_numpy
from .id_order import ranked

_PLAIN = r"^[0-9A-Za-z_./-]*$"
# The mark with which a CSV file of ours keeps a text from being a formula.
_GUARD = re.compile(r"^'(?='*[-=+@])")


def tidy_id(text: str) -> str:
    """Full-width letters and digits are the plain ones. Any other id stays as it is written."""
    text = _GUARD.sub("", text.strip())
    return plain if (plain := narrowed(text)).isascii() else text


def read_ids(texts: DistinctTexts) -> tuple[pa.Array, Array, Array]:
    """The ids in order; and for each row, the position of its id, and whether Excel has lost that."""
    ids, shortened = texts.distinct, np.zeros(len(texts.distinct), bool)
    if not are_alphanumeric(ids):
        odd = pc.invert(pc.match_substring_regex(ids, _PLAIN))
        tidied = list(map(tidy_id, ids.filter(odd).to_pylist()))
        shortened[as_numpy(odd)] = [is_shortened(id) or id == UNCALCULATED for id in tidied]
        ids = pc.replace_with_mask(ids, odd, pa.array(tidied, pa.string()))
    ordered, positions = ranked(ids)
    return ordered, positions.take(texts.codes), shortened.take(texts.codes)


def plain_ids(column: pa.Array) -> tuple[pa.Array, Array, Array] | None:
    """What `read_ids` gives, if the column has only letters and digits. Those need no tidying."""
    if not pa.types.is_string(column.type) or column.null_count or not are_alphanumeric(column):
        return None
    return *ranked(column), np.zeros(len(column), bool)
