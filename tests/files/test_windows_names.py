import pytest

from yakkan import YakkanError
from yakkan.files import windows_names
from yakkan.files.bounds import Bounds
from yakkan.files.disk import check_writable

UNFIT = [
    "con.csv",
    "out/NUL",
    "Com1 .xlsx",
    "aux/a.csv",
    "2025:05.csv",
    "a?.csv",
    "a.csv.",
    "a /b",
    ".git::$DATA",
]


@pytest.mark.parametrize("path", [r"C:\料金\5月.csv", r"..\.\a.csv", r"\\?\C:\a.csv", "console.csv", "com10"])
def test_an_ordinary_name_is_fit(path):
    assert not windows_names.has_unfit_name(path)


@pytest.mark.parametrize("name", UNFIT)
def test_a_name_that_windows_cannot_hold_is_neither_written_nor_served(tmp_path, monkeypatch, name):
    monkeypatch.setattr(windows_names, "IS_WINDOWS", True)
    with pytest.raises(YakkanError, match="Windows allows no file this name"):
        check_writable(tmp_path / name)
    assert [Bounds(tmp_path).allow(tmp_path / each) for each in (name, "a.csv")] == [False, True]


@pytest.mark.parametrize(
    ("path", "is_other"),
    [
        (r"\\Desk\Share\terms\a.csv", False),
        (r"Z:\terms\a.csv", False),
        (r"\\desk\other\a.csv", True),
        ("//other/share/a.csv", True),
        (r"\\.\pipe\a", True),
    ],
)
def test_another_share_is_known_without_a_look_at_it(path, is_other):
    assert windows_names.is_on_other_share(path, [r"\\desk\share\terms", r"C:\yakkan"]) == is_other
