"""The parts of an `expect` that are left blank. Each would pass whatever the result, so each fails."""

from collections.abc import Iterator

from ..files.trees import Entries, Items, Leaf, Tree
from ..values.problems import Place, Problem
from ..values.text import Text

_FILL = Text("期待するものを書くか、その項目を除いてください。", "Say what is expected, or take it out.")
_ON_PURPOSE = {
    "refused": Text(
        "理由に含まれる語を書いてください。どの拒否でもよいなら「refused: []」と書きます。",
        "Give words of the refusal, or write `refused: []` for any refusal.",
    ),
    "warns": Text(
        "警告のコードか語を書いてください。警告がないことを確かめるなら「warns: []」と書きます。",
        "Give a warning's code or words, or write `warns: []` for none.",
    ),
    "bills": Text(
        "請求ごとに値を1つ以上（month など）書いてください。請求がないなら「bills: []」と書きます。",
        "Give each bill a figure, such as its month, or write `bills: []` for no bills.",
    ),
}
"""The parts for which an empty list says something."""


def blanks_in(expect: Entries) -> Iterator[Problem]:
    for key, tree in expect.entries.items():
        if key in _ON_PURPOSE and isinstance(tree, Items):
            yield from (blank(key, item.place, whole=False) for item in tree.items if _is_blank(item))
        elif _is_blank(tree):
            yield blank(key, expect.key_places[key])
        elif key == "cites" and isinstance(tree, Entries):
            for name, cited in tree.entries.items():
                if any(map(_is_blank, [cited, *(cited.items if isinstance(cited, Items) else ())])):
                    yield blank(f"cites: {name}", tree.key_places[name])


def blank(key: str, place: Place, whole: bool = True) -> Problem:
    ja, en = (f"{key} ", f"`{key}`") if whole else (f"{key} の項目の1つ", f"An item of `{key}`")
    cause = Text(f"{ja}が空で、何も確かめていません。", f"{en} is blank, so it checks nothing.")
    return Problem(place, cause, _ON_PURPOSE.get(key, _FILL))


def _is_blank(tree: Tree) -> bool:
    if isinstance(tree, Leaf):
        return not tree.text.strip()
    return not (tree.items if isinstance(tree, Items) else tree.entries)
