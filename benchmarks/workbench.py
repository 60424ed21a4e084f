"""The real server, on loopback: bills a second, many clients at once, and faults as one types."""

import http.client
import json
import os
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from fractions import Fraction
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import urlsplit

import psutil

from .keystrokes import FAULTS, can_type, typed_in_chromium
from .tables import print_table

CLAUSES = Path(__file__).parent.parent / "clauses"
TOKEN, CLIENTS, KEYSTROKES = "benchmark", 20, 20
_MEMORY_SAMPLES = 6
_CPU = "Server's CPU ms for each"


class _Answer(NamedTuple):
    """How one request for a bill went."""

    seconds: float
    is_right: bool


class Client:
    """One connection to the API, kept open."""

    def __init__(self, link: str) -> None:
        self._connection = http.client.HTTPConnection(urlsplit(link).netloc)

    def post(self, route: str, body: object) -> Any:
        """Sends the body to a route of the API, and gives the JSON of the answer."""
        headers = {"Authorization": f"Bearer {TOKEN}"}
        self._connection.request("POST", f"/api/{route}", json.dumps(body).encode(), headers)
        return json.load(self._connection.getresponse())

    def close(self) -> None:
        self._connection.close()


@contextmanager
def _serving(folder: Path) -> Iterator[tuple[str, psutil.Process]]:
    """Runs a server on the folder, and gives its link and its process."""
    command = [sys.executable, "-m", "yakkan", "serve", str(folder), "--port", "0", "--no-browser"]
    environment = {**os.environ, "YAKKAN_TOKEN": TOKEN, "PYTHONUTF8": "1"}
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8", env=environment) as process:
        try:
            link = next(line.strip() for line in process.stdout or () if line.startswith("http://"))
            yield link, psutil.Process(process.pid)
        finally:
            process.terminate()


def _timeline(usage: int) -> dict[str, Any]:
    return {
        "terms": "sano-gas",
        "events": [
            {"date": "2025-04-08", "event": "reading_day"},
            {"date": "2025-04-08", "event": "supply_started", "plan": "B", "current": "30 A"},
            {"date": "2025-05-09", "event": "meter_read", "usage": usage},
        ],
        "inputs": {"fuel_adjustment_rate": {"2025-05": "-6.19 円/kWh"}},
    }


def _right_total(usage: int) -> int:
    """The total on plan B at 30 A, worked out without the package."""
    energy = min(usage, 350) * Fraction("34.15") + max(usage - 350, 0) * Fraction("39.18")
    return int(Fraction("885.72") + energy - usage * Fraction("6.19")) + int(usage * Fraction("3.98"))


def _ask_for_bills(link: str, seconds: float, first: int = 0) -> list[_Answer]:
    """Asks for one bill after another for so long. `first` gives each client different usages."""
    end = time.perf_counter() + seconds
    answers = []
    with closing(Client(link)) as client:
        for step in count():
            usage = 50 + (first * 37 + step) % 700
            start = time.perf_counter()
            bills = client.post("run", _timeline(usage)).get("bills", [])
            is_right = [bill["total"]["value"] for bill in bills] == [str(_right_total(usage))]
            answers.append(_Answer(time.perf_counter() - start, is_right))
            if time.perf_counter() > end:
                break
    return answers


def _row(name: str, answers: list[_Answer], seconds: float, cpu: str = "") -> Sequence[str]:
    median = statistics.median(answer.seconds for answer in answers)
    wrong = sum(not answer.is_right for answer in answers)
    return (
        name,
        f"{len(answers):,}",
        f"{len(answers) / seconds:.0f}",
        f"{median * 1000:.0f}",
        cpu,
        f"{wrong:,}",
    )


def _one_client(link: str, process: psutil.Process, seconds: float) -> Sequence[str]:
    before = _cpu_seconds(process)
    answers = _ask_for_bills(link, seconds)
    return _row("1 client", answers, seconds, _cpu_each(process, before, len(answers)))


