"""Stamps with a zone are read on a system that has no database of zones, as on Windows or in a slim image."""

import datetime
import subprocess
import sys

import pyarrow as pa
import pyarrow.parquet
import pytest

from yakkan.tables.cells.distinct_texts import DistinctTexts

MOMENT = datetime.datetime(2025, 4, 8, 15, 30, tzinfo=datetime.UTC)
HIDDEN = ["unshare", "-rm", "sh", "-c", 'mount -t tmpfs none /usr/share/zoneinfo && exec "$@"', "sh"]
PROGRAM = """
import pathlib, sys
from yakkan.tables.opening.grids import read_grids
for name in sys.argv[1:]:
    print(*read_grids(pathlib.Path(name), zone=540)[0].rows[1].cells)
"""


@pytest.mark.parametrize("zone", ["UTC", "Asia/Tokyo", "+09:00", "In/NoDatabase"])
def test_a_stamp_is_the_same_moment_whatever_its_zone_is_called(zone):
    column = pa.array([int(MOMENT.timestamp()), None], pa.timestamp("s", zone))
    texts = DistinctTexts.of(column)
    assert [texts.at(0), texts.at(1)] == ["2025-04-08 15:30:00Z", ""]


@pytest.mark.slow
def test_parquet_is_read_with_the_systems_zones_hidden(tmp_path):
    if sys.platform != "linux" or subprocess.run(["env", *HIDDEN, "true"], check=False).returncode:
        pytest.skip("The database cannot be hidden here.")
    zoned, naive = (pa.array([MOMENT], pa.timestamp("ms", zone)) for zone in ("Asia/Tokyo", None))
    pyarrow.parquet.write_table(pa.table({"time": zoned}), tmp_path / "zoned")
    pyarrow.parquet.write_table(
        pa.table({"time": naive}), tmp_path / "int96", use_deprecated_int96_timestamps=True
    )
    call = [*HIDDEN, sys.executable, "-c", PROGRAM, "zoned", "int96"]
    done = subprocess.run(call, cwd=tmp_path, capture_output=True, encoding="utf-8", check=False)
    assert (done.stderr, done.stdout) == ("", "2025-04-08 15:30:00.000Z\n2025-04-08 06:30:00.000000000Z\n")
