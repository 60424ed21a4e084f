import errno
import os
import re

import pytest
import yaml

from yakkan import YakkanError
from yakkan.files import tree_files
from yakkan.files.disk import read_text
from yakkan.files.os_reasons import os_reason

ENGLISH = re.compile("[a-z]{2}")
FAULTS = {
    "a: {b: 1\nc: 2": "閉じる「}」",
    '{"a": [1, 2}': "閉じる「]」",
    "a: 1\nb\nc: 2": "名前の後に「:」",
    'a: "C:\\data"': "二重引用符の中",
    'a: "C:\\Users"': "二重引用符の中",
    "a: 'b": "引用符が閉じられない",
    "a: 'b\n---\n'": "文書の区切り",
    "a: @b": "先頭に置けない",
    "a: b: c": "ここに「:」",
    "a: - b": "ここに「-」",
    "a:\n    b: 1\n  c: 2": "字下げがそろっていない",
    "a: [,]": "値がありません",
    "{}\n{}": "余分なもの",
    "a: & b": "「&」",
    "a: |x\n b": "「|」",
    "a: !x!y b": "「!」",
    "%YAML x\n---\na: 1": "「%」",
}


@pytest.mark.parametrize("loader", [tree_files._LOADER, yaml.BaseLoader])
@pytest.mark.parametrize(("text", "reason"), FAULTS.items())
def test_each_fault_of_yaml_is_said_in_japanese_alone(monkeypatch, loader, text, reason):
    monkeypatch.setattr(tree_files, "_LOADER", loader)
    with pytest.raises(YakkanError) as refused:
        tree_files.parse_document(text, "a.yaml")
    cause = refused.value.problems[0].cause.ja
    assert reason in cause
    assert not ENGLISH.search(cause)


def test_every_error_of_the_system_has_a_japanese_reason():
    reasons = {code: os_reason(OSError(code, os.strerror(code))) for code in errno.errorcode}
    assert [reason for reason in reasons.values() if ENGLISH.search(reason.ja)] == []
    assert reasons[errno.ENOSPC].ja == "ディスクに空きがありません"


@pytest.mark.parametrize(("name", "reason"), [("gone.csv", "ありません"), ("a\0b", "使えない文字")])
def test_a_file_that_cannot_be_read_says_why_in_japanese(tmp_path, name, reason):
    with pytest.raises(YakkanError) as refused:
        read_text(tmp_path / name)
    assert reason in refused.value.problems[0].cause.ja
