"""The text of a Word file, with its tracked changes accepted."""

import re
from collections.abc import Iterator
from itertools import zip_longest

from attrs import evolve

from ....values.problems import YakkanError
from ....values.text import Text
from ...limits import check_amount, damaged
from ...lines import Doubts, Line, report_struck, tidy
from ...outline.layout import may_join
from .numbers import Counter
from .package import Element, Package, W, is_on, setting

_GONE = (W + "del", W + "moveFrom")
_SIGNS = {W + "tab": "\t", W + "ptab": "\t", W + "br": "\n", W + "cr": "\n", W + "noBreakHyphen": "-"}
_SYMBOLS = {"F0B4": "×", "F0B8": "÷", "F0B1": "±", "F0A3": "≤", "F0B3": "≥", "F02D": "−", "F02B": "+"}
_MATH = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
_RAISED = str.maketrans("0123456789０１２３４５６７８９", "⁰¹²³⁴⁵⁶⁷⁸⁹" * 2)
_AROUND = {"num": "({})/", "den": "({})", "sup": "^({})", "d": "({})"}


def word_lines(data: bytes, doubts: Doubts) -> list[Line]:
    try:
        return _Reader(Package(data, doubts.file), doubts).lines()
    except YakkanError:
        raise
    except Exception as error:  # A broken zip or XML fails in many ways.
        raise damaged(doubts.file, "Word") from error


