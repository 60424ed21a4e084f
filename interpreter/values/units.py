"""Units of measure. A quantity is always held in base units, so only its reader and writer scale it."""

import unicodedata
from collections import Counter
from collections.abc import Collection
from fractions import Fraction

from attrs import frozen

from .text import Language

_JAPANESE = {"days": "日", "months": "か月", "h": "時間"}
_SINGULAR = {"days": "day", "months": "month"}


@frozen
class Unit:
    """A unit of measure, as the powers of the base units in it."""

    powers: tuple[tuple[str, int], ...] = ()

    @classmethod
    def base(cls, name: str) -> "Unit":
        """A base unit by itself, such as 円."""
        return cls(((name, 1),))

    def __mul__(self, other: "Unit") -> "Unit":
        powers = Counter(dict(self.powers))
        powers.update(dict(other.powers))
        return Unit(tuple(sorted((name, power) for name, power in powers.items() if power)))

    def __truediv__(self, other: "Unit") -> "Unit":
        return self * Unit(tuple((name, -power) for name, power in other.powers))

    def spelled(self, language: Language = "en") -> str:
        """The unit as it is written, such as `円/kWh`. A plain number has the empty text."""
        above, below = (self._side(sign) for sign in (1, -1))
        if language == "ja":
            above, below = ([_JAPANESE.get(name, name) for name in side] for side in (above, below))
        below = [_SINGULAR.get(name, name) for name in below]
        return "/".join(["·".join(above) or ("1" if below else ""), *below])

    def _side(self, sign: int) -> list[str]:
        """The names above the line, for a sign of 1, or below it, for −1. 円 comes first."""
        names = [name for name, power in self.powers for _ in range(power * sign)]
        while "kW" in names and "h" in names:
            names.remove("h")
            names[names.index("kW")] = "kWh"
        return sorted(names, key=lambda name: name != "円")

    def __str__(self) -> str:
        return self.spelled()


ONE = Unit()
YEN, DAYS, MONTHS, HOURS, KW = map(Unit.base, ("円", "days", "months", "h", "kW"))
KWH = KW * HOURS

_SPELLINGS: dict[str, tuple[Unit, Fraction]] = {
    spelling: (unit, Fraction(scale))
    for spellings, unit, scale in (
        ("円 yen JPY", YEN, "1"),
        ("銭", YEN, "1/100"),
        ("厘", YEN, "1/1000"),
        ("kWh キロワット時", KWH, "1"),
        ("Wh", KWH, "1/1000"),
        ("MWh", KWH, "1000"),
        ("kW キロワット", KW, "1"),
        ("kVA キロボルトアンペア", Unit.base("kVA"), "1"),
        ("A アンペア", Unit.base("A"), "1"),
        ("day days 日", DAYS, "1"),
        ("month months か月 ヶ月 カ月 ケ月 箇月", MONTHS, "1"),
        ("year years 年", MONTHS, "12"),
        ("h hour hours 時間", HOURS, "1"),
        ("minute minutes 分", HOURS, "1/60"),
        ("%", ONE, "1/100"),
    )
    for spelling in spellings.split()
}
# Letter case is forgiven, except where it is all that tells mega from milli.
_ANY_CASE = {spelling.lower(): meaning for spelling, meaning in _SPELLINGS.items() if spelling != "MWh"}
UNIT_NAMES = tuple(_SPELLINGS)


def parse_unit(text: str, declared: Collection[str] = ()) -> tuple[Unit, Fraction] | None:
    """The unit, and how many base units one of it is. None if it is unknown."""
    unit, scale = ONE, Fraction(1)
    for position, word in enumerate(unicodedata.normalize("NFKC", text).replace(" ", "").split("/")):
        known = _SPELLINGS.get(word) or _ANY_CASE.get(word.lower())
        meaning = (Unit.base(word), Fraction(1)) if word in declared else known
        if meaning is None:
            return None
        unit, scale = (unit / meaning[0], scale / meaning[1]) if position else meaning
    return unit, scale
