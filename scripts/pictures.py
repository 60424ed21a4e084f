"""Makes the pictures in docs/pictures by taking the tutorial's steps in Chromium, in each language.

It presses each control by the name that the tutorial gives it, and stops if the two disagree.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from argparse import ArgumentParser
from base64 import b64decode
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Literal

from playwright.sync_api import Locator, Page, expect, sync_playwright

DOCS = Path(__file__).resolve().parents[1] / "docs"
TUTORIALS = {"ja": DOCS / "ja" / "tutorial.md", "en": DOCS / "tutorial.md"}
PATIENCE_MS = 60_000
Role = Literal["button", "link", "radio", "textbox"]


class TutorialReader:
    """Someone with the tutorial in one language and the workbench before them."""

    def __init__(self, page: Page, language: str, folder: Path, out: Path) -> None:
        self.page = page
        self._language = language
        self._folder = folder
        self._out = out
        self._text = TUTORIALS[language].read_text("utf-8")
        # The kind and the text of each of the tutorial's blocks that is to be typed, in order.
        self._blocks = iter(re.findall(r"^```(yakkan|diff) .*\n((?s:.*?))^```", self._text, re.MULTILINE))

    def named(self, role: Role, ja: str, en: str, downloads: bool = False) -> Locator:
        """The control with this name. The script stops if the tutorial does not name it in bold."""
        name = ja if self._language == "ja" else en
        if f"**{name}**" not in self._text:
            sys.exit(f"The tutorial does not name {name}.")
        shown = f"↓{name}" if downloads else name
        return self.page.get_by_role(role, name=shown, exact=True).first

    def field(self, path: str) -> Locator:
        """The control of a form at this path, such as `events/0/date`."""
        return self.page.locator(f'[data-field="{path}"]')

    def give(self, zone: str, sample: str) -> None:
        """Gives one of the sample files to a drop zone."""
        self.page.locator(f"{zone} input[type=file]").first.set_input_files(self._folder / "お試し" / sample)
        expect(self.page.locator(".file, #document", has_text=sample).first).to_be_visible()

    def type_next_block(self) -> None:
        """Types the tutorial's next block into the editor: a whole text, or changes to the one there."""
        kind, text = next(self._blocks)
        editor = self.page.locator("textarea")
        if kind == "diff":
            changes = re.findall(r"^-(.*\n)\+(.*\n)", text, re.MULTILINE)
            text = editor.input_value()
            for old, new in changes:
                text = text.replace(old, new)
        editor.fill(text)

    def save(self) -> None:
        """Saves the editor's text, which must have no faults."""
        expect(self.page.locator("#fault-count")).to_have_text(re.compile("問題はありません|No faults"))
        self.named("button", "保存して計算例を実行", "Save and run the examples").click()
        expect(self.page.locator("#state")).to_have_text(re.compile("保存済み|Saved"))

    def picture(self, name: str) -> None:
        """Saves a picture of the window."""
        path = self._out / f"{name}.{self._language}.webp"
        self.page.mouse.move(0, 0)
        # Playwright's own screenshots are PNG or JPEG, and much larger.
        session = self.page.context.new_cdp_session(self.page)
        taken = session.send("Page.captureScreenshot", {"format": "webp", "quality": 85})
        path.write_bytes(b64decode(taken["data"]))


def write_terms(reader: TutorialReader) -> None:
    """Imports the sample document and writes its rules, for the picture `write`."""
    page = reader.page
    reader.named("link", "約款を書く", "Write terms").click()
    reader.named("radio", "Word / PDF", "Word / PDF").check()
    reader.give("#drop", "約款.docx")
    reader.field("effective").fill("2025-04-01")
    reader.field("name").fill("denki")
    reader.named("button", "作って開く", "Create and open").click()
    expect(page.locator("#left")).to_contain_text("9")
    reader.type_next_block()
    expect(page.locator("#left")).to_contain_text("8")
    reader.type_next_block()
    expect(page.locator("#faults")).to_contain_text("円/kWh")
    reader.type_next_block()
    reader.save()
    page.reload()  # For the title, which the pasted text changed.
    reader.named("button", "ことばで読む", "In words").click()
    expect(page.locator("#words")).to_contain_text("36.40")
    page.locator("#outline button").nth(4).click()
    expect(page.locator("#words .here")).to_contain_text("第5条")
    reader.picture("write")


