"""Makes a folder with one clause and one example that passes."""

import os
import re
import unicodedata
from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined

from ...files.os_reasons import os_reason
from ...language.loading import SUFFIX
from ...values.problems import Place, YakkanError, refusal
from ...values.text import Language, Text

_FILES = {"terms.jinja": f"terms{SUFFIX}", "example.jinja": "examples/first-bill.yaml"}


def new_terms(folder: str | Path, language: Language = "en") -> list[Path]:
    """Makes a folder of starter terms, and gives its files. The folder must be new or empty."""
    folder = Path(folder)
    templates = Environment(
        loader=PackageLoader(__package__, "."), undefined=StrictUndefined, keep_trailing_newline=True
    )
    values = {"name": _terms_name(folder), "t": lambda ja, en: Text(ja, en)(language)}
    made: list[Path] = []
    try:
        if os.path.lexists(folder) and not _is_empty(folder):
            raise _taken(folder)
        for template, name in _FILES.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            with (folder / name).open("x", encoding="utf-8", newline="\n") as file:
                made.append(folder / name)
                file.write(templates.get_template(template).render(values))
    except OSError as error:
        for path in made:
            path.unlink()
        reason = os_reason(error)
        raise refusal(
            Place(str(folder)),
            Text(f"フォルダーを作れません（{reason.ja}）。", f"The folder cannot be made ({reason.en})."),
            Text(
                "パス、書き込みの権限、空き容量を確かめてください。",
                "Check the path, the permissions and the free space.",
            ),
        ) from None
    return made


def _is_empty(folder: Path) -> bool:
    """Whether it is a folder with only hidden files in it, as a fresh git repository is."""
    return folder.is_dir() and all(path.name.startswith(".") for path in folder.iterdir())


def _taken(folder: Path) -> YakkanError:
    return refusal(
        Place(str(folder)),
        Text(
            "すでにあり、空のフォルダーではありません。何も変えていません。",
            "This exists and is not an empty folder. Nothing was changed.",
        ),
        Text("別の名前にしてください。", "Choose another name."),
    )


def _terms_name(folder: Path) -> str:
    """The folder's own name, in the characters that a name of terms may have."""
    name = unicodedata.normalize("NFKC", os.path.basename(os.path.abspath(folder)))
    return "-".join(re.findall(r"\w+", name)) or "my-terms"
