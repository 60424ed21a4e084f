"""The titles of the shipped examples in Japanese. A timeline has one title, and theirs are in English."""

import json
from functools import cache
from importlib.resources import files

from ....values.text import Text


@cache
def _japanese_titles() -> dict[str, str]:
    return dict(json.loads((files(__package__) / "japanese_titles.json").read_text("utf-8")))


def example_title(title: str) -> Text:
    """Any other title is the same in both languages."""
    return Text(_japanese_titles().get(title, title), title)
