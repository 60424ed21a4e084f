"""A request's JSON. Whatever holds quantities stays text, and is read as a file of it would be."""

import json
import re
from collections.abc import Iterator
from itertools import accumulate
from typing import Any, NoReturn

from attrs import frozen

from ...files.limits import MAX_DIGITS, MAX_NESTING, too_deep
from ...files.names import excerpt
from ...values.problems import Place, YakkanError, refusal
from ...values.text import Text

REQUEST = "(request)"
"""What messages call the body."""
# A string, even one that is never closed, or a stretch with neither quotes nor brackets.
_ALL_BUT_BRACKETS = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[^"\[\]{}]++', re.DOTALL)
_SEPARATORS = re.compile(r"[\s,:]*")
_HALF_A_CHARACTER = re.compile("[\0\ud800-\udfff]")


@frozen
class Inline:
    """An object given where a file's path may be: its text, on the lines that it has in the body."""

    text: str


@frozen
class _Number:
    """A number that is not a small whole one, kept as it is written."""

    text: str


def _not_a_number(word: str) -> NoReturn:
    raise refusal(
        Place(REQUEST), Text(f"{word} は JSON の値ではありません。", f"{word} is not a value of JSON.")
    )


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members: dict[str, Any] = {}
    for key, value in pairs:
        if key in members:
            cause = Text(f"{excerpt(key)} が2回書かれています。", f"{excerpt(key)} is given twice.")
            raise refusal(Place(REQUEST), cause, Text("1つにしてください。", "Keep one."))
        members[key] = value
    return members


def _decoder() -> json.JSONDecoder:
    """A decoder that makes no floats, and refuses NaN and a key that is given twice."""
    return json.JSONDecoder(
        parse_float=_Number,
        parse_int=lambda digits: int(digits) if len(digits) <= MAX_DIGITS else _Number(digits),
        parse_constant=_not_a_number,
        object_pairs_hook=_without_repeats,
    )


def object_text(body: bytes) -> str:
    """The body, once it is known to be one JSON object."""
    try:
        text = body.decode("utf-8-sig")
    except UnicodeDecodeError:
        cause = Text("本文が UTF-8 ではありません。", "The body is not UTF-8.")
        raise refusal(Place(REQUEST), cause, Text("UTF-8 で送ってください。", "Send it as UTF-8.")) from None
    # The decoder recurses, and the evaluator raises the limit that would stop it in time.
    depths = accumulate(1 if bracket in "[{" else -1 for bracket in _ALL_BUT_BRACKETS.sub("", text))
    if any(depth > MAX_NESTING for depth in depths):
        raise too_deep(Place(REQUEST))
    try:
        value = _decoder().decode(text)
    except json.JSONDecodeError as error:
        cause = Text(f"JSON として読めません（{error.msg}）。", f"This is not JSON ({error.msg}).")
        raise _not_an_object(Place(REQUEST, error.lineno, error.colno), cause) from None
    if not isinstance(value, dict):
        raise _not_an_object(
            Place(REQUEST), Text("本文がオブジェクトではありません。", "The body is no object.")
        )
    return text


def _not_an_object(place: Place, cause: Text) -> YakkanError:
    return refusal(
        place, cause, Text("JSON のオブジェクト {…} を1つ送ってください。", "Send one JSON object, {…}.")
    )


def members(text: str) -> Iterator[tuple[str, Any, Inline]]:
    """Each key of the object that `object_text` gave, with its value both decoded and as it is written."""
    decoder = _decoder()
    lines_before = counted_to = 0
    position = _past_separators(text, text.index("{") + 1)
    while text[position] != "}":
        key, key_end = decoder.raw_decode(text, position)
        start = _past_separators(text, key_end)
        value, end = decoder.raw_decode(text, start)
        lines_before += text.count("\n", counted_to, start)
        counted_to = start
        yield key, value, Inline("\n" * lines_before + text[start:end])
        position = _past_separators(text, end)


def _past_separators(text: str, position: int) -> int:
    found = _SEPARATORS.match(text, position)
    return found.end() if found else position


def require_characters(name: str, value: Any) -> None:
    """Refuses a value that holds a NUL or half of a surrogate pair, which JSON can spell."""
    if isinstance(value, dict | list):
        parts = [*value, *value.values()] if isinstance(value, dict) else value
        for part in parts:
            require_characters(name, part)
    elif isinstance(value, str) and (found := _HALF_A_CHARACTER.search(value)):
        code = f"U+{ord(found[0]):04X}"
        cause = Text(
            f"{name} に、使えない文字（{code}）があります。", f"{name} holds {code}, which is no character."
        )
        raise refusal(Place(REQUEST), cause)
