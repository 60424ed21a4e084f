"""Text and Markdown. It goes line by line, since few documents indent their lists as Markdown asks."""

import html
import re
from collections.abc import Callable, Iterator

from attrs import evolve
from markdown_it import MarkdownIt

from ..limits import check_amount
from ..lines import LONG_GAP, DocumentDoubts, DocumentLine, report_struck, squeezed_text, tidy
from ..outline.divisions import annex_of, is_chapter
from ..outline.labels import labels_of
from .text_margins import PAGE_NUMBER, mark_margins

# An HTML comment, or the front matter between --- or +++ lines at the top.
_HIDDEN = re.compile(r"<!--(.*?)(?:-->|\Z)|\A[-+]{3}\n([\w-]+ ?[:=].*?\n)[-+]{3}$", re.S | re.M)
_HTML_TABLE = re.compile(r"<table\b.*?(?:</table>|\Z)", re.S | re.I)
# A line across the page, or the fence of a code block.
_RULE = re.compile(r"(?:[-*_=─━] *){3,}|```\w*|~~~\w*")
# The |---|---| under a table's heads.
_TABLE_RULE = re.compile(r"(?=.*\|)(?=.*-)[-|: ]+")
# "## text", with no space needed before Japanese; or "<h2>text".
_HEADING = re.compile(r"(#{1,6})(?!#)(?:\s+|(?=[^\x00-\x7f]))(.*?)(?: #+)?$|<h([1-6])\b[^<>]*>(.*)")
_BULLET = re.compile(r"[-*+•][ \t]+")
_LISTED = re.compile(r"([0-9]{1,3})[.)][ \t]")
# A number of the document's own after a bullet, such as 第5条, (1) or ①.
_LABELLED = re.compile(r"[(（]?(?:第?[\d一二三四五六七八九十]+(?:[条章項.．]|\s)|\w{1,2}[)）]|[①-⑳]|\w\s)")

_MARKDOWN = MarkdownIt("commonmark", {"html": False})
_BREAK = re.compile(r"</?(?:p|br|div|li|ul|ol|h[1-6]|dt|dd|dl|hr|section|center)\b[^<>]*>", re.I)
"""An HTML tag that breaks a line."""
_TAG = re.compile(
    r"</?(?:a|b|i|u|em|strong|span|font|su[bp]|ins|small|mark|ruby|rb|code|img|details|summary)"
    r"(?:\s+[\w-]+\s*=[^<>]*|\s*/)?>|<rp>.?</rp>",
    re.I,
)
"""An HTML tag that only styles its text, and is dropped."""
_STRUCK = re.compile(r"~~[^~\n]+~~|<(del|s)>[^<\n]*</\1>")
"""Text that is struck out, in Markdown or HTML."""


