"""A table of contents that the format does not mark as one."""

import re

from attrs import evolve

from ..lines import Line, squeezed
from .divisions import annex_of, is_chapter
from .labels import ARTICLE, PLAIN, labels_of

_TITLE = re.compile(r"\W*(?:目次|もくじ|(?:tableof)?contents)\W*", re.I)
_LEADER = re.compile(r"(?:[.．・･…‥_\-─]\s?){3}\s*\d+$|…\s*\d+$")


def mark_contents(lines: list[Line]) -> list[Line]:
    """It starts at 目次 or at the first number, has no sentences, and its entries come again."""
    keys = ["" if line.aside else _key(line.text) for line in lines]
    last_seen = {key: index for index, key in enumerate(keys) if key}
    titles = [index for index, line in enumerate(lines) if _TITLE.fullmatch(squeezed(line.text))]
    marked = set(titles)
    for start in [*titles[:20], *[index for index, key in enumerate(keys) if key][:1]]:
        seen: set[str] = set()
        again = []
        for index in range(start, len(lines)):
            line, key = lines[index], keys[index]
            has_leader = _LEADER.search(line.text)
            starts_over = key in seen and not has_leader and key[-1] not in "節款"
            if "。" in line.text or starts_over:
                break
            seen |= {key} if key else set()
            if has_leader or (key and last_seen[key] > index):
                again.append(index)
        if len(again) >= (1 if start in titles else 2) and len(again) >= len(seen) / 2:
            marked.update(range(start, again[-1] + 1))
    return [
        evolve(line, aside="contents") if index in marked and not line.aside else line
        for index, line in enumerate(lines)
    ]


def _key(text: str) -> str:
    text = text.lstrip("・")
    if is_chapter(text) or is_chapter(_LEADER.split(text)[0]):
        return re.split(r"(?<=[編章節款部Ⅰ-Ⅻ])", "".join(text.split()), maxsplit=1)[0]
    if annex := annex_of(re.sub(r"[.．・…\s]{2,}\d*$", "", text)):
        return annex.prefix + annex.number
    for label in labels_of(text)[:1]:
        if label.form == ARTICLE:
            return "条" + label.part
        if label.form in (*PLAIN, "第#", "#.#") and label.rest:
            return label.part + " " + re.sub(r"[\W\d]", "", label.rest)[:6]
    return ""
