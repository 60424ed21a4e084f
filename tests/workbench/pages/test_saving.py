import codecs

import pytest

from yakkan.values.problems import YakkanError
from yakkan.workbench.pages.folder.texts import Conflict, open_text, save_text
from yakkan.workbench.workspace import Workspace

TEXT = 'terms t "約款"\n\narticle 1\n  total for each bill = 900 円\n'


@pytest.fixture
def workspace(tmp_path):
    return Workspace(tmp_path)


def edited(workspace, data, old, new, **how):
    path = workspace.path("t.yakkan")
    path.write_bytes(data)
    stored = open_text(workspace, path)
    save_text(workspace, path, stored.text.replace(old, new), stored.version, **how)
    return path.read_bytes()


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (b"", "utf-8"),
        (codecs.BOM_UTF8, "utf-8"),
        (b"", "cp932"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (b"", "utf-16-le"),
        (b"", "utf-16-be"),
    ],
)
def test_a_save_keeps_the_encoding_its_mark_and_the_line_ends(workspace, mark, encoding, end):
    def written(text):
        return mark + text.replace("\n", end).encode(encoding)

    assert edited(workspace, written(TEXT), "900 円", "950 円\n# 改定") == written(
        TEXT.replace("900 円", "950 円\n# 改定")
    )


def test_mixed_line_ends_stay_where_they_were(workspace):
    assert edited(workspace, b"a\r\nb\nc\r\nd\r\n", "c", "c\nnew") == b"a\r\nb\nc\r\nnew\r\nd\r\n"


@pytest.mark.parametrize("sign", ["≤", "−", "𠮷"])
def test_a_sign_that_shift_jis_would_lose_or_change_is_refused_until_utf8_is_chosen(workspace, sign):
    with pytest.raises(YakkanError) as refused:
        edited(workspace, TEXT.encode("cp932"), "900", sign)
    assert (refused.value.problems[0].code, refused.value.problems[0].place.line) == ("unencodable", 4)
    assert workspace.path("t.yakkan").read_bytes() == TEXT.encode("cp932")
    assert (
        edited(workspace, TEXT.encode("cp932"), "900", sign, as_utf8=True)
        == TEXT.replace("900", sign).encode()
    )


def test_a_file_that_changed_or_went_or_came_is_not_written_over(workspace):
    path = workspace.path("t.yakkan")
    path.write_bytes(b"one\ntwo\n")
    version = open_text(workspace, path).version
    path.write_bytes(b"one\nTWO\n")
    for seen in (version, ""):
        with pytest.raises(Conflict) as conflict:
            save_text(workspace, path, "one\n2\n", seen)
        assert ("TWO\n", "2\n", True) in conflict.value.data["rows"]
        assert path.read_bytes() == b"one\nTWO\n"
    path.unlink()
    with pytest.raises(Conflict, match="removed"):
        save_text(workspace, path, "one\n2\n", version)
    assert list(workspace.folder.iterdir()) == []