def text_lines(text: str, is_markdown: bool, doubts: DocumentDoubts) -> list[DocumentLine]:
    """The lines of a text or Markdown file, without their markup."""
    text = LONG_GAP.sub(r"\1", re.sub(r"\r\n?", "\n", text))
    check_amount(doubts.file, text.count("\n") // 2, len(text))
    if is_markdown:
        text, struck = _STRUCK.subn("", text)
        if struck:
            report_struck(struck, doubts)
    text, hidden = _lift(text, _HIDDEN, _hidden_lines)
    text, tables = _lift(text, _HTML_TABLE, _html_table)
    sources = text.split("\n")
    lines = sorted([*_lines(sources, is_markdown), *hidden, *tables], key=lambda line: line.number)
    page_starts = {number for number, source in enumerate(sources, 1) if "\f" in source}
    return mark_margins([line for line in lines if line.text or line.cells], page_starts)


def _lift(
    text: str, pattern: re.Pattern[str], read: Callable[[re.Match[str], int], Iterator[DocumentLine]]
) -> tuple[str, list[DocumentLine]]:
    """The text with blank lines in place of each match, and what `read` makes of the matches."""
    lines: list[DocumentLine] = []
    for found in pattern.finditer(text):
        lines += read(found, 1 + text.count("\n", 0, found.start()))
    return pattern.sub(lambda found: "\n" * found[0].count("\n"), text), lines


def _hidden_lines(found: re.Match[str], number: int) -> Iterator[DocumentLine]:
    """The lines of a comment or of front matter, set aside. A `title` in front matter is the document's."""
    comment, front_matter = found.groups()
    for text in filter(None, map(tidy, (comment or front_matter or "").split("\n"))):
        if front_matter and (title := re.fullmatch(r"title ?[:=]\s*[\"']?(.+?)[\"']?", text)):
            yield DocumentLine(title[1], number, is_title=True)
        else:
            yield DocumentLine(text, number, aside="comment")


def _cell(source: str, number: int, is_markdown: bool) -> tuple[DocumentLine, ...]:
    return tuple(
        DocumentLine(text, number) for text in map(tidy, _plain_paragraphs(source, is_markdown)) if text
    )


def _html_table(found: re.Match[str], number: int) -> Iterator[DocumentLine]:
    rows = []
    for row in re.split(r"<tr\b[^<>]*>", found[0], flags=re.I):
        row = re.sub(r"</t[dhr]>|</?(?:table|thead|tbody|tfoot|caption|col\w*)\b[^<>]*>", "", row, flags=re.I)
        before, *cells = (
            _cell(each, number, is_markdown=True) for each in re.split(r"(?i)<t[dh]\b[^<>]*>", row)
        )
        if before or cells:
            rows.append((before, *cells) if before else tuple(cells))
    yield DocumentLine(number=number, cells=tuple(rows))


def _split_row(source: str, is_in_table: bool) -> list[str]:
    """The cells of a line that bars or tabs make a table's row. Any other line has none."""
    bare = source.strip()
    if bare.startswith("|") or (is_in_table and "|" in bare):
        return re.split(r"(?<!\\)\|", bare.removeprefix("|").removesuffix("|"))
    # A tab also follows a number, as in "第1条<tab>この約款は".
    is_numbered = labels_of(bare) and (not is_in_table or bare.endswith("。")) and bare.count("\t") < 3
    is_prose = is_numbered or (bare.count("\t") == 1 and (is_chapter(bare) or annex_of(bare)))
    has_columns = "\t" in (source if is_in_table and not bare.endswith("。") else bare)
    return source.split("\t") if has_columns and not is_prose and not _BULLET.match(bare) else []


def _lines(sources: list[str], is_markdown: bool) -> Iterator[DocumentLine]:
    """The paragraphs and tables that the file's lines make."""
    rows: list[tuple[tuple[DocumentLine, ...], ...]] = []
    table_start = 0
    counts: dict[int, int] = {}
    padded = ["", *sources, "", ""]  # A blank line after the last ends any table.
    for number in range(1, len(sources) + 2):
        previous, source, following = padded[number - 1 : number + 2]
        if _TABLE_RULE.fullmatch(source.strip()):
            continue
        is_in_table = bool(rows or _TABLE_RULE.fullmatch(following.strip()))
        if source.strip() and (cells := _split_row(source, is_in_table)):
            if not rows:
                table_start = number
            rows.append(tuple(_cell(cell, number, is_markdown) for cell in cells))
            continue
        if rows:
            yield DocumentLine(number=table_start, cells=tuple(rows))
            rows = []
        if source.strip() and not _RULE.fullmatch(source.strip()):
            # The rest of an item must not end its list, so it gets counts of its own.
            is_rest_of_item = is_markdown and _continues_item(source, previous)
            line = _block(source, following.strip(), number, {} if is_rest_of_item else counts, is_markdown)
            yield from (evolve(line, text=tidy(text)) for text in _plain_paragraphs(line.text, is_markdown))


def _continues_item(source: str, previous: str) -> bool:
    """Whether a line is a plain sentence straight under a list's item, and announces no new list."""
    is_sentence = source.endswith("。") and not re.search("次の|以下の|^[#*]", source)
    return is_sentence and bool(_LISTED.match(previous.strip())) and not labels_of(source)


def _block(
    source: str, following: str, number: int, counts: dict[int, int], is_markdown: bool
) -> DocumentLine:
    """One line of the file as a heading, an item or a paragraph.

    `counts` holds the number that the open list has reached at each indent, and is kept up to date.
    """
    indent = 0
    if is_markdown:
        source = re.sub(r"^(?: *> ?)+|^: +", "", source)  # The marks of a quotation or a definition.
        indent = len(re.split(r"[^ \t]", source, maxsplit=1)[0].expandtabs(4)) // 2
    text = source.strip()
    if heading := _HEADING.match(text):
        counts.clear()
        return DocumentLine(
            heading[2] or heading[4] or "", number, level=len(heading[1] or "") or int(heading[3])
        )
    if is_markdown and re.fullmatch(r"={3,}|-{3,}", following) and "。" not in text:
        counts.clear()
        return DocumentLine(text, number, level=1 if following[0] == "=" else 2)
    if (bullet := _BULLET.match(text)) and not PAGE_NUMBER.fullmatch(squeezed_text(text)):
        text = text[bullet.end() :]
        is_marked = _LABELLED.match(text.lstrip("*[")) or text.startswith(("・", "※"))
        return DocumentLine(text if is_marked else "・" + text, number, indent=indent)
    if is_markdown and (listed := _LISTED.match(text)):
        # Markdown counts on by itself, whatever the writer typed: 1. 1. 1.
        for deeper in [each for each in counts if each > indent]:
            del counts[deeper]
        counts[indent] = max(int(listed[1]), counts.get(indent, -1) + 1)
        text = f"{counts[indent]}{text[listed.end(1) :]}"
    elif not source[:1].isspace():
        counts.clear()
    return DocumentLine(text, number, indent=indent)


def _plain_paragraphs(source: str, is_markdown: bool) -> list[str]:
    """The text of a line without its markup, in several pieces where tags break it."""
    source = _TAG.sub("", re.sub(r"<rt>([^<]*)</rt>", r"《\1》", source))
    # Markdown does not see the emphasis in **「語」**は, though its writer does.
    source = re.sub(r"\*\*(?=[^\s*])([^*]+)\*\*", r"\1", source)
    if is_markdown:
        # A footnote's mark [^1] becomes [注1], and loses the colon that follows it in a definition.
        source = re.sub(r"\[\^(\w{1,20})\](?:(?<=^\[\^.\]):|(?<=^\[\^..\]):)?", r"[注\1]", source)
    parts = _BREAK.split(source)
    if is_markdown:
        return [_without_inline_markdown(part) for part in parts]
    return [html.unescape(part) for part in parts] if len(parts) > 1 else parts


def _without_inline_markdown(source: str) -> str:
    """The text without emphasis or escapes. A link keeps its address, if that is on the web."""
    # An anchor such as {#fees}, or a backslash that breaks the line.
    source = re.sub(r"\s*\{#[\w-]+\}\s*$|\\$", "", source)
    if not re.search(r"[*_`\[\\&<]", source) or len(source) > 20_000:
        return source
    text = address = ""
    kept_mark = ""
    for token in _MARKDOWN.parseInline(source)[0].children or ():
        if token.type == "link_open":
            address = str(token.attrs["href"])
        elif token.type == "link_close":
            if address.startswith("http") and not text.endswith(address):
                text += f" <{address}>"
        elif token.type == "em_open":
            is_product = token.markup == "*" and bool(re.match(r"[^\Wぁ-ん]", text[-1:]))  # 単価*使用量*1.1
            kept_mark = "*" if is_product else ""
            text += kept_mark
        elif token.type == "em_close":
            text += kept_mark
        else:
            text += token.content
    return text
