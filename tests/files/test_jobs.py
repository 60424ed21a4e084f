import os
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import pytest

from support import write
from yakkan import YakkanError
from yakkan.files.disk import check_writable, lies_in, path_in, read_text, replacing
from yakkan.files.jobs import job, remembering_inputs, together


def overwrite(path):
    with replacing(Path(path)) as draft:
        draft.write_text("output", "utf-8")


def linked(make, source, name):
    with suppress(OSError):
        make(source, name)
    if not os.path.lexists(name):
        pytest.skip("No link can be made here.")
    return Path(name)


@pytest.fixture
def rates(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "folder").mkdir()
    return write(tmp_path / "rates.csv", "input")


@pytest.mark.parametrize(
    "spell",
    [
        lambda path: path,
        lambda path: Path("folder", "..", path.name),
        lambda path: linked(os.symlink, path, "link.csv"),
        lambda path: linked(os.link, path, "link.csv"),
        lambda path: linked(os.symlink, path.parent, "here") / path.name,
    ],
)
@pytest.mark.parametrize("step", [overwrite, check_writable])
def test_a_job_writes_over_nothing_that_it_read(rates, spell, step):
    with job():
        read_text(rates)
        with pytest.raises(YakkanError, match="is read as an input"):
            step(spell(rates))
    assert read_text(rates) == "input"


def test_an_output_that_is_announced_is_refused_as_soon_as_it_is_read(rates):
    with job():
        check_writable(rates)
        with pytest.raises(YakkanError, match="is read as an input"):
            read_text(rates)


def test_a_file_that_is_named_is_an_input_before_it_is_read(rates):
    with job():
        path_in(rates.parent, rates.name)
        with pytest.raises(YakkanError, match="is read as an input"):
            overwrite(rates)


def test_a_later_job_and_one_on_another_thread_may_write_it(rates):
    with job():
        read_text(rates)
        with ThreadPoolExecutor() as pool:
            pool.submit(overwrite, rates).result()
    assert read_text(rates) == "output"
    write(rates, "input")
    overwrite(rates)
    assert read_text(rates) == "output"


def test_what_any_thread_reads_is_an_input_of_the_whole_process(rates):
    with job(whole_process=True), ThreadPoolExecutor() as pool:
        pool.submit(read_text, rates).result()
        with pytest.raises(YakkanError, match="is read as an input"):
            overwrite(rates)


def test_a_result_is_not_written_over_what_it_was_made_from(rates):
    class Report:
        def __init__(self):
            self.text = read_text(rates)

    report = remembering_inputs(Report)()
    with pytest.raises(YakkanError, match="is read as an input"), together(report):
        overwrite(rates)
    assert read_text(rates) == "input"


def test_a_file_lies_in_a_folder_that_links_to_it(rates):
    assert lies_in(Path("folder", "new.csv"), ["folder"])
    assert not lies_in(rates, ["folder"])
    linked(os.symlink, rates, Path("folder", "part.csv"))
    assert lies_in(rates, ["folder"])


@pytest.mark.skipif(os.name != "posix", reason="needs a named pipe")
def test_only_an_ordinary_file_is_replaced(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe.csv")
    with pytest.raises(YakkanError, match="not an ordinary file"):
        overwrite(pipe)
    assert pipe.is_fifo()
