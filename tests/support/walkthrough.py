"""Follows a page of the docs as a reader does. The words after a block's language say what to do with it.

yaml write=PATH, yakkan write=PATH    the whole file
yakkan append=PATH                    added at its end
diff edit=PATH                        each run of - lines becomes the + lines after it
console, console fails                commands, and lines that each must print, in that order
"""

import re
import shutil
from pathlib import Path

from . import write
from .systems import words_of

_BLOCK = re.compile(r"^```(\w+) ?(\w*)=?(.*)\n((?s:.*?))^```", re.MULTILINE)
_SHELL = {"mv": shutil.move, "cp": shutil.copy}
LEFT_OFF = "…"


def follow(page, cli, language):
    for kind, action, path, text in _BLOCK.findall(page.read_text("utf-8")):
        if kind == "console":
            for session in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]:
                _type(cli, language, *session.splitlines(), fails=action == "fails")
        elif action == "write":
            write(Path(path), text)
        elif action == "append":
            write(Path(path), f"{Path(path).read_text('utf-8')}\n{text}")
        elif action == "edit":
            _edit(Path(path), text)
        else:
            assert kind == "json", f"Nothing runs this block:\n{text}"


def _type(cli, language, command, *shown, fails):
    program, *arguments = words_of(command)
    if program != "yakkan":
        _SHELL[program](*arguments)
        return
    status, out, err = cli(*arguments, "--lang", language)
    assert status == int(fails), f"{command}\n{out}{err}"
    printed = (line.split() for line in (out + err).splitlines())
    for line in shown:
        if line.strip() not in ("", LEFT_OFF):
            assert line.split() in printed, f"{command} does not print, in its turn:\n{line}\n\n{out}{err}"


def _edit(path, changes):
    text = path.read_text("utf-8")
    for sides in re.findall(r"((?:^-.*\n)+)((?:^\+.*\n)+)", changes, re.MULTILINE):
        old, new = (re.sub(r"^.", "", side, flags=re.MULTILINE) for side in sides)
        assert text.count(old) == 1, old
        text = text.replace(old, new)
    write(path, text)
