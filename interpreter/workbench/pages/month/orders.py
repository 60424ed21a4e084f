"""A month's run, as its form asks for it."""

from typing import Literal

from pydantic import BaseModel

from ....batch.portfolio import Portfolio
from ....language.model import Terms
from ....tables.scalars import parse_day, parse_month
from ....timeline.inputs import read_inputs
from ....values.text import Text
from ..trying.forms import InputForm, inputs_tree, placed_in_form
from ..views import View, control, refusal_at
from .tables import TableForm, tables_given

_PLACES = ("0", "1", "2", "3", "4", "5", "6")
_THE_FORM = Text("入力欄", "the form")


class MonthOrder(BaseModel):
    """The form of a month's run. With no month, every bill that the tables give is made."""

    terms: str
    month: str = ""
    tables: list[TableForm]
    inputs: dict[str, InputForm] = {}
    readings: dict[str, str] = {}
    as_of: str = ""
    places: str = ""
    stamps: Literal["", "start", "end"] = ""
    zone: str = ""
    strict: bool = False

    def month_number(self) -> int | None:
        """The month to bill, as the engine numbers months, or None for all."""
        return parse_month(self.month.strip(), "month", control("month")) if self.month.strip() else None

    def as_of_day(self) -> int | None:
        """The as-of day, as the engine numbers days, if one was typed."""
        return parse_day(self.as_of.strip(), "as_of", control("as_of")) if self.as_of.strip() else None

    def places_kept(self) -> int | None:
        """The number of decimals to keep, or None for the exact values."""
        if self.places and self.places not in _PLACES:
            raise refusal_at("places", Text("一覧から1つ選んでください。", "Choose one from the list."))
        return int(self.places) if self.places else None

    def check(self, view: View) -> None:
        """Refuses what can be refused without opening a file, so that no job is started for it."""
        self.month_number()
        self.as_of_day()
        self.places_kept()
        tables_given(view, self.tables)
        inputs_tree(view, self.inputs)

    def portfolio(self, view: View, terms: Terms, with_billed: bool = True) -> Portfolio:
        """The contracts of the form's tables, under its inputs."""
        tables = tables_given(view, self.tables)
        tree = placed_in_form(inputs_tree(view, self.inputs), _THE_FORM(view.language))
        return Portfolio(
            terms,
            tables.events,
            lambda vocabulary: read_inputs(tree, vocabulary, view.workspace.folder),
            tables.usage,
            tables.billed if with_billed else None,
            self.as_of_day(),
            self.stamps or None,
            zone=self.zone.strip() or None,
        )
