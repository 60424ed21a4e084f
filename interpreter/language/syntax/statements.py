"""The syntax tree of a clause file, above expressions."""

import re
from typing import Literal, TypeAlias, cast

from attrs import frozen

from ...values.problems import Place, Problem
from ...values.text import NO_TEXT, Text
from .expressions import Expression, Name, Node

Role: TypeAlias = Literal[
    "", "marks a reading day", "closes a bill", "starts the contract", "changes the contract"
]

MENTION = re.compile(r"\{(\w+)(?:\.(\w+))?\}")
"""A name in braces in the message of a `because`, such as `{usage}` or `{paid.amount}`."""


@frozen(eq=False)
class Header(Node):
    """A file's first statement: `terms`, for an edition, or `module`."""

    keyword: Literal["terms", "module"]
    name: str
    title: Text
    effective: int | None = None


@frozen(eq=False)
class Numbering(Node):
    """The patterns by which an article's id becomes the number that people cite."""

    prefix: str
    patterns: tuple[str, ...]


@frozen(eq=False)
class Wording(Node):
    """A line of an article's text for people, written after `>`."""

    english: bool
    text: str


@frozen(eq=False)
class Article(Node):
    """A numbered provision of the terms, with the statements under it."""

    id: str
    label: str
    heading: Text
    nothing_to_compute: bool
    statements: tuple[Node, ...] = ()
    to_do: bool = False
    """The article's rules have yet to be written, or to be checked against its wording."""


@frozen(eq=False)
class Listing(Node):
    """A statement that is a keyword and some names."""

    keyword: Literal["use", "report", "unit", "either", "local"]
    names: tuple[Name, ...]
    given: tuple["Rule", ...] = ()
    """What `use … with` gives for the parameters of its modules."""


@frozen(eq=False)
class Reference(Node):
    """`refers to`: the other articles that an article's text names."""

    articles: tuple[str, ...]
    known_fault: Text = NO_TEXT


@frozen(eq=False)
class Omission(Node):
    """`leaves out`: pieces of an article's wording that its rules lack on purpose, and why."""

    pieces: tuple[str, ...]
    because: Text


@frozen(eq=False)
class LawMark(Node):
    """`breaks`: a law that the terms break on purpose, and why."""

    law: str
    causes: tuple[str, ...]
    """The events and attributes whose breaches it covers. With none, it covers its article's breaches."""
    because: Text


@frozen(eq=False)
class Option(Node):
    """One value of a choice, or one way to take a reading."""

    name: str
    label: Text


@frozen(eq=False)
class ChoiceDeclaration(Node):
    """A type whose values are named options, such as the plans."""

    name: str
    options: tuple[Option, ...]


@frozen(eq=False)
class CalendarDeclaration(Node):
    """A named set of days that are closed, such as bank holidays."""

    name: str
    label: Text
    closures: tuple[tuple[str, ...], ...]
    """What follows `closed on`: each a name, a day of the year, or the first and last day of a span."""


@frozen(eq=False)
class FieldDeclaration(Node):
    """The name, type and limits of an attribute, an input or a field of an event."""

    name: str
    label: Text
    whole: bool
    type_name: str
    least: Expression | None
    most: Expression | None
    left_out: Expression | None


@frozen(eq=False)
class AttributeDeclaration(Node):
    """A fact of the contract that a timeline gives and may change."""

    field: FieldDeclaration


@frozen(eq=False)
class TableColumn(Node):
    """A column of days on an event's row in a table: its own date, or that of another event."""

    name: str
    label: Text
    gives: str


@frozen(eq=False)
class EventDeclaration(Node):
    """A kind of dated event that a timeline may hold, with its fields."""

    name: str
    label: Text
    role: Role
    fields: tuple[FieldDeclaration, ...]
    columns: tuple[TableColumn, ...] = ()
    may_repeat: bool = False


@frozen(eq=False)
class InputDeclaration(Node):
    """A value from outside the contract, such as a fuel price."""

    field: FieldDeclaration
    grain: str
    by: str


