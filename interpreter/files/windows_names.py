"""What Windows makes of a path: names that no file can have, and drives that are other machines."""

import re
import sys
from collections.abc import Iterable
from pathlib import PurePath, PureWindowsPath

from ..values.problems import Place, refusal
from ..values.text import Text

IS_WINDOWS = sys.platform == "win32"
_DEVICE = re.compile(r"(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\..*)?", re.IGNORECASE)
_UNFIT = re.compile(r'[\x00-\x1f<>:"|?*]|[^.][. ]+$')


def is_device(name: str) -> bool:
    """Whether Windows takes the name for a device: `con.csv` is the console, in whatever folder."""
    return bool(_DEVICE.fullmatch(name))


def has_unfit_name(path: str | PurePath) -> bool:
    """Whether a part is a device, has a forbidden sign, or ends in a dot or a space, which Windows drops.

    After a colon it would write a hidden stream of another file.
    """
    whole = PureWindowsPath(path)
    names = whole.parts[1:] if whole.anchor else whole.parts
    return any(is_device(name) or _UNFIT.search(name) for name in names)


def check_name(path: PurePath) -> None:
    """Refuses, on Windows, to write a file under a name that no file there can have."""
    if IS_WINDOWS and has_unfit_name(path):
        raise refusal(
            Place(str(path)),
            Text("Windows では、ファイルにこの名前を付けられません。", "Windows allows no file this name."),
            Text(
                'CON、NUL などの装置名、: * ? " < > |、末尾の「.」や空白を避けてください。',
                'Avoid devices such as CON and NUL, the signs : * ? " < > |, and a last dot or space.',
            ),
        )


def is_on_other_share(path: str | PurePath, roots: Iterable[str | PurePath]) -> bool:
    """Whether the path is on a network share that holds none of the roots.

    This is told from the spelling alone, since even a look at `\\\\host\\share` signs in to that host.
    """
    drive = PureWindowsPath(path).drive.lower()
    return drive.startswith("\\\\") and drive not in {PureWindowsPath(root).drive.lower() for root in roots}
