"""A day's last half hour may end at 0:00 under that day's date."""

import random

import pytest

from support.input_files import clock
from support.usage_tables import by_batch, by_run, long, portfolio_of, random_usage, saved, total_of, wide


@pytest.mark.slow
@pytest.mark.parametrize("form", ["～{}", "{}まで"])
def test_an_end_at_midnight_closes_its_own_day(tmp_path, form):
    def end(slot):
        return form.format(clock((slot + 1) % 48))

    usage = random_usage(random.Random(0), ["001"])
    total = total_of(usage["001"])
    for layout in (
        wide("日付", end, lambda d, vs: [d, *vs]),
        long("日付,時刻,使用量", lambda d, s, v: [d, end(s), v]),
    ):
        path = saved(tmp_path, layout(usage), "utf-8")
        assert by_run(tmp_path, path)[0] == total
        assert by_batch(portfolio_of(tmp_path, path, usage)) == ({"001": total}, [])
