"""Small terms to probe, and a pack's commands."""

from pathlib import Path

from . import write
from .systems import words_of

SOUND = """
article 1
  refuse for each segment when current is not one of (30 A, 40 A) because "That current is not offered."

  basic for each bill = sum over segments of 30 円/A × current × segment.days ÷ reading_period.days

article 2
  total for each bill = largest of (0 円, basic + meter_read.usage × 29.87 円/kWh), rounded down to 1 円
"""
HALF_HOURLY = """
article 1
  input price "価格" "Price": 円/kWh for each half_hour by area

  cost for each half_hour =
    half_hour_usage × (if half_hour.start is from 22:00 below 06:00 then 20 円/kWh else price)

  total for each bill = sum over half_hours of cost, rounded down to 1 円
"""
_EDITION = """
terms でんき "=見本でんき" from {day}

numbering "第#条"

use contract

report 基本料金, 手数料, total

article 1 "料金"
  choice プラン: ふつう "ふつうプラン", おとく "おとくプラン"

  attribute プラン "料金プラン": プラン

  input 調整単価 "燃料費調整単価": 円/kWh for each bill

  refuse for each bill when current on first_day > 60 A because "=60アンペアまでです。"

  基本料金 "=基本料金" for each bill =
    (if プラン on first_day is おとく then 800 円 else {basic} 円) × days ÷ reading_period.days

article 2 "手数料"
  use fee with 率 = 3%

article 3 "端数"
  reading 端数 "端数の扱い"
    default 切捨 "切り捨てる"
    alternative 切上 "切り上げる"

  合計 for each bill = 基本料金 + 手数料 + meter_read.usage × 調整単価

  total "請求額" for each bill =
    if 端数 is 切捨 then (合計, rounded down to 1 円) else (合計, rounded up to 1 円)
"""
_FEE = """
module fee

parameter 率: % for each bill

手数料 for each bill = 基本料金 × 率
"""


def write_japanese_terms(folder):
    """Terms with Japanese names, two editions, a reading, an input, a `refuse` and a module beside them."""
    write(folder / "fee.yakkan", _FEE)
    for day, basic in (("2024-04-01", 900), ("2025-04-01", 950)):
        write(folder / f"{day}.yakkan", _EDITION.format(day=day, basic=basic))
    return folder


def batch_commands(pack):
    """The arguments of each command in a pack's read-me."""
    lines = Path(pack, "README.txt").read_text("utf-8-sig").splitlines()
    return [words_of(line.strip())[1:] for line in lines if line.startswith("  yakkan batch ")]
