"""What differs from one operating system to another."""

import os
import re
from contextlib import suppress

import pytest

IS_WINDOWS = os.name == "nt"


def needs_posix(what):
    return pytest.mark.skipif(IS_WINDOWS, reason=f"Windows has no {what}.")


def link(path, target):
    """A symbolic link. The test is skipped where there are none: Windows lets few people make them."""
    with suppress(OSError):
        path.symlink_to(target, (path.parent / target).is_dir())
    if not path.is_symlink():
        pytest.skip("No symbolic link can be made here.")
    return path


def portable(text, *folders):
    """The text with these folders cut from its paths, and with / for Windows' separator."""
    is_json = text.startswith(("{\n", "[\n"))
    for folder in folders:
        start = f"{folder}{os.sep}"
        text = text.replace(start.replace("\\", "\\\\") if is_json else start, "")
    if not IS_WINDOWS:
        return text
    return text.replace("\\\\", "/") if is_json else re.sub(r"(?<=[\w.:)\]])\\(?=[\w.*])", "/", text)


def words_of(command):
    """A command's arguments, each bare or wholly in quotes. A backslash is no escape."""
    return ["".join(parts) for parts in re.findall(r"""'([^']*)'|"([^"]*)"|(\S+)""", command)]
