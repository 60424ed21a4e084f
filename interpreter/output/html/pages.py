"""Fills a template, and writes the page. Whatever a template prints is escaped, so users' text stays text."""

import os
from functools import cache
from pathlib import Path

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined, pass_context
from jinja2.runtime import Context
from markupsafe import Markup

from ...files.disk import replacing
from ...files.pending_files import writing
from ...values.problems import Place, refusal
from ...values.text import Language, Text, harmless

_OPENING = b"<!doctype html>"


def render(package: str, template_name: str, language: Language, **values: object) -> str:
    """Fills a template from that package's `templates` folder, which may extend the shared frame.

    In a template, a `Text` prints in the page's language, and `t("日本語", "English")` picks one.
    """
    return _environment(package, language).get_template(template_name).render(values)


def write_page(path: Path, page: str) -> None:
    """Writes a page whole or not at all. It replaces only a page, so a slip cannot cost a timeline."""
    if os.path.exists(path) and not _is_page(path):
        raise refusal(
            Place(str(path)),
            Text(
                "すでにあり、HTML のファイルではないので、上書きしません。",
                "This exists and is no HTML file, so it is left alone.",
            ),
            Text("「.html」で終わるファイル名にしてください。", "Give a file name that ends in .html."),
        )
    with replacing(path) as draft:
        draft.write_text(page, "utf-8")


def _is_page(path: Path) -> bool:
    """Whether the file is named as a page, opens as ours do, or is empty."""
    if not path.is_file():
        return False
    with writing(path), path.open("rb") as file:  # Looking at it does not make it an input.
        return path.suffix.lower() in (".html", ".htm") or file.read(len(_OPENING)) in (_OPENING, b"")


@cache
def _environment(package: str, language: Language) -> Environment:
    @pass_context  # Keeps Jinja from applying it to the templates' own constants as it compiles them.
    def printable(_: Context, value: object) -> object:
        text = value(language) if isinstance(value, Text) else value
        return harmless(text) if isinstance(text, str) and not isinstance(text, Markup) else text

    environment = Environment(
        loader=ChoiceLoader([PackageLoader(package), PackageLoader(__package__)]),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=printable,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.globals.update(language=language, t=lambda ja, en: ja if language == "ja" else en)
    return environment
