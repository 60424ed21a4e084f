from pathlib import Path

import pytest

from support import write
from support.systems import needs_posix

UNTIDY = """\
terms　trial
article 1   "料金"
>料金は−と≤を含む。
\t# 表
\tx for each segment=table by 種別
\t  |従量電灯|１，０００yen|  # 一般
\t  | B | 2円*3-1円 |
\ty when a<=1 = 2
"""
TIDY = """\
terms trial

article 1 "料金"
  > 料金は−と≤を含む。

  # 表
  x for each segment =
    table by 種別
      | 従量電灯 | 1,000 円        |  # 一般
      | B        | 2 円 × 3 − 1 円 |

  y
    when a ≤ 1
    = 2
"""


def test_a_file_is_laid_out_with_its_tables_aligned_by_width(cli, tmp_path):
    path = write(tmp_path / "t" / "a.yakkan", UNTIDY)
    assert cli("fmt", "t") == (0, "t/a.yakkan: laid out\n", "")
    assert path.read_text("utf-8") == TIDY
    assert cli("fmt", "--check", "t") == (0, "1 file already in layout\n", "")


def test_check_fails_and_changes_nothing(cli, tmp_path):
    path = write(tmp_path / "a.yakkan", UNTIDY)
    assert cli("fmt", "--check", "a.yakkan") == (1, "a.yakkan: out of layout\n", "")
    assert path.read_text("utf-8") == UNTIDY


@pytest.mark.parametrize(
    ("mark", "encoding", "line_end"),
    [
        ("\ufeff", "utf-8", "\r\n"),
        ("\ufeff", "utf-16-le", "\r\n"),
        ("\ufeff", "utf-16-be", "\n"),
        ("\ufeff", "utf-32-le", "\n"),
        ("", "utf-16-le", "\n"),
    ],
)
def test_a_file_keeps_its_encoding_and_its_line_ends(cli, tmp_path, mark, encoding, line_end):
    untidy, tidy = ((mark + text.replace("\n", line_end)).encode(encoding) for text in (UNTIDY, TIDY))
    (path := tmp_path / "a.yakkan").write_bytes(untidy)
    assert cli("fmt", path).status == 0
    assert path.read_bytes() == tidy


def test_shift_jis_stays_shift_jis_with_the_signs_that_it_has(cli, tmp_path):
    untidy, tidy = (text.replace("−と≤", "－と①") for text in (UNTIDY, TIDY))
    (path := tmp_path / "a.yakkan").write_bytes(untidy.encode("cp932"))
    assert cli("fmt", path).status == 0
    assert path.read_bytes().decode("cp932") == tidy.replace("−", "-").replace("≤", "≦")
    assert cli("fmt", "--check", path).status == 0


def test_a_file_that_does_not_parse_is_left_alone_and_the_others_are_laid_out(cli, tmp_path):
    broken = write(tmp_path / "a.yakkan", UNTIDY + "\tz = (\n")
    sound = write(tmp_path / "b.yakkan", UNTIDY)
    status, out, err = cli("fmt", ".", "missing.yakkan")
    assert (status, out) == (1, "b.yakkan: laid out\n")
    assert "a.yakkan:9:7: error" in err
    assert "missing.yakkan: error" in err
    assert (broken.read_text("utf-8"), sound.read_text("utf-8")) == (UNTIDY + "\tz = (\n", TIDY)


def test_a_write_that_fails_loses_nothing(cli, tmp_path, monkeypatch):
    def fill_the_disk(draft, data):
        draft.write_text("half", "utf-8")
        raise OSError(28, "No space left on device")

    path = write(tmp_path / "a.yakkan", UNTIDY)
    monkeypatch.setattr(Path, "write_bytes", fill_the_disk)
    status, _, err = cli("fmt", path)
    assert (status, "No space left" in err) == (1, True)
    assert [each.read_text("utf-8") for each in tmp_path.iterdir()] == [UNTIDY]


@needs_posix("file modes")
def test_a_link_stays_a_link_and_a_file_keeps_its_permissions(cli, tmp_path):
    (path := write(tmp_path / "a.yakkan", UNTIDY)).chmod(0o640)
    (link := tmp_path / "link.yakkan").symlink_to(path)
    cli("fmt", link)
    assert (link.is_symlink(), path.stat().st_mode & 0o777, path.read_text("utf-8")) == (True, 0o640, TIDY)
