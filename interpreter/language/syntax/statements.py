"""The syntax tree of a clause file, above expressions."""

from typing import Literal, TypeAlias, cast

from attrs import frozen

from ...values.problems import Place, Problem
from ...values.text import NO_TEXT, Text
from .expressions import Expression, Name, Node

Role: TypeAlias = Literal[
    "", "marks a reading day", "closes a bill", "starts the contract", "changes the contract"
]


@frozen(eq=False)
class Header(Node):
    """`terms`, for an edition, or `module`."""

    keyword: Literal["terms", "module"]
    name: str
    title: Text
    effective: int | None = None


@frozen(eq=False)
class Numbering(Node):
    prefix: str
    patterns: tuple[str, ...]


@frozen(eq=False)
class Wording(Node):
    english: bool
    text: str


@frozen(eq=False)
class Article(Node):
    id: str
    label: str
    heading: Text
    nothing_to_compute: bool
    statements: tuple[Node, ...] = ()


@frozen(eq=False)
class Listing(Node):
    """A statement that is a keyword and some names."""

    keyword: Literal["use", "report", "unit", "either"]
    names: tuple[Name, ...]


@frozen(eq=False)
class Reference(Node):
    articles: tuple[str, ...]
    known_fault: Text = NO_TEXT


@frozen(eq=False)
class Option(Node):
    name: str
    label: Text


@frozen(eq=False)
class ChoiceDeclaration(Node):
    name: str
    options: tuple[Option, ...]


@frozen(eq=False)
class CalendarDeclaration(Node):
    name: str
    label: Text
    closures: tuple[tuple[str, ...], ...]
    """Each is a name, a day of the year, or the first and last day of a span."""


@frozen(eq=False)
class FieldDeclaration(Node):
    name: str
    label: Text
    whole: bool
    type_name: str
    least: Expression | None
    most: Expression | None
    left_out: Expression | None


@frozen(eq=False)
class AttributeDeclaration(Node):
    field: FieldDeclaration


@frozen(eq=False)
class EventDeclaration(Node):
    name: str
    label: Text
    role: Role
    fields: tuple[FieldDeclaration, ...]


@frozen(eq=False)
class InputDeclaration(Node):
    field: FieldDeclaration
    grain: str
    by: str


@frozen(eq=False)
class ReadingDeclaration(Node):
    name: str
    label: Text
    options: tuple[Option, ...]
    """The default comes first."""


@frozen(eq=False)
class Rule(Node):
    figure: str
    label: Text
    grain: str
    overrides: tuple[str, ...]
    """The articles named after `notwithstanding`."""
    condition: Expression | None
    only: bool
    """`only when`: where no rule of the figure applies, the figure does not apply."""
    value: Expression
    readings: tuple[Name, ...]


@frozen(eq=False)
class Adjustment(Node):
    figure: str
    name: str
    label: Text
    after: str
    condition: Expression | None
    value: Expression
    readings: tuple[Name, ...]


@frozen(eq=False)
class Refusal(Node):
    grain: str
    condition: Expression
    because: Text
    readings: tuple[Name, ...]
    mentioned: tuple[Expression, ...] = ()
    """The names that the message holds in braces."""


@frozen(eq=False)
class BillingPeriod(Node):
    """Marks the article that a bill's month and days cite."""


@frozen(eq=False)
class Cut(Node):
    """A day, for each event of a kind, on which segments split or a reading period turns."""

    keyword: Literal["split segments", "turn periods"]
    grain: str
    day: Expression


@frozen(eq=False)
class Comment(Node):
    text: str


@frozen(eq=False)
class Unparsed(Node):
    """What can be told of a statement that does not parse, so that its absence is not a second fault."""

    keyword: str
    words: frozenset[str]
    subjects: frozenset[str]
    """The figures that it may give or adjust."""
    has_use: bool


Declaration: TypeAlias = (
    ChoiceDeclaration | CalendarDeclaration | AttributeDeclaration | EventDeclaration | InputDeclaration
    | ReadingDeclaration
)  # fmt: skip
AnyStatement: TypeAlias = (
    Header | Numbering | Wording | Article | Listing | Reference | Declaration | Rule | Adjustment | Refusal
    | BillingPeriod | Cut | Unparsed
)  # fmt: skip
"""Every form of statement. Add one here, and mypy names each `match` that does not handle it."""


def closed(statement: Node) -> AnyStatement:
    """The same statement, typed so that a `match` on it can end in `assert_never`."""
    return cast(AnyStatement, statement)


@frozen(eq=False)
class Document:
    file: str
    statements: tuple[Node, ...]
    comments: tuple[Comment, ...]
    problems: tuple[Problem, ...]
    """Those of syntax. If there are any, `statements` holds some that are Unparsed."""

    @property
    def is_module(self) -> bool:
        keywords = (each.keyword for each in self.statements if isinstance(each, Header | Unparsed))
        return next(keywords, "") == "module"

    @property
    def header(self) -> Header | None:
        return next((statement for statement in self.statements if isinstance(statement, Header)), None)

    @property
    def place(self) -> Place:
        return self.header.place if self.header else Place(self.file, 1, 1)
