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
from ...limits import (
    MAX_PAGES,
    MAX_UNPACKED_BYTES,
    check_amount,
    check_unpacked,
    damaged_refusal,
    encrypted_refusal,
)
from .glyphs import Box, Glyph

UNKNOWN = "\ufffd"
"""What stands for a letter that its font does not name."""
# Otherwise its remarks on fonts and colours go to the user's terminal.
logging.getLogger("pdfminer").addHandler(logging.NullHandler())
logging.getLogger("pdfplumber").addHandler(logging.NullHandler())


@define
class PdfPage:
    """The letters, spaces, rules and pictures of one page."""

    number: int
    width: float
    height: float
    glyphs: list[Glyph] = Factory(list)
    spaces: list[Glyph] = Factory(list)
    boxes: list[Box] = Factory(list)
    pictured: float = 0
    """The share of the page that pictures cover."""

    @property
    def is_scan(self) -> bool:
        """Whether it has hardly any letters, but a large picture or the many outlines of drawn ones."""
        return len(self.glyphs) < 20 and (self.pictured > 0.3 or len(self.boxes) > 500)

    def take(self, drawn: Iterable[object]) -> None:
        """Adds what pdfminer found. It measures up from the foot of the page, and this class down."""
        for item in drawn:
            if isinstance(item, LTChar):
                self._take_letter(item)
            elif isinstance(item, LTCurve):
                self.boxes.append(Box(item.x0, self.height - item.y1, item.x1, self.height - item.y0))
            elif isinstance(item, LTImage):
                self.pictured += item.width * item.height / (self.width * self.height)
            elif isinstance(item, LTFigure):
                self.take(item)

    def _take_letter(self, letter: LTChar) -> None:
        text = UNKNOWN if letter.get_text().startswith("(cid:") else letter.get_text()
        y = self.height - (letter.y0 + letter.y1) / 2
        glyph = Glyph(text, letter.x0, letter.x1, y, size=max(letter.height, letter.width, 1))
        if text.strip():
            self.glyphs.append(glyph)
        else:
            self.spaces.append(glyph)


def pages_of(data: bytes, file: str) -> list[PdfPage]:
    """The pages of a PDF. One that is damaged, encrypted or over the limits is refused."""
    _check_streams(data, file)
    try:
        pdf = pdfplumber.open(io.BytesIO(data))
        if sum(1 for _ in islice(PDFPage.create_pages(pdf.doc), MAX_PAGES + 1)) > MAX_PAGES:
            raise past_limit(Place(file), Text("ページ数", "The number of pages"), MAX_PAGES)
        pages = []
        letters = 0
        for source in pdf.pages:
            # The layout, not `source.chars`, which takes twice as long.
            page = PdfPage(source.page_number, source.layout.width, source.layout.height)
            page.take(source.layout)
            source.close()
            pages.append(page)
            letters += len(page.glyphs)
            check_amount(file, characters=letters)
    except YakkanError:
        raise
    except Exception as error:  # A broken PDF fails in many ways.
        is_locked = any(isinstance(each, PDFEncryptionError) for each in (error, *error.args))
        raise (encrypted_refusal(file) if is_locked else damaged_refusal(file, "PDF")) from error
    if not pages:
        raise damaged_refusal(file, "PDF")
    return pages


def _check_streams(data: bytes, file: str) -> None:
    """Measures what the streams unpack to, before the library unpacks one whole."""
    total = 0
    view = memoryview(data)
    for stream in re.finditer(rb"(?<!end)stream\r?\n", data):
        dictionary = data[max(stream.start() - 1000, 0) : stream.start()].rpartition(b" obj")[2]
        if not re.search(rb"/Subtype\s*/Image", dictionary):
            packed = view[stream.end() : data.find(b"endstream", stream.end())]
            with suppress(zlib.error):
                total += len(zlib.decompressobj().decompress(packed, MAX_UNPACKED_BYTES + 1))
            check_unpacked(file, total)
