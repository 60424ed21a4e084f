"""Finds the changed words of two texts, in Japanese as well as in English."""

import re
from difflib import SequenceMatcher
from itertools import groupby
from typing import NamedTuple

# Japanese has no spaces, but a word seldom runs on into another script. A line may break inside one.
_SCRIPTS = ("々〆\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003ffff", "ぁ-ゟ", "ァ-ヺー\uff66-\uff9f")
_WORD = re.compile(
    "|".join(rf"[{script}](?:\s*[{script}])*" for script in _SCRIPTS)
    + r"|\d+(?:[.,，．]\d+)*|[A-Za-zＡ-Ｚａ-ｚ_][A-Za-zＡ-Ｚａ-ｚ_0-9]*|\S"
)
_PARTICLE = re.compile(r"[ぁ-ゟ]{1,2}|[、,・]")


class TextSpan(NamedTuple):
    """A stretch of text that is all changed or all unchanged."""

    text: str
    changed: bool = False


def underlined(old: str, new: str) -> tuple[list[TextSpan], list[TextSpan]]:
    """Each text whole, in runs. Spaces and line breaks alone are never a change."""
    words = [list(_WORD.finditer(text)) for text in (old, new)]
    before, after = (["".join(word[0].split()) for word in each] for each in words)
    steps = SequenceMatcher(None, before, after, autojunk=False).get_opcodes()
    stretches: list[tuple[bool, slice, slice]] = []
    for at, (step, old_start, old_end, new_start, new_end) in enumerate(steps):
        # A particle that two rewritten phrases share by chance would only break the line into pieces.
        between = 0 < at < len(steps) - 1 and steps[at - 1][0] == steps[at + 1][0] == "replace"
        by_chance = between and _PARTICLE.fullmatch("".join(before[old_start:old_end]))
        stretches.append(
            (step != "equal" or bool(by_chance), slice(old_start, old_end), slice(new_start, new_end))
        )
    changed_ranges: tuple[list[tuple[int, int]], ...] = ([], [])
    for changed, joined in groupby(stretches, key=lambda each: each[0]):
        parts = list(joined)
        for own, found, rows in zip(
            changed_ranges, words, zip(*(part[1:] for part in parts), strict=True), strict=True
        ):
            if changed and (covered := found[rows[0].start : rows[-1].stop]):
                own.append((covered[0].start(), covered[-1].end()))
    return _text_spans(old, changed_ranges[0]), _text_spans(new, changed_ranges[1])


def spans_within(spans: list[TextSpan], part: slice) -> list[TextSpan]:
    found, at = [], 0
    for span in spans:
        if text := span.text[max(part.start - at, 0) : max(part.stop - at, 0)]:
            found.append(TextSpan(text, span.changed))
        at += len(span.text)
    return found


def _text_spans(text: str, changed_ranges: list[tuple[int, int]]) -> list[TextSpan]:
    spans, done = [], 0
    for start, end in changed_ranges:
        spans += [TextSpan(text[done:start]), TextSpan(text[start:end], True)]
        done = end
    return [span for span in (*spans, TextSpan(text[done:])) if span.text]
