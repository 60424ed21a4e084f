"""Markdown and HTML within a line, as plain text."""

import html
import re

from markdown_it import MarkdownIt

_MARKDOWN = MarkdownIt("commonmark", {"html": False})
_BREAK = re.compile(r"</?(?:p|br|div|li|ul|ol|h[1-6]|dt|dd|dl|hr|section|center)\b[^<>]*>", re.I)
_TAG = re.compile(
    r"</?(?:a|b|i|u|em|strong|span|font|su[bp]|ins|small|mark|ruby|rb|code|img|details|summary)"
    r"(?:\s+[\w-]+\s*=[^<>]*|\s*/)?>|<rp>.?</rp>",
    re.I,
)
STRUCK = re.compile(r"~~[^~\n]+~~|<(del|s)>[^<\n]*</\1>")


def paragraphs(source: str, is_markdown: bool) -> list[str]:
    """Several, where tags break the line."""
    source = _TAG.sub("", re.sub(r"<rt>([^<]*)</rt>", r"《\1》", source))
    # Markdown does not see the emphasis in **「語」**は, though its writer does.
    source = re.sub(r"\*\*(?=[^\s*])([^*]+)\*\*", r"\1", source)
    if is_markdown:
        source = re.sub(r"\[\^(\w{1,20})\](?:(?<=^\[\^.\]):|(?<=^\[\^..\]):)?", r"[注\1]", source)
    parts = _BREAK.split(source)
    if is_markdown:
        return [_inline(part) for part in parts]
    return [html.unescape(part) for part in parts] if len(parts) > 1 else parts


def _inline(source: str) -> str:
    source = re.sub(r"\s*\{#[\w-]+\}\s*$|\\$", "", source)
    if not re.search(r"[*_`\[\\&<]", source) or len(source) > 20_000:
        return source
    text, address, is_product = "", "", False
    for token in _MARKDOWN.parseInline(source)[0].children or ():
        if token.type == "link_open":
            address = str(token.attrs["href"])
        elif token.type == "link_close":
            if address.startswith("http") and not text.endswith(address):
                text += f" <{address}>"
        elif token.type == "em_open":
            is_product = token.markup == "*" and bool(re.match(r"[^\Wぁ-ん]", text[-1:]))  # 単価*使用量*1.1
            text += "*" * is_product
        elif token.type == "em_close":
            text += "*" * is_product
        else:
            text += token.content
    return text
