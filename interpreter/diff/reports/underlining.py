"""Finds the changed words of two texts, in Japanese as well as in English."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from attrs import frozen

from ...documents.text_tables import stretches_of

# Japanese has no spaces, but a word seldom runs on into another script. A line may break inside one.
_SCRIPTS = ("々〆\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003ffff", "ぁ-ゟ", "ァ-ヺー\uff66-\uff9f")
_WORD = re.compile(
    "|".join(rf"[{script}](?:\s*[{script}])*" for script in _SCRIPTS)  # Kanji, hiragana or katakana.
    + r"|\d+(?:[.,，．]\d+)*"  # A number, such as 1,180.96.
    + r"|[A-Za-zＡ-Ｚａ-ｚ_][A-Za-zＡ-Ｚａ-ｚ_0-9]*"  # An English word, or a name.
    + r"|\S"
)
_PARTICLE = re.compile(r"[ぁ-ゟ]{1,2}|[、,・]")


class TextSpan(NamedTuple):
    """A stretch of text that is all changed or all unchanged."""

    text: str
    changed: bool = False


@frozen
class TextBlock:
    """A stretch of an underlined text: prose in `spans`, or else a table whose cells are in `rows`."""

    spans: list[TextSpan]
    rows: list[list[list[TextSpan]]]


class _Stretch(NamedTuple):
    """Some words of the old text and those in their place in the new, as slices of each text's words."""

    changed: bool
    old: slice
    new: slice


def underlined(old: str, new: str) -> tuple[list[TextSpan], list[TextSpan]]:
    """Each text whole, cut into changed and unchanged spans. Spaces and line breaks are never a change."""
    old_words, new_words = list(_WORD.finditer(old)), list(_WORD.finditer(new))
    old_changes, new_changes = [], []
    for changed, neighbours in groupby(_stretches(old_words, new_words), key=attrgetter("changed")):
        if changed:
            run = list(neighbours)
            old_changes.append(old_words[run[0].old.start : run[-1].old.stop])
            new_changes.append(new_words[run[0].new.start : run[-1].new.stop])
    return _text_spans(old, old_changes), _text_spans(new, new_changes)


def blocks_of(spans: list[TextSpan], in_words: bool) -> list[TextBlock]:
    """An underlined wording, or a rule read back in words, divided into its prose and its tables."""
    blocks = []
    for stretch in stretches_of("".join(span.text for span in spans), is_framed=in_words):
        if isinstance(stretch, slice):
            blocks.append(TextBlock(_spans_within(spans, stretch), []))
        else:
            blocks.append(TextBlock([], [[_spans_within(spans, cell) for cell in row] for row in stretch]))
    return blocks


def _stretches(old_words: list[re.Match[str]], new_words: list[re.Match[str]]) -> Iterator[_Stretch]:
    before = ["".join(word[0].split()) for word in old_words]
    after = ["".join(word[0].split()) for word in new_words]
    steps = SequenceMatcher(None, before, after, autojunk=False).get_opcodes()
    kinds = [kind for kind, *_ in steps]
    for index, (kind, old_start, old_end, new_start, new_end) in enumerate(steps):
        # A particle that two rewritten phrases share by chance would only break the line into pieces.
        between_rewrites = 0 < index < len(steps) - 1 and kinds[index - 1] == kinds[index + 1] == "replace"
        by_chance = between_rewrites and bool(_PARTICLE.fullmatch("".join(before[old_start:old_end])))
        yield _Stretch(kind != "equal" or by_chance, slice(old_start, old_end), slice(new_start, new_end))


def _text_spans(text: str, changed_runs: list[list[re.Match[str]]]) -> list[TextSpan]:
    """The text in spans, of which each run of changed words is one."""
    spans: list[TextSpan] = []
    done = 0
    for words in filter(None, changed_runs):
        start, end = words[0].start(), words[-1].end()
        spans += [TextSpan(text[done:start]), TextSpan(text[start:end], changed=True)]
        done = end
    return [span for span in (*spans, TextSpan(text[done:])) if span.text]


def _spans_within(spans: list[TextSpan], part: slice) -> list[TextSpan]:
    """The spans cut down to a slice of their whole text."""
    found = []
    offset = 0
    for span in spans:
        if text := span.text[max(part.start - offset, 0) : max(part.stop - offset, 0)]:
            found.append(TextSpan(text, span.changed))
        offset += len(span.text)
    return found
