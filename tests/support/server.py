"""The real `yakkan serve`, as a process of its own on a free loopback port."""

import os
import subprocess
import sys
from contextlib import contextmanager

import httpx
from attrs import frozen

TOKEN = "a-token-for-tests"


@frozen
class Server:
    """A running server. `link` is the one that it printed, which sets the cookie."""

    url: str
    link: str
    token: str
    process: subprocess.Popen

    def client(self, **settings):
        """An HTTP client that sends this server's token."""
        headers = {"Authorization": f"Bearer {self.token}"}
        return httpx.Client(base_url=self.url, headers=headers, timeout=120, trust_env=False, **settings)


@contextmanager
def serving(folder, port=0, token=TOKEN, python=sys.executable):
    """A server on the folder, stopped at the end. Its standard error is the test's own."""
    command = [python, "-m", "yakkan", "serve", str(folder), "--port", str(port), "--no-browser"]
    environment = {**os.environ, "YAKKAN_TOKEN": token, "PYTHONUTF8": "1"}
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8", env=environment) as process:
        try:
            link = next((line.strip() for line in process.stdout if line.startswith("http://")), None)
            assert link, "The server did not start."
            url, _, printed = link.partition("/?token=")
            yield Server(url, link, token or printed, process)
        finally:
            process.terminate()
            try:
                process.wait(10)
            except subprocess.TimeoutExpired:
                process.kill()
