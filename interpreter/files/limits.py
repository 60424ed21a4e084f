"""The limits on what a file may hold. Each is far above real use; docs/files.md states them."""

from ..values.problems import Place, YakkanError, refusal
from ..values.text import Text

MEGABYTE = 1 << 20
MAX_TEXT_BYTES = 4 * MEGABYTE
"""The size of a clause file, a timeline or an inputs file."""
MAX_TABLE_BYTES = 32 * MEGABYTE
"""The size of a table that is read whole. A batch reads its tables in parts, so they may be larger."""
MAX_UNPACKED_BYTES = 128 * MEGABYTE
"""What an xlsx file unpacks to."""
MAX_ROWS = 1_048_576
MAX_COLUMNS = 16_384
MAX_CELLS = 8_000_000
MAX_FILES = 2_000
"""The number of files that one input is read from."""
MAX_INPUT_BYTES = 128 * MEGABYTE
"""The size of one input's files, together."""
MAX_LINES = 250_000
"""The lines of a YAML or JSON file."""
MAX_NESTING = 50
MAX_VALUES = 500_000
"""Keys and values of a YAML or JSON file, with each alias counted as all that it stands for."""
MAX_ALIASES = 20_000
MAX_DIGITS = 40
MAX_EVENTS = 20_000
MAX_YEARS = 100
"""The years from a timeline's first day to its last."""

_FILE_SIZE = Text("ファイルの大きさ", "The file's size")
_SPLIT_IT = Text(
    "正しいファイルか確かめ、要らない部分を除くか、分けてください。",
    "Check that it is the right file; then cut what is not needed, or split it.",
)


def past_limit(place: Place, what: Text, limit: int | str, cure: Text = _SPLIT_IT) -> YakkanError:
    """The refusal of an amount that is over its limit. `what` names it, as "The number of rows" does."""
    most = limit if isinstance(limit, str) else f"{limit:,}"
    cause = Text.of(
        "{what}が上限（{most}）を超えています。", "{what} is over the limit of {most}.", what=what, most=most
    )
    return refusal(place, cause, cure)


def too_large(place: Place, limit: int, what: Text = _FILE_SIZE) -> YakkanError:
    """The refusal of a size that is over a limit in bytes."""
    return past_limit(place, what, f"{limit // MEGABYTE} MB")


def too_many_values(place: Place) -> YakkanError:
    """The refusal of a YAML or JSON file with more than `MAX_VALUES` keys and values."""
    what = Text("エイリアスを展開した値の数", "The number of values, with aliases written out,")
    return past_limit(place, what, MAX_VALUES)


def too_many_years(place: Place, start: str, end: str) -> YakkanError:
    """The refusal of a timeline that spans more than `MAX_YEARS`."""
    what = Text(f"{start} から {end} までの年数", f"The number of years from {start} to {end}")
    return past_limit(place, what, MAX_YEARS, Text("年を確かめてください。", "Check the years."))


def too_deep(place: Place) -> YakkanError:
    """The refusal of lists and mappings that are nested deeper than `MAX_NESTING`."""
    cure = Text("括弧と字下げを確かめてください。", "Check the brackets and the indentation.")
    return past_limit(place, Text("入れ子の深さ", "The nesting"), MAX_NESTING, cure)
