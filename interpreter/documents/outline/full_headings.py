"""Headings that fill a narrow column, and so look like the start of a sentence."""

import re
from collections import Counter

from attrs import evolve

from ..lines import Line, joined
from .labels import ARTICLE, PLAIN, is_heading, labels_of

_OF_A_SENTENCE = re.compile("[、，]|(?<!また)(?<!もしく)(?<!若しく)(?<![又或])は|[がを]")


def with_full_headings(lines: list[Line]) -> list[Line]:
    """Only where most numbers of that form have a heading beside them, with no brackets."""
    labels = {at: own[0] for at, line in enumerate(lines) if not line.aside and (own := labels_of(line.text))}
    forms = (ARTICLE,) if any(each.form == ARTICLE for each in labels.values()) else PLAIN
    rests = {at: each.rest for at, each in labels.items() if each.form in forms and each.rest}
    could_be = {at for at, rest in rests.items() if is_heading(rest) and not _OF_A_SENTENCE.search(rest)}
    habit = Counter(is_heading(rest) and not lines[at].is_full for at, rest in rests.items())
    if habit[True] < 2 or habit[True] <= len(rests.keys() - could_be) / 2:
        return lines
    found: list[Line] = []
    taken = -1
    for at, (line, below) in enumerate(zip(lines, [*lines[1:], Line()], strict=False)):
        if at in could_be and line.is_full:
            is_its_end = is_heading(below.text) and not (below.is_full or below.aside or at + 1 in labels)
            if is_its_end:
                line, taken = evolve(line, text=joined(line.text, below.text), is_full=False), at + 1
            elif not re.search("[のにとでやび]$", line.text) and not re.match(
                "[のにをはがでとも、]", below.text
            ):
                line = evolve(line, is_full=False)
        found += [line] * (at != taken)
    return found
