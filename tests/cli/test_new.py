from pathlib import Path

import pytest

from support import write
from support.systems import needs_posix, words_of


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize("language", ["en", "ja"])
def test_the_new_folder_passes_check_fmt_and_test(cli, language):
    assert cli("new", "starter", "--lang", language).status == 0
    assert cli("check", "starter").out == "starter: no faults\n"
    assert cli("fmt", "--check", "starter").status == 0
    tested = cli("test", "starter", "--coverage").out
    assert "reach every article" in tested
    assert tested.endswith("1 passed, 0 failed\n")


def test_its_example_fails_once_the_clause_is_changed(cli):
    cli("new", "starter")
    clauses = Path("starter/terms.yakkan")
    write(clauses, clauses.read_text("utf-8").replace("= 900 円", "= 901 円"))
    assert cli("test", "starter").status == 1


@pytest.mark.parametrize(
    ("folder", "name"),
    [
        ("わが社 でんき", "わが社-でんき"),
        ("deep/er/ＡＢＣ", "ABC"),
        pytest.param('a"b #c $(d)', "a-b-c-d", marks=needs_posix('" in a name')),
        ("R&D(1)", "R-D-1"),
        ("sanix", "sanix"),
        ("from", "from"),
        ("!!", "my-terms"),
    ],
)
def test_any_folder_gives_terms_a_name_and_the_next_steps_work_as_printed(cli, folder, name):
    _, *steps = cli("new", folder).out.splitlines()
    assert Path(folder, "terms.yakkan").read_text("utf-8").startswith(f"terms {name} ")
    checked, tested, ran = (cli(*words_of(step)[1:]) for step in steps)
    assert checked.out.endswith(f"{folder}: no faults\n")
    assert checked.out != "sanix: no faults\n"
    assert tested.status == 0
    assert "7,030 円" in ran.out


@pytest.mark.parametrize("existing", ["starter", "starter/terms.yakkan", "starter/notes.txt"])
def test_it_never_touches_what_is_there(cli, tmp_path, existing):
    write(tmp_path / existing, "mine")
    before = contents(tmp_path)
    status, out, err = cli("new", "starter")
    assert (status, out) == (1, "")
    assert "starter: This exists and is not an empty folder" in err
    assert contents(tmp_path) == before


def test_a_fresh_repository_will_do(cli, tmp_path):
    (tmp_path / ".git").mkdir()
    assert cli("new", ".").status == 0
    assert cli("test", ".").status == 0


def test_a_folder_that_cannot_be_made_is_refused(cli, tmp_path):
    write(tmp_path / "file", "mine")
    status, _, err = cli("new", "file/starter")
    assert status == 1
    assert err.startswith("file/starter: The folder cannot be made")


def test_a_name_that_windows_shells_would_split_is_quoted(cli, monkeypatch):
    monkeypatch.setattr("yakkan.cli.new.IS_WINDOWS", True)
    assert '  yakkan check "R&D(1)"' in cli("new", "R&D(1)").out.splitlines()
