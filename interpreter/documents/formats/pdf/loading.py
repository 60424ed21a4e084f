"""What is drawn on each page of a PDF."""

import io
import logging
import re
import zlib
from collections.abc import Iterable
from contextlib import suppress
from itertools import islice

import pdfplumber
from attrs import Factory, define
from pdfminer.layout import LTChar, LTCurve, LTFigure, LTImage
from pdfminer.pdfdocument import PDFEncryptionError
from pdfminer.pdfpage import PDFPage

from ....files.limits import past_limit
from ....values.problems import Place, YakkanError
from ....values.text import Text
from ...limits import MAX_PAGES, MAX_UNPACKED_BYTES, check_amount, check_unpacked, damaged, encrypted
from .glyphs import Glyph
from .grids import Box

UNKNOWN = "\ufffd"
# Otherwise its remarks on fonts and colours go to the user's terminal.
logging.getLogger("pdfminer").addHandler(logging.NullHandler())
logging.getLogger("pdfplumber").addHandler(logging.NullHandler())


@define
class Sheet:
    """One page."""

    number: int
    width: float
    height: float
    glyphs: list[Glyph] = Factory(list)
    spaces: list[Glyph] = Factory(list)
    boxes: list[Box] = Factory(list)
    pictured: float = 0
    """The share of the page that pictures cover."""

    def take(self, drawn: Iterable[object]) -> None:
        for each in drawn:
            if isinstance(each, LTChar):
                text = UNKNOWN if each.get_text().startswith("(cid:") else each.get_text()
                y, size = self.height - (each.y0 + each.y1) / 2, max(each.height, each.width, 1)
                (self.glyphs if text.strip() else self.spaces).append(Glyph(text, each.x0, each.x1, y, size))
            elif isinstance(each, LTCurve):
                self.boxes.append((each.x0, self.height - each.y1, each.x1, self.height - each.y0))
            elif isinstance(each, LTImage):
                self.pictured += each.width * each.height / (self.width * self.height)
            elif isinstance(each, LTFigure):
                self.take(each)


def sheets_of(data: bytes, file: str) -> list[Sheet]:
    _check_streams(data, file)
    try:
        pdf = pdfplumber.open(io.BytesIO(data))
        if sum(1 for _ in islice(PDFPage.create_pages(pdf.doc), MAX_PAGES + 1)) > MAX_PAGES:
            raise past_limit(Place(file), Text("ページ数", "The number of pages"), MAX_PAGES)
        sheets, letters = [], 0
        for page in pdf.pages:
            # The layout, not `page.chars`, which takes twice as long.
            sheet = Sheet(page.page_number, page.layout.width, page.layout.height)
            sheet.take(page.layout)
            page.close()
            sheets.append(sheet)
            letters += len(sheet.glyphs)
            check_amount(file, characters=letters)
    except YakkanError:
        raise
    except Exception as error:  # A broken PDF fails in many ways.
        is_locked = any(isinstance(each, PDFEncryptionError) for each in (error, *error.args))
        raise (encrypted(file) if is_locked else damaged(file, "PDF")) from error
    if not sheets:
        raise damaged(file, "PDF")
    return sheets


def _check_streams(data: bytes, file: str) -> None:
    """Measures what the streams unpack to, before the library unpacks one whole."""
    total, view = 0, memoryview(data)
    for stream in re.finditer(rb"(?<!end)stream\r?\n", data):
        own = data[max(stream.start() - 1000, 0) : stream.start()].rpartition(b" obj")[2]
        if not re.search(rb"/Subtype\s*/Image", own):
            packed = view[stream.end() : data.find(b"endstream", stream.end())]
            with suppress(zlib.error):
                total += len(zlib.decompressobj().decompress(packed, MAX_UNPACKED_BYTES + 1))
            check_unpacked(file, total)
