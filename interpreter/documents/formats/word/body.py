"""The text of a Word file, with its tracked changes accepted."""

import re
from collections.abc import Iterator
from itertools import zip_longest

from attrs import evolve

from ....values.problems import YakkanError
from ....values.text import Text
from ...limits import check_amount, damaged_refusal
from ...lines import DocumentDoubts, DocumentLine, report_struck, tidy
from ...outline.layout import may_join
from .numbers import ListCounter
from .package import Element, Package, W, first_setting, is_on, setting

_DELETED = (W + "del", W + "moveFrom")
_SIGNS = {W + "tab": "\t", W + "ptab": "\t", W + "br": "\n", W + "cr": "\n", W + "noBreakHyphen": "-"}
_SYMBOLS = {"F0B4": "×", "F0B8": "÷", "F0B1": "±", "F0A3": "≤", "F0B3": "≥", "F02D": "−", "F02B": "+"}
"""The signs that the Symbol font keeps at private-use codes."""
_MATH = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
_RAISED = str.maketrans("0123456789０１２３４５６７８９", "⁰¹²³⁴⁵⁶⁷⁸⁹" * 2)
_MATH_FORMATS = {"num": "({})/", "den": "({})", "sup": "^({})", "d": "({})"}
"""How the parts of an equation are written on one line."""
_MOST_COLUMNS = 63
"""The most columns that a table has in Word."""
_LONGEST_PHRASE = 20
"""The length up to which a line that ends at a manual break is taken to be complete."""


def word_lines(data: bytes, doubts: DocumentDoubts) -> list[DocumentLine]:
    """The lines of a .docx file: its body, and then its headers, comments and hidden text as asides."""
    try:
        return _BodyReader(Package(data, doubts.file), doubts).lines()
    except YakkanError:
        raise
    except Exception as error:  # A broken zip or XML fails in many ways.
        raise damaged_refusal(doubts.file, "Word") from error


