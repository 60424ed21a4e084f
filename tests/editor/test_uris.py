from pathlib import Path, PureWindowsPath

import pytest

from yakkan.editor.workspace import path_of

FAULTY = "terms trial\nuse contract\narticle 1\n  total for each bill = usge\n"
SPELLINGS = {
    "file:///c%3A/%E7%B4%84%E6%AC%BE%20A/a.yakkan": r"C:\約款 A\a.yakkan",
    "file:///C:/約款 A/a%23%2541.yakkan": r"C:\約款 A\a#%41.yakkan",
    "file:/c:/terms/a.yakkan": r"C:\terms\a.yakkan",
    "file://c:/terms/a.yakkan": r"C:\terms\a.yakkan",
    "file://localhost/C%3a/terms/a.yakkan": r"C:\terms\a.yakkan",
}
SHARES = [
    "file://server/%E5%85%B1%E6%9C%89/a.yakkan",
    "file:////server/共有/a.yakkan",
    "file://///server/共有/a.yakkan",
]


@pytest.mark.parametrize("uri", [*SPELLINGS, *SHARES])
def test_a_uri_means_the_path_that_windows_has(uri):
    assert str(PureWindowsPath(str(path_of(uri)))) == SPELLINGS.get(uri, r"\\server\共有\a.yakkan")


def test_a_file_that_is_not_saved_is_on_no_drive():
    assert path_of("untitled:Untitled-1") == Path("untitled_Untitled-1")


# On Windows a share would be looked for on the network.
@pytest.mark.parametrize("uri", [*SPELLINGS, *(SHARES if not Path("C:").drive else ())])
@pytest.mark.slow
def test_diagnostics_go_back_under_the_uri_that_was_sent(editor, uri):
    (fault,) = editor.diagnostics(editor.open(uri, FAULTY))
    assert editor.text_in(uri, fault.range) == "usge"
    editor.retype(uri, "usge", "5 円")
    assert [each for each in editor.diagnostics(uri) if each.severity == fault.severity] == []


def test_a_file_that_is_open_under_two_spellings_has_its_diagnostics_under_both(editor):
    uris = [editor.open(f"file:///{drive}/terms/a.yakkan", FAULTY) for drive in ("c%3A", "C:")]
    assert [len(editor.diagnostics(uri)) for uri in uris] == [1, 1]


@pytest.mark.slow
def test_a_warning_has_its_code_in_the_editor_and_in_the_terminal(editor, cli, tmp_path):
    text = FAULTY.replace("  total", "  > 料金は900円とします。\n  total").replace("usge", "800 円")
    (path := tmp_path / "a.yakkan").write_text(text, "utf-8")
    assert "quantity_not_in_rules" in [
        each.code for each in editor.diagnostics(editor.open(path.as_uri(), text))
    ]
    assert ": warning [quantity_not_in_rules]: " in cli("check", path).out
    assert ": 警告 [quantity_not_in_rules]: " in cli("check", path, "--lang", "ja").out
