import csv
import re
from datetime import date
from fractions import Fraction
from math import floor
from pathlib import Path

import pytest

from support import ROOT
from support.walkthrough import follow
from yakkan.workbench.pages.demo.folder import SAMPLES, make_demo

PAGES = {"en": ROOT / "docs/tutorial.md", "ja": ROOT / "docs/ja/tutorial.md"}


@pytest.fixture
def sample_folder(cli, tmp_path, monkeypatch):
    make_demo(tmp_path / "workbench-folder")
    monkeypatch.chdir(tmp_path / "workbench-folder")


def rows(name):
    return list(csv.reader(Path(SAMPLES, name).read_text("cp932").splitlines()))[1:]


def month_by_plain_arithmetic(basic, second_tier, discount):
    total = 0
    for (_, start, current, payment), (_, opened, read, usage) in zip(
        rows("契約一覧.csv"), rows("5月の検針.csv"), strict=True
    ):
        if not usage or current == "25":
            continue
        start, opened, read = (date.fromisoformat(day.replace("/", "-")) for day in (start, opened, read))
        kwh, share = int(usage), Fraction((read - max(start, opened)).days, (read - opened).days)
        tiers = {"29.80": min(kwh, 120), second_tier: min(kwh, 300) - 120, "40.50": kwh - 300, "-1.85": kwh}
        energy = sum(Fraction(rate) * max(used, 0) for rate, used in tiers.items())
        total += floor(basic * int(current) * share / 10 + energy - discount * (payment == "口座振替"))
    return total


@pytest.mark.slow
@pytest.mark.usefixtures("sample_folder")
@pytest.mark.parametrize("language", PAGES)
def test_every_step_does_what_the_page_shows_and_its_yen_are_right(cli, language):
    follow(PAGES[language], cli, language)
    old, new = month_by_plain_arithmetic(300, "36.40", 55), month_by_plain_arithmetic(320, "37.10", 110)
    assert f"{old:,} 円  {new:,} 円  +{new - old:,} 円" in PAGES[language].read_text("utf-8")
    assert Path("新旧対照表.docx").is_file()
    assert cli("fmt", "--check", "denki").status == 0


def test_both_languages_take_the_same_steps():
    english, japanese = (
        re.findall(r"^(?:```\w.*|\$ .*)", page.read_text("utf-8"), re.M) for page in PAGES.values()
    )
    assert english == japanese
