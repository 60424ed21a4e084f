import shutil
from pathlib import Path

import pytest

from support import EXAMPLES, write, write_terms
from support.systems import needs_posix, portable
from yakkan.cli.wildcards import expand_wildcards


@pytest.fixture(autouse=True)
def _folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("b", "a"):
        write_terms(tmp_path, "article 1\n  total for each bill = 5 yen\n", f"例 [1]/{name}.yakkan")
        shutil.copy(EXAMPLES / "sano-gas/move-in.yaml", f"例 [1]/{name}.yaml")


@pytest.mark.slow
@pytest.mark.parametrize("pattern", ["例 [1]\\*.yaml", "例 [1]/?.yaml", "例 [1]¥*.yaml", "**/*.yaml"])
def test_examples_are_found_by_a_pattern(cli, pattern):
    assert [portable(path) for path in expand_wildcards(pattern)] == ["例 [1]/a.yaml", "例 [1]/b.yaml"]
    assert cli("test", pattern).out.splitlines()[-1] == "2 passed, 0 failed"


def test_clause_files_are_found_by_a_pattern(cli):
    assert cli("fmt", "*\\*.yakkan").out == "例 [1]/a.yakkan: laid out\n例 [1]/b.yakkan: laid out\n"
    tallies = [line for line in cli("check", "*\\*.yakkan", "sanix").out.splitlines() if ".yakkan: " in line]
    assert [line.partition(":")[0] for line in tallies] == ["例 [1]/a.yakkan", "例 [1]/b.yakkan"]


def test_options_to_compare_are_found_by_a_pattern(cli):
    for current in (40, 50):
        write(Path(f"option-{current}.yaml"), f"contract: {{current: {current} A}}\n")
    named = cli("compare", "例 [1]/a.yaml", "option-40.yaml", "option-50.yaml")
    assert (named.status, cli("compare", "例 [1]/a.yaml", "option-*.yaml")) == (0, named)


def test_each_table_keeps_its_event_and_excels_lock_file_is_no_table():
    for name in ("4月.xlsx", "5月.xlsx", "~$5月.xlsx"):
        write(Path(name), "")
    assert expand_wildcards("検針=*.xlsx") == ["検針=4月.xlsx", "検針=5月.xlsx"]


@pytest.mark.parametrize("command", ["test", "check", "fmt"])
def test_a_pattern_that_matches_nothing_fails_by_its_name(cli, command):
    status, out, err = cli(command, "*.none")
    assert (status, "*.none" in out + err, "Invalid" in out + err) == (1, True, False)


@needs_posix("* in a file's name")
def test_a_file_of_that_very_name_is_no_pattern():
    write(Path("*.txt"), "")
    write(Path("a.txt"), "")
    assert expand_wildcards("*.txt") == ["*.txt"]
