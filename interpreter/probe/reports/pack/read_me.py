"""The read-me of a pack: what its files hold, and the command that bills each group."""

import re
import shlex
from collections.abc import Collection, Iterator, Mapping, Sequence
from pathlib import Path

from ....language.model import Terms
from ....values.text import Language, Text, harmless
from ..timelines import terms_entry
from ..words import setting_words
from .groups import PackGroup
from .tables import EVENT_TABLES, EXPECTED, INPUTS, MASTER, OTHER_EVENTS, READINGS, USAGE
from .workbook import CAVEAT, WORKBOOK

READ_ME = "README.txt"
_PURPOSE = Text(
    "ここにある契約を料金システムに投入し、結果を期待値と比べてください。\n"
    "単価の1桁違いや端数処理の違いなど、ありがちな誤りがあれば結果が変わる契約を選んであります。",
    "Feed these contracts to your billing system, and compare its results with those expected.\n"
    "They were chosen so that a slip, such as a wrong digit or another rounding, changes a result.",
)
_FILES = {
    MASTER: Text("契約マスター", "The contract master"),
    READINGS: Text("検針", "The readings"),
    OTHER_EVENTS: Text("契約変更、供給終了などの出来事", "Changes, ends and other events"),
    USAGE: Text("契約ごとの30分使用量", "Each contract's half-hourly usage"),
    INPUTS: Text(
        "単価などの入力。30分ごとの値があれば input-*.csv に",
        "The rates and other inputs. Any half-hourly ones are in input-*.csv",
    ),
    WORKBOOK: Text(
        "期待される結果と根拠の条項、契約ごとに見つかる誤り",
        "The results expected, each line with its articles, and the slips that each contract is for",
    ),
    EXPECTED: Text("期待される請求（--against で読める形式）", "The bills expected, as --against reads them"),
}
_COMMANDS = Text(
    "前提（入力と解釈）が違う契約は、フォルダーを分けてあります。次のコマンドは、このフォルダーで実行します。\n"
    "料金システムの請求を照合するには、同じ列の表に書き出して、expected.csv の代わりに指定してください。\n"
    "必須の列は contract、month、total です。\n"
    "境界の条件を試す契約なので、日付や使用量について警告が出ることがあります。",
    "Contracts that need other inputs or readings have a folder of their own. Run these commands from here.\n"
    "To check your system's bills, export them with the same columns, and name that table in place of\n"
    "expected.csv. Only contract, month and total are needed.\n"
    "The contracts try the edges of the rules, so some may get a warning about their dates or usage.",
)
_ALL_REFUSED = Text(
    "約款が認めない契約です。すべて計算を拒否され、終了コードは 1 になります。",
    "The terms allow none of these. All are refused, and the exit status is 1.",
)
_NEEDS_NO_QUOTES = re.compile(r"[\w./@=:-]+")


def read_me_text(
    groups: Sequence[PackGroup],
    names: Mapping[str, Collection[str]],
    terms: Terms,
    folder: Path,
    language: Language,
) -> str:
    """The read-me. `names` has the names of the files of each group, by its subfolder."""
    title = Text.of("受入テスト用データ: {terms}", "Acceptance pack: {terms}", terms=terms.editions[-1].title)
    present = [name for name in _FILES if any(name in files for files in names.values())]
    legend = "\n".join(f"  {name:18}{_FILES[name](language)}" for name in present)
    paragraphs = [title(language), _PURPOSE(language), CAVEAT(language), legend, _COMMANDS(language)]
    for group in groups:
        command = " ".join(map(_quoted, _command(group, names[group.folder], terms_entry(terms, folder))))
        lines = [*(line(language) for line in _about(group, terms)), f"  {command}"]
        paragraphs.append("\n".join(lines))
    return harmless("\n\n".join(paragraphs)) + "\n"


def _about(group: PackGroup, terms: Terms) -> Iterator[Text]:
    place = Text.same(f"{group.folder}/") if group.folder else Text("このフォルダー", "This folder")
    yield Text.of(
        "{place}: {ids}", "{place}: {ids}", place=place, ids=", ".join(each.id for each in group.contracts)
    )
    if words := setting_words(group.contracts[0].chosen.setting, terms):
        yield Text.of("  前提: {words}", "  With {words}", words=words)
    if group.is_refused:
        yield Text.of("  {note}", "  {note}", note=_ALL_REFUSED)


def _command(group: PackGroup, names: Collection[str], terms: str) -> Iterator[str]:
    """The words of the command that bills a group, and compares its bills with those expected."""
    yield from ("yakkan", "batch", terms)
    options = {
        **dict.fromkeys(EVENT_TABLES, "--events"),
        USAGE: "--usage",
        INPUTS: "--inputs",
        EXPECTED: "--against",
    }
    for name, option in options.items():
        if name in names:
            yield from (option, Path(group.folder, name).as_posix())
    if EXPECTED not in names:  # With nothing to compare, a batch must have something to write.
        for option, name in (("--out", "computed-bills.csv"), ("--contracts", "computed-contracts.csv")):
            yield from (option, Path(group.folder, name).as_posix())
    for name, choice in group.setting.readings.items():
        yield from ("--reading", f"{name}={choice}")


def _quoted(word: str) -> str:
    """The word as a shell takes it. Double quotes suit Windows too, but leave `$` and its like to be run."""
    if _NEEDS_NO_QUOTES.fullmatch(word):
        return word
    return shlex.quote(word) if re.search(r'["$`\\!]', word) else f'"{word}"'
