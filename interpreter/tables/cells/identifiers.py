"""Contracts' ids, and their order: shorter ones first, so that 9 comes before 10, and then by their text."""

import re

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ...files.names import narrowed
from ...files.written_numbers import UNCALCULATED, is_shortened
from ...values.cells import Array
from .distinct_texts import DistinctTexts, as_numpy

_PLAIN = r"^[0-9A-Za-z_./-]*$"
# The mark with which a CSV file of ours keeps a text from being a formula.
_GUARD = re.compile(r"^'(?='*[-=+@])")


def order_of(id: str) -> tuple[int, str]:
    return len(id.encode()), id


def tidy_id(text: str) -> str:
    """Full-width letters and digits are the plain ones. Any other id stays as it is written."""
    text = _GUARD.sub("", text.strip())
    return plain if (plain := narrowed(text)).isascii() else text


def read_ids(texts: DistinctTexts) -> tuple[pa.Array, Array, Array]:
    """The ids in order; and for each row, the position of its id, and whether Excel has lost that."""
    ids, shortened = texts.distinct, np.zeros(len(texts.distinct), bool)
    if not pc.all(pc.ascii_is_alnum(ids), min_count=0).as_py():
        odd = pc.invert(pc.match_substring_regex(ids, _PLAIN))
        tidied = list(map(tidy_id, ids.filter(odd).to_pylist()))
        shortened[as_numpy(odd)] = [is_shortened(id) or id == UNCALCULATED for id in tidied]
        ids = pc.replace_with_mask(ids, odd, pa.array(tidied, pa.string()))
    ordered, positions = ranked(ids)
    return ordered, positions.take(texts.codes), shortened.take(texts.codes)


def ranked(ids: pa.Array) -> tuple[pa.Array, Array]:
    """The distinct ids in order, and the position among them of each one given."""
    if not len(ids):
        return ids, np.zeros(0, np.int64)
    growth = np.diff(as_numpy(pc.binary_length(ids)))
    if ((growth > 0) | ((growth == 0) & as_numpy(pc.greater_equal(ids[1:], ids[:-1])))).all():
        fresh = np.concatenate([[True], as_numpy(pc.not_equal(ids[1:], ids[:-1]))])
        return ids if fresh.all() else ids.filter(fresh), np.cumsum(fresh) - 1
    coded = pc.dictionary_encode(ids)
    keys = pa.table({"length": pc.binary_length(coded.dictionary), "id": coded.dictionary})
    order = as_numpy(pc.sort_indices(keys, [(name, "ascending") for name in keys.column_names]))
    positions = np.empty(len(order), np.int64)
    positions[order] = np.arange(len(order))
    return coded.dictionary.take(order), positions.take(as_numpy(coded.indices))
