"""A clause file as it was at a git revision, with the modules that it used then."""

import os
import subprocess
from functools import partial
from pathlib import Path

from ..files.disk import decode, read_text
from ..language.checking.edition import check_edition
from ..language.editions import join_editions
from ..language.findings import Findings
from ..language.loading import SHARED, SUFFIX, module_folders, shipped_folder
from ..language.model import Terms
from ..language.syntax.expressions import Name
from ..language.syntax.parser import parse
from ..language.syntax.statements import Document
from ..values.problems import Place, YakkanError, refusal
from ..values.text import Text


def is_revision(text: str, near: Path) -> bool:
    """Whether the repository that holds the path has such a commit."""
    try:
        _Commit(text, near)
    except YakkanError:
        return False
    return True


def terms_at(revision: str, path: Path) -> tuple[Terms, Path]:
    """And the working path. A path is from here or, as git has it, from the repository's top."""
    commit = _Commit(revision, path)
    for working in (path.resolve(), (commit.root / path).resolve()):
        if documents := commit.editions(working):
            break
    else:
        raise refusal(
            Place(str(path)),
            Text(f"{revision} には、この版がありません。", f"{revision} has no such edition."),
            Text(
                f"コミットしていない版は、前の版と比べてください。名前を変えたなら「{revision}:元のパス」と書きます。",
                f"Compare an uncommitted edition with the one before. If renamed, write {revision}:OLD_PATH.",
            ),
        )
    findings = Findings()
    editions = [
        check_edition(document, partial(commit.module, file.parent), findings)
        for file, document in documents.items()
    ]
    terms = join_editions(editions, findings)
    if findings.failed:
        raise YakkanError(*(each for each in dict.fromkeys(findings.problems) if each.severity == "error"))
    return terms, working


class _Commit:
    """The user's words reach git only after --end-of-options, or behind the commit's hash."""

    def __init__(self, revision: str, near: Path) -> None:
        self._revision = revision
        self._folder = next(each for each in (near.resolve(), *near.resolve().parents) if each.is_dir())
        root = self._git("rev-parse", "--show-toplevel")
        if root is None:
            raise refusal(
                Place(str(near)),
                Text(
                    f"git のリポジトリの中にないので、{revision} と比べられません。",
                    f"This is not in a git repository, so it has no revision {revision}.",
                ),
                Text(
                    "パスを確かめるか、2つのファイルを指定してください。",
                    "Check the path, or name two files.",
                ),
            )
        self.root = Path(root.decode().strip()).resolve()
        found = self._git("rev-parse", "--verify", "--quiet", "--end-of-options", f"{revision}^{{commit}}")
        if found is None or not found.strip().isalnum():
            raise refusal(
                Place(str(near)),
                Text(f"{revision} というリビジョンはありません。", f"There is no git revision {revision}."),
                Text("git log で確かめてください。", "See `git log` for those that there are."),
            )
        self._hash = found.decode().strip()

    def editions(self, path: Path) -> dict[Path, Document]:
        """The file itself, or the clause files of a folder; but no module."""
        listed = self._git(
            "ls-tree", "--full-tree", "--name-only", "-z", f"{self._hash}:{self._inside(path)}"
        )
        names = [os.fsdecode(name) for name in (listed or b"").split(b"\0")]
        files = [path / name for name in names if name.endswith(SUFFIX)] if listed else [path]
        return {file: found for file in files if (found := self._document(file)) and not found.is_module}

    def module(self, folder: Path, name: Name) -> Document:
        """Where a working file looks. Only shipped modules that the repository lacks come from the disk."""
        own = name.name + SUFFIX
        for each in module_folders(folder):
            if found := self._document(each.resolve() / own):
                return found
        if (shipped := shipped_folder() / SHARED / own).is_file():
            return parse(read_text(shipped), str(shipped))
        raise refusal(
            name.place,
            Text(
                f"{self._revision} に {name.name} というモジュールはありません。",
                f"{self._revision} has no module {name.name}.",
            ),
            Text("モジュールもコミットしてください。", "Commit the module too."),
        )

    def _document(self, file: Path) -> Document | None:
        inside = self._inside(file)
        data, name = self._git("cat-file", "blob", f"{self._hash}:{inside}"), f"{self._revision}:{inside}"
        return None if data is None else parse(decode(data, name), name)

    def _inside(self, path: Path) -> str:
        """Outside the repository, a name that git has nothing under."""
        return "/".join(path.relative_to(self.root).parts) if path.is_relative_to(self.root) else ".git"

    def _git(self, *arguments: str) -> bytes | None:
        try:
            done = subprocess.run(["git", *arguments], cwd=self._folder, capture_output=True, check=False)
        except (OSError, ValueError):
            raise refusal(
                Place(self._revision),
                Text("git を実行できません。", "git cannot be run."),
                Text("git を入れるか、2つのファイルを指定してください。", "Install git, or name two files."),
            ) from None
        return None if done.returncode else done.stdout
