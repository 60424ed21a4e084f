"""Article numbers as a document spells them."""

import re
from collections.abc import Mapping

_PREFIX = re.compile(r"(\D*)(.*)")


def spelled_number(id: str, patterns: Mapping[str, tuple[str, ...]]) -> str:
    """28.2.1 as 第28条2項(1). In a pattern, # stands for the number and ① for the number circled."""
    prefix, rest = _PREFIX.findall(id)[0]
    if prefix not in patterns or not rest:
        return id
    spelled = []
    for level, part in enumerate(rest.split(".")):
        pattern = patterns[prefix][level] if level < len(patterns[prefix]) else "(#)"
        circled = chr(ord("①") + int(part) - 1) if part in map(str, range(1, 21)) else f"({part})"
        spelled.append(pattern.replace("①", circled).replace("#", part))
    return "".join(spelled)
