import json
import subprocess
import sys

import pytest

MESSAGES = {
    "initialize": {"id": 1, "params": {"capabilities": {}}},
    "shutdown": {"id": 2},
    "exit": {},
}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("methods", "status"),
    [("initialize shutdown exit", 0), ("initialize shutdown", 0), ("initialize exit", 1), ("initialize", 1)],
)
def test_the_exit_status_is_0_only_after_shutdown(methods, status):
    bodies = (json.dumps({"jsonrpc": "2.0", "method": each, **MESSAGES[each]}) for each in methods.split())
    typed = "".join(f"Content-Length: {len(body)}\r\n\r\n{body}" for body in bodies).encode()
    done = subprocess.run([sys.executable, "-m", "yakkan", "lsp"], input=typed, capture_output=True)
    assert (done.returncode, done.stderr) == (status, b"")
