"""The time from a key going down in the editor to the frame that shows its fault, in headless Chromium."""

import shutil
from importlib.util import find_spec
from pathlib import Path
from urllib.parse import urlencode, urljoin

FAULTS = {
    "Chromium, an error (an unknown name)": ("charges + renewable_surcharge", "x"),
    "Chromium, a warning (a figure in no rule)": ("どのエリアでも税抜 4.00", "7"),
}
"""The text after which to type, and the key. Each press makes a fault that quotes all that was typed."""
_PLACE_CARET = """(area, after) => {
    const at = area.value.indexOf(after) + after.length;
    area.setSelectionRange(at, at);
}"""
_TIME_NEXT_KEY = """(area, typed) => area.addEventListener("keydown", (key) => {
    const faults = document.querySelector("#faults");
    window.delay = new Promise((resolve, reject) => {
        setTimeout(() => reject(new Error(`No fault names ${typed}.`)), 30000);
        new MutationObserver((_, observer) => {
            if (!faults.textContent.includes(typed)) return;
            observer.disconnect();
            requestAnimationFrame(() => resolve(performance.now() - key.timeStamp));
        }).observe(faults, { childList: true });
    });
}, { capture: true, once: true })"""


def _chromium() -> str | None:
    return next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)


def can_type() -> bool:
    """Whether Playwright and Chromium are installed."""
    return bool(find_spec("playwright") and _chromium())


def typed_in_chromium(link: str, file: Path, after: str, key: str, presses: int) -> list[float]:
    """The seconds that each press takes to show its fault. The next follows as soon as it shows."""
    from playwright.sync_api import sync_playwright

    delays = []
    with sync_playwright() as driver:
        page = driver.chromium.launch(executable_path=_chromium()).new_page(locale="ja-JP")
        page.goto(link)
        page.goto(urljoin(link, "/write?" + urlencode({"file": f"{file.parent.name}/{file.name}"})))
        page.wait_for_selector("#outline button")
        area = page.locator("textarea")
        area.evaluate(_PLACE_CARET, after)
        for count in range(1, presses + 1):
            area.evaluate(_TIME_NEXT_KEY, key * count)
            page.keyboard.press(key)
            delays.append(page.evaluate("delay") / 1000)
    return delays
