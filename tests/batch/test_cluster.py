"""On a real cluster of two processes, on loopback."""

import os
import random
import socket
import sys
from collections import Counter

import pyarrow.parquet as pq
import pytest

from support import write
from support.portfolios import EVENTS, INPUTS, WIDE_TITLES, as_arrow, days_from, outputs, shipped
from yakkan import YakkanError
from yakkan.batch import cluster as cluster_module
from yakkan.batch.batches import bill_portfolio
from yakkan.batch.planning import Sizes
from yakkan.batch.portfolio import Portfolio
from yakkan.batch.reports.summaries import plain_rows

pytestmark = pytest.mark.slow
distributed = pytest.importorskip("distributed")
psutil = pytest.importorskip("psutil")

CONTRACTS, SIZES = 60, Sizes(block=20_000, chunk=4000)
SANIX_INPUTS = "{area_price: 10.01, loss_rate: 6.9%, wheeling_basic_rate: 152.24, wheeling_energy_rate: 6.97}"


@pytest.fixture(scope="module")
def cluster():
    with (
        distributed.LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address="127.0.0.1:0",
            scheduler_kwargs={"dashboard": False},
            silence_logs=50,
        ) as local,
        distributed.Client(local, set_as_default=False) as client,
    ):
        yield client


@pytest.fixture
def tables(tmp_path):
    """Folders of Parquet, in which a contract's rows lie in several files. One contract is refused."""
    dice, events, usage = random.Random(5), [], []
    for number in range(CONTRACTS):
        id, days = f"{number:022}", days_from(f"2025-06-{number % 9 + 1:02}", 31)
        events += [
            [id, "2024-02-09", "supply_started", "atlantis" if number == 7 else "tokyo", "30"],
            [id, str(days[0]), "reading_day", "", ""],
            [id, str(days[-1]), "meter_read", "", ""],
        ]
        usage += ([id, str(day), *(f"0.{dice.randrange(100)}" for _ in range(48))] for day in days)
    for name, titles, rows in (
        ("events", ["contract", "date", "event", "area", "current"], events),
        ("usage", WIDE_TITLES, usage),
    ):
        dice.shuffle(rows)
        (tmp_path / name).mkdir()
        for part in range(4):
            pq.write_table(as_arrow([titles, *rows[part::4]]), tmp_path / name / f"part-{part}.parquet")
    return tmp_path / "events", write(tmp_path / "inputs.yaml", SANIX_INPUTS), tmp_path / "usage"


def test_the_command_writes_the_same_files_on_a_cluster(cli, cluster, tables, tmp_path):
    call = ["batch", "sanix", "--events", "events", "--inputs", "inputs.yaml", "--usage", "usage"]
    here = cli(*call, "--out", "here.parquet")
    assert cli(*call, "--out", "there.parquet", "--scheduler", cluster.scheduler.address) == here
    assert (here.status, pq.read_table("there.parquet").num_rows) == (1, CONTRACTS - 1)
    assert (tmp_path / "there.parquet").read_bytes() == (tmp_path / "here.parquet").read_bytes()


def test_a_months_run_under_two_terms_is_the_same_on_a_cluster(cli, cluster, tables, tmp_path):
    starts = (
        f"{number:022},{'sano-gas,B' if number % 2 else ','},tokyo,30,2024-02-09"
        for number in range(CONTRACTS)
    )
    write(tmp_path / "master.csv", "\n".join(["contract,terms,plan,area,current,start_date", *starts]))
    days = [days_from(f"2025-06-{number % 9 + 1:02}", 31) for number in range(CONTRACTS)]
    readings = (
        f"{number:022},{period[-1 if number == 4 else 0]},{period[-1]}" for number, period in enumerate(days)
    )
    write(tmp_path / "july.csv", "\n".join(["contract,previous_date,date", *readings]))
    write(tmp_path / "inputs.yaml", SANIX_INPUTS.replace("{", "{fuel_adjustment_rate: -6.19, "))
    call = ["batch", "sanix", "--events", "supply_started=master.csv", "--events", "meter_read=july.csv"]
    call += ["--inputs", "inputs.yaml", "--usage", "usage", "--month", "2025-07", "--places", "2"]
    here = cli(*call, "--out", "here.parquet")
    assert cli(*call, "--out", "there.parquet", "--scheduler", cluster.scheduler.address) == here
    assert "july.csv:6" in here.err
    assert Counter(pq.read_table("there.parquet")["terms"].to_pylist()) == {"sanix": 29, "sano-gas": 30}
    assert (tmp_path / "there.parquet").read_bytes() == (tmp_path / "here.parquet").read_bytes()


def test_a_table_that_a_worker_cannot_read_is_refused_as_it_is_here(cli, cluster, tmp_path):
    write(tmp_path / "events.csv", EVENTS + "date,contract,event\n")
    call = ["batch", "sano-gas", "--events", "events.csv", "--out", "bills.csv"]
    there = cli(*call, "--scheduler", cluster.scheduler.address)
    assert there == cli(*call)
    assert "events.csv:9: The titles change" in there.err


@pytest.mark.parametrize("moment", [("reading", 1), ("billing", 3)], ids=lambda moment: moment[0])
def test_no_bill_is_lost_or_doubled_when_a_worker_is_killed_mid_run(cluster, tables, moment):
    cluster.wait_for_workers(2)
    steps, killed = Counter(), []

    def kill_the_worker_that_holds_most(stage, done, of):
        steps[stage] += bool(done)
        if (stage, steps[stage]) == moment:
            address, held = max(cluster.has_what().items(), key=lambda pair: len(pair[1]))
            psutil.Process(cluster.run(os.getpid, workers=[address])[address]).kill()
            killed.append((address, bool(held), done < of))

    portfolio = Portfolio(shipped("sanix"), *tables, sizes=SIZES)
    with bill_portfolio(
        portfolio, {}, "en", scheduler=cluster.scheduler.address, progress=kill_the_worker_that_holds_most
    ) as done:
        result = {name: list(plain_rows(table)) for name, table in done.tables.items()}
    ((address, held_data, unfinished),) = killed
    assert held_data and unfinished and address not in cluster.nthreads()  # noqa: PT018
    assert len(result["bills"]) == CONTRACTS - 1
    assert result.items() <= outputs("sanix", *tables).items()


def test_a_scheduler_that_does_not_answer_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(cluster_module, "WAIT_SECONDS", 0.2)
    events, inputs = write(tmp_path / "events.csv", EVENTS), write(tmp_path / "inputs.yaml", INPUTS)
    with socket.socket() as unanswered:
        unanswered.bind(("127.0.0.1", 0))
        with pytest.raises(YakkanError, match="The scheduler cannot be reached"):
            outputs("sano-gas", events, inputs, scheduler=f"tcp://127.0.0.1:{unanswered.getsockname()[1]}")


def test_without_dask_the_message_says_what_to_install(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(YakkanError, match=r"dask\[distributed\]"):
        outputs("sano-gas", write(tmp_path / "events.csv", EVENTS), scheduler="unused")
