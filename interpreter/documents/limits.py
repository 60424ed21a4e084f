"""How large a document may be, and the files that are refused."""

from ..files.limits import MEGABYTE, past_limit, too_large
from ..values.problems import Place, YakkanError, refusal
from ..values.text import Text

MAX_FILE_BYTES = 32 * MEGABYTE
"""The size of a Word or PDF file. A text file has the limit of `files.limits.MAX_TEXT_BYTES`."""
MAX_UNPACKED_BYTES = 64 * MEGABYTE
"""The size that a file's text, and a PDF's fonts, unpack to. Pictures are never unpacked."""
MAX_PAGES = 500
MAX_LINES = 50_000
MAX_CHARACTERS = 1_000_000


def check_amount(file: str, lines: int = 0, characters: int = 0) -> None:
    """Refuses a document with too many lines or characters."""
    if lines > MAX_LINES:
        raise past_limit(Place(file), Text("行と段落の数", "The number of lines and paragraphs"), MAX_LINES)
    if characters > MAX_CHARACTERS:
        raise past_limit(Place(file), Text("文字数", "The number of characters"), MAX_CHARACTERS)


def check_unpacked(file: str, size: int) -> None:
    """Refuses a document that unpacks to too many bytes."""
    if size > MAX_UNPACKED_BYTES:
        raise too_large(Place(file), MAX_UNPACKED_BYTES, Text("展開した大きさ", "The unpacked size"))


def encrypted_refusal(file: str) -> YakkanError:
    """The refusal of a file that needs a password."""
    return refusal(
        Place(file),
        Text("パスワードで暗号化されたファイルは読めません。", "The file is encrypted with a password."),
        Text("パスワードを外して保存し直してください。", "Save a copy without the password."),
    )


def damaged_refusal(file: str, kind: str) -> YakkanError:
    """The refusal of a file that cannot be opened as its kind, "Word" or "PDF"."""
    return refusal(
        Place(file),
        Text(
            f"壊れているか、{kind} のファイルではありません。", f"This is damaged, or is not a {kind} file."
        ),
        Text("開けるか確かめ、保存し直してください。", "Check that it opens, and save it again."),
    )
