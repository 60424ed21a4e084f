import errno
import os
import sys
from contextlib import nullcontext
from pathlib import Path
from types import SimpleNamespace

import pytest

from support import write
from yakkan import YakkanError
from yakkan.files import scratch
from yakkan.files.disk import replacing
from yakkan.files.jobs import together
from yakkan.files.scratch import scratch_folder, sweep

DENIED = PermissionError(errno.EACCES, "Access is denied")


def write_all(folder, *names):
    with together():
        for name in names:
            with replacing(folder / name) as draft:
                draft.write_text("new", "utf-8")


def contents(folder):
    return {path.name: path.read_text("utf-8") for path in folder.iterdir()}


def fail(monkeypatch, name, when, error=DENIED):
    real = getattr(os, name)

    def failing(source, target):
        if when(Path(source), Path(target)):
            raise error
        real(source, target)

    monkeypatch.setattr(os, name, failing)


@pytest.mark.parametrize("has_links", [True, False])
@pytest.mark.parametrize(("held", "program"), [("a.csv", "Excel"), ("c.XLSX", "Excel"), ("d.docx", "Word")])
def test_a_file_that_is_open_elsewhere_leaves_all_as_they_were(
    tmp_path, monkeypatch, held, program, has_links
):
    earlier = {name: f"earlier {name}" for name in ("a.csv", "c.XLSX", "d.docx")}
    for name, text in earlier.items():
        write(tmp_path / name, text)
    fail(monkeypatch, "replace", lambda _, target: target.name == held)
    fail(monkeypatch, "link", lambda *_: not has_links)
    with pytest.raises(YakkanError, match=f"(?s){held}: .*close it in {program}") as refused:
        write_all(tmp_path, "a.csv", "b.csv", "c.XLSX", "d.docx")
    assert f"{program} で開いていれば、閉じて" in refused.value.message("ja")
    assert "denied" not in refused.value.message("ja")
    assert contents(tmp_path) == earlier


def test_an_interruption_between_two_files_puts_the_first_back(tmp_path, monkeypatch):
    write(tmp_path / "a.csv", "earlier")
    fail(monkeypatch, "replace", lambda _, target: target.name == "b.csv", KeyboardInterrupt())
    with pytest.raises(KeyboardInterrupt):
        write_all(tmp_path, "a.csv", "b.csv")
    assert contents(tmp_path) == {"a.csv": "earlier"}


def test_a_file_that_cannot_be_put_back_is_kept_and_named(tmp_path, monkeypatch):
    write(tmp_path / "a.csv", "earlier")
    fail(monkeypatch, "replace", lambda source, target: target.name == "b.csv" or source.name == "earlier")
    with pytest.raises(YakkanError, match="could not be put back") as refused:
        write_all(tmp_path, "a.csv", "b.csv")
    (kept,) = tmp_path.glob("a.earlier-*.csv")
    assert kept.name in str(refused.value)
    assert contents(tmp_path) == {"a.csv": "new", kept.name: "earlier"}


def test_a_name_may_be_as_long_as_the_system_allows(tmp_path):
    name = "a" * (251 if os.name == "posix" else 50) + ".csv"
    write_all(tmp_path, name)
    assert contents(tmp_path) == {name: "new"}


def test_a_sweep_takes_only_what_an_ended_run_left(tmp_path):
    write(tmp_path / ".yakkan-0123456789ab.draft" / "new", "left")
    users_file = write(tmp_path / ".yakkan-notes.draft" / "new", "the user's")
    with scratch_folder(tmp_path) as live:
        draft = write(live / "new", "going")
        sweep(tmp_path)
        assert set(tmp_path.glob(".*/new")) == {users_file, draft}
    assert [*tmp_path.iterdir()] == [users_file.parent]


def test_without_locks_files_are_written_and_no_draft_is_swept(tmp_path, monkeypatch):
    def no_locks(_):
        raise OSError(errno.ENOLCK, "No locks available")

    monkeypatch.setattr(scratch, "_take_lock", no_locks)
    write_all(tmp_path, "a.csv", "b.csv")
    assert contents(tmp_path) == {"a.csv": "new", "b.csv": "new"}


def test_windows_locks_without_fcntl(tmp_path, monkeypatch):
    locked = set()

    def locking(descriptor, mode, size):
        if (file := os.fstat(descriptor).st_ino) in locked:
            raise DENIED
        locked.add(file)

    monkeypatch.setitem(sys.modules, "fcntl", None)
    monkeypatch.setitem(sys.modules, "msvcrt", SimpleNamespace(locking=locking, LK_NBLCK=2))
    monkeypatch.setattr(scratch, "sys", SimpleNamespace(platform="win32"))
    with scratch_folder(tmp_path) as live:
        write(tmp_path / ".yakkan-0123456789ab.draft" / "new", "left")
        sweep(tmp_path)
        assert [*tmp_path.iterdir()] == [live]
    assert not [*tmp_path.iterdir()]


@pytest.mark.parametrize(("refusals", "left"), [(2, "new"), (99, "earlier")])
def test_windows_is_given_a_moment_to_let_go_of_a_file(tmp_path, monkeypatch, refusals, left):
    write(tmp_path / "a.csv", "earlier")
    in_use, tries = PermissionError(errno.EACCES, "It is being used by another process"), iter(range(99))
    in_use.winerror = 32
    fail(monkeypatch, "replace", lambda *_: next(tries) < refusals, in_use)
    monkeypatch.setattr("time.sleep", lambda _: None)
    with pytest.raises(YakkanError, match="close it in Excel") if left == "earlier" else nullcontext():
        write_all(tmp_path, "a.csv")
    assert contents(tmp_path) == {"a.csv": left}
