import numpy as np
import pytest

import yakkan
from support import write_terms
from support.probes import HALF_HOURLY
from yakkan.search.inputs import SearchInputs, stand_in
from yakkan.search.settings import varying_inputs
from yakkan.values.dates import HALF_HOURS, month_number

JUNE = month_number(2025, 6)


@pytest.mark.parametrize("pace", ["month", "date", "half hour"])
def test_inputs_for_fewer_months_are_a_part_of_the_same_values(tmp_path, pace):
    vocabulary = yakkan.load_terms(write_terms(tmp_path, HALF_HOURLY)).vocabulary
    declared = vocabulary.inputs["price"]
    steady = SearchInputs({}, {}).with_value(declared, stand_in(declared, vocabulary))
    wide, narrow = (
        varying_inputs(steady, vocabulary, months, pace).sources["price"]
        for months in (range(JUNE - 6, JUNE + 6), range(JUNE, JUNE + 2))
    )
    a_key = HALF_HOURS if pace == "half hour" else 1
    offset = int(np.searchsorted(wide.keys, narrow.keys[0])) * a_key
    values = [narrow.values.at(cell) for cell in range(len(narrow.keys) * a_key)]
    assert values == [wide.values.at(offset + cell) for cell in range(len(values))]
    assert len(set(values)) > 1
