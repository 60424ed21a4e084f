import errno
import io
import json
import os
import subprocess
import sys

import pytest

from support import EXAMPLES, write
from yakkan.cli import main, piped_text

TIMELINE = str(EXAMPLES / "sano-gas/move-in.yaml")
JSON_CALLS = {
    "run": [TIMELINE],
    "explain": [TIMELINE, "basic_charge"],
    "readings": [TIMELINE],
    "check": ["bad.yakkan"],
    "compare": [TIMELINE, "current=40A"],
    "diff": ["shinoken@2017-05-01", "shinoken@2023-05-31", "--no-search"],
    "import": ["terms.txt", "--out", "draft.yakkan", "--force"],
}


@pytest.fixture
def piped(monkeypatch, tmp_path):
    """The bytes that a command writes to a pipe which Python opened in that encoding."""
    monkeypatch.chdir(tmp_path)
    write(tmp_path / "bad.yakkan", "terms bad\narticle 1\n  total for each bill = 𠮷 − 1 円\n")
    write(tmp_path / "terms.txt", "電気供給約款\n第1条（𠮷の料金）\n基本料金は900円とします。\n")

    def call(*arguments, encoding, is_named=False, is_windows=False):
        monkeypatch.setattr(piped_text, "IS_WINDOWS", is_windows)
        monkeypatch.setenv("PYTHONIOENCODING", encoding if is_named else "")
        monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(pipe := io.BytesIO(), encoding, newline="\n"))
        main([*arguments, "--lang", "ja"])
        return pipe.getvalue()

    return call


@pytest.mark.slow
@pytest.mark.parametrize("command", JSON_CALLS)
def test_piped_json_is_ascii_on_windows_and_says_the_same(piped, command):
    call = (command, *JSON_CALLS[command], "--json")
    plain, escaped = (piped(*call, encoding="utf-8", is_windows=each) for each in (False, True))
    assert (plain.isascii(), escaped.isascii()) == (False, True)
    assert json.loads(escaped.decode("cp932")) == json.loads(plain)


@pytest.mark.parametrize("is_named", [True, False])
@pytest.mark.parametrize("encoding", ["cp932", "euc-jp", "ascii"])
def test_piped_json_is_ascii_wherever_the_encoding_is_not_utf8(piped, encoding, is_named):
    escaped = piped("check", "bad.yakkan", "--json", encoding=encoding, is_named=is_named)
    assert "𠮷" in json.loads(escaped.decode("ascii"))["problems"][0]["cause"]


@pytest.mark.parametrize(("is_named", "read_as"), [(False, "utf-8"), (True, "cp932")])
def test_other_text_is_utf8_unless_an_encoding_is_named(piped, is_named, read_as):
    printed = piped("run", TIMELINE, encoding="cp932", is_named=is_named, is_windows=True)
    assert "7,964 円" in printed.decode(read_as)


@pytest.mark.parametrize(
    ("encoding", "shown"),
    [
        ("cp932", "－5 ≦ 2 × 3 … 10\\xb2 \\U00020bb7 円"),
        ("cp1252", "-5 <= 2 × 3 … 10² \\U00020bb7 \\u5186"),
        ("ascii", "-5 <= 2 * 3 ... 10\\xb2 \\U00020bb7 \\u5186"),
    ],
)
def test_a_character_that_the_encoding_lacks_has_a_stand_in(monkeypatch, encoding, shown):
    monkeypatch.setenv("PYTHONIOENCODING", encoding)
    piped_text.set_encoding(stream := io.TextIOWrapper(io.BytesIO(), encoding, write_through=True))
    stream.write("−5 ≤ 2 × 3 … 10² 𠮷 円")
    assert stream.buffer.getvalue().decode(encoding) == shown


@pytest.mark.slow
def test_a_real_pipe_follows_pythonioencoding():
    call = [sys.executable, "-m", "yakkan", "explain", TIMELINE, "total", "--lang", "ja"]
    settings = {"env": {**os.environ, "PYTHONIOENCODING": "cp932"}, "capture_output": True, "check": True}
    text = subprocess.run(call, **settings).stdout.decode("cp932")
    assert ("7,964 円" in text, "?" in text, "\\" in text) == (True, False, False)
    assert json.loads(subprocess.run([*call, "--json"], **settings).stdout.decode("ascii"))


@pytest.mark.parametrize("options", [[], ["--json"]])
def test_windows_word_for_a_closed_pipe_gets_no_message(monkeypatch, capsys, options):
    class Unread(io.StringIO):
        def write(self, text):
            raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(piped_text, "IS_WINDOWS", True)
    monkeypatch.setattr(sys, "stdout", Unread())
    assert (main(["run", TIMELINE, *options]), capsys.readouterr().err) == (1, "")


@pytest.mark.slow
def test_a_real_pipe_with_no_reader_gets_no_message():
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "wb") as pipe:
        call = [sys.executable, "-m", "yakkan", "run", TIMELINE]
        done = subprocess.run(call, stdout=pipe, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr) == (1, b"")
