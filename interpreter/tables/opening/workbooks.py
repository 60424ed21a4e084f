"""The cells of an xlsx file, as the text that a person typed into them.

This is openpyxl and not calamine because only a cell's format tells 0.8 from 80%, or a month from its first
day; and because it streams, where calamine sets aside memory for every cell up to the furthest one.
"""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

from openpyxl.reader.excel import ExcelReader
from openpyxl.utils.cell import range_boundaries
from openpyxl.utils.datetime import from_excel

from ...files import limits
from ...files.written_numbers import UNCALCULATED, as_typed
from ...values.problems import Place, YakkanError, refusal
from ...values.text import Text
from .grids import not_a_table

_FIRST_SERIAL_DAYS = datetime.date(1900, 1, 1), datetime.date(1904, 1, 2)
"""Day 1 in each of Excel's two calendars."""
_LONGEST_ROW = 4 * limits.MEGABYTE
# Japanese Excel stores these formats by number alone, and openpyxl does not know them.
_JAPANESE_FORMATS = {
    **dict.fromkeys((27, 28, 29, 30, 31, 35, 36, 50, 51, 53, 54, 56, 57, 58), "yyyy/m/d"),
    **dict.fromkeys((34, 52, 55), "yyyy/m"),
    **dict.fromkeys((32, 33), "h:mm"),
}
_FORMULA = re.compile(rb'<c r="([A-Z]+\d+)"([^<>]*)><f(?:[^<>]*/>|[^<>]*>[^<>]*</f>)(?:<v>([^<>]*)</v>)?')
"""A cell with a formula. The groups are its address, its other attributes and its saved result."""
_MERGED = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_STRICT = re.compile(rb"http://purl\.oclc\.org/ooxml/(\w+)/")
"""A namespace of Strict OOXML."""
_SHOWN_WITH = re.compile(r'(?:"?(?P<minus>[▲△])"?)?[^"]*(?:" ?(?P<unit>[kM]?W[hH]?|kVA|銭) ?")?')
"""A number format that may put ▲ before its figures, or a quoted unit after them."""
_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[(?!h+\])[^\]]*\]|general|g/標準', re.IGNORECASE)
"""The parts of a format that are shown as they are, or only set a colour or a locale."""


class Workbook:
    """An open xlsx file, whose sheets are read as rows of text."""

    def __init__(self, reader: ExcelReader, archive: zipfile.ZipFile, file: str) -> None:
        book = reader.wb
        self._book, self._archive, self._file = book, archive, file
        self.names = [sheet.title for sheet in book.worksheets]
        self.visible = [sheet.title for sheet in book.worksheets if sheet.sheet_state == "visible"]
        # Where the archive keeps each sheet. Of two with one name, openpyxl opens the first.
        self._paths: dict[str, str] = {}
        for sheet, link in reader.parser.find_sheets():
            if link.target in reader.valid_files:
                self._paths.setdefault(sheet.name, link.target)

    def sheet(self, name: str) -> tuple[Iterator[tuple[int, list[str]]], list[tuple[range, range]]]:
        """The line and the cells of each row of a sheet; and the lines and columns of its merged cells."""
        markup = self._archive.read(self._paths[name])
        self._check_rows(markup)
        bounds: Any = (range_boundaries(cells.decode()) for cells in _MERGED.findall(markup))
        merged = [(range(top, bottom + 1), range(left - 1, right)) for left, top, right, bottom in bounds]
        return self._rows(name, self._never_calculated(markup)), merged

    def _rows(self, name: str, uncalculated: set[str]) -> Iterator[tuple[int, list[str]]]:
        sheet: Any = self._book[name]
        sheet.reset_dimensions()  # Some programs state them wrongly, and rows would be dropped.
        for line, cells in enumerate(sheet.iter_rows(), 1):
            texts = ["" if cell.value is None else self._cell_text(cell) for cell in cells]
            if uncalculated:
                for column, cell in enumerate(cells):
                    if getattr(cell, "coordinate", "") in uncalculated:
                        texts[column] = UNCALCULATED
            yield line, texts

    def _check_rows(self, markup: bytes) -> None:
        """Refuses a row of huge size, which openpyxl would build whole before it could be counted."""
        for start in range(0, len(markup) - _LONGEST_ROW, _LONGEST_ROW):
            if markup.find(b"row>", start, start + _LONGEST_ROW) < 0:
                what = Text("1行を展開した大きさ", "The unpacked size of one row")
                raise limits.too_large(Place(self._file), _LONGEST_ROW, what)

    def _never_calculated(self, markup: bytes) -> set[str]:
        """The addresses of the formulas that have no result.

        A program that writes a formula leaves out its result, or puts 0, and leaves the sum to Excel.
        """
        to_be_redone = b'fullCalcOnLoad="1"' in self._archive.read("xl/workbook.xml")
        formulas = _FORMULA.findall(markup) if b"<f" in markup else ()
        return {
            address.decode()
            for address, attributes, result in formulas
            if (result == b"0" and to_be_redone) or not (result or b't="str"' in attributes)
        }

    def _cell_text(self, cell: Any) -> str:
        value = cell.value
        if isinstance(value, str | bool):
            return str(value).strip()
        form = _symbols(_JAPANESE_FORMATS.get(cell.style_array.numFmtId) or cell.number_format)
        if isinstance(value, int | float):
            if not re.search("[ydh]|g+e", form):  # It shows no year, day, hour or era.
                return _as_shown(_number_text(value, form), cell.number_format)
            value = from_excel(value, self._book.epoch)
        return _time_text(value, form, self._book.epoch)


