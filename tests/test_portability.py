"""What must hold for a checkout and its tests to work on Windows."""

import datetime
import os
import re
import subprocess
import sys
import zipfile

import pytest

from support import EXAMPLES, ROOT
from support.systems import words_of
from yakkan.workbench.pages.demo.folder import make_demo


def test_no_id_of_a_test_is_too_long_for_an_environment_variable(request):
    assert [item.nodeid[:200] for item in request.session.items if len(item.nodeid) > 30_000] == []


def test_a_default_encoding_is_an_error_in_a_process_that_a_test_starts():
    done = subprocess.run([sys.executable, "-c", f"open({os.devnull!r})"], capture_output=True)
    assert (done.returncode, b"EncodingWarning" in done.stderr) == (1, True)


@pytest.mark.skipif(not sys.flags.warn_default_encoding, reason="needs -X warn_default_encoding")
def test_a_default_encoding_is_an_error_in_a_test():
    with pytest.raises(EncodingWarning):
        (ROOT / "Makefile").read_text()


@pytest.mark.parametrize("name", ["workbench.cmd", "run-tests.cmd", "scripts/tasks.cmd"])
def test_a_command_file_reads_alike_in_every_code_page(name):
    text = (ROOT / name).read_bytes().decode("ascii")
    called = [word for word in words_of(text) if "%~dp0" in word]
    assert called
    assert all(
        f'"{word}"' in text and (ROOT / name).parent.joinpath(*word[5:].split("\\")).is_file()
        for word in called
    )


@pytest.mark.slow
def test_every_word_file_and_workbook_is_dated_when_it_is_made(cli, tmp_path):
    make_demo(tmp_path / "demo")
    cli("review", "sano-gas", "--out", "book.docx", "--out", "book.xlsx")
    editions, on = ("shinoken@2017-05-01", "shinoken@2023-05-31"), EXAMPLES / "shinoken"
    cli("diff", *editions, "--on", on, "--out", "table.docx", "--out", "bills.xlsx")
    files = [*tmp_path.rglob("*.docx"), *tmp_path.rglob("*.xlsx")]
    assert len(files) >= 6
    for file in files:
        with zipfile.ZipFile(file) as package:
            dates = re.findall(r'W3CDTF">([^<]+)', package.read("docProps/core.xml").decode())
        ages = [datetime.datetime.now(datetime.UTC) - datetime.datetime.fromisoformat(each) for each in dates]
        assert [abs(age) < datetime.timedelta(hours=1) for age in ages] == [True, True], file
