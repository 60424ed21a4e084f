"""Sets up .venv, and opens the workbench or runs the tests in it. `make` and the .cmd files both call this.

It runs before anything is installed, so it has only the standard library.
"""

import hashlib
import locale
import os
import shlex
import signal
import subprocess
import sys
from argparse import REMAINDER, ArgumentParser
from collections.abc import Sequence
from pathlib import Path

ROOT = Path(__file__).absolute().parent.parent
PYTEST = "-X warn_default_encoding -m pytest -n auto --dist loadfile"
"""A file's tests go to one worker, so that what they share is made only once."""
TASKS = {
    "set-up": ("dev", ""),
    "workbench": ("workbench", "-m yakkan.workbench.pages.demo workbench-folder"),
    "test": ("dev", PYTEST),
    "quick": ("dev", f"{PYTEST} -m 'not slow'"),
}
"""The extra that each task needs, and what it gives to Python."""


def say(ja: str, en: str) -> None:
    """Prints a message in the user's language."""
    settings = (os.environ.get(name) for name in ("LC_ALL", "LC_MESSAGES", "LANG"))
    name = next(filter(None, settings), None) or locale.getlocale()[0] or ""
    print(ja if name.lower().startswith("ja") else en, file=sys.stderr, flush=True)


def python_in(venv: Path) -> Path:
    """The virtual environment's Python."""
    return venv / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")


def run(*command: str | Path) -> int:
    """Runs a command and gives its status. Ctrl-C is left to it, so that a server can end tidily."""
    with subprocess.Popen(command, cwd=ROOT) as process:
        earlier = signal.signal(signal.SIGINT, signal.SIG_IGN)
        try:
            return process.wait()
        finally:
            signal.signal(signal.SIGINT, earlier)


def set_up(venv: Path, extra: str) -> bool:
    """Installs once, and again when the packages change, the folder is moved, or its Python is gone."""
    stamp = venv / ".installed"
    state = hashlib.sha256(os.fsencode(ROOT) + (ROOT / "pyproject.toml").read_bytes()).hexdigest()
    has_python = _starts(python_in(venv))
    # The dev extra holds the workbench's packages too.
    if has_python and stamp.exists() and stamp.read_text("utf-8") in (f"{state} {extra}", f"{state} dev"):
        return True
    say(
        "必要なパッケージを入れています。初回は数分かかります。",
        "Installing the packages. The first time takes a few minutes.",
    )
    stamp.unlink(missing_ok=True)
    has_pip = has_python and _starts(python_in(venv), "import pip")
    if not has_pip and run(sys.executable, "-m", "venv", venv):
        say(
            f"{venv} を作れません。あれば削除するか、書き込める場所にこのフォルダーを移してください。",
            f"{venv} cannot be made. Delete it if it is there, or move this folder to where you can write.",
        )
        return False
    quietly = ("--quiet", "--disable-pip-version-check")
    if run(python_in(venv), "-m", "pip", "install", *quietly, "-e", f".[{extra}]"):
        say(
            "パッケージを入れられませんでした。インターネットへの接続を確かめて、やり直してください。"
            "社内のプロキシを通すなら、環境変数 HTTPS_PROXY に設定します。",
            "The packages could not be installed. Check the connection to the internet, and try again. "
            "Behind a proxy, set HTTPS_PROXY.",
        )
        return False
    stamp.write_text(f"{state} {extra}", "utf-8")
    return True


def _starts(python: Path, program: str = "") -> bool:
    try:
        return subprocess.run([python, "-c", program or "pass"], capture_output=True).returncode == 0
    except OSError:
        return False


def main(arguments: Sequence[str] | None = None) -> int:
    """Sets up, and does the task that the arguments name."""
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--venv", type=Path, default=Path(".venv"), help="from the top of the checkout")
    parser.add_argument("task", choices=TASKS)
    parser.add_argument("rest", nargs=REMAINDER, help="passed on to the workbench or to pytest")
    given = parser.parse_args(arguments)
    venv, (extra, command) = ROOT / given.venv, TASKS[given.task]
    if not set_up(venv, extra):
        return 1
    return run(python_in(venv), *shlex.split(command), *given.rest) if command else 0


if __name__ == "__main__":
    raise SystemExit(main())