def _many_clients(link: str, process: psutil.Process, seconds: float) -> tuple[Sequence[str], list[int]]:
    """The row for many clients at once, and samples of the server's memory in MB."""
    with ThreadPoolExecutor(CLIENTS) as pool:
        running = [pool.submit(_ask_for_bills, link, seconds, first) for first in range(CLIENTS)]
        memory = []
        for _ in range(_MEMORY_SAMPLES):
            time.sleep(seconds / _MEMORY_SAMPLES)
            memory.append(process.memory_info().rss >> 20)
        answers = [answer for each in running for answer in each.result()]
    return _row(f"{CLIENTS} clients", answers, seconds), memory


def _beside_a_search(link: str, seconds: float) -> Sequence[str]:
    with ThreadPoolExecutor(1) as pool, closing(Client(link)) as client:
        search = pool.submit(
            client.post, "diff", {"old": "shinoken@2017-05-01", "new": "shinoken@2023-05-31"}
        )
        row = _row("1 client, beside a diff's search", _ask_for_bills(link, seconds), seconds)
        assert search.result()["search"]["examples"]
    return row


def _typed_into_the_api(link: str, file: Path) -> Iterator[float]:
    """The seconds that a check takes after each keystroke."""
    text, path = file.read_text("utf-8"), f"{file.parent.name}/{file.name}"
    with closing(Client(link)) as client:
        for typed in range(1, KEYSTROKES + 1):
            start = time.perf_counter()
            found = client.post("check", {"terms": path, "texts": {path: text + "x" * typed}})
            yield time.perf_counter() - start
            assert found["problems"][-1]["line"] == text.count("\n") + 1


def _cpu_seconds(process: psutil.Process) -> float:
    return float(sum(process.cpu_times()[:2]))


def _cpu_each(process: psutil.Process, before: float, answers: int) -> str:
    """The server's CPU time for each answer, in ms. It hardly grows when the machine is busy."""
    return f"{(_cpu_seconds(process) - before) / answers * 1000:.0f}"


def _delays(name: str, seconds: list[float], cpu: str) -> tuple[str, ...]:
    return name, *(f"{each * 1000:.0f}" for each in (statistics.median(seconds), max(seconds))), cpu


def measure_server(folder: Path, seconds: int) -> None:
    """Serves the folder, and prints how fast the server bills and how fast it finds faults."""
    seconds = max(seconds, 1)
    edition = max(shutil.copytree(CLAUSES / "sanix", folder / "mine").glob("*.yakkan"))
    with _serving(folder) as (link, process):
        _ask_for_bills(link, 0)
        rows = _one_client(link, process, seconds / 6), _beside_a_search(link, seconds / 15)
        many, memory = _many_clients(link, process, seconds)
        print_table(
            ("`/api/run`, one bill", "Answers", "A second", "Median ms", _CPU, "Wrong"), (*rows, many)
        )
        held = ", ".join(map(str, memory))
        print(
            f"\nWith {CLIENTS} clients the server held, every {seconds / _MEMORY_SAMPLES:.0f} s: {held} MB."
        )
        _measure_typing(link, process, edition)


def _measure_typing(link: str, process: psutil.Process, file: Path) -> None:
    before = _cpu_seconds(process)
    delays = list(_typed_into_the_api(link, file))
    rows = [_delays("`/api/check`, an unsaved text", delays, _cpu_each(process, before, KEYSTROKES))]
    if can_type():
        for name, (text, key) in FAULTS.items():
            rows.append(_delays(name, typed_in_chromium(link, file, text, key, KEYSTROKES // 2), "–"))
    print_table(("Faults after a keystroke in Sanix's clauses", "Median ms", "Most ms", _CPU), rows)
    if not can_type():
        print("\nThe editor was not measured: that needs Playwright, and Chromium on PATH.")