class _Reader:
    def __init__(self, package: Package, doubts: Doubts) -> None:
        self._package, self._doubts, self._counter = package, doubts, Counter(package)
        self._notes = {
            (note.tag + "Reference", note.get(W + "id")): note
            for kind in ("footnotes", "endnotes")
            for part in package.related(kind)
            for note in part
        }
        self._note_count = 0
        self._fields: list[str] = []
        self._after: list[Line] = []
        self._asides: list[Line] = []

    def lines(self) -> list[Line]:
        body = self._package.body
        check_amount(self._doubts.file, sum(1 for _ in body.iter(W + "p")))
        if changes := sum(1 for _ in body.iter(W + "ins", W + "moveTo", *_GONE)):
            self._doubts.add(
                "tracked_changes",
                f"変更履歴が {changes} か所あります。挿入は残し、削除は除いて読みました。",
                f"There are {changes} tracked changes. Insertions are kept, and deletions dropped.",
                cure=Text("確定した版か確かめてください。", "Check that this is the final text."),
            )
        if struck := sum(
            _is_struck(run) and bool(run.findtext(W + "t", "").strip()) for run in body.iter(W + "r")
        ):
            report_struck(struck, self._doubts)
        if any(True for _ in body.iter(W + "altChunk", W + "object")):
            self._doubts.add(
                "unread_part", "埋め込まれたファイルや数式は読めません。", "An embedded object is not read."
            )
        lines = list(self._blocks(body))
        for kind in ("header", "footer", "comments"):
            for part in self._package.related(kind):
                own = list(self._blocks(part))
                lines += [evolve(line, aside="comment" if kind == "comments" else "margin") for line in own]
        return lines + self._asides

    def _blocks(self, parent: Element) -> Iterator[Line]:
        carried = ""
        for child in parent:
            if child.tag == W + "p":
                is_contents = self._is_in_contents()
                text = carried + self._text(child)
                # Deleting a paragraph's mark joins its text to the next paragraph.
                is_joined = any(child.find(f"{W}pPr/{W}rPr/{tag}") is not None for tag in _GONE)
                if is_joined and getattr(child.getnext(), "tag", "") == W + "p":
                    carried = text
                    continue
                carried, after, self._after = "", self._after, []
                if text.strip() or not is_joined:
                    yield from self._paragraph(child, text, is_contents or self._is_in_contents())
                yield from after
            elif child.tag == W + "tbl":
                rows = [row for row in _own(child, "tr") if row.find(f"{W}trPr/{W}del") is None]
                cells = tuple(tuple(self._cells(row)) for row in rows)
                if any(map(any, cells)):
                    yield Line(cells=cells)
            elif setting(child, "sdtPr/docPartObj/docPartGallery") == "Table of Contents":
                yield from (evolve(line, aside="contents") for line in self._blocks(child))
            elif child.tag not in _GONE:
                yield from self._blocks(child)

    def _cells(self, row: Element) -> Iterator[tuple[Line, ...]]:
        """A merged cell stands once, with empty cells for the rest of its span."""
        yield from [()] * min(int(setting(row, "trPr/gridBefore") or 0), 63)
        for cell in _own(row, "tc"):
            yield tuple(self._blocks(cell))
            yield from [()] * (min(int(setting(cell, "tcPr/gridSpan") or 1), 63) - 1)

    def _is_in_contents(self) -> bool:
        return any(field.split()[:1] == ["TOC"] for field in self._fields)

    def _paragraph(self, paragraph: Element, text: str, is_contents: bool) -> Iterator[Line]:
        holders = [paragraph, *self._package.lineage(setting(paragraph, "pPr/pStyle"))]
        names = [(setting(style, "name") or "").lower() for style in holders[1:]]
        label, depth = self._counter.next_label(holders)
        outline = next(filter(None, (setting(each, "pPr/outlineLvl") for each in holders)), None)
        named = next((int(name[-1]) for name in names if re.fullmatch(r"heading \d", name)), 0)
        line = Line(
            level=(int(outline) + 1) % 10 if outline else named,
            indent=depth,
            is_title=names[:1] == ["title"],
            aside="contents" if is_contents or re.match(r"toc |contents ", "".join(names[:1])) else None,
        )
        if label and (text.strip() or "条" in label):
            # After a narrow space, "2 年…" would be a quantity.
            text = label + ("" if label == "・" else "　" if label.isdecimal() else " ") + text.lstrip()
        parts = list(filter(None, map(tidy, text.split("\n"))))
        for part, below in zip_longest(parts, parts[1:], fillvalue=""):
            is_broken = (
                len(part) > 20 and part[-1].isalnum() and may_join(evolve(line, text=part), Line(below))
            )
            yield evolve(line, text=part, is_full=is_broken or None)
            line = evolve(line, level=0, is_title=False)

    def _text(self, parent: Element) -> str:
        return "".join(map(self._piece, parent))

    def _piece(self, element: Element) -> str:
        tag = str(element.tag)
        if tag in (W + "t", _MATH + "t"):
            return element.text or ""
        if tag in _SIGNS:
            return _SIGNS[tag]
        if tag in (*_GONE, W + "pPr", W + "rPr", W + "sdtPr"):
            return ""
        if tag == W + "sym":
            code = element.get(W + "char", "FFFD").upper()
            return _SYMBOLS.get(code) or chr(int(code, 16))
        if tag.endswith("}AlternateContent"):
            return self._text(element[0]) if len(element) else ""
        if tag == W + "txbxContent":
            waiting, self._after = self._after, []
            self._after = waiting + list(self._blocks(element))
        elif tag == W + "rt" or (tag == W + "r" and is_on(element, "rPr/vanish")):
            if unseen := tidy(self._text(element)):
                self._asides.append(Line(unseen, aside="note"))
        elif tag == W + "r" and _is_struck(element):
            return ""
        elif tag == W + "r" and setting(element, "rPr/vertAlign") == "superscript":
            text = self._text(element)
            return text.translate(_RAISED) if text.isdecimal() else text
        elif (note := self._notes.pop((tag, element.get(W + "id")), None)) is not None:
            return self._note(note)
        elif tag in (W + "fldChar", W + "instrText"):
            return self._field(element)
        else:
            return _AROUND.get(tag.removeprefix(_MATH), "{}").format(self._text(element))
        return ""

    def _note(self, note: Element) -> str:
        """A footnote follows its paragraph, since it may qualify it."""
        self._note_count += 1
        mark, waiting, self._after = f"[注{self._note_count}]", self._after, []
        text = " ".join(text for line in self._blocks(note) for text in line.texts)
        self._after = [*waiting, Line(f"{mark} {text}", is_full=False)]
        return mark

    def _field(self, element: Element) -> str:
        """A field shows its stored result. Only EQ, an older way to set ruby, holds text in its code."""
        kind = element.get(W + "fldCharType")
        if kind == "begin":
            self._fields.append("")
        elif self._fields and kind is None:
            self._fields[-1] += element.text or ""
        elif self._fields and kind == "end":
            code = self._fields.pop()
            if ruby := re.search(r"EQ .*\\s\\up ?\d+\((.*?)\)[,;](.*)\)", code, re.I):
                self._asides.append(Line(tidy(ruby[1]), aside="note"))
                return ruby[2]
        return ""


def _is_struck(run: Element) -> bool:
    return is_on(run, "rPr/strike") or is_on(run, "rPr/dstrike")


def _own(parent: Element, name: str) -> Iterator[Element]:
    """Its rows or cells, also those inside content controls."""
    for child in parent:
        if child.tag == W + name:
            yield child
        elif child.tag in (W + "sdt", W + "sdtContent", W + "customXml"):
            yield from _own(child, name)
