"""Where figures get their values: one world for each edition, and more for each `as if`."""

from collections.abc import Callable, Mapping
from functools import partial

from attrs import define, field

from ..language.grains import BILL, HALF_HOUR, IN_BILLS
from ..language.model import Edition, Figure, Terms
from ..language.syntax.expressions import AsIf, Expression, Ref
from ..timeline.grain_tables import Tables
from ..values.cells import Cells, settled, take, varies
from ..values.problems import refusal
from ..values.text import Text
from ..values.types import Type
from .basis import Marks
from .column import Column
from .evaluator import Evaluator
from .faults import Faults
from .frames import Frame
from .rules import compute_figure

_NEARLY_ALL = 0.9
"""Past this share of the rows, picking them costs more than computing the rest."""


@define(eq=False)
class Setting:
    """What all the worlds of one computation share."""

    terms: Terms
    tables: Tables
    readings: Mapping[str, str]
    marks: Marks
    faults: Faults = field(factory=Faults)
    facts: dict[object, Column] = field(factory=dict)
    """Built-in columns, kept once made."""
    first_day_basis: Cells = 0
    last_day_basis: Cells = 0
    """For each bill, the clauses that set those days."""


class Scenario:
    """Which edition each bill is under, and which names are supposed to be otherwise."""

    def __init__(
        self,
        setting: Setting,
        bill_edition: Cells = 0,
        supposed: Mapping[str, tuple[Expression, Evaluator]] | None = None,
    ) -> None:
        self.setting, self.bill_edition, self.supposed = setting, bill_edition, supposed or {}
        self.worlds = [World(self, position) for position in range(len(setting.terms.editions))]

    def close(self) -> None:
        while self.worlds:
            others = self.worlds.pop().others
            while others:
                others.popitem()[1].scenario.close()

    def by_edition(self, editions: Cells, frame: Frame, of: Type, compute: "Compute") -> Column:
        """Each row from the world of its own edition."""
        column = Column.not_applicable(of)
        for world in self.worlds:
            column = frame.overlay(column, settled(editions == world.position), partial(compute, world))
        return column

    def editions_at(self, frame: Frame, binding: str = BILL) -> Cells:
        return (
            take(self.bill_edition, frame.rows(binding, BILL))
            if varies(self.bill_edition)
            else self.bill_edition
        )


class World:
    def __init__(self, scenario: Scenario, position: int) -> None:
        self.scenario, self.position, self.setting = scenario, position, scenario.setting
        self.edition: Edition = self.setting.terms.editions[position]
        self._columns: dict[str, Column] = {}
        self._asked: set[str] = set()
        self._computing: set[str] = set()
        self.others: dict[AsIf | None, World] = {}

    def supposing(self, node: AsIf, evaluator: Evaluator) -> "World":
        if node not in self.others:
            supposed = dict(self.scenario.supposed)
            for each in node.suppositions:
                assert isinstance(each.subject, Ref)
                supposed[each.subject.name] = (each.replacement, evaluator)
            self.others[node] = Scenario(self.setting, self.scenario.bill_edition, supposed).worlds[
                self.position
            ]
        return self.others[node]

    def next_edition(self) -> "World | None":
        """The world in which every bill is under the edition after this one."""
        following = self.position + 1
        if following == len(self.scenario.worlds):
            return None
        if None not in self.others:
            self.others[None] = Scenario(self.setting, following, self.scenario.supposed).worlds[following]
        return self.others[None]

    def read(self, ref: Ref, frame: Frame) -> Column:
        """A figure, or a supposed name. A bill's figures come from its own edition, whoever asks."""
        if ref.grain not in IN_BILLS or len(self.scenario.worlds) == 1:
            return self.own(ref.name, ref.grain, ref.type, frame, ref.binding)
        return self.scenario.by_edition(
            self.scenario.editions_at(frame, ref.binding),
            frame,
            ref.type,
            lambda world, rows: world.own(ref.name, ref.grain, ref.type, rows, ref.binding),
        )

    def own(self, name: str, grain: str, of: Type, frame: Frame, binding: str = "") -> Column:
        """What this edition makes of the name. Half hours are too many to keep, so are made anew."""
        if name not in self.edition.figures and name not in self.scenario.supposed:
            return Column.not_applicable(of)
        if grain != HALF_HOUR:
            # The first to ask, if it wants only some rows, gets only those computed. After that all are kept.
            if name not in self._asked and frame.size < frame.tables.size(grain) * _NEARLY_ALL:
                self._asked.add(name)
                return self._compute(name, Frame.of(frame.tables, grain, frame.rows(binding or grain, grain)))
            return frame.read(self._whole(name, grain, of), binding or grain, grain)
        if binding not in ("", grain):
            frame = Frame.of(frame.tables, grain, frame.rows(binding, grain))
        if (self, name) not in frame.computed:
            frame.computed[self, name] = self._compute(name, frame)
        return frame.computed[self, name]

    def _compute(self, name: str, frame: Frame) -> Column:
        if name in self.scenario.supposed:
            replacement, evaluator = self.scenario.supposed[name]
            return evaluator.evaluate(replacement, frame)
        return compute_figure(self, self.edition.figures[name], frame)

    def _whole(self, name: str, grain: str, of: Type) -> Column:
        if name not in self._columns:
            if name in self._computing:
                raise _circle_across_editions(self.edition.figures[name])
            self._asked.add(name)
            self._computing.add(name)
            frame = Frame.of(self.setting.tables, grain)
            mine = self.scenario.editions_at(frame) == self.position if grain in IN_BILLS else True
            column = frame.overlay(Column.not_applicable(of), settled(mine), partial(self._compute, name))
            self._columns[name] = column.compacted()
        return self._columns[name]


def _circle_across_editions(figure: Figure) -> Exception:
    return refusal(
        figure.rules[0].statement.place,
        Text(
            f"{figure.name} は、別の版の請求を通じて自分自身に依存しています。",
            f"{figure.name} depends on itself, through the bills of another edition.",
        ),
        Text("どちらかの版で名前を変えてください。", "Rename it in one of the editions."),
    )


Compute = Callable[[World, Frame], Column]