class _BodyReader:
    """One pass over the XML of a Word file."""

    def __init__(self, package: Package, doubts: DocumentDoubts) -> None:
        self._package = package
        self._doubts = doubts
        self._counter = ListCounter(package)
        self._notes = {
            (note.tag + "Reference", note.get(W + "id")): note
            for kind in ("footnotes", "endnotes")
            for part in package.related(kind)
            for note in part
        }
        """Each footnote and endnote, by the tag and id of the element that refers to it."""
        self._note_count = 0
        self._fields: list[str] = []
        """The code of each field that has begun and not ended."""
        self._after_paragraph: list[DocumentLine] = []
        """The notes and text boxes of the paragraph being read, which are to follow it."""
        self._asides: list[DocumentLine] = []

    def lines(self) -> list[DocumentLine]:
        """All the file's lines, with warnings of what could not be read."""
        body = self._package.body
        check_amount(self._doubts.file, sum(1 for _ in body.iter(W + "p")))
        self._report_omissions(body)
        lines = list(self._blocks(body))
        for kind in ("header", "footer", "comments"):
            for part in self._package.related(kind):
                lines += [
                    evolve(line, aside="comment" if kind == "comments" else "margin")
                    for line in self._blocks(part)
                ]
        return lines + self._asides

    def _report_omissions(self, body: Element) -> None:
        """Warns of what is left out: tracked deletions, struck-out text and embedded objects."""
        if changes := sum(1 for _ in body.iter(W + "ins", W + "moveTo", *_DELETED)):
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

    def _blocks(self, parent: Element) -> Iterator[DocumentLine]:
        """The lines of the paragraphs and tables in an element."""
        carried = ""
        for child in parent:
            if child.tag == W + "p":
                was_in_contents = self._is_in_contents()
                text = carried + self._text(child)
                # Deleting a paragraph's mark joins its text to the next paragraph.
                is_joined = any(child.find(f"{W}pPr/{W}rPr/{tag}") is not None for tag in _DELETED)
                if is_joined and getattr(child.getnext(), "tag", "") == W + "p":
                    carried = text
                    continue
                carried = ""
                following = self._take_waiting_lines()
                if text.strip() or not is_joined:
                    yield from self._paragraph(child, text, was_in_contents or self._is_in_contents())
                yield from following
            elif child.tag == W + "tbl":
                yield from self._table(child)
            elif setting(child, "sdtPr/docPartObj/docPartGallery") == "Table of Contents":
                yield from (evolve(line, aside="contents") for line in self._blocks(child))
            elif child.tag not in _DELETED:
                yield from self._blocks(child)

    def _take_waiting_lines(self) -> list[DocumentLine]:
        waiting, self._after_paragraph = self._after_paragraph, []
        return waiting

    def _table(self, table: Element) -> Iterator[DocumentLine]:
        """The table as one line, unless it is empty."""
        rows = [row for row in _table_parts(table, "tr") if row.find(f"{W}trPr/{W}del") is None]
        cells = tuple(tuple(self._cells(row)) for row in rows)
        if any(map(any, cells)):
            yield DocumentLine(cells=cells)

    def _cells(self, row: Element) -> Iterator[tuple[DocumentLine, ...]]:
        """The lines of each cell in a row. A merged cell stands once, with empty ones for the rest of it."""
        yield from [()] * min(int(setting(row, "trPr/gridBefore") or 0), _MOST_COLUMNS)
        for cell in _table_parts(row, "tc"):
            yield tuple(self._blocks(cell))
            yield from [()] * (min(int(setting(cell, "tcPr/gridSpan") or 1), _MOST_COLUMNS) - 1)

    def _is_in_contents(self) -> bool:
        return any(field.split()[:1] == ["TOC"] for field in self._fields)

    def _paragraph(self, paragraph: Element, text: str, is_contents: bool) -> Iterator[DocumentLine]:
        """The lines of a paragraph, parted at its manual breaks, with its automatic number in front."""
        styles = self._package.lineage(setting(paragraph, "pPr/pStyle"))
        style_names = [(setting(style, "name") or "").lower() for style in styles]
        style_name = style_names[0] if style_names else ""
        label, depth = self._counter.next_label([paragraph, *styles])
        line = DocumentLine(
            level=_heading_level([paragraph, *styles], style_names),
            indent=depth,
            is_title=style_name == "title",
            aside="contents" if is_contents or style_name.startswith(("toc ", "contents ")) else None,
        )
        if label and (text.strip() or "条" in label):
            text = label + _space_after(label) + text.lstrip()
        parts = list(filter(None, map(tidy, text.split("\n"))))
        for part, below in zip_longest(parts, parts[1:], fillvalue=""):
            line = evolve(line, text=part)
            is_broken = (
                len(part) > _LONGEST_PHRASE and part[-1].isalnum() and may_join(line, DocumentLine(below))
            )
            yield evolve(line, is_full=True) if is_broken else line
            line = evolve(line, level=0, is_title=False)

    def _text(self, parent: Element) -> str:
        return "".join(map(self._piece, parent))

    def _piece(self, element: Element) -> str:
        """The text that an element adds to its paragraph."""
        tag = str(element.tag)
        if tag == W + "r":
            return self._run(element)
        if (text := _leaf_text(element, tag)) is not None:
            return text
        if tag.endswith("}AlternateContent"):
            return self._text(element[0]) if len(element) else ""
        if tag == W + "txbxContent":
            waiting = self._take_waiting_lines()
            self._after_paragraph = [*waiting, *self._blocks(element)]
            return ""
        if tag == W + "rt":  # The reading that is set above a word.
            self._set_aside(element)
            return ""
        if (note := self._notes.pop((tag, element.get(W + "id")), None)) is not None:
            return self._note(note)
        if tag in (W + "fldChar", W + "instrText"):
            return self._field(element)
        return _MATH_FORMATS.get(tag.removeprefix(_MATH), "{}").format(self._text(element))

    def _run(self, run: Element) -> str:
        """The text of a run, unless it is hidden or struck out. Raised digits stay raised, as in m²."""
        if is_on(run, "rPr/vanish"):
            self._set_aside(run)
            return ""
        if _is_struck(run):
            return ""
        text = self._text(run)
        is_raised = text.isdecimal() and setting(run, "rPr/vertAlign") == "superscript"
        return text.translate(_RAISED) if is_raised else text

    def _set_aside(self, element: Element) -> None:
        if text := tidy(self._text(element)):
            self._asides.append(DocumentLine(text, aside="note"))

    def _note(self, note: Element) -> str:
        """The mark of a footnote, such as [注1]. Its text follows the paragraph, which it may qualify."""
        self._note_count += 1
        mark = f"[注{self._note_count}]"
        waiting = self._take_waiting_lines()
        text = " ".join(text for line in self._blocks(note) for text in line.texts)
        self._after_paragraph = [*waiting, DocumentLine(f"{mark} {text}", is_full=False)]
        return mark

    def _field(self, element: Element) -> str:
        """The text in a field's code. Only EQ, an older way to set ruby, has any; others show a result."""
        kind = element.get(W + "fldCharType")
        if kind == "begin":
            self._fields.append("")
        elif self._fields and kind is None:
            self._fields[-1] += element.text or ""
        elif self._fields and kind == "end":
            code = self._fields.pop()
            if ruby := re.search(r"EQ .*\\s\\up ?\d+\((.*?)\)[,;](.*)\)", code, re.I):
                self._asides.append(DocumentLine(tidy(ruby[1]), aside="note"))
                return ruby[2]
        return ""


def _leaf_text(element: Element, tag: str) -> str | None:
    """The text of an element whose children need not be read, or None for any other."""
    if tag in (W + "t", _MATH + "t"):
        return element.text or ""
    if tag in (*_DELETED, W + "pPr", W + "rPr", W + "sdtPr"):
        return ""
    if tag == W + "sym":
        code = element.get(W + "char", "FFFD").upper()
        return _SYMBOLS.get(code) or chr(int(code, 16))
    return _SIGNS.get(tag)


def _heading_level(holders: list[Element], style_names: list[str]) -> int:
    """A paragraph's level as a heading, from 1, by its outline level or its styles. Body text has 0."""
    if outline_level := first_setting(holders, "pPr/outlineLvl"):
        return (int(outline_level) + 1) % 10  # Word counts from 0, and gives body text 9.
    return next((int(name[-1]) for name in style_names if re.fullmatch(r"heading \d", name)), 0)


def _space_after(label: str) -> str:
    if label == "・":
        return ""
    return "　" if label.isdecimal() else " "  # After a narrow space, "2 年…" would be a quantity.


def _is_struck(run: Element) -> bool:
    return is_on(run, "rPr/strike") or is_on(run, "rPr/dstrike")


def _table_parts(parent: Element, name: str) -> Iterator[Element]:
    """The rows of a table or the cells of a row, also those inside content controls."""
    for child in parent:
        if child.tag == W + name:
            yield child
        elif child.tag in (W + "sdt", W + "sdtContent", W + "customXml"):
            yield from _table_parts(child, name)
