import pytest


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("run", "yakkan run: エラー: TIMELINE が必要です"),
        ("run a --b", "yakkan: エラー: --b という引数は使えません"),
        ("run a --html", "--html: 値が1つ必要です"),
        ("run a --json=1", "--json: 値（'1'）は付けられません"),
        ("run a --reading b", "NAME=CHOICE と書きます"),
        ("explain a b --depth c", "--depth: 'c' は整数ではありません"),
        ("batch a --events b --stamps c", "--stamps: 'c' は選べません"),
        ("batch a --events b", "エラー: --out、"),
        ("runn", "COMMAND: 'runn' は選べません"),
    ],
)
def test_a_wrong_call_is_answered_in_japanese(cli, call, message):
    status, _, err = cli("--lang", "ja", *call.split())
    assert (status, err[:3]) == (2, "用法:")
    assert message in err


def test_the_help_has_japanese_headings(cli):
    out = cli("run", "--help", "--lang", "ja").out
    assert [line for line in out.splitlines() if line.endswith(":")] == ["引数:", "オプション:"]
    assert "この説明を示す" in out


def test_english_is_argparses_own(cli):
    err = cli("run").err
    assert err.startswith("usage: yakkan run")
    assert err.endswith("yakkan run: error: the following arguments are required: TIMELINE\n")
