"""Terms that are kept between runs never outlive a change to what they were loaded from."""

import os

import pytest

import yakkan
from support import ONE_BILL, write
from support.portfolios import EVENTS, INPUTS, outputs
from yakkan.language import cached_terms as cache
from yakkan.values.problems import NOWHERE

TERMS = """\
terms flat "定額" "Flat"
use contract
report total
article 1 "料金" "Charges"
  use fee
  total for each bill = fee
"""
MODULE = 'module fee "料金" "Fee"\nfee for each bill = {} 円\n'
TABLE = """\
contract,date,event,usage
1,2025-04-08,supply_started,
1,2025-04-08,reading_day,
1,2025-05-09,meter_read,5
"""


@pytest.fixture(autouse=True)
def loads(tmp_path, monkeypatch):
    """The terms that were loaded afresh."""
    asked, load = [], cache.load_terms
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(cache, "user_cache_path", lambda _: tmp_path / "cache")
    monkeypatch.setattr(cache, "load_terms", lambda spec, *more: asked.append(spec) or load(spec, *more))
    for name, text in {"own/flat.yakkan": TERMS, "shared/fee.yakkan": MODULE.format(100)}.items():
        (tmp_path / name).parent.mkdir()
        write(tmp_path / name, text)
    write(tmp_path / "flat.csv", TABLE)
    return asked


def total():
    return yakkan.batch(cache.cached_terms("own"), "flat.csv").summary.total


@pytest.mark.slow
def test_kept_terms_bill_as_fresh_ones_do(tmp_path, loads):
    tables = write(tmp_path / "events.csv", EVENTS), write(tmp_path / "inputs.yaml", INPUTS)
    cache.cached_terms("sano-gas")
    assert outputs(cache.cached_terms("sano-gas"), *tables) == outputs("sano-gas", *tables)
    assert loads == ["sano-gas"]


def test_an_edit_is_seen_though_it_keeps_the_size_and_the_time(tmp_path, loads):
    assert (total(), total(), len(loads)) == (100, 100, 1)
    before = (module := tmp_path / "shared" / "fee.yakkan").stat()
    os.utime(write(module, MODULE.format(200)), ns=(before.st_atime_ns, before.st_mtime_ns))
    assert total() == 200


def test_a_nearer_module_is_seen_when_it_comes_and_when_it_goes(tmp_path):
    assert total() == 100
    nearer = write(tmp_path / "own" / "fee.yakkan", MODULE.format(300))
    assert total() == 300
    nearer.unlink()
    assert total() == 100
    (tmp_path / "shared" / "fee.yakkan").unlink()
    with pytest.raises(yakkan.YakkanError, match="no module fee"):
        total()


def test_other_code_loads_afresh_and_few_copies_are_kept(tmp_path, monkeypatch, loads):
    monkeypatch.setattr(cache, "MOST_IN_CACHE_FOLDER", 2)
    for version in (b"1", b"2", b"3"):
        monkeypatch.setattr(cache, "_loading_code", lambda version=version: version)
        cache.cached_terms("own")
    assert (len(loads), len([*(tmp_path / "cache" / "terms").iterdir()])) == (3, 2)


def test_a_damaged_copy_is_passed_over(tmp_path, loads):
    total()
    (copy,) = (tmp_path / "cache" / "terms").iterdir()
    copy.write_bytes(copy.read_bytes()[:-1])
    assert (total(), total(), len(loads)) == (100, 100, 2)


def test_a_cache_that_cannot_be_written_is_done_without(tmp_path):
    write(tmp_path / "cache", "not a folder")
    assert total() == 100


def test_a_file_of_kept_terms_is_still_an_input_that_is_not_written_over(cli, tmp_path, loads):
    cache.cached_terms("own")
    os.link(tmp_path / "shared" / "fee.yakkan", tmp_path / "bills.csv")
    done = cli("batch", "own", "--events", "flat.csv", "--out", "bills.csv")
    assert (done.status, "read as an input" in done.err) == (1, True)


def test_a_run_on_kept_terms_still_warns_of_a_filter_that_never_holds(cli, tmp_path, loads):
    nights = "fee + (number of half_hours where 22:00 ≤ half_hour.start < 06:00) × 1 円"
    write(tmp_path / "own" / "flat.yakkan", TERMS.replace("= fee", f"= {nights}"))
    timeline = write(tmp_path / "home.yaml", "terms: own\n" + ONE_BILL)
    first, second = cli("run", timeline), cli("run", timeline)
    assert (second, len(loads)) == (first, 1)
    assert "[never_holds]" in second.err


def test_terms_in_memory_are_loaded_again_only_after_a_change(tmp_path, loads):
    memory = cache.TermsInMemory()
    first = memory.load("own", tmp_path, NOWHERE)
    assert memory.load("own", tmp_path, NOWHERE) is first
    write(tmp_path / "shared" / "fee.yakkan", MODULE.format(200))
    assert yakkan.batch(memory.load("own", tmp_path, NOWHERE), "flat.csv").summary.total == 200
    assert len(loads) == 2
