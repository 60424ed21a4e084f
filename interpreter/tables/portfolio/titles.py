"""The titles that a portfolio's tables have of their own, and how a column is found by its title."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

from attrs import evolve

from ...files.names import Known, excerpt, folded, match_name
from ...values.problems import YakkanError, refusal
from ...values.text import Text
from ..grids import Row
from ..input_files.titled_grids import Table, stem

CONTRACT = (
    *("contract", "契約", "contract id", "contract number", "contract no", "契約番号", "契約ID"),
    *(
        "supply point",
        "供給地点特定番号",
        "供給地点番号",
        "お客さま番号",
        "お客様番号",
        "需要家番号",
        "顧客番号",
    ),
)
"""Where a table has several of these, the earliest here names the contract."""
DATE = ("date", "日付", "年月日", "day", "日")
UNIT = ("unit", "units", "単位")
EVENT = ("event", "出来事", "イベント")


def name_of(title: str, known: Known) -> str | None:
    """A title may add a unit or a remark in brackets."""
    return match_name(title, known) or match_name(stem(title), known)


def columns_titled(titles: Sequence[str], spellings: Sequence[str]) -> list[int]:
    """Those that have the first of the spellings that any has."""
    stems = [stem(title) or folded(title) for title in titles]
    wanted = next((spelling for spelling in map(folded, spellings) if spelling in stems), None)
    return [column for column, each in enumerate(stems) if each == wanted]


def likeness(row: Row, *wanted: Sequence[str]) -> int:
    """A caption such as `contract, 0312` has one of the titles too, but is shorter."""
    return sum(bool(columns_titled(row.cells, each)) for each in wanted) + (sum(map(bool, row.cells)) > 2)


def required_column(table: Table, spellings: Sequence[str]) -> int:
    found, name = columns_titled(table.titles, spellings), spellings[0]
    if len(found) > 1:
        raise two_columns(table, name, found[1])
    if found:
        return found[0]
    japanese = next(spelling for spelling in spellings if not spelling.isascii())
    titles = excerpt(", ".join(filter(None, table.titles)))
    raise refusal(
        table.title_place,
        Text(f"{name} の列がありません（見出し: {titles}）。", f"There is no column {name} among: {titles}."),
        Text(
            f"その列の見出しを {name} か「{japanese}」にしてください。",
            f"Title that column {name} or {japanese}.",
        ),
    )


def two_columns(table: Table, name: str, column: int) -> YakkanError:
    cause = Text(f"{name} の列が2つあります。", f"There are two columns for {name}.")
    return refusal(table.place(table.header, column), cause, Text("1つにしてください。", "Keep one."))


def refuse_if_misspelt(table: Table, column: int, spellings: Mapping[str, Sequence[str]]) -> None:
    """A column that is not known is passed over, unless it is a slip of the keys away from one that is."""
    title = stem(table.titles[column])
    for meant in (each for name, others in spellings.items() for each in (name, *others)):
        if len(title) > 2 and _within(title, folded(meant), 1 + (len(title) > 8)):
            written = table.named(column)
            raise refusal(
                table.place(table.header, column),
                Text(
                    f"この約款に {written} という項目はありません。", f"These terms have no field {written}."
                ),
                Text(
                    f"{meant} の誤りではありませんか。使わない列なら、見出しを変えてください。",
                    f"Did you mean {meant}? If the column is not to be read, give it another title.",
                ),
            )


def _within(one: str, other: str, slips: int) -> bool:
    """A slip adds, drops or changes a letter, or swaps two."""
    while one and other and one[0] == other[0]:
        one, other = one[1:], other[1:]
    if one == other or not slips or abs(len(one) - len(other)) > slips:
        return one == other
    rests = [(one[1:], other), (one, other[1:]), (one[1:], other[1:]), (one[1::-1] + one[2:], other)]
    return any(_within(*rest, slips - 1) for rest in rests)


@contextmanager
def cured_by(cure: Text) -> Iterator[None]:
    """The shared readers advise options of a timeline's `file`, which a portfolio's tables do not have."""
    try:
        yield
    except YakkanError as error:
        raise YakkanError(*(evolve(problem, cure=cure) for problem in error.problems)) from None
