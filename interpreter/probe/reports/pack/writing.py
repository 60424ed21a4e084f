"""Writes a pack, all or none. It replaces only the files of an earlier pack that nobody has changed since."""

import codecs
import hashlib
import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from ....files.disk import replacing
from ....files.jobs import together
from ....values.problems import Place, refusal
from ....values.text import Language, Text
from ...probing import Probe
from ..folders import check_folder, leaving_no_new_folder
from .groups import pack_groups
from .read_me import READ_ME, read_me_text
from .tables import EVENT_TABLES, EXPECTED, INPUTS, USAGE, group_tables
from .workbook import WORKBOOK, workbook_bytes

CHECKSUMS = ".yakkan-pack"
"""The list of a pack's files, as `sha256sum` writes it. It tells them from anybody else's."""
_USUAL_NAMES = (READ_ME, *EVENT_TABLES, USAGE, INPUTS, EXPECTED, WORKBOOK)


def write_acceptance_pack(probe: Probe, folder: str | Path, language: Language = "en") -> list[Path]:
    """Writes a probe's contracts as tables for a billing system, with the bills expected. Gives the paths.

    A probe that had examples holds only the contracts that those lack, so a whole pack needs one without.
    """
    folder = Path(folder)
    check_folder(folder)
    contents = _contents(probe, folder, language)
    if not contents:
        return []
    earlier = _earlier_files(folder, contents)
    sums = "".join(f"{_digest(content)}  {name}\n" for name, content in contents.items())
    with leaving_no_new_folder(folder), together(probe):
        for name, content in {**contents, CHECKSUMS: sums.encode()}.items():
            with replacing(folder / name, make_folder=True) as pending:
                pending.write_bytes(content)
    for name in earlier:
        if name not in contents:
            _remove(folder / name)
    return [folder / name for name in contents]


def check_pack_folder(folder: Path) -> None:
    """Refuses, before the long work, a folder that is unwritable or has somebody's file in a pack's way."""
    check_folder(folder)
    _earlier_files(folder, _USUAL_NAMES)


def _remove(path: Path) -> None:
    """Removes a file of an earlier pack, and its subfolder if that is then empty."""
    with suppress(OSError):
        path.unlink()
        path.parent.rmdir()


def _contents(probe: Probe, folder: Path, language: Language) -> dict[str, bytes]:
    """Every file of the pack, by its path within it. There are none if the probe has no contracts."""
    terms, groups = probe.terms, list(pack_groups(probe))
    if not groups:
        return {}
    files = {
        group.folder: {**group_tables(group, terms), WORKBOOK: workbook_bytes(group, terms, language)}
        for group in groups
    }
    read_me = read_me_text(groups, files, terms, folder, language).encode(errors="replace")
    contents = {READ_ME: read_me if read_me.isascii() else codecs.BOM_UTF8 + read_me}
    for subfolder, of_group in files.items():
        contents |= {Path(subfolder, name).as_posix(): content for name, content in of_group.items()}
    return contents


def _earlier_files(folder: Path, wanted: Iterable[str]) -> list[str]:
    """The files of an earlier pack that are as it wrote them. Any other with a wanted name is refused."""
    unchanged = [name for name, digest in _checksums(folder).items() if _digest_of(folder / name) == digest]
    for name in wanted:
        if name not in unchanged and os.path.lexists(folder / name):
            raise refusal(
                Place(str(folder / name)),
                Text(
                    "yakkan probe が書いたままのファイルではないので、上書きしません。",
                    "This file is not as yakkan probe wrote it, so it is not written over.",
                ),
                Text(
                    "ほかの場所へ移すか、別のフォルダーを指定してください。",
                    "Move it, or name another folder.",
                ),
            )
    return unchanged


def _checksums(folder: Path) -> Mapping[str, str]:
    """The digest of each file that the folder's list names, as far as those are inside the folder."""
    lines = _stored_bytes(folder / CHECKSUMS).decode(errors="replace").splitlines()
    listed = {
        name: digest for digest, _, name in (line.partition("  ") for line in lines) if "\0" not in name
    }
    top = os.path.realpath(folder)
    return {
        name: listed[name] for name in listed if Path(top) in Path(os.path.realpath(folder / name)).parents
    }


def _digest_of(path: Path) -> str | None:
    return _digest(content) if (content := _stored_bytes(path)) else None


def _stored_bytes(path: Path) -> bytes:
    """A file's contents, if it is an ordinary one. It is read as no input, since it may be replaced."""
    with suppress(OSError):
        if path.is_file() and not path.is_symlink():
            return path.read_bytes()
    return b""


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
