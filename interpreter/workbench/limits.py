"""How much a request may hold. docs/api.md states them."""

from ..files.limits import MAX_TEXT_BYTES, MEGABYTE

MAX_BODY_BYTES = MAX_TEXT_BYTES
MAX_UPLOAD_BYTES = 256 * MEGABYTE
"""A body that is `multipart/form-data` or `application/octet-stream`, sent to a page."""
_UPLOADS = ("multipart/form-data", "application/octet-stream")


def body_limit(path: str, content_type: str) -> int:
    is_upload = content_type.lower().startswith(_UPLOADS) and not path.startswith("/api/")
    return MAX_UPLOAD_BYTES if is_upload else MAX_BODY_BYTES
