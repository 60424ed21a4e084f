"""A table of contents that the format does not mark as one."""

import re

from attrs import evolve

from ..lines import DocumentLine, squeezed_text
from .divisions import annex_of, is_chapter
from .labels import ARTICLE, PLAIN, labels_of

_TITLE = re.compile(r"\W*(?:目次|もくじ|(?:tableof)?contents)\W*", re.I)
# The dots that lead from an entry to its page number.
_LEADER = re.compile(r"(?:[.．・･…‥_\-─]\s?){3}\s*\d+$|…\s*\d+$")
_MOST_TITLES_TRIED = 20


def mark_contents(lines: list[DocumentLine]) -> list[DocumentLine]:
    """The lines, with those of a table of contents set aside.

    Such a table starts at 目次 or at the first number, has no sentences, and its entries come again later.
    """
    keys = ["" if line.aside else _entry_key(line.text) for line in lines]
    titles = [index for index, line in enumerate(lines) if _TITLE.fullmatch(squeezed_text(line.text))]
    numbered = [index for index, key in enumerate(keys) if key]
    marked = set(titles)
    for start in [*titles[:_MOST_TITLES_TRIED], *numbered[:1]]:
        marked.update(_contents_from(start, lines, keys, fewest_entries=1 if start in titles else 2))
    return [
        evolve(line, aside="contents") if index in marked and not line.aside else line
        for index, line in enumerate(lines)
    ]


def _contents_from(start: int, lines: list[DocumentLine], keys: list[str], fewest_entries: int) -> range:
    """The lines of a table of contents that starts here. There are none if too few look like entries."""
    last_indexes = {key: index for index, key in enumerate(keys)}
    seen: set[str] = set()
    entries = []
    for index in range(start, len(lines)):
        text, key = lines[index].text, keys[index]
        has_leader = _LEADER.search(text)
        # Each chapter counts its 節 and 款 from 1, so those repeat inside the table too.
        starts_over = key in seen and not has_leader and key[-1] not in "節款"
        if "。" in text or starts_over:
            break
        if key:
            seen.add(key)
        if has_leader or (key and last_indexes[key] > index):
            entries.append(index)
    if len(entries) < max(fewest_entries, len(seen) / 2):
        return range(0)
    return range(start, entries[-1] + 1)


def _entry_key(text: str) -> str:
    """What a numbered line shares with its entry in the contents, such as 第2章 or 条5. Others have none."""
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
