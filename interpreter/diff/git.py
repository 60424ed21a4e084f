"""A clause file as it was at a git revision, with the modules that it used then."""

import os
import subprocess
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from ..files.disk import decode
from ..files.jobs import is_in_bounds, keep_in_bounds
from ..language.clause_sources import DISK, SUFFIX, ClauseSource, Subfolders, shipped_folder
from ..language.editions import join_editions
from ..language.findings import Findings
from ..language.loading import SHARED, load_edition
from ..language.model import Terms
from ..language.syntax.expressions import Name
from ..values.problems import Place, Problem, YakkanError, refusal
from ..values.text import Text


class _Distrusted(YakkanError):
    """git will not read a repository that another user owns. Whether to trust it is for the user to say."""


def is_revision(text: str, near: Path) -> bool:
    """Whether the repository that holds the path has such a commit."""
    try:
        _Commit(text, near)
    except _Distrusted:
        raise
    except YakkanError:
        return False
    return True


def terms_at(revision: str, path: Path) -> tuple[Terms, Path]:
    """The terms at a path as they were at a revision, and where that path is in the working tree.

    A relative path starts from the current folder or, as git has it, from the repository's top.
    """
    commit = _Commit(revision, path)
    for working in (path.resolve(), (commit.root / path).resolve()):
        if files := commit.edition_files(working):
            break
    else:
        raise _not_committed(revision, path)
    findings = Findings()
    terms = join_editions([load_edition(file, commit, findings) for file in files], findings)
    if findings.failed:
        raise YakkanError(*(each for each in dict.fromkeys(findings.problems) if each.severity == "error"))
    return terms, working


def _not_committed(revision: str, path: Path) -> YakkanError:
    return refusal(
        Place(str(path)),
        Text(f"{revision} には、この版がありません。", f"{revision} has no such edition."),
        Text(
            f"コミットしていない版は、前の版と比べてください。名前を変えたなら「{revision}:元のパス」と書きます。",
            f"Compare an uncommitted edition with the one before. If renamed, write {revision}:OLD_PATH.",
        ),
    )


def _distrusted(folder: Path, git_message: str) -> YakkanError:
    quoted = "".join(f"\n    {line.strip()}" for line in git_message.splitlines() if line.strip())
    cause = Text(
        f"git が、このリポジトリを読もうとしません。git のメッセージ:{quoted}",
        f"git will not read this repository. It says:{quoted}",
    )
    cure = Text(
        "持ち主を信頼できるなら、git の示すコマンドを実行してください。2つのファイルでも比べられます。",
        "If you trust its owner, run the command that git gives. Or name two files.",
    )
    return _Distrusted(Problem(Place(str(folder)), cause, cure))


def _is_shipped_module(path: Path) -> bool:
    return path.parent == shipped_folder() / SHARED and DISK.exists(path)


class _Commit(ClauseSource):
    """The clause files of one commit. Only shipped modules that it lacks come from the disk.

    The user's words reach git only after --end-of-options, or behind the commit's hash.
    """

    def __init__(self, revision: str, near: Path) -> None:
        keep_in_bounds(near)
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
        self.root = Path(os.fsdecode(root.rstrip(b"\r\n"))).resolve()
        found = self._git("rev-parse", "--verify", "--quiet", "--end-of-options", f"{revision}^{{commit}}")
        if found is None or not found.strip().isalnum():
            raise refusal(
                Place(str(near)),
                Text(f"{revision} というリビジョンはありません。", f"There is no git revision {revision}."),
                Text("git log で確かめてください。", "See `git log` for those that there are."),
            )
        self._hash = found.decode().strip()
        self._blob = cache(self._read_blob)

    def read(self, path: Path) -> str:
        data = self._blob(path)
        if data is not None:
            return decode(data, self.name_of(path))
        if _is_shipped_module(path):
            return DISK.read(path)
        raise _not_committed(self._revision, path)

    def exists(self, path: Path) -> bool:
        return self._blob(path) is not None or _is_shipped_module(path) or self.is_folder(path)

    def is_folder(self, path: Path) -> bool:
        return bool(self._listing(path))

    def files_in(self, folder: Path, subfolders: Subfolders = "") -> list[Path]:
        names = self._listing(folder, "-r") if subfolders else self._listing(folder)
        wanted = (name for name in names if subfolders != "*" or name.count("/") == 1)
        return sorted(folder / name for name in wanted if name.endswith(SUFFIX))

    def name_of(self, path: Path) -> str:
        return str(path) if self._blob(path) is None else f"{self._revision}:{self._git_path(path)}"

    def edition_files(self, path: Path) -> list[Path]:
        """The file itself, or the clause files of a folder; but no module, and nothing uncommitted."""
        files = self.files_in(path) if self.is_folder(path) else [path]
        return [file for file in files if self._blob(file) is not None and not self.document(file).is_module]

    def no_module(self, name: Name, known: Sequence[str]) -> YakkanError:
        return refusal(
            name.place,
            Text(
                f"{self._revision} に {name.name} というモジュールはありません。",
                f"{self._revision} has no module {name.name}.",
            ),
            Text("モジュールもコミットしてください。", "Commit the module too."),
        )

    def _read_blob(self, file: Path) -> bytes | None:
        return self._git("cat-file", "blob", f"{self._hash}:{self._git_path(file)}")

    def _listing(self, folder: Path, *options: str) -> list[str]:
        """The names in a folder of the commit. There are none if it is no folder."""
        tree = f"{self._hash}:{self._git_path(folder)}"
        listed = self._git("ls-tree", *options, "--full-tree", "--name-only", "-z", tree) or b""
        return [os.fsdecode(name) for name in listed.split(b"\0") if name]

    def _git_path(self, path: Path) -> str:
        """The path as git names it, from the repository's top.

        A path outside the repository or the job's bounds gives `.git`, under which no commit has anything.
        """
        is_allowed = is_in_bounds(path) and (is_in_bounds(path.parent) or not os.path.islink(path))
        path = path.parent.resolve() / path.name
        is_inside = is_allowed and path.is_relative_to(self.root)
        return "/".join(path.relative_to(self.root).parts) if is_inside else ".git"

    def _git(self, *arguments: str) -> bytes | None:
        """What a git command prints, or None if it fails."""
        # Ordinary files can be laid out as a bare repository, which could borrow any other's objects.
        command = ["git", "-c", "safe.bareRepository=explicit", *arguments]
        try:
            done = subprocess.run(
                command, cwd=self._folder, stdin=subprocess.DEVNULL, capture_output=True, check=False
            )
        except (OSError, ValueError):
            raise refusal(
                Place(self._revision),
                Text("git を実行できません。", "git cannot be run."),
                Text("git を入れるか、2つのファイルを指定してください。", "Install git, or name two files."),
            ) from None
        if done.returncode and b"safe.directory" in done.stderr:  # git names it in every language.
            raise _distrusted(self._folder, done.stderr.decode(errors="replace"))
        return None if done.returncode else done.stdout
