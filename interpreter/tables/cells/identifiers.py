"""Contracts' ids, as a column gives them."""

import re
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ...files.names import narrowed_text
from ...files.written_numbers import UNCALCULATED, is_shortened
from ...values.cells import Array
from .distinct_texts import DistinctTexts, are_alphanumeric, as_numpy
from .id_order import rank_ids

_PLAIN = r"^[0-9A-Za-z_./-]*$"
"""An id that needs no tidying."""

_GUARD = re.compile(r"^'(?='*[-=+@])")
"""The mark with which a CSV file that a batch wrote keeps a text from being a formula."""


class BlockIds(NamedTuple):
    """The contracts that the rows of a block belong to."""

    ids: pa.Array
    """The distinct ids, in order."""
    owner: Array
    """For each row, the position of its id."""
    lost: Array
    """For each row, whether Excel has lost its id: shortened it to 3.00E+20, or never calculated it."""


def tidy_id(text: str) -> str:
    """An id with full-width letters and digits as the plain ones. A Japanese id stays as it is written."""
    text = _GUARD.sub("", text.strip())
    return plain if (plain := narrowed_text(text)).isascii() else text


def read_ids(texts: DistinctTexts) -> BlockIds:
    """The ids in a column, tidied."""
    ids, lost = texts.distinct, np.zeros(len(texts.distinct), bool)
    if not are_alphanumeric(ids):
        odd = pc.invert(pc.match_substring_regex(ids, _PLAIN))
        tidied = list(map(tidy_id, ids.filter(odd).to_pylist()))
        lost[as_numpy(odd)] = [is_shortened(id) or id == UNCALCULATED for id in tidied]
        ids = pc.replace_with_mask(ids, odd, pa.array(tidied, pa.string()))
    ordered, positions = rank_ids(ids)
    return BlockIds(ordered, positions.take(texts.codes), lost.take(texts.codes))


def plain_ids(column: pa.Array) -> BlockIds | None:
    """What `read_ids` gives, found more quickly; or None unless the column has only letters and digits."""
    if not pa.types.is_string(column.type) or column.null_count or not are_alphanumeric(column):
        return None
    return BlockIds(*rank_ids(column), lost=np.zeros(len(column), bool))
