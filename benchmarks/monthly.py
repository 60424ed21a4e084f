"""A month of Sano Gas bills from file to file: beside SQL, beside OpenFisca, and with a rare event."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from . import sano_gas
from .processes import COSTS, Bench, batch_command, check_totals, count_wrong
from .tables import print_table

_MISUSE_ONE_IN = 2000


def beside_sql(bench: Bench, count: int) -> None:
    """Measures `yakkan batch` beside a DuckDB query, on three layouts of the same facts."""
    print_table((f"{count:,} contracts, yakkan ÷ DuckDB", *COSTS), _races_with_sql(bench, count))


def _races_with_sql(bench: Bench, count: int) -> Iterator[Sequence[str]]:
    households, inputs = sano_gas.households(count), sano_gas.write_inputs(bench.folder)

    def race(title: str, tables: dict[str, Path], *options: str) -> Sequence[str]:
        """One row of the results. Each table is keyed by what goes before its path in `--events`."""
        suffix = next(iter(tables.values())).suffix
        our_bills, peer_bills = (bench.folder / f"{name}{suffix}" for name in ("bills", "duckdb"))
        events = (f"{event}{path}" for event, path in tables.items())
        yakkan, duckdb = bench.run_in_turn(
            [*batch_command("sano-gas", inputs, our_bills, *events), *options],
            ["benchmarks.duckdb_peer", *tables.values(), peer_bills],
        )
        check_totals(sano_gas.totals_in_int64(households), our_bills, peer_bills)
        return title, *yakkan.beside(duckdb)

    events = sano_gas.events(households)
    yield race("Events CSV to bills CSV", {"": bench.saved("events.csv", events)})
    yield race("Events Parquet to bills Parquet", {"": bench.saved("events.parquet", events)})
    master, readings = sano_gas.master_and_readings(households)
    tables = {
        "supply_started=": bench.saved("master.csv", master),
        "meter_read=": bench.saved("readings.csv", readings),
    }
    yield race("Master and readings, CSV, with `--month`", tables, "--month", "2025-05")


def with_misuse(bench: Bench, count: int) -> None:
    """Measures a batch in which a few contracts have a rare event, beside one in which none has.

    The penalty is a figure of the contract, so the bills' totals are the same in both.
    """
    households, inputs = sano_gas.households(count), sano_gas.write_inputs(bench.folder)
    events, found = sano_gas.events(households), sano_gas.misuse(households, _MISUSE_ONE_IN)
    tables = bench.saved("misuse.csv", sano_gas.join_events(events, found)), bench.saved("events.csv", events)
    bills = [bench.folder / f"bills-of-{table.name}" for table in tables]
    some, none = bench.run_in_turn(
        *(batch_command("sano-gas", inputs, out, table) for table, out in zip(tables, bills, strict=True))
    )
    check_totals(sano_gas.totals_in_int64(households), *bills)
    row = f"Misuse in {len(found):,} of them", *some.beside(none)
    print_table((f"{count:,} contracts, with ÷ without", *COSTS), [row])


def beside_openfisca(bench: Bench, count: int) -> None:
    """Measures `yakkan batch` beside OpenFisca, and counts the wrong bills of each."""
    households, inputs = sano_gas.households(count), sano_gas.write_inputs(bench.folder)
    events = bench.saved("events.csv", sano_gas.events(households))
    truth = sano_gas.totals_in_int64(households)
    our_bills, peer_bills = bench.folder / "bills.csv", bench.folder / "openfisca.csv"
    yakkan, openfisca = bench.run_in_turn(
        batch_command("sano-gas", inputs, our_bills, events),
        ["benchmarks.openfisca_peer", events, peer_bills],
    )
    print_table(
        (f"{count:,} contracts, events CSV to bills CSV", *COSTS, "Wrong bills"),
        [
            ("`yakkan batch`", *yakkan.cells, f"{count_wrong(our_bills, truth):,}"),
            (
                "OpenFisca, with pyarrow for the files",
                *openfisca.cells,
                f"{count_wrong(peer_bills, truth):,}",
            ),
        ],
    )
