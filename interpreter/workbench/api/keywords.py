"""What each route takes: the keywords of its Python function. The schema is made from these."""

from typing import Annotated, Any, ClassVar, Self

from pydantic import BaseModel, ConfigDict, Field, PlainValidator, ValidationError, WithJsonSchema
from pydantic_core import PydanticCustomError

from ...files.names import excerpt
from ...values.problems import NOWHERE, YakkanError, refusal
from ...values.text import Text, suggestion
from ..failures import MAX_MISFITS, misfit
from .bodies import Inline, members, object_text, require_characters

MAX_OPTIONS = 100
MAX_DEPTH = 100
TIMELINE: dict[str, Any] = {
    "type": "object",
    "description": "A timeline, as in a file. Its keys may be in Japanese. Numbers are read as written.",
    "properties": {
        "title": {
            "description": "One text, or one for each language.",
            "anyOf": [
                {"type": "string"},
                {"type": "object", "properties": {"ja": {"type": "string"}, "en": {"type": "string"}}},
            ],
        },
        "terms": {"type": "string", "description": "A shipped name, or a path from the folder."},
        "as_of": {"type": "string"},
        "events": {
            "type": "array",
            "items": {
                "type": "object",
                "description": "With the fields that the terms declare for the event.",
                "properties": {"date": {"type": "string"}, "event": {"type": "string"}},
            },
        },
        "inputs": {"type": "object"},
        "readings": {"type": "object"},
    },
}
"""The schema of a timeline that is given as an object."""


def _path_or_object(value: object) -> str | Inline:
    if isinstance(value, str | Inline) and value:
        return value
    raise PydanticCustomError("path_or_object", "a path or an object is needed")


def _or_path(schema: dict[str, Any]) -> WithJsonSchema:
    """The schema of a keyword that takes either such an object or the path of a file."""
    return WithJsonSchema({"anyOf": [schema, {"type": "string", "description": "A path from the folder."}]})


Word = Annotated[str, Field(min_length=1, max_length=4096)]
Timeline = Annotated[str | Inline, PlainValidator(_path_or_object), _or_path(TIMELINE)]
Inputs = Annotated[str | Inline, PlainValidator(_path_or_object), _or_path({"type": "object"})]


class Keywords(BaseModel):
    """An object of keywords. One that is null is as if left out."""

    model_config = ConfigDict(strict=True, extra="forbid")
    files: ClassVar[tuple[str, ...]] = ()
    """The keywords that take an object in place of a file's path."""

    @classmethod
    def read(cls, body: bytes) -> Self:
        """The keywords in a request's body. Any that is unknown, or of the wrong type, is refused."""
        given = {}
        for name, value, written in members(object_text(body)):
            if name not in cls.model_fields:
                cause = Text(
                    f"{excerpt(name)} というキーワードはありません。", f"There is no keyword {excerpt(name)}."
                )
                raise refusal(NOWHERE, cause, suggestion(excerpt(name), cls.model_fields))
            if value is not None:
                given[name] = written if name in cls.files and isinstance(value, dict) else value
                require_characters(name, given[name])
        try:
            return cls.model_validate(given)
        except ValidationError as error:
            raise YakkanError(*map(misfit, error.errors()[:MAX_MISFITS])) from None


class ExplainKeywords(Keywords):
    """A figure of a timeline's result. Give one of `timeline` and `result`."""

    model_config = ConfigDict(title="Explain")
    files = ("timeline", "result")
    timeline: Timeline | None = None
    result: Timeline | None = Field(None, description="The timeline, under the Python function's keyword.")
    name: Word
    month: Word | None = None
    at: Word | None = None
    depth: int = Field(12, ge=0, le=MAX_DEPTH)
    edition: Word | None = None
    readings: dict[Word, Word] = {}
    strict: bool = False


class CheckKeywords(Keywords):
    """Terms to check: a shipped name, NAME@DAY, a file or a folder."""

    model_config = ConfigDict(title="Check")
    terms: Word
    texts: dict[Word, str] = Field({}, description="Unsaved texts, by path, to check in place of the files.")


class CompareKeywords(Keywords):
    """One household, and the options to bill it under."""

    model_config = ConfigDict(title="Compare")
    files = ("timeline",)
    timeline: Timeline
    options: list[Word] = Field(max_length=MAX_OPTIONS)
    strict: bool = False


class DiffKeywords(Keywords):
    """Two editions, each a file, NAME@DAY or GIT_REVISION:FILE."""

    model_config = ConfigDict(title="Diff")
    files = ("on", "inputs")
    old: Word
    new: Word
    on: Timeline | None = None
    inputs: Inputs | None = None
    usage: Word | None = None
    search: bool = True
    zone: Word | None = None
    strict: bool = False
