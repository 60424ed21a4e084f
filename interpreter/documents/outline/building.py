"""Goes through the lines once, and gives each to a provision or to the loose text."""

from attrs import evolve

from ..lines import Doubts, Line, joined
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
from .labels import ARTICLE, Label, Number, follows, labels_of
from .lookahead import Lookahead
from .starts import article_starts
from .tree import Node, Stray, place

_UNNUMBERED = Label("", "", "", "", (), "")


class Builder:
    """Its `roots` are the main text and the annexes."""

    def __init__(self, lines: list[Line], doubts: Doubts) -> None:
        self._doubts = doubts
        self._lines = [line for line in lines if not line.aside]
        self._starts = article_starts(self._lines, doubts)
        self._is_named = any(label.form == ARTICLE for label in self._starts.values())
        self._above = headings_above(self._lines, self._starts)
        self._ahead = Lookahead(self._lines, self._starts)
        self._root = self._main = self._top = self._current = Node(Line(), _UNNUMBERED)
        self.roots = [self._main]
        self.strays: list[Stray] = []
        self._loose: LooseKind | None = "front"
        self._chapter = self._heading = ""
        self._runs_on = False
        index = 0
        for line in lines:
            if line.aside:
                self._set_aside(line, line.aside)
            else:
                self._take(index, line)
                self._runs_on, index = bool(line.is_full), index + 1

    def _set_aside(self, line: Line, kind: LooseKind) -> None:
        after = self._current if self._current is not self._main else None
        if not self.strays or (self.strays[-1].kind, self.strays[-1].after) != (kind, after):
            self.strays.append(Stray(kind, line, [], after))
        texts = self.strays[-1].texts
        if texts and self._runs_on and kind == "commentary" and not line.cells:
            texts[-1] = joined(texts[-1], line.text)
        else:
            texts += line.texts

    def _take(self, index: int, line: Line) -> None:
        heading, self._heading = self._heading, ""
        if index in self._starts and self._start_article(index, line, heading):
            return
        if heading:
            labels = labels_of(line.text)
            if not self._loose and (node := place(self._current, self._top, line, labels, False)):
                node.heading = heading
                self._open(node, node.label.rest)
                return
            self._write(self._lines[index - 1])
        if index in self._above:
            self._heading = self._above[index]
        elif is_chapter(line.text) and not (self._runs_on and self._loose is None and " " not in line.text):
            self._set_aside(line, "division")
            if self._root is self._main:
                self._chapter, self._loose = line.text, "other"
        elif (annex := annex_of(line.text)) and self._is_annex(annex, index):
            self._start_annex(annex, line, index)
        elif self._is_heading_below(line):
            self._top.heading = line.text
        else:
            self._loose = "other" if self._ends_the_text(line, index) else self._loose_kind(line)
            if self._loose or not self._start_item(line):
                self._write(line)

    def _is_heading_below(self, line: Line) -> bool:
        top = self._top
        is_bare = top.parent and not (top.heading or top.wording or top.children or self._loose)
        return bool(is_bare and line.level and not line.page and not labels_of(line.text))

    def _ends_the_text(self, line: Line, index: int) -> bool:
        """Whether it is the date under the last article, or the title of a second set of articles."""
        if self._loose or self._runs_on or not "".join(self._current.wording[-1:]).endswith("。"):
            return False
        if is_date_line(line.text):
            return self._root is self._main and self._ahead.is_past_the_last(index)
        is_title = names_a_document(line.text) and not labels_of(line.text) and self._root is self._main
        return is_title and self._ahead.next_number(index, 5) == (1,)

    def _loose_kind(self, line: Line) -> LooseKind | None:
        if self._loose == "front":
            return "front"
        if opens_commentary(line.text):
            return "commentary"
        if is_unnumbered_article(line.text) and _last_article(self._main) and self._is_named:
            return "other"
        if self._loose == "commentary" and self._resumes(line):
            return None
        # A heading ends an article of its own rank; one with a number, only an article of a lower rank.
        rank = self._top.line.level if self._root is self._main else self._root.line.level
        is_unrelated = 0 < line.level <= rank - bool(labels_of(line.text)) and not line.page
        is_in_text = self._root is self._main or self._root.prefix == "附則"
        if (is_close(line.text) and not self._runs_on) or (is_unrelated and is_in_text):
            return "other"
        return self._loose

    def _resumes(self, line: Line) -> bool:
        """Whether the article's next paragraph follows commentary that has no such list of its own."""
        first = Label("", "", "#", "1", (1,), "1")
        has_paragraphs = self._top.children and self._top.children[-1].label.style == first.style
        last = self._top.children[-1].label if has_paragraphs else first
        if not any(
            own.style == last.style and follows(own.number, last.number) for own in labels_of(line.text)
        ):
            return False
        texts = (text for stray in self.strays[-5:] if stray.after is self._current for text in stray.texts)
        labels = (own for text in texts for own in labels_of(text))
        return not any(own.style == last.style or own.form == ARTICLE for own in labels)

    def _write(self, line: Line) -> None:
        if self._loose:
            self._set_aside(line, self._loose)
        else:
            self._current.write(line, self._runs_on and not line.text.startswith(("・", "※", "■")))

    def _start_item(self, line: Line) -> bool:
        labels = [label for label in labels_of(line.text) if label.form != ARTICLE]
        node = place(self._current, self._top, line, labels, self._runs_on) if labels else None
        if node:
            self._open(node, node.label.rest)
        return node is not None

    def _open(self, node: Node, text: str) -> None:
        self._current, self._loose, self._runs_on = node, None, False
        line = evolve(node.line, text=text)
        opens_list = any(label.number == (1,) and label.rest for label in labels_of(text))
        if text and not (opens_list and self._start_item(line)):
            node.write(line, False)

    def _start_article(self, index: int, line: Line, above: str) -> bool:
        label = self._starts[index]
        heading, text = split_heading(label.rest, line)
        top = self._top
        if top.label.number == label.number and top.parent and not top.wording and not top.children:
            # A heading such as "1条（定義）", and then the article itself.
            self._set_aside(evolve(line, text=f"{top.label.written} {heading} {above}".strip()), "division")
            if not top.heading and (heading or above):
                top.heading, self.strays[-1].texts[-1] = heading or above, top.label.written
            top.label, top.line = label, evolve(line, level=top.line.level)
            self._open(top, text)
            return True
        if not (root := self._root_for(label, index, bool(heading or above))):
            return False
        self._root, self._top = root, root.add(line, label)
        self._top.position = index
        self._top.heading, self._top.chapter = heading or above, self._chapter if root is self._main else ""
        self._open(self._top, text)
        return True

    def _root_for(self, label: Label, index: int, is_headed: bool) -> Node | None:
        """The main text or the annex that an article belongs to. None if it is only mentioned or quoted."""
        if label.form != ARTICLE:
            return self._main
        number, root = label.number, self._root
        last, main_last = (_last_article(each) for each in (root, self._main))
        is_in_sentence = self._runs_on and not is_headed
        if self._runs_on and self._ahead.is_mentioned(index):
            return None
        if follows(number, last or (0,)) or (root.is_excerpt and number > last and not is_in_sentence):
            return root
        if root is not self._main and main_last and follows(number, main_last):
            return self._main
        if is_in_sentence or (self._loose == "commentary" and number <= last):
            if not is_in_sentence:
                ja = f"解説の中の「{label.written}」は、条として読んでいません。"
                en = f'"{label.written}" stands in commentary, and is not read as an article.'
                self._doubts.add("repeated_number", ja, en, self._lines[index])
            return None
        expected = (last[0] + 1 if last else 1,)
        if number == (1,) and last > number and not self._ahead.is_next_soon(expected, index):
            self._main = Node(self._lines[index], _UNNUMBERED)
            self.roots.append(self._main)
            ja, en = "条の番号が、ここで 1 に戻ります。", "The articles count from 1 again here."
            self._doubts.add("numbers_restart", ja, en, self._lines[index])
            return self._main
        is_quoted = number != last and self._ahead.is_next_soon(expected, index)
        if is_quoted and not (is_headed and number[0] - expected[0] == 1):
            ja = f"「{label.written}」は順番に合わないので、引用として前の条に含めました。"
            en = f'"{label.written}" is out of turn, so it is kept as a quotation in the article before.'
            self._doubts.add("quoted_article", ja, en, self._lines[index])
            return None
        return root

    def _is_annex(self, annex: Annex, index: int) -> bool:
        if not self._main.children or (self._runs_on and annex.rest and not annex.number):
            return False
        if annex.word == "表":
            return self._root is not self._main
        if annex.word not in ("料金表", "様式"):
            return True
        has_more = self._root is self._main and self._ahead.comes_later(
            (_last_article(self._main)[0] + 1,), index
        )
        return not has_more and (self._root.prefix != annex.prefix or bool(annex.number))

    def _start_annex(self, annex: Annex, line: Line, index: int) -> None:
        label = Label(annex.written, annex.rest, annex.word, "", (), annex.number)
        self._root = self._top = Node(line, label, position=index, prefix=annex.prefix)
        self.roots.append(self._root)
        self._root.heading, text = split_heading(annex.rest, line)
        if text == "抄":
            self._root.heading, text = f"{self._root.heading} {text}", ""
        self._open(self._root, text)


def _last_article(root: Node) -> Number:
    is_article = (
        child for child in reversed(root.children) if not root.prefix or child.label.form == ARTICLE
    )
    return next((child.label.number for child in is_article), ())
