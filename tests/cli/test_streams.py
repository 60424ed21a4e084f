import os
import subprocess
import sys

import pytest

from support import EXAMPLES

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(
        os.name != "posix" or not os.path.exists("/dev/full"),
        reason="needs a device that is always full, and a step between fork and exec",
    ),
]
TIMELINE = str(EXAMPLES / "sano-gas/move-in.yaml")
REASONS = {"full": "No space left on device", "closed": "it is closed", "broken": "Broken pipe"}


def with_bad_stream(number, fault, *call, typed=""):
    def spoil():
        if fault == "closed":
            os.close(number)
        else:
            os.dup2(os.open("/dev/full", os.O_WRONLY) if fault == "full" else os.pipe()[1], number)

    command = [sys.executable, "-m", "yakkan", *call]
    return subprocess.run(command, preexec_fn=spoil, input=typed, capture_output=True, encoding="utf-8")


def test_a_reader_that_has_had_enough_gets_no_message():
    done = with_bad_stream(1, "broken", "run", TIMELINE)
    assert (done.returncode, done.stderr) == (1, "")


@pytest.mark.parametrize("fault", ["full", "closed"])
@pytest.mark.parametrize("call", [["run", TIMELINE], ["run", TIMELINE, "--json"], ["--help"]])
def test_a_bad_standard_output_is_said_in_one_line(fault, call):
    done = with_bad_stream(1, fault, *call, "--lang", "en")
    message = f"Standard output cannot be written ({REASONS[fault]}), so what it got is incomplete.\n"
    assert (done.returncode, done.stderr) == (1, message)


@pytest.mark.parametrize("fault", REASONS)
def test_a_bad_standard_error_fails_the_run_but_costs_no_result(tmp_path, fault):
    done = with_bad_stream(2, fault, "run", TIMELINE, "--json", "--html", str(tmp_path / "page.html"))
    assert (done.returncode, done.stdout[-2:]) == (1, "}\n")
    assert (tmp_path / "page.html").is_file()


@pytest.mark.parametrize("fault", REASONS)
def test_the_language_server_ends_without_a_traceback(fault):
    request = '{"jsonrpc": "2.0", "id": 1, "method": "initialize", "params": {"capabilities": {}}}'
    typed = f"Content-Length: {len(request)}\r\n\r\n{request}"
    done = with_bad_stream(1, fault, "lsp", "--lang", "en", typed=typed)
    names_the_reason = [REASONS[fault] in line for line in done.stderr.splitlines()]
    assert (done.returncode, names_the_reason) == (1, [] if fault == "broken" else [True])


def test_a_closed_standard_input_is_an_empty_one():
    assert with_bad_stream(0, "closed", "lsp").stderr == ""
