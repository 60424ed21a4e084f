"""Columns that are read in runs have the cells that the parser gives."""

import csv
import io
from itertools import pairwise

from hypothesis import given
from hypothesis import strategies as st

from support import write
from support.portfolios import INPUTS, as_arrow, as_csv, outputs
from yakkan.batch.planning import Sizes
from yakkan.tables.opening.grids import GridRow
from yakkan.tables.opening.repeating_columns import columns_by_runs, runs_in

WIDTH = 4
PLAIN = st.sampled_from(["", "a", "30", " B ", "山田", '""', '"a"', '"山 田"'])
RUNS = st.sets(st.integers(1, WIDTH - 1)).map(
    lambda cuts: [range(*ends) for ends in pairwise([0, *sorted(cuts), WIDTH])]
)


def lines_of(cells):
    return st.lists(st.lists(cells, min_size=WIDTH, max_size=WIDTH), min_size=1, max_size=4)


def both(rows, delimiter, runs):
    text = "".join(delimiter.join(row) + "\n" for row in rows)
    columns = columns_by_runs(text.encode(), text.count("\n"), delimiter, runs)
    quick = columns and [list(row) for row in zip(*(column.to_pylist() for column in columns), strict=True)]
    return quick, list(csv.reader(io.StringIO(text), delimiter=delimiter))


@given(lines_of(PLAIN), st.sampled_from(",;\t"), RUNS)
def test_plain_cells_are_read_whatever_the_runs(rows, delimiter, runs):
    quick, parsed = both(rows, delimiter, runs)
    assert quick == parsed


@given(lines_of(PLAIN), st.integers(0, WIDTH - 1), st.text('",\na ', min_size=1, max_size=5), RUNS)
def test_any_other_cell_is_read_alike_or_left_to_the_parser(rows, column, odd, runs):
    rows[0][column] = odd
    quick, parsed = both(rows, ",", runs)
    assert quick in (None, parsed)


@given(RUNS)
def test_lines_whose_faults_cancel_out_are_left_to_the_parser(runs):
    assert both([["a"] * 3, ["a"] * 5], ",", runs)[0] is None
    assert both([["a", '"b,c"', "d"]], ",", runs)[0] is None


def test_runs_are_used_only_where_columns_repeat():
    def runs(cells):
        return runs_in([GridRow(line, list(map(str, cells(line)))) for line in range(100)], 6)

    assert runs(lambda line: [line, line % 2, line % 3, "", "", line]) == (range(1), range(1, 5), range(5, 6))
    assert runs(lambda line: [line] * 6) == ()


def test_a_master_read_in_runs_has_the_same_bills_and_faults(tmp_path):
    rows = [["contract", "date", "event", "plan", "current", "capacity", "power", "usage"]]
    for id in map(str, range(300)):
        rows += [
            [id, "2025-04-20", "supply_started", "B", {"7": "x", "250": '3"0'}.get(id, "30"), "", "", ""],
            [id, "2025-04-08", "reading_day", "", "", "", "", "-"],
            [id, "2025-05-09", "meter_read", "", "", "", "", "1,200" if id == "100" else id],
        ]
    assert runs_in([GridRow(0, row) for row in rows], 8)
    inputs, file = write(tmp_path / "inputs.yaml", INPUTS), write(tmp_path / "events.csv", as_csv(rows))
    quick, plain = (outputs("sano-gas", table, inputs, sizes=Sizes(1000)) for table in (file, as_arrow(rows)))
    assert (quick["bills"], len(quick["bills"])) == (plain["bills"], 298)
    assert [(row["contract"], row["row"]) for row in quick["refused"]] == [("7", 23), ("250", 752)]
