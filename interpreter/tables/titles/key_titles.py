"""Finds the columns that a table of contracts must have, by their titles."""

from collections.abc import Mapping, Sequence

from ...files.names import excerpt, folded_name
from ...values.problems import Problem, YakkanError, refusal
from ...values.text import Text, declared_name
from .titled_grids import NotSuchATableError, TitledTable, stem


def columns_titled(titles: Sequence[str], spellings: Sequence[str]) -> list[int]:
    """The columns whose title is one of the spellings. Only the first spelling that is found counts."""
    stems = [stem(title).rstrip(".") or folded_name(title) for title in titles]
    wanted = next((spelling for spelling in map(folded_name, spellings) if spelling in stems), None)
    return [column for column, title in enumerate(stems) if title == wanted]


def find_columns(table: TitledTable, spellings: Sequence[str]) -> list[int]:
    """The columns that have one of these titles, whole or in the lower of two rows of titles."""
    return columns_titled(table.titles, spellings) or columns_titled(table.lower_titles, spellings)


def required_column(table: TitledTable, spellings: Sequence[str], usual: str = "") -> int:
    """The one column that has one of these titles. A table with none, or with two, is refused.

    The refusal suggests the first spelling, and `usual` or else the first spelling in Japanese.
    """
    found, name = find_columns(table, spellings), spellings[0]
    if len(found) > 1:
        raise two_columns(table, declared_name(name), found[1])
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


def two_columns(table: TitledTable, name: Text, column: int) -> YakkanError:
    """The refusal of a column that holds what an earlier one holds."""
    cause = Text.of("{name} の列が2つあります。", "There are two columns for {name}.", name=name)
    return refusal(table.place(table.header, column), cause, Text("1つにしてください。", "Keep one."))


def refuse_if_misspelt(table: TitledTable, column: int, spellings: Mapping[str, Sequence[str]]) -> None:
    """Refuses an unknown column whose title is a slip of the keys away from a field's name or label."""
    title = stem(table.titles[column])
    if len(title) <= 2 or title.endswith("先"):  # 請求先 is an address, and no slip for 請求月.
        return
    slips = 2 if len(title) > 8 else 1
    known = (word for name, others in spellings.items() for word in (name, *others))
    meant = next((word for word in known if _is_within_slips(title, folded_name(word), slips)), None)
    if meant is None:
        return
    written = table.title_of(column)
    cause = Text(f"この約款に {written} という項目はありません。", f"These terms have no field {written}.")
    cure = Text.of(
        "{meant} の誤りではありませんか。使わない列なら、見出しを変えてください。",
        "Did you mean {meant}? If the column is not to be read, give it another title.",
        meant=declared_name(meant),
    )
    raise refusal(table.place(table.header, column), cause, cure)


def _is_within_slips(typed: str, meant: str, slips: int) -> bool:
    """Whether so many slips turn one word into the other. Each adds, drops, changes or swaps a letter."""
    while typed and meant and typed[0] == meant[0]:
        typed, meant = typed[1:], meant[1:]
    if typed == meant or not slips or abs(len(typed) - len(meant)) > slips:
        return typed == meant
    mended = [
        (typed[1:], meant),  # A letter was added,
        (typed, meant[1:]),  # or dropped,
        (typed[1:], meant[1:]),  # or changed,
        (typed[1::-1] + typed[2:], meant),  # or swapped with the next.
    ]
    return any(_is_within_slips(*pair, slips - 1) for pair in mended)