@frozen(eq=False)
class SheetDeclaration(Node):
    """A price sheet: one input with several values, by some attributes and by date."""

    name: str
    label: Text
    grain: str
    keys: tuple[Name, ...]
    fields: tuple[FieldDeclaration, ...]


@frozen(eq=False)
class ParameterDeclaration(Node):
    """A figure that a module reads, and that the terms which use it give."""

    field: FieldDeclaration
    grain: str


@frozen(eq=False)
class ReadingDeclaration(Node):
    """A point on which the terms can be read in more than one way, with those ways."""

    name: str
    label: Text
    options: tuple[Option, ...]
    """The ways to read it, with the default first."""


@frozen(eq=False)
class Rule(Node):
    """A formula for a figure, with the condition under which it applies."""

    figure: str
    label: Text
    grain: str
    overrides: tuple[str, ...]
    """The articles named after `notwithstanding`."""
    condition: Expression | None
    only: bool
    """The rule says `only when`: where no rule of the figure applies, the figure does not apply."""
    value: Expression
    readings: tuple[Name, ...]

    @classmethod
    def unconditional(cls, place: Place, figure: str, label: Text, grain: str, value: Expression) -> "Rule":
        """A rule that always applies and overrides nothing, such as the value of a module's parameter."""
        return cls(
            place, figure, label, grain, overrides=(), condition=None, only=False, value=value, readings=()
        )


@frozen(eq=False)
class Adjustment(Node):
    """A change that an article makes to a figure after its rules have given it."""

    figure: str
    name: str
    label: Text
    after: str
    """The name of the adjustment that comes just before this one. Empty for the first."""
    condition: Expression | None
    value: Expression
    readings: tuple[Name, ...]


@frozen(eq=False)
class Refusal(Node):
    """A condition under which no result is given, or one is doubted, with the reason for people."""

    grain: str
    condition: Expression
    because: Text
    readings: tuple[Name, ...]
    mentioned: tuple[Expression, ...] = ()
    """The names that the message holds in braces."""
    keyword: Literal["refuse", "warn"] = "refuse"
    code: str = ""
    """What `warn as` names a warning, so that programs can tell its kind."""


@frozen(eq=False)
class BillingPeriod(Node):
    """`sets the billing period`: the mark of the article that a bill's month and days cite."""


@frozen(eq=False)
class Cut(Node):
    """A day, for each event of a kind, on which segments split or a reading period turns."""

    keyword: Literal["split segments", "turn periods"]
    grain: str
    day: Expression


@frozen(eq=False)
class Comment(Node):
    """A note after `#`, which only the formatter reads."""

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
    | SheetDeclaration | ReadingDeclaration
)  # fmt: skip
AnyStatement: TypeAlias = (
    Header | Numbering | Wording | Article | Listing | Reference | Declaration | Rule | Adjustment | Refusal
    | BillingPeriod | Cut | ParameterDeclaration | Omission | LawMark | Unparsed
)  # fmt: skip
"""Every form of statement. Add one here, and mypy names each `match` that does not handle it."""


def closed(statement: Node) -> AnyStatement:
    """The same statement, typed so that a `match` on it can end in `assert_never`."""
    return cast(AnyStatement, statement)


@frozen(eq=False)
class Document:
    """A clause file as parsed."""

    file: str
    statements: tuple[Node, ...]
    comments: tuple[Comment, ...]
    problems: tuple[Problem, ...]
    """The syntax errors. If there are any, `statements` holds some that are Unparsed."""

    @property
    def is_module(self) -> bool:
        """Whether the file starts with `module`, even if that line does not parse."""
        keywords = (each.keyword for each in self.statements if isinstance(each, Header | Unparsed))
        return next(keywords, "") == "module"

    @property
    def header(self) -> Header | None:
        """The file's `terms` or `module` statement, if it has one that parses."""
        return next((statement for statement in self.statements if isinstance(statement, Header)), None)

    @property
    def place(self) -> Place:
        """The place at which to report a problem of the whole file: its header, or its first line."""
        return self.header.place if self.header else Place(self.file, 1, 1)
