"""Finds the columns that a table of contracts must have, by their titles."""

from collections.abc import Mapping, Sequence

from ...files.names import excerpt, folded
from ...values.problems import Problem, YakkanError, refusal
from ...values.text import Text, declared_name
from .titled_grids import NotSuchATableError, Table, stem


def columns_titled(titles: Sequence[str], spellings: Sequence[str]) -> list[int]:
    """Those that have the first of the spellings that any has."""
    stems = [stem(title).rstrip(".") or folded(title) for title in titles]
    wanted = next((spelling for spelling in map(folded, spellings) if spelling in stems), None)
    return [column for column, each in enumerate(stems) if each == wanted]


def find_columns(table: Table, spellings: Sequence[str]) -> list[int]:
    return columns_titled(table.titles, spellings) or columns_titled(table.lower_titles, spellings)


def required_column(table: Table, spellings: Sequence[str], usual: str = "") -> int:
    """`usual` is the title to suggest, if not the first in Japanese."""
    found, name = find_columns(table, spellings), spellings[0]
    if len(found) > 1:
        raise two_columns(table, name, found[1])
    if found:
        return found[0]
    japanese = usual or next(spelling for spelling in spellings if not spelling.isascii())
    titles = excerpt(", ".join(filter(None, table.titles)))
    cause = Text.of(
        "{name} の列がありません（見出し: {titles}）。",
        "There is no column {name} among: {titles}.",
        name=declared_name(name),
        titles=titles,
    )
    cure = Text(
        f"その列の見出しを {name} か「{japanese}」にしてください。",
        f"Title that column {name} or {japanese}.",
    )
    raise NotSuchATableError(Problem(table.title_place, cause, cure))


def two_columns(table: Table, name: str, column: int) -> YakkanError:
    cause = Text.of(
        "{name} の列が2つあります。", "There are two columns for {name}.", name=declared_name(name)
    )
    return refusal(table.place(table.header, column), cause, Text("1つにしてください。", "Keep one."))


def refuse_if_misspelt(table: Table, column: int, spellings: Mapping[str, Sequence[str]]) -> None:
    """A column that is not known is passed over, unless it is a slip of the keys away from one that is."""
    title = stem(table.titles[column])
    for meant in (each for name, others in spellings.items() for each in (name, *others)):
        if (
            len(title) > 2
            and not title.endswith("先")
            and _within(title, folded(meant), 1 + (len(title) > 8))
        ):
            written = table.named(column)
            raise refusal(
                table.place(table.header, column),
                Text(
                    f"この約款に {written} という項目はありません。", f"These terms have no field {written}."
                ),
                Text.of(
                    "{meant} の誤りではありませんか。使わない列なら、見出しを変えてください。",
                    "Did you mean {meant}? If the column is not to be read, give it another title.",
                    meant=declared_name(meant),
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
