"""The real server on a demonstration folder, and headless Chromium.

YAKKAN_SERVER_PYTHON names the Python of another installation to serve from, such as that of a wheel.
YAKKAN_SCREENSHOTS names a folder in which to keep a picture of each state that the tests pass through.
"""

import os
import shutil
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path
from urllib.parse import urlencode, urlsplit

import pytest
from starlette.testclient import TestClient

from support.server import TOKEN, serving
from yakkan.workbench.application import create_app

PYTHON = os.environ.get("YAKKAN_SERVER_PYTHON", sys.executable)
PATIENCE = 60_000


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    folder = tmp_path_factory.mktemp("demo") / "作業"
    program = (
        "import pathlib, sys, yakkan.workbench.pages.demo.folder as f; f.make_demo(pathlib.Path(sys.argv[1]))"
    )
    subprocess.run([PYTHON, "-P", "-c", program, str(folder)], check=True)
    return folder


@pytest.fixture
def folder(demo, tmp_path):
    return Path(shutil.copytree(demo, tmp_path / demo.name))


class Restartable:
    def __init__(self, folder):
        self._folder, self._stack, self._port = folder, ExitStack(), 0

    def start(self):
        self.running = self._stack.enter_context(serving(self._folder, self._port, python=PYTHON))
        self._port = urlsplit(self.running.url).port

    def stop(self):
        self._stack.close()


@pytest.fixture
def server(folder):
    restartable = Restartable(folder)
    restartable.start()
    yield restartable
    restartable.stop()


@pytest.fixture
def client(folder, request):
    """A client of the test's server if it needs one, and otherwise of the application in this process."""
    if sys.executable == PYTHON and "server" not in request.fixturenames:
        headers = {"Authorization": f"Bearer {TOKEN}"}
        connection = TestClient(create_app(folder, TOKEN), "http://localhost", headers=headers)
    else:
        connection = request.getfixturevalue("server").running.client()
    with connection:
        yield connection


@pytest.fixture(scope="module")
def browser():
    playwright = pytest.importorskip("playwright.sync_api")
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if program is None:
        pytest.skip("There is no Chromium on PATH.")
    playwright.expect.set_options(timeout=PATIENCE)
    with playwright.sync_playwright() as driver:
        chromium = driver.chromium.launch(executable_path=program, ignore_default_args=["--hide-scrollbars"])
        yield chromium
        chromium.close()


class Analyst:
    """A Japanese browser on a laptop. `expected` names the console errors that a test brings about."""

    def __init__(self, page, server, folder):
        self.page, self.server, self.folder = page, server, folder
        self.complaints, self.requests, self.expected = [], [], []
        page.on("console", self._note_complaint)
        page.on("pageerror", lambda error: self.complaints.append(str(error)))
        page.context.on("request", lambda request: self.requests.append(request.url))

    def _note_complaint(self, message):
        if message.type in ("error", "warning"):
            self.complaints.append(message.text)

    def open(self, path, **query):
        self.page.goto(f"{self.server.running.url}{path}?{urlencode(query)}")

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).click()

    def field(self, path):
        return self.page.locator(f'[data-field="{path}"]')

    def drop(self, zone, *paths):
        """As from a file manager."""
        files = [[path.name, list(path.read_bytes())] for path in paths]
        zone.locator(".drop").first.evaluate(
            """(zone, files) => {
                const dataTransfer = new DataTransfer();
                for (const [name, bytes] of files)
                    dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
                zone.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));
            }""",
            files,
        )

    def retype(self, old, new):
        """Selects that text in the editor, and types over it."""
        self.page.locator("textarea").evaluate(
            """(area, old) => {
                const at = area.value.indexOf(old);
                if (at < 0) throw new Error(old);
                area.setSelectionRange(at, at + old.length);
                area.blur();
                area.focus();
            }""",
            old,
        )
        self.page.keyboard.insert_text(new)

    def download(self, name):
        with self.page.expect_download() as started:
            self.page.get_by_text(name, exact=True).click()
        path = self.folder.parent / started.value.suggested_filename
        started.value.save_as(path)
        return path

    def look(self, name):
        """No state may be wider than the window."""
        assert self.page.evaluate("document.documentElement.scrollWidth <= innerWidth")
        if kept := os.environ.get("YAKKAN_SCREENSHOTS"):
            self.page.screenshot(path=Path(kept, f"{name}.png"))


@pytest.fixture
def analyst(browser, server, folder):
    context = browser.new_context(locale="ja-JP", viewport={"width": 1366, "height": 768})
    context.set_default_timeout(PATIENCE)
    person = Analyst(context.new_page(), server, folder)
    person.page.goto(server.running.link)
    yield person
    context.close()
    assert [text for text in person.complaints if not any(words in text for words in person.expected)] == []
    assert [
        url for url in person.requests if not url.removeprefix("blob:").startswith("http://127.0.0.1:")
    ] == []
