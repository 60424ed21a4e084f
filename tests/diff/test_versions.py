import shutil
import subprocess

import pytest

from support import write, write_terms
from support.revisions import changes
from yakkan import YakkanError

pytestmark = pytest.mark.skipif(not shutil.which("git"), reason="There is no git on PATH.")
ARTICLES = "article 1\n  use fee\n\narticle 2\n  total for each bill = fee + 5 円\n"
FILE = "約款 A/trial.yakkan"


@pytest.fixture(autouse=True)
def _revised_since_a_commit(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_terms(tmp_path, ARTICLES, FILE)
    write(tmp_path / "shared/fee.yakkan", "module fee\nfee for each bill = 100 円\n")
    author = ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"]
    for arguments in (["init"], ["add", "."], [*author, "commit", "-m", "First"]):
        subprocess.run(["git", *arguments], check=True, capture_output=True)
    write_terms(tmp_path, ARTICLES.replace("5 円", "6 円"), FILE)


@pytest.mark.parametrize("old", ["HEAD", f"HEAD:{FILE}", "HEAD:約款 A", "HEAD:約款 A@undated"])
def test_a_working_file_is_compared_with_a_revision(old):
    assert changes(old, FILE) == [("2", "2", "rule")]


@pytest.mark.parametrize("old", ["HEAD", "HEAD:trial.yakkan", "HEAD:./trial.yakkan", f"HEAD:{FILE}"])
def test_a_path_is_from_the_current_folder_or_from_the_top(monkeypatch, old):
    monkeypatch.chdir("約款 A")
    assert changes(old, "trial.yakkan") == [("2", "2", "rule")]


def test_a_revision_has_its_modules_as_they_were(tmp_path):
    write(tmp_path / "shared/fee.yakkan", "module fee\nfee for each bill = 120 円\n")
    assert changes("HEAD", FILE) == [("1", "1", "rule"), ("2", "2", "rule")]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("HAED", FILE, "HAED is not a shipped name, a path, or a git revision"),
        (f"HAED:{FILE}", FILE, "There is no git revision HAED"),
        (f"--help:{FILE}", FILE, "There is no git revision --help"),
        ("HEAD:other.yakkan", FILE, "HEAD has no such edition"),
        ("HEAD", "shared/fee.yakkan", "This is a module"),
    ],
)
def test_what_git_does_not_have_is_refused(old, new, cause):
    with pytest.raises(YakkanError, match=cause):
        changes(old, new)


@pytest.mark.parametrize("old", ["HEAD", f"HEAD:{FILE}"])
def test_a_repository_of_dubious_ownership_gets_gits_message_and_stays_distrusted(
    cli, monkeypatch, tmp_path, old
):
    settings = write(tmp_path / "gitconfig", "")
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", str(settings))
    monkeypatch.setenv("GIT_CONFIG_NOSYSTEM", "1")
    monkeypatch.setenv("GIT_TEST_ASSUME_DIFFERENT_OWNER", "1")  # git's own switch, for its tests.
    status, out, err = cli("diff", old, FILE)
    assert (status, out, settings.read_text("utf-8")) == (1, "", "")
    assert "dubious ownership" in err
    assert "git config --global --add safe.directory" in err
