"""Text and Markdown. It goes line by line, since few documents indent their lists as Markdown asks."""

import re
from collections.abc import Iterator

from attrs import evolve

from ..limits import check_amount
from ..lines import LONG_GAP, Doubts, Line, report_struck, squeezed, tidy
from ..outline.divisions import annex_of, is_chapter
from ..outline.labels import labels_of
from .markup import STRUCK, paragraphs
from .text_margins import PAGE_NUMBER, mark_margins

_HIDDEN = re.compile(r"<!--(.*?)(?:-->|\Z)|\A[-+]{3}\n([\w-]+ ?[:=].*?\n)[-+]{3}$", re.S | re.M)
_HTML_TABLE = re.compile(r"<table\b.*?(?:</table>|\Z)", re.S | re.I)
_RULE = re.compile(r"(?:[-*_=─━] *){3,}|```\w*|~~~\w*")
_TABLE_RULE = re.compile(r"(?=.*\|)(?=.*-)[-|: ]+")
_HEADING = re.compile(r"(#{1,6})(?!#)(?:\s+|(?=[^\x00-\x7f]))(.*?)(?: #+)?$|<h([1-6])\b[^<>]*>(.*)")
_BULLET = re.compile(r"[-*+•][ \t]+")
_LISTED = re.compile(r"([0-9]{1,3})[.)][ \t]")
_LABELLED = re.compile(r"[(（]?(?:第?[\d一二三四五六七八九十]+(?:[条章項.．]|\s)|\w{1,2}[)）]|[①-⑳]|\w\s)")


def text_lines(text: str, is_markdown: bool, doubts: Doubts) -> list[Line]:
    text = LONG_GAP.sub(r"\1", re.sub(r"\r\n?", "\n", text))
    check_amount(doubts.file, text.count("\n") // 2, len(text))
    text, struck = STRUCK.subn("", text) if is_markdown else (text, 0)
    if struck:
        report_struck(struck, doubts)
    set_apart: list[Line] = []

    def lift(found: re.Match[str]) -> str:
        number = 1 + found.string.count("\n", 0, found.start())
        if found.re is _HTML_TABLE:
            set_apart.append(_html_table(found[0], number))
        else:
            own = filter(None, map(tidy, (found[1] or found[2] or "").split("\n")))
            for each in own:
                if found[2] and (title := re.fullmatch(r"title ?[:=]\s*[\"']?(.+?)[\"']?", each)):
                    set_apart.append(Line(title[1], number, is_title=True))
                else:
                    set_apart.append(Line(each, number, aside="comment"))
        return "\n" * found[0].count("\n")

    text = _HTML_TABLE.sub(lift, _HIDDEN.sub(lift, text))
    sources = text.split("\n")
    lines = sorted([*_lines(sources, is_markdown), *set_apart], key=lambda line: line.number)
    page_starts = {number for number, source in enumerate(sources, 1) if "\f" in source}
    return mark_margins([line for line in lines if line.text or line.cells], page_starts)


def _cell(source: str, number: int, is_markdown: bool) -> tuple[Line, ...]:
    return tuple(Line(text, number) for text in map(tidy, paragraphs(source, is_markdown)) if text)


def _html_table(source: str, number: int) -> Line:
    rows = []
    for row in re.split(r"<tr\b[^<>]*>", source, flags=re.I):
        row = re.sub(r"</t[dhr]>|</?(?:table|thead|tbody|tfoot|caption|col\w*)\b[^<>]*>", "", row, flags=re.I)
        before, *cells = (_cell(each, number, True) for each in re.split(r"(?i)<t[dh]\b[^<>]*>", row))
        if before or cells:
            rows.append((before, *cells) if before else tuple(cells))
    return Line(number=number, cells=tuple(rows))


def _cells(source: str, is_in_table: bool) -> list[str]:
    bare = source.strip()
    if bare.startswith("|") or (is_in_table and "|" in bare):
        return re.split(r"(?<!\\)\|", bare.removeprefix("|").removesuffix("|"))
    # A tab also follows a number, as in "第1条<tab>この約款は".
    is_numbered = labels_of(bare) and (not is_in_table or bare.endswith("。")) and bare.count("\t") < 3
    is_prose = is_numbered or (bare.count("\t") == 1 and (is_chapter(bare) or annex_of(bare)))
    has_columns = "\t" in (source if is_in_table and not bare.endswith("。") else bare)
    return source.split("\t") if has_columns and not is_prose and not _BULLET.match(bare) else []


def _lines(sources: list[str], is_markdown: bool) -> Iterator[Line]:
    rows: list[tuple[tuple[Line, ...], ...]] = []
    counts: dict[int, int] = {}
    start = 0
    for number, (source, following) in enumerate(
        zip([*sources, ""], [*sources[1:], "", ""], strict=False), 1
    ):
        if _TABLE_RULE.fullmatch(source.strip()):
            continue
        is_in_table = bool(rows or _TABLE_RULE.fullmatch(following.strip()))
        if source.strip() and (cells := _cells(source, is_in_table)):
            start = start if rows else number
            rows.append(tuple(_cell(cell, number, is_markdown) for cell in cells))
            continue
        if rows:
            yield Line(number=start, cells=tuple(rows))
            rows = []
        if source.strip() and not _RULE.fullmatch(source.strip()):
            is_under_item = number > 1 and bool(_LISTED.match(sources[number - 2].strip()))
            goes_on = is_markdown and is_under_item and source.endswith("。") and not labels_of(source)
            # A sentence straight under an item is part of it, so the list counts on.
            own = {} if goes_on and not re.search("次の|以下の|^[#*]", source) else counts
            line = _block(source, following.strip(), number, own, is_markdown)
            for text in paragraphs(line.text, is_markdown):
                yield evolve(line, text=tidy(text))


def _block(source: str, following: str, number: int, counts: dict[int, int], is_markdown: bool) -> Line:
    source = re.sub(r"^(?: *> ?)+|^: +", "", source) if is_markdown else source
    text = source.strip()
    indent = len(re.split(r"[^ \t]", source, maxsplit=1)[0].expandtabs(4)) // 2 if is_markdown else 0
    if heading := _HEADING.match(text):
        counts.clear()
        return Line(heading[2] or heading[4] or "", number, level=len(heading[1] or "") or int(heading[3]))
    if is_markdown and re.fullmatch(r"={3,}|-{3,}", following) and "。" not in text:
        counts.clear()
        return Line(text, number, level=1 if following[0] == "=" else 2)
    if (bullet := _BULLET.match(text)) and not PAGE_NUMBER.fullmatch(squeezed(text)):
        text = text[bullet.end() :]
        is_marked = _LABELLED.match(text.lstrip("*[")) or text.startswith(("・", "※"))
        return Line(text if is_marked else "・" + text, number, indent=indent)
    if is_markdown and (listed := _LISTED.match(text)):
        # Markdown counts on by itself, whatever the writer typed: 1. 1. 1.
        for deeper in [each for each in counts if each > indent]:
            del counts[deeper]
        counts[indent] = max(int(listed[1]), counts.get(indent, -1) + 1)
        text = f"{counts[indent]}{text[listed.end(1) :]}"
    elif not source[:1].isspace():
        counts.clear()
    return Line(text, number, indent=indent)
