"""How much a file may hold. Each is far above real use; docs/files.md states them."""

from ..values.problems import Place, YakkanError, refusal
from ..values.text import Text

MEGABYTE = 1 << 20
MAX_TEXT_BYTES = 4 * MEGABYTE
"""A clause file, a timeline or an inputs file."""
MAX_TABLE_BYTES = 32 * MEGABYTE
"""A table that is read whole. The tables of a batch are read in parts, and may be larger."""
MAX_UNPACKED_BYTES = 128 * MEGABYTE
"""What an xlsx file unpacks to."""
MAX_ROWS, MAX_COLUMNS, MAX_CELLS = 1_048_576, 16_384, 8_000_000
MAX_FILES, MAX_INPUT_BYTES = 2_000, 128 * MEGABYTE
"""The files of one input, together."""
MAX_LINES = 250_000
"""Of a YAML or JSON file."""
MAX_NESTING = 50
MAX_VALUES = 500_000
"""Keys and values of a YAML or JSON file, with each alias counted as all that it stands for."""
MAX_ALIASES = 20_000
MAX_DIGITS = 40
MAX_EVENTS = 20_000
MAX_YEARS = 100
"""From a timeline's first day to its last."""

_FILE_SIZE = Text("ファイルの大きさ", "The file's size")
_SPLIT_IT = Text(
    "正しいファイルか確かめ、要らない部分を除くか、分けてください。",
    "Check that it is the right file; then cut what is not needed, or split it.",
)


def past_limit(place: Place, what: Text, limit: int | str, cure: Text = _SPLIT_IT) -> YakkanError:
    most = limit if isinstance(limit, str) else f"{limit:,}"
    cause = Text(f"{what.ja}が上限（{most}）を超えています。", f"{what.en} is over the limit of {most}.")
    return refusal(place, cause, cure)


def too_large(place: Place, limit: int, what: Text = _FILE_SIZE) -> YakkanError:
    return past_limit(place, what, f"{limit // MEGABYTE} MB")


def too_many_values(place: Place) -> YakkanError:
    what = Text("エイリアスを展開した値の数", "The number of values, with aliases written out,")
    return past_limit(place, what, MAX_VALUES)


def too_many_years(place: Place, start: str, end: str) -> YakkanError:
    what = Text(f"{start} から {end} までの年数", f"The number of years from {start} to {end}")
    return past_limit(place, what, MAX_YEARS, Text("年を確かめてください。", "Check the years."))


def too_deep(place: Place) -> YakkanError:
    cure = Text("括弧と字下げを確かめてください。", "Check the brackets and the indentation.")
    return past_limit(place, Text("入れ子の深さ", "The nesting"), MAX_NESTING, cure)
