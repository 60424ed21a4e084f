"""A clause file as it was at a git revision, with the modules that it used then."""

import subprocess
from pathlib import Path

from ...language.checking.edition import check_edition
from ...language.editions import join_editions
from ...language.expressions import Name
from ...language.findings import Findings
from ...language.loading import SHARED, SUFFIX, shipped_folder
from ...language.model import Terms
from ...language.parser import parse
from ...language.statements import Document
from ...values.files import decode, read_text
from ...values.problems import Place, YakkanError, refusal
from ...values.text import Text


def is_revision(text: str, near: Path) -> bool:
    """Whether the repository that holds the path has such a commit."""
    try:
        _Commit(text, near)
    except YakkanError:
        return False
    return True


def terms_at(revision: str, path: Path) -> tuple[Terms, Path]:
    """And the working file. The path is from here or, as git has it, from the repository's top."""
    commit = _Commit(revision, path)
    for file in (path.resolve(), (commit.root / path).resolve()):
        if document := commit.document(file):
            break
    else:
        raise refusal(
            Place(str(path)),
            Text(f"{revision} にこのファイルはありません。", f"{revision} has no such file."),
            Text(
                f"コミット済みの {SUFFIX} ファイルを指定してください。"
                f"名前を変えたなら「{revision}:元のパス」と書きます。",
                f"Name a committed {SUFFIX} file. If it was renamed, write {revision}:OLD_PATH.",
            ),
        )

    def module(name: Name) -> Document:
        """Where a working file looks, but only the shipped modules come from the disk."""
        own = name.name + SUFFIX
        if found := commit.document(file.parent / own) or commit.document(file.parent.parent / SHARED / own):
            return found
        if (shipped := shipped_folder() / SHARED / own).is_file():
            return parse(read_text(shipped), str(shipped))
        raise refusal(
            name.place,
            Text(
                f"{revision} に {name.name} というモジュールはありません。",
                f"{revision} has no module {name.name}.",
            ),
            Text("モジュールもコミットしてください。", "Commit the module too."),
        )

    findings = Findings()
    terms = join_editions([check_edition(document, module, findings)], findings)
    if findings.failed:
        raise YakkanError(*(each for each in dict.fromkeys(findings.problems) if each.severity == "error"))
    return terms, file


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

    def document(self, file: Path) -> Document | None:
        if not file.is_relative_to(self.root):
            return None
        inside = file.relative_to(self.root).as_posix()
        data, name = self._git("cat-file", "blob", f"{self._hash}:{inside}"), f"{self._revision}:{inside}"
        return None if data is None else parse(decode(data, name), name)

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
