"""What each route gives, for the schema. Nothing is built from these, so tests hold the answers to them."""

from typing import Any, Literal

from pydantic import BaseModel, Field

_EXACT = "A number is text, exactly: 7929.95, or 420717/775 where no decimal is exact."


class _Answer(BaseModel):
    format: Literal[1]


class Doubt(BaseModel):
    """A warning. Its `code` is stable."""

    code: str
    file: str
    line: int | None
    cause: str
    cure: str
    article: str
    message: str


class Problem(Doubt):
    """A place, a cause and a cure."""

    severity: Literal["error", "warning", "note"]
    column: int | None


class Refusal(BaseModel):
    problems: list[Problem]


class Value(BaseModel):
    value: str | bool = Field(description=_EXACT)
    unit: str = ""
    cites: list[str]


class Heading(BaseModel):
    label: str
    heading: str


class CitedClause(Heading):
    editions: dict[str, Heading] = Field(
        {}, description="Only where editions give its id to different articles."
    )


class Editions(BaseModel):
    contract: str
    bills: list[str]


class Result(_Answer):
    terms: str
    contract: dict[str, Value]
    bills: list[dict[str, Value]]
    clauses: dict[str, CitedClause]
    readings: dict[str, str]
    warnings: list[Doubt]
    editions: Editions | None = None


class Step(BaseModel):
    """One step of a working. What it lacks is left out."""

    name: str = ""
    label: str = ""
    value: str | bool = Field("", description=_EXACT)
    unit: str = ""
    working: str = ""
    because: str = ""
    clause: str = ""
    readings: list[str] = []
    overridden: bool = False
    steps: list["Step"] = []


class Explanation(Step, _Answer):
    of: str
    cites: list[str]
    warnings: list[Doubt]


class ArticleToDo(Heading):
    id: str
    file: str
    line: int


class Faults(_Answer):
    problems: list[Problem]
    to_do: int
    articles_to_do: list[ArticleToDo]


class _Entrant(BaseModel):
    option: str
    terms: str
    own: bool
    left_out: list[str]
    prices_taken: list[str]


class Ranked(_Entrant):
    rank: int
    total: str = Field(description=_EXACT)
    difference: str
    lines: list[dict[str, Any]]
    bills: list[dict[str, str]]


class Unranked(_Entrant):
    refused: str


class Comparison(_Answer):
    first_day: str
    last_day: str
    ranked: list[Ranked]
    unranked: list[Unranked]
    warnings: list[Doubt]


class Version(BaseModel):
    source: str
    terms: str
    edition: str


class ChangedClause(BaseModel):
    old: str | None
    new: str | None
    kinds: list[str]
    text: dict[str, dict[str, str] | None]
    statements: list[dict[str, Any]]


class Revision(_Answer):
    """It has `impact` if contracts were given, and otherwise `search`, unless that was declined."""

    old: Version
    new: Version
    clauses: list[ChangedClause]
    outside: list[dict[str, Any]]
    warnings: list[dict[str, Any]]
    impact: dict[str, Any] = {}
    search: dict[str, Any] = {}


class _Terms(BaseModel):
    name: str
    title: str
    editions: list[str]


class Listed(_Terms):
    shipped: bool
    problems: list[Problem]


class Catalogue(_Answer):
    terms: list[Listed]


class Named(BaseModel):
    name: str
    label: str


class _Typed(Named):
    type: str
    unit: str


class Stated(_Typed):
    """A value that a timeline may state. A bare number, `least` and `most` are in its `unit`."""

    options: list[Named]
    whole: bool
    least: str | None
    most: str | None


class Event(Named):
    role: str
    fields: list[Stated]


class Input(Stated):
    grain: str
    by: list[str]


class Reading(Named):
    clause: str
    default: str
    options: list[Named]


class Figure(_Typed):
    grain: str


class Article(Heading):
    edition: str
    id: str
    wording: str
    nothing_to_compute: bool
    to_do: bool


class Declared(_Terms, _Answer):
    events: list[Event]
    inputs: list[Input]
    readings: list[Reading]
    figures: list[Figure]
    articles: list[Article]