def try_a_bill(reader: TutorialReader) -> None:
    """Tries a move-in and saves it as an example, for the picture `try`."""
    page = reader.page
    reader.named("link", "試算する", "Try it").click()
    for position, day in enumerate(["2025-04-08", "2025-04-20", "2025-05-08"]):
        reader.field(f"events/{position}/date").fill(day)
    reader.field("events/1/current").fill("30")
    reader.field("events/1/payment").select_option("bank_debit")
    reader.field("events/2/usage").fill("200")
    reader.field("inputs/fuel_rate/value").fill("-1.85")
    reader.named("textbox", "題名", "Title").fill("move-in")
    expect(page.locator("#statement main")).to_contain_text("move-in")
    expect(page.locator("#total b")).to_have_text("6,603 円")
    page.locator('#statement [data-name="basic_charge"] summary').first.click()
    page.locator(".side .scroll").evaluate("form => form.scrollTo(0, 0)")
    reader.picture("try")
    reader.named("button", "計算例として保存", "Save as a worked example").click()
    expect(page.locator("#saved")).to_contain_text("denki/examples/move-in.yaml")


def revise(reader: TutorialReader) -> None:
    """Makes the next edition from the revised document."""
    reader.named("link", "改定する", "Revise").click()
    reader.named("radio", "改定後の文書", "A document").check()
    reader.give("#drop", "約款（改定後）.docx")
    reader.field("effective").fill("2026-04-01")
    reader.named("button", "新版を作って開く", "Make the edition and open it").click()
    expect(reader.page.locator("#left")).to_contain_text("4")
    reader.type_next_block()
    reader.type_next_block()
    reader.save()


def price(reader: TutorialReader) -> None:
    """Compares the editions on the example and then on the tables, for the picture `revise`."""
    tiles = reader.page.locator("#impact .tiles")
    reader.named("link", "新旧を比べる", "Compare editions").click()
    reader.named("button", "新旧を比べる", "Compare").click()
    expect(tiles).to_contain_text("+37 円")
    reader.named("radio", "契約の表", "Tables").check()
    for position, (table, event) in enumerate(
        [("契約一覧.csv", "supply_started"), ("5月の検針.csv", "meter_read")]
    ):
        reader.give("#tables", table)
        reader.field(f"tables/{position}/holds").select_option(f"event:{event}")
    reader.field("inputs/fuel_rate/value").fill("-1.85")
    reader.named("button", "新旧を比べる", "Compare").click()
    expect(tiles).to_contain_text("+31,959 円")
    expect(reader.named("link", "新旧対照表（Word）", "新旧対照表 for Word", downloads=True)).to_be_visible()
    expect(reader.named("link", "変わる請求の表", "Changed bills", downloads=True)).to_be_visible()
    reader.picture("revise")


@contextmanager
def serving(folder: Path) -> Iterator[str]:
    """Makes the sample folder and serves it, as `make workbench` does. Gives the link that is printed."""
    command = [
        sys.executable,
        "-m",
        "yakkan.workbench.pages.demo",
        str(folder),
        "--port",
        "0",
        "--no-browser",
    ]
    environment = {**os.environ, "PYTHONUTF8": "1"}
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8", env=environment) as server:
        try:
            yield next(line.strip() for line in server.stdout or () if line.startswith("http://"))
        finally:
            server.terminate()


def main() -> None:
    """Takes every step in each language, on a fresh sample folder."""
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--out", type=Path, default=DOCS / "pictures", help="the folder for the pictures")
    parser.add_argument("--lang", choices=TUTORIALS, help="only this language")
    given = parser.parse_args()
    given.out.mkdir(parents=True, exist_ok=True)
    expect.set_options(timeout=PATIENCE_MS)
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    with sync_playwright() as driver, tempfile.TemporaryDirectory() as scratch:
        browser = driver.chromium.launch(executable_path=program)
        for language in [given.lang] if given.lang else TUTORIALS:
            folder = Path(scratch, language, "workbench-folder")
            with serving(folder) as link:
                page = browser.new_page(locale=language, viewport={"width": 1280, "height": 720})
                page.set_default_timeout(PATIENCE_MS)
                page.goto(link)
                reader = TutorialReader(page, language, folder, given.out)
                for step in (write_terms, try_a_bill, revise, price):
                    step(reader)
                page.close()


if __name__ == "__main__":
    main()
