"""A line of a document: what every format gives, and the outline takes."""

import re
import unicodedata

from attrs import Factory, define, frozen

from ..values.problems import Place, Problem, warning
from ..values.text import NO_TEXT, Text
from .model import LooseKind

LONG_GAP = re.compile(r"([^\S\n]{64})[^\S\n]+")
"""A run of spaces, whose excess is cut so that no pattern is slow on it."""
_UNSEEN = re.compile("[\x00-\x08\x0e-\x1b\x7f\xad\u200b-\u200f\u202a-\u202e\u2060\ufeff\ud800-\udfff]")
_ODD_SPACE = re.compile("[\n\x0b\x0c\r\x1c-\x1f\x85\xa0\u2000-\u200a\u2028\u2029\u202f]")
# Radicals, duplicate kanji and the signs of vertical writing look like the letters that they stand for.
_LOOK_ALIKE = re.compile("[\u2f00-\u2fd5\uf900-\uf928\uf92a-\uf9db\uf9dd-\ufa0d\ufe10-\ufe18\ufe35-\ufe48]")
_RADICALS = str.maketrans("⺠⻄⻑⻘⻝⻤⻫⻭⻯⻲⻩⻨", "民西長青食鬼斉歯竜亀黄麦")
_BULLETS = str.maketrans(dict.fromkeys("\uf06c\uf06e\uf075\uf09f\uf0a7\uf0b7\uf0d8\uf0fc", "・"))
_SPREAD_NUMBER = re.compile(r"(?<=第 )\d(?: \d){1,2}(?= [条章])")
_WIDENED = str.maketrans("(),", "（），")


@frozen
class Line:
    """A paragraph, a printed line, or a whole table."""

    text: str = ""
    number: int = 0
    """In a text file."""
    page: int = 0
    level: int = 0
    """Of a heading, from 1."""
    indent: int = 0
    """The depth in a list, where the format states one."""
    is_title: bool = False
    is_full: bool | None = None
    """Whether it reaches the right margin, where the format shows that."""
    aside: LooseKind | None = None
    cells: tuple[tuple[tuple["Line", ...], ...], ...] = ()

    @property
    def rows(self) -> tuple[tuple[str, ...], ...]:
        return tuple(tuple(_cell_text(cell) for cell in row) for row in self.cells)

    @property
    def texts(self) -> list[str]:
        return [" | ".join(row) for row in self.rows] if self.cells else [self.text]


def _cell_text(cell: tuple[Line, ...]) -> str:
    text, runs_on = "", False
    for line in cell:
        own = " ".join(line.texts)
        text, runs_on = joined(text, own) if runs_on else f"{text} {own}", bool(line.is_full)
    return text.strip()


@define
class Doubts:
    """The warnings about one file."""

    file: str
    found: list[Problem] = Factory(list)

    def add(self, code: str, ja: str, en: str, at: Line | None = None, cure: Text = NO_TEXT) -> None:
        if at and at.page:
            ja, en = f"{at.page} ページ: {ja}", f"Page {at.page}: {en}"
        self.found.append(warning(code, Place(self.file, at.number if at else 0), Text(ja, en), cure))


def report_struck(count: int, doubts: Doubts) -> None:
    ja = f"取り消し線のある {count} か所を除いて読みました。"
    doubts.add("tracked_changes", ja, f"Text that is struck out is left out, in {count} places.")


def tidy(text: str) -> str:
    """On one line, without what cannot be seen."""
    text = _ODD_SPACE.sub(" ", LONG_GAP.sub(r"\1", _UNSEEN.sub("", text))).translate(_RADICALS | _BULLETS)
    text = _LOOK_ALIKE.sub(lambda sign: unicodedata.normalize("NFKC", sign[0]).translate(_WIDENED), text)
    text = _SPREAD_NUMBER.sub(lambda number: number[0].replace(" ", ""), text)
    return re.sub(".[\u3099\u309a]", lambda pair: unicodedata.normalize("NFC", pair[0]), text).strip()


def joined(first: str, second: str) -> str:
    """Two halves of a broken line. Only Latin words have a space between them."""
    is_latin = re.search(r"[A-Za-z,.]\Z", first[-1:]) and re.match(r"[A-Za-z]", second)
    return f"{first} {second}" if is_latin else first + second


def squeezed(text: str) -> str:
    """For comparing: plain letters and digits, and no spaces."""
    return "".join(unicodedata.normalize("NFKC", text).split())
