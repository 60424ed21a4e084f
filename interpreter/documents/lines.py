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
# Symbol fonts keep their bullets among the private-use characters.
_BULLETS = str.maketrans(dict.fromkeys("\uf06c\uf06e\uf075\uf09f\uf0a7\uf0b7\uf0d8\uf0fc", "・"))
# The digits of "第 1 2 条", which justified type has spaced out.
_SPREAD_NUMBER = re.compile(r"(?<=第 )\d(?: \d){1,2}(?= [条章])")
_WIDENED = str.maketrans("(),", "（），")


@frozen
class DocumentLine:
    """A paragraph, a printed line, or a whole table."""

    text: str = ""
    number: int = 0
    """The line's number in a text file; otherwise 0."""
    page: int = 0
    """The line's page in a PDF; otherwise 0."""
    level: int = 0
    """The level of a heading, from 1. Other lines have 0. In a PDF, all larger type is level 1."""
    indent: int = 0
    """The depth in a list, where the format states one."""
    is_title: bool = False
    is_full: bool | None = None
    """Whether the line reaches the right margin, or None where the format does not show that."""
    aside: LooseKind | None = None
    """The kind of loose text that the line is already known to be, such as a page number."""
    cells: tuple[tuple[tuple["DocumentLine", ...], ...], ...] = ()
    """A table's rows, each row's cells, and each cell's lines."""

    @property
    def rows(self) -> tuple[tuple[str, ...], ...]:
        """A table's rows, as the text of each cell."""
        return tuple(tuple(_cell_text(cell) for cell in row) for row in self.cells)

    @property
    def texts(self) -> list[str]:
        """The line's text; or, for a table, a text for each row with " | " between its cells."""
        return [" | ".join(row) for row in self.rows] if self.cells else [self.text]

    @property
    def is_styled_heading(self) -> bool:
        """Whether the format itself calls the line a heading. A PDF's large type only hints at one."""
        return bool(self.level) and not self.page


def _cell_text(cell: tuple[DocumentLine, ...]) -> str:
    text = ""
    runs_on = False
    for line in cell:
        more = " ".join(line.texts)
        text = join_halves(text, more) if runs_on else f"{text} {more}"
        runs_on = bool(line.is_full)
    return text.strip()


@define
class DocumentDoubts:
    """The warnings about one file."""

    file: str
    found: list[Problem] = Factory(list)

    def add(
        self, code: str, ja: str, en: str, line: DocumentLine | None = None, cure: Text = NO_TEXT
    ) -> None:
        """Adds a warning, placed at a line if one is given. A PDF has no lines, so its page is named."""
        if line and line.page:
            ja, en = f"{line.page} ページ: {ja}", f"Page {line.page}: {en}"
        self.found.append(warning(code, Place(self.file, line.number if line else 0), Text(ja, en), cure))


def report_struck(count: int, doubts: DocumentDoubts) -> None:
    """Warns that so many stretches of struck-out text were left out."""
    ja = f"取り消し線のある {count} か所を除いて読みました。"
    doubts.add("tracked_changes", ja, f"Text that is struck out is left out, in {count} places.")


def tidy(text: str) -> str:
    """The text on one line, without invisible characters, and with look-alike letters as the usual ones."""
    text = _ODD_SPACE.sub(" ", LONG_GAP.sub(r"\1", _UNSEEN.sub("", text))).translate(_RADICALS | _BULLETS)
    text = _LOOK_ALIKE.sub(lambda sign: unicodedata.normalize("NFKC", sign[0]).translate(_WIDENED), text)
    text = _SPREAD_NUMBER.sub(lambda number: number[0].replace(" ", ""), text)
    # A kana and a separate voicing mark become one letter.
    return re.sub(".[\u3099\u309a]", lambda pair: unicodedata.normalize("NFC", pair[0]), text).strip()


def join_halves(first: str, second: str) -> str:
    """The two halves of a broken line, as one. Only Latin words get a space between them."""
    is_latin = re.search(r"[A-Za-z,.]\Z", first[-1:]) and re.match(r"[A-Za-z]", second)
    return f"{first} {second}" if is_latin else first + second


def squeezed_text(text: str) -> str:
    """The text in the form that is compared: with plain letters and digits, and no spaces."""
    return "".join(unicodedata.normalize("NFKC", text).split())