@contextmanager
def open_workbook(data: bytes, file: str) -> Iterator[Workbook]:
    """Opens the bytes of an xlsx file. Any damage that shows while it is open is refused."""
    try:
        # The warnings are about styles and extensions, not values.
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings(action="ignore"):
            if sum(part.file_size for part in archive.infolist()) > limits.MAX_UNPACKED_BYTES:
                what = Text("ブックを展開した大きさ", "The workbook's unpacked size")
                raise limits.too_large(Place(file), limits.MAX_UNPACKED_BYTES, what)
            if not {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):
                raise not_a_table(file)
            if _STRICT.search(archive.read("xl/workbook.xml")):
                data = _transitional(archive)
            # This is `load_workbook`, keeping the reader, which knows where each sheet lies.
            reader = ExcelReader(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            reader.read()
            yield Workbook(reader, archive, file)
    except YakkanError:
        raise
    except Exception:  # A damaged file raises whatever the zip, XML or cell code happens to meet.
        raise refusal(
            Place(file),
            Text(
                "xlsx として読めません。壊れているか、別の形式です。",
                "This is not an xlsx file, or it is damaged.",
            ),
            Text(
                "Excel で開き、xlsx か CSV で保存し直してください。",
                "Open it in Excel and save it as xlsx or CSV.",
            ),
        ) from None


def _transitional(archive: zipfile.ZipFile) -> bytes:
    """A copy of a Strict OOXML file under the usual namespaces, the only ones that openpyxl knows."""
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as copy:
        for name in archive.namelist():
            copy.writestr(
                name, _STRICT.sub(rb"http://schemas.openxmlformats.org/\1/2006/", archive.read(name))
            )
    return data.getvalue()


@lru_cache(maxsize=256)
def _symbols(number_format: str) -> str:
    """The part of a format that says what kind of value it shows."""
    return _LITERALS.sub("", number_format).lower().partition(";")[0]


def _number_text(value: float, form: str) -> str:
    """A number as it was typed: with its % sign, or with the zeros that a format like 0000 adds."""
    return as_typed(value, percent="%" in form, width=len(form) if set(form) == {"0"} else 0)


def _as_shown(number: str, number_format: str) -> str:
    """The number with the ▲ before it, or the unit after it, that its format shows to the person."""
    if not (found := _SHOWN_WITH.fullmatch(number_format.replace("\\", "").partition(";")[0])):
        return number
    minus = found["minus"] if found["minus"] and not number.startswith("-") else ""
    return minus + number + (found["unit"] or "")


def _time_text(
    value: datetime.date | datetime.time | datetime.timedelta, form: str, epoch: datetime.datetime
) -> str:
    """A date or a time as ISO text, with only the parts that it has or that its format shows."""
    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(epoch, value) - epoch
    if isinstance(value, datetime.timedelta):
        return _clock_text(round(value.total_seconds()))
    if not isinstance(value, datetime.datetime):
        return value.isoformat()
    # A column filled by adding half an hour drifts by a few microseconds.
    moment = (value + datetime.timedelta(milliseconds=500)).replace(microsecond=0)
    seconds = moment.hour * 3600 + moment.minute * 60 + moment.second
    if moment.date() in _FIRST_SERIAL_DAYS:  # A typed 24:00.
        return _clock_text(seconds + 24 * 3600)
    if seconds or "h" in form:
        return f"{moment.date()} {_clock_text(seconds)}"
    return f"{moment:%Y-%m}" if moment.day == 1 and "m" in form and "d" not in form else str(moment.date())


def _clock_text(seconds: int) -> str:
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}" + (f":{seconds % 60:02}" if seconds % 60 else "")
