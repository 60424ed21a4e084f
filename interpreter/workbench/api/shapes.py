"""What each route gives, for the schema. Nothing is built from these, so tests hold the answers to them.

The names and docstrings here are published in the schema, so notes for our own readers are comments.
"""

from typing import Any, Literal

from pydantic import BaseModel, Field

_EXACT = "A number is text, exactly: 7929.95, or 420717/775 where no decimal is exact."


# What every answer starts with: the version of its format.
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


# The body of any 4xx answer.
class Refusal(BaseModel):
    problems: list[Problem]


# A figure, with the ids of the clauses that it rests on.
class Value(BaseModel):
    value: str | bool = Field(description=_EXACT)
    unit: str = ""
    cites: list[str]


# What the document calls a clause, such as 第9条 and 日割計算.
class Heading(BaseModel):
    label: str
    heading: str


# A clause that a result cites.
class CitedClause(Heading):
    editions: dict[str, Heading] = Field(
        {}, description="Only where editions give its id to different articles."
    )


# The edition that the contract's figures, and each bill, were computed under.
class Editions(BaseModel):
    contract: str
    bills: list[str]


# The answer of /api/run.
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


# The answer of /api/explain: the topmost step, and what it is a figure of.
class Explanation(Step, _Answer):
    of: str
    cites: list[str]
    warnings: list[Doubt]


# An article that is still marked `to do`.
class ArticleToDo(Heading):
    id: str
    file: str
    line: int


# The answer of /api/check.
class Faults(_Answer):
    problems: list[Problem]
    to_do: int
    articles_to_do: list[ArticleToDo]


# One option of a comparison.
class _Entrant(BaseModel):
    option: str
    terms: str
    own: bool
    left_out: list[str]
    prices_taken: list[str]


# An option under which the household could be billed.
class Ranked(_Entrant):
    rank: int
    total: str = Field(description=_EXACT)
    difference: str
    lines: list[dict[str, Any]]
    bills: list[dict[str, str]]


# An option under which the household was refused.
class Unranked(_Entrant):
    refused: str


# The answer of /api/compare.
class Comparison(_Answer):
    first_day: str
    last_day: str
    ranked: list[Ranked]
    unranked: list[Unranked]
    warnings: list[Doubt]


# One side of a diff.
class Version(BaseModel):
    source: str
    terms: str
    edition: str


# A clause that differs between two editions, with its id in each.
class ChangedClause(BaseModel):
    old: str | None
    new: str | None
    kinds: list[str]
    text: dict[str, dict[str, str] | None]
    statements: list[dict[str, Any]]


# The answer of /api/diff.
class Revision(_Answer):
    """It has `impact` if contracts were given, and otherwise `search`, unless that was declined."""

    old: Version
    new: Version
    clauses: list[ChangedClause]
    outside: list[dict[str, Any]]
    warnings: list[dict[str, Any]]
    impact: dict[str, Any] = {}
    search: dict[str, Any] = {}


# What is said of any set of terms.
class _Terms(BaseModel):
    name: str
    title: str
    editions: list[str]


# One entry in the list of terms.
class Listed(_Terms):
    shipped: bool
    problems: list[Problem]


# The answer of /api/terms.
class Catalogue(_Answer):
    terms: list[Listed]


# Anything that terms declare, with its label in the reader's language.
class Named(BaseModel):
    name: str
    label: str


# Something declared that has a value.
class _Typed(Named):
    type: str
    unit: str


class Stated(_Typed):
    """A value that a timeline may state. A bare number, `least` and `most` are in its `unit`."""

    options: list[Named]
    whole: bool
    least: str | None
    most: str | None


# An event that a timeline may have.
class Event(Named):
    role: str
    fields: list[Stated]


# A value that comes from outside the contract, such as a price.
class Input(Stated):
    grain: str
    by: list[str]


# A declared choice where the document is silent.
class Reading(Named):
    clause: str
    default: str
    options: list[Named]


# A figure that a result reports.
class Figure(_Typed):
    grain: str


# A clause of one edition.
class Article(Heading):
    edition: str
    id: str
    wording: str
    nothing_to_compute: bool
    to_do: bool


# The answer of /api/terms/{name}.
class Declared(_Terms, _Answer):
    events: list[Event]
    inputs: list[Input]
    readings: list[Reading]
    figures: list[Figure]
    articles: list[Article]
