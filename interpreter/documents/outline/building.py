"""Goes through the lines once, and gives each to a provision or to the loose text."""

from attrs import evolve

from ..lines import DocumentDoubts, DocumentLine, join_halves
from ..model import LooseKind
from .divisions import (
    Annex,
    annex_of,
    is_chapter,
    is_close,
    is_date_line,
    is_unnumbered_article,
    names_a_document,
    opens_commentary,
)
from .headings import headings_above, split_heading
from .labels import ARTICLE, Number, NumberLabel, follows, labels_of
from .lookahead import Lookahead
from .starts import article_starts
from .tree import OutlineNode, Stray, add_item

_UNNUMBERED = NumberLabel(written="", rest="", form="", alphabet="", number=(), part="")
_FIRST_PARAGRAPH = NumberLabel(written="", rest="", form="#", alphabet="1", number=(1,), part="1")
_BULLETS = ("・", "※", "■")


class OutlineBuilder:
    """The maker of a document's trees: one for the main text, and one for each annex.

    An `index` counts the lines that are not already set aside.
    """

    def __init__(self, lines: list[DocumentLine], doubts: DocumentDoubts) -> None:
        self._doubts = doubts
        self._all_lines = lines
        self._lines = [line for line in lines if not line.aside]
        self._starts = article_starts(self._lines, doubts)
        self._has_named_articles = any(label.form == ARTICLE for label in self._starts.values())
        self._headings_above = headings_above(self._lines, self._starts)
        self._ahead = Lookahead(self._lines, self._starts)
        self._main = OutlineNode(DocumentLine(), _UNNUMBERED)
        self._roots = [self._main]
        self._strays: list[Stray] = []
        self._root = self._main
        """The main text or the annex that is being read."""
        self._top = self._main
        """The article that is being read, or the root until it has one."""
        self._current = self._main
        """The provision that the next wording goes to."""
        self._loose: LooseKind | None = "front"
        """The kind of loose text that is being read, or None inside a provision."""
        self._chapter = ""
        self._waiting_heading = ""
        """The heading on the line before, which waits for its provision."""
        self._runs_on = False
        """Whether the sentence of the line before goes on in this one."""

    def build(self) -> tuple[list[OutlineNode], list[Stray]]:
        """The roots of the trees, and the text that belongs to none of them."""
        index = 0
        for line in self._all_lines:
            if line.aside:
                self._set_aside(line, line.aside)
            else:
                self._take(index, line)
                self._runs_on = bool(line.is_full)
                index += 1
        return self._roots, self._strays

    @property
    def _is_in_main_text(self) -> bool:
        return self._root is self._main

    def _take(self, index: int, line: DocumentLine) -> None:
        """Reads a line as the first thing that it can be: an article, a heading, a division, or text."""
        heading, self._waiting_heading = self._waiting_heading, ""
        if index in self._starts and self._start_article(index, line, heading):
            return
        if heading:
            if self._start_headed_item(line, heading):
                return
            self._write(self._lines[index - 1])  # It was no heading after all.
        if index in self._headings_above:
            self._waiting_heading = self._headings_above[index]
        elif self._is_chapter(line):
            self._start_chapter(line)
        elif (annex := annex_of(line.text)) and self._is_annex(annex, index):
            self._start_annex(annex, line, index)
        elif self._is_heading_below(line):
            self._top.heading = line.text
        else:
            self._take_text(index, line)

    def _take_text(self, index: int, line: DocumentLine) -> None:
        """Reads a line as loose text, as a new paragraph or item, or as more wording."""
        self._loose = "other" if self._ends_the_text(line, index) else self._loose_kind(line)
        is_item = not self._loose and self._start_item(line)
        if not is_item:
            self._write(line)

    def _write(self, line: DocumentLine) -> None:
        if self._loose:
            self._set_aside(line, self._loose)
        else:
            self._current.write(line, runs_on=self._runs_on and not line.text.startswith(_BULLETS))

    def _open(self, node: OutlineNode, text: str) -> None:
        """Makes a new provision the current one. The text after its number may open a list in turn."""
        self._current = node
        self._loose = None
        self._runs_on = False
        if not text:
            return
        line = evolve(node.line, text=text)
        opens_list = any(label.number == (1,) and label.rest for label in labels_of(text))
        is_item = opens_list and self._start_item(line)
        if not is_item:
            node.write(line, runs_on=False)

    # Loose text

    def _set_aside(self, line: DocumentLine, kind: LooseKind) -> None:
        after = self._current if self._current is not self._main else None
        if not self._strays or (self._strays[-1].kind, self._strays[-1].after) != (kind, after):
            self._strays.append(Stray(kind, line, [], after))
        texts = self._strays[-1].texts
        if texts and self._runs_on and kind == "commentary" and not line.cells:
            texts[-1] = join_halves(texts[-1], line.text)
        else:
            texts += line.texts

    def _ends_the_text(self, line: DocumentLine, index: int) -> bool:
        """Whether the line is the date under the last article, or the title of a second set of articles."""
        if (
            self._loose
            or self._runs_on
            or not self._is_in_main_text
            or not self._current.last_line.endswith("。")
        ):
            return False
        if is_date_line(line.text):
            return self._ahead.is_past_the_last(index)
        is_title = names_a_document(line.text) and not labels_of(line.text)
        return is_title and self._ahead.next_number(index, within=5) == (1,)

    def _loose_kind(self, line: DocumentLine) -> LooseKind | None:
        """The kind of loose text that the line is, or None if it belongs to a provision."""
        if self._loose == "front":
            return "front"
        if opens_commentary(line.text):
            return "commentary"
        if is_unnumbered_article(line.text) and _last_article(self._main) and self._has_named_articles:
            return "other"
        if self._loose == "commentary" and self._resumes_article(line):
            return None
        if (is_close(line.text) and not self._runs_on) or self._is_unrelated_heading(line):
            return "other"
        return self._loose

    def _is_unrelated_heading(self, line: DocumentLine) -> bool:
        """Whether the line is a heading that ranks high enough to end the article, or the 附則."""
        if not line.is_styled_heading or not (self._is_in_main_text or self._root.prefix == "附則"):
            return False
        level = self._top.line.level if self._is_in_main_text else self._root.line.level
        # A heading ends an article of its own rank; one with a number, only an article of a lower rank.
        return line.level < level if labels_of(line.text) else line.level <= level

    def _resumes_article(self, line: DocumentLine) -> bool:
        """Whether the line is the article's next paragraph, after commentary with no such list of its own."""
        children = self._top.children
        has_paragraphs = children and children[-1].label.style == _FIRST_PARAGRAPH.style
        last = children[-1].label if has_paragraphs else _FIRST_PARAGRAPH
        if not any(
            label.style == last.style and follows(label.number, last.number) for label in labels_of(line.text)
        ):
            return False
        commentary = [
            text for stray in self._strays[-5:] if stray.after is self._current for text in stray.texts
        ]
        labels = (label for text in commentary for label in labels_of(text))
        return not any(label.style == last.style or label.form == ARTICLE for label in labels)

    # Paragraphs and items

    def _start_item(self, line: DocumentLine) -> bool:
        """Opens the paragraph or item that the line's number starts. Gives False if it starts none."""
        labels = [label for label in labels_of(line.text) if label.form != ARTICLE]
        node = add_item(self._current, self._top, line, labels, self._runs_on) if labels else None
        if node:
            self._open(node, node.label.rest)
        return node is not None

    def _start_headed_item(self, line: DocumentLine, heading: str) -> bool:
        """Opens a paragraph or item whose heading was on the line before. Gives False if it starts none."""
        if self._loose:
            return False
        node = add_item(self._current, self._top, line, labels_of(line.text), is_in_sentence=False)
        if node:
            node.heading = heading
            self._open(node, node.label.rest)
        return node is not None

    # Articles

    def _start_article(self, index: int, line: DocumentLine, heading_above: str) -> bool:
        """Opens the article that the line's number starts. Gives False if it is only mentioned or quoted."""
        label = self._starts[index]
        heading_beside, text = split_heading(label.rest, line)
        heading = heading_beside or heading_above
        if self._top.label.number == label.number and self._top.parent and self._top.is_empty:
            self._restate_article(line, label, heading_beside, heading_above)
        elif root := self._root_for(label, index, is_headed=bool(heading)):
            self._root = root
            self._top = root.add(line, label)
            self._top.position = index
            self._top.heading = heading
            self._top.chapter = self._chapter if self._is_in_main_text else ""
        else:
            return False
        self._open(self._top, text)
        return True

    def _restate_article(
        self, line: DocumentLine, label: NumberLabel, heading_beside: str, heading_above: str
    ) -> None:
        """Takes the line as the article itself, after a title such as "1条（定義）" has opened it."""
        article = self._top
        title = article.label.written
        if article.heading:
            title = f"{title} {heading_beside} {heading_above}".strip()
        else:
            article.heading = heading_beside or heading_above
        self._set_aside(evolve(line, text=title), "division")
        article.label = label
        article.line = evolve(line, level=article.line.level)

    def _is_heading_below(self, line: DocumentLine) -> bool:
        """Whether the line is the heading of an article whose number stood alone on the line before."""
        article = self._top
        is_bare = article.parent is not None and article.is_empty and not article.heading and not self._loose
        return is_bare and line.is_styled_heading and not labels_of(line.text)

    def _root_for(self, label: NumberLabel, index: int, is_headed: bool) -> OutlineNode | None:
        """The main text or the annex that an article belongs to. None if it is only mentioned or quoted."""
        if label.form != ARTICLE:
            return self._main
        if self._runs_on and self._ahead.is_mentioned(index):
            return None
        number = label.number
        last, last_in_main = _last_article(self._root), _last_article(self._main)
        is_in_sentence = self._runs_on and not is_headed
        if follows(number, last or (0,)) or (self._root.is_excerpt and number > last and not is_in_sentence):
            return self._root
        if not self._is_in_main_text and last_in_main and follows(number, last_in_main):
            return self._main
        return None if is_in_sentence else self._root_out_of_turn(label, index, is_headed)

    def _root_out_of_turn(self, label: NumberLabel, index: int, is_headed: bool) -> OutlineNode | None:
        """The root for an article whose number does not follow the last, or None if it is only quoted."""
        line = self._lines[index]
        number, last = label.number, _last_article(self._root)
        if self._loose == "commentary" and number <= last:
            ja = f"解説の中の「{label.written}」は、条として読んでいません。"
            en = f'"{label.written}" stands in commentary, and is not read as an article.'
            self._doubts.add("repeated_number", ja, en, line)
            return None
        expected = last[0] + 1 if last else 1
        count_goes_on = self._ahead.is_next_soon((expected,), index)
        if number == (1,) and last > number and not count_goes_on:
            self._main = OutlineNode(line, _UNNUMBERED)
            self._roots.append(self._main)
            ja, en = "条の番号が、ここで 1 に戻ります。", "The articles count from 1 again here."
            self._doubts.add("numbers_restart", ja, en, line)
            return self._main
        comes_one_early = is_headed and number[0] == expected + 1
        if count_goes_on and number != last and not comes_one_early:
            ja = f"「{label.written}」は順番に合わないので、引用として前の条に含めました。"
            en = f'"{label.written}" is out of turn, so it is kept as a quotation in the article before.'
            self._doubts.add("quoted_article", ja, en, line)
            return None
        return self._root

    # Chapters and annexes

    def _is_chapter(self, line: DocumentLine) -> bool:
        is_rest_of_sentence = self._runs_on and self._loose is None and " " not in line.text
        return is_chapter(line.text) and not is_rest_of_sentence

    def _start_chapter(self, line: DocumentLine) -> None:
        self._set_aside(line, "division")
        if self._is_in_main_text:
            self._chapter = line.text
            self._loose = "other"

    def _is_annex(self, annex: Annex, index: int) -> bool:
        """Whether what looks like an annex's title is one here, and not a sentence or a table's caption."""
        if not self._main.children or (self._runs_on and annex.rest and not annex.number):
            return False
        if annex.word == "表":
            return not self._is_in_main_text
        if annex.word not in ("料金表", "様式"):
            return True
        if self._is_in_main_text and self._ahead.comes_later((_last_article(self._main)[0] + 1,), index):
            return False
        return self._root.prefix != annex.prefix or bool(annex.number)

    def _start_annex(self, annex: Annex, line: DocumentLine, index: int) -> None:
        heading, text = split_heading(annex.rest, line)
        if text == "抄":
            heading, text = f"{heading} {text}", ""
        label = NumberLabel(
            annex.written, annex.rest, form=annex.word, alphabet="", number=(), part=annex.number
        )
        self._root = self._top = OutlineNode(
            line, label, heading=heading, position=index, prefix=annex.prefix
        )
        self._roots.append(self._root)
        self._open(self._root, text)


def _last_article(root: OutlineNode) -> Number:
    """The number of a root's last article so far, or () if it has none. In an annex, only 第N条 counts."""
    articles = (child for child in reversed(root.children) if not root.prefix or child.label.form == ARTICLE)
    return next((article.label.number for article in articles), ())
