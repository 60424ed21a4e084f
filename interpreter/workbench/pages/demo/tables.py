"""Made-up tables: one home's meter, a price sheet, and a month's contracts and readings."""

import csv
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, timedelta
from pathlib import Path

CONTRACTS = 240
_UNREAD, _UNOFFERED, _MISTYPED = 17, 58, 103
"""The contracts that give the month's page something to show: no usage, 25 A, and a digit too many."""
_Row = Sequence[object]


def write_tables(folder: Path) -> None:
    """Writes the four tables into the folder."""
    rates = [
        ("請求月", "燃料費調整単価（円/kWh）"),
        ("2025年5月", "-1.85"),
        ("2025年6月", "-2.10"),
        ("2025年7月", "-1.42"),
    ]
    _write(folder / "燃料費調整単価.csv", rates)
    _write(folder / "30分使用量.csv", _half_hours())
    _write(folder / "契約一覧.csv", _contracts())
    _write(folder / "5月の検針.csv", _readings())


def _write(path: Path, rows: Iterable[_Row]) -> None:
    """Writes a CSV file as Excel saves one in Japan."""
    with path.open("w", encoding="cp932", newline="") as file:
        csv.writer(file).writerows(rows)


def _half_hours() -> Iterator[_Row]:
    def clock(slot: int) -> str:
        return f"{slot // 2}:{slot % 2 * 30:02}"

    yield "年月日", *(f"{clock(slot)}～{clock(slot + 1)}" for slot in range(48))
    for days in range(92):
        hundredths = (_hundredths_used(days, slot) for slot in range(48))
        yield f"{date(2025, 4, 8) + timedelta(days):%Y/%m/%d}", *(f"0.{each:02}" for each in hundredths)


def _hundredths_used(days: int, slot: int) -> int:
    """The hundredths of a kWh that the home uses in one half hour, so many days after its first."""
    base = 9 + (days * 7 + slot * 3) % 5
    if 13 <= slot < 17:  # Breakfast.
        return base + 14
    if 35 <= slot < 45:  # The evening.
        return base + 26
    if days > 60 and 22 <= slot < 34:  # Cooling, from June.
        return base + 6
    return base


def _contracts() -> Iterator[_Row]:
    yield "お客さま番号", "供給開始日", "契約電流", "支払方法"
    for number in range(1, CONTRACTS + 1):
        start = date(2025, 4, 21) if number % 40 == 5 else date(2023, 4, 1) + timedelta(number * 37 % 700)
        current = 25 if number == _UNOFFERED else (30, 40, 30, 50, 60, 20)[number % 6]
        yield (
            f"M{number:04}",
            f"{start:%Y/%m/%d}",
            current,
            ("口座振替", "クレジットカード", "コンビニ払い")[number % 7 % 3],
        )


def _readings() -> Iterator[_Row]:
    yield "お客さま番号", "前回検針日", "今回検針日", "使用量（kWh）"
    for number in range(1, CONTRACTS + 1):
        usage = {_UNREAD: "", _MISTYPED: 3120}.get(number, 90 + number * 53 % 340)
        yield f"M{number:04}", f"2025/04/{8 + number % 3:02}", f"2025/05/{8 + number % 3:02}", usage
