"""What each route gives, for the schema. Nothing is built from these, so tests hold the answers to them.

The names and docstrings here are published in the schema.
"""

from typing import Any, Literal

from pydantic import BaseModel, Field

_EXACT = "A number is text, exactly: 7929.95, or 420717/775 where no decimal is exact."


class _Answer(BaseModel):
    """What every answer starts with: the version of its format."""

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
    """The body of any 4xx answer."""

    problems: list[Problem]


class Value(BaseModel):
    """A figure, with the ids of the clauses that it rests on."""

    value: str | bool = Field(description=_EXACT)
    unit: str = ""
    cites: list[str]


class Heading(BaseModel):
    """What the document calls a clause, such as 第9条 and 日割計算."""

    label: str
    heading: str


class CitedClause(Heading):
    """A clause that a result cites."""

    editions: dict[str, Heading] = Field(
        {}, description="Only where editions give its id to different articles."
    )


class Editions(BaseModel):
    """The edition that the contract's figures, and each bill, were computed under."""

    contract: str
    bills: list[str]


class Result(_Answer):
    """The answer of /api/run."""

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
    """The answer of /api/explain: the topmost step, and what it is a figure of."""

    of: str
    cites: list[str]
    warnings: list[Doubt]


class ArticleToDo(Heading):
    """An article that is still marked `to do`."""

    id: str
    file: str
    line: int


class Faults(_Answer):
    """The answer of /api/check."""

    problems: list[Problem]
    to_do: int
    articles_to_do: list[ArticleToDo]


class _Entrant(BaseModel):
    """One option of a comparison."""

    option: str
    terms: str
    own: bool
    left_out: list[str]
    prices_taken: list[str]


class Ranked(_Entrant):
    """An option under which the household could be billed."""

    rank: int
    total: str = Field(description=_EXACT)
    difference: str
    lines: list[dict[str, Any]]
    bills: list[dict[str, str]]


class Unranked(_Entrant):
    """An option under which the household was refused."""

    refused: str


class Comparison(_Answer):
    """The answer of /api/compare."""

    first_day: str
    last_day: str
    ranked: list[Ranked]
    unranked: list[Unranked]
    warnings: list[Doubt]


class Version(BaseModel):
    """One side of a diff."""

    source: str
    terms: str
    edition: str


class ChangedClause(BaseModel):
    """A clause that differs between two editions, with its id in each."""

    old: str | None
    new: str | None
    kinds: list[str]
    text: dict[str, dict[str, str] | None]
    statements: list[dict[str, Any]]


class Revision(_Answer):
    """The answer of /api/diff.

    It has `impact` if contracts were given, and otherwise `search`, unless that was declined.
    """

    old: Version
    new: Version
    clauses: list[ChangedClause]
    outside: list[dict[str, Any]]
    warnings: list[dict[str, Any]]
    impact: dict[str, Any] = {}
    search: dict[str, Any] = {}


class _Terms(BaseModel):
    """What is said of any set of terms."""

    name: str
    title: str
    editions: list[str]


class Listed(_Terms):
    """One entry in the list of terms."""

    shipped: bool
    problems: list[Problem]


class Catalogue(_Answer):
    """The answer of /api/terms."""

    terms: list[Listed]


class Named(BaseModel):
    """Anything that terms declare, with its label in the reader's language."""

    name: str
    label: str


class _Typed(Named):
    """Something declared that has a value."""

    type: str
    unit: str


class Stated(_Typed):
    """A value that a timeline may state. A bare number, `least` and `most` are in its `unit`."""

    options: list[Named]
    whole: bool
    least: str | None
    most: str | None


class Event(Named):
    """An event that a timeline may have."""

    role: str
    fields: list[Stated]


class Input(Stated):
    """A value that comes from outside the contract, such as a price."""

    grain: str
    by: list[str]


class Reading(Named):
    """A declared choice where the document is silent."""

    clause: str
    default: str
    options: list[Named]


class Figure(_Typed):
    """A figure that a result reports."""

    grain: str


class Article(Heading):
    """A clause of one edition."""

    edition: str
    id: str
    wording: str
    nothing_to_compute: bool
    to_do: bool


class Declared(_Terms, _Answer):
    """The answer of /api/terms/{name}."""

    events: list[Event]
    inputs: list[Input]
    readings: list[Reading]
    figures: list[Figure]
    articles: list[Article]
