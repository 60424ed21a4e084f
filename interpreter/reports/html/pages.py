"""Fills a template. Whatever it prints is escaped, so users' text stays text."""

from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined, pass_context
from jinja2.runtime import Context
from markupsafe import Markup

from ...values.text import Language, Text, harmless


def render(template_name: str, language: Language, **values: object) -> str:
    """In a template, a `Text` prints in the page's language, and `t("日本語", "English")` picks one."""
    return _environment(language).get_template(template_name).render(values)


@cache
def _environment(language: Language) -> Environment:
    @pass_context  # Keeps Jinja from applying it to the templates' own constants as it compiles them.
    def printed(_: Context, value: object) -> object:
        text = value(language) if isinstance(value, Text) else value
        return harmless(text) if isinstance(text, str) and not isinstance(text, Markup) else text

    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=printed,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.globals.update(language=language, t=lambda ja, en: ja if language == "ja" else en)
    return environment
