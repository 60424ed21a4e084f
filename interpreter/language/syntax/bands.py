"""The expressions that are made of bands: tables, tiers, and the test of one band."""

from attrs import frozen

from .nodes import Constant, Expression, Node

_BAND_SIGNS = {"over": ">", "from": "≥", "up to": "≤", "below": "<"}


@frozen(eq=False)
class Cell(Node):
    """A key of a table or a band of tiers. With nothing set it is `otherwise`."""

    values: tuple[Expression, ...] = ()
    low: Expression | None = None
    low_word: str = ""
    high: Expression | None = None
    high_word: str = ""
    width: Expression | None = None
    of_clock: bool = False
    """Set by the checker: it has two ends that are times of day, so it may run over midnight."""

    @property
    def written_times(self) -> list[Constant]:
        return [edge for _, edge in self.bounds if isinstance(edge, Constant) and ":" in edge.text]

    @property
    def is_otherwise(self) -> bool:
        return not (self.values or self.low or self.high or self.width)

    @property
    def bounds(self) -> list[tuple[str, Expression]]:
        """Each edge of the band, as the sign and the right side of `key SIGN edge`."""
        edges = ((self.low_word, self.low), (self.high_word, self.high))
        return [(_BAND_SIGNS[word], edge) for word, edge in edges if edge]


@frozen(eq=False)
class Row(Node):
    """A line of a table or of tiers: its keys or its band, and its value."""

    cells: tuple[Cell, ...]
    value: Expression
    fixed: bool = False
    """`in all`: the value is the price of the whole tier, and no rate."""

    @property
    def vagueness(self) -> int:
        """How many `otherwise` it has. It yields to the rows that have fewer."""
        return sum(cell.is_otherwise for cell in self.cells)


@frozen(eq=False)
class Table(Expression):
    """`table by`: the value of the row that the keys match."""

    keys: tuple[Expression, ...]
    rows: tuple[Row, ...]


@frozen(eq=False)
class Tiers(Expression):
    """`tiers of`: a quantity divided into bands, each priced at its own rate."""

    quantity: Expression
    rows: tuple[Row, ...]


@frozen(eq=False)
class InBand(Expression):
    """`is from 22:00 below 06:00`: a test of a value against one band."""

    subject: Expression
    band: Cell
    negated: bool
