"""The paths that editors' URIs mean."""

import re
from pathlib import Path
from urllib.parse import unquote

_FILE = re.compile(r"file:(?://([^/]*))?([^?#]*).*", re.IGNORECASE | re.DOTALL)
_DRIVE = re.compile(r"/*([A-Za-z])[:|](/.*)", re.DOTALL)


def path_of(uri: str) -> Path:
    """A file that has not been saved yet has a name, and no folder."""
    found = _FILE.fullmatch(uri)
    if not found:
        return Path(re.sub(r"[/:]", "_", uri))
    host, path = (unquote(part or "", errors="surrogateescape") for part in found.groups())
    if host and host.lower() != "localhost":
        path = f"//{host}{path}"
    if drive := _DRIVE.fullmatch(path):
        return Path(f"{drive[1].upper()}:{drive[2]}")
    return Path(re.sub("^//+", "//", path))
