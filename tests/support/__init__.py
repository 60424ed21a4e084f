"""What the tests share: small terms and timelines written on the spot, and the command run in-process."""

import textwrap
from pathlib import Path
from typing import NamedTuple

import yakkan

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "examples"

PREAMBLE = """\
terms trial "試験" "Trial"

use contract

"""
ONE_BILL = """\
events:
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-08, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-05-09, event: meter_read, usage: 200 kWh}
"""


class Output(NamedTuple):
    status: int
    out: str
    err: str


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(textwrap.dedent(text).lstrip("\n"), "utf-8", newline="\n")
    return path


def write_terms(folder, articles, name="trial.yakkan"):
    """Terms made of these articles, after the usual events."""
    return write(folder / name, PREAMBLE + textwrap.dedent(articles).lstrip("\n"))


def run_trial(folder, articles, timeline=ONE_BILL, **options):
    write_terms(folder, articles)
    path = write(folder / "trial.yaml", "terms: trial.yakkan\n" + textwrap.dedent(timeline).lstrip("\n"))
    return yakkan.run(path, **options)
