"""`yakkan probe` makes slips in some terms to see which no example would notice, and tries their laws."""

from argparse import Namespace
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from pathlib import Path

from ..files.jobs import together
from ..language.cached_terms import cached_terms
from ..language.model import Terms
from ..output.progress import progress_bars
from ..output.warnings import print_warnings
from ..probe.probing import Probe, Stage, probe
from ..probe.reports.folders import check_folder, leaving_no_new_folder
from ..probe.reports.pack.writing import check_pack_folder, write_acceptance_pack
from ..probe.reports.timelines import save_breaches, save_probe_examples
from ..probe.reports.words import probe_data, report_lines
from ..values.text import Language, Text, harmless
from .options import Options, print_json, tell, written_notice
from .wildcards import Paths

_Writer = Callable[[Probe, Path, Language], list[Path]]
_STAGES: dict[Stage, Text] = {
    "timelines": Text("契約を作成中", "Making timelines"),
    "laws": Text("法則を確認中", "Trying the laws"),
    "slips": Text("誤記を試行中", "Trying slips"),
    "examples": Text("計算例を選択中", "Choosing examples"),
}
_FOLDERS = (
    (
        "--out",
        "まだ気づけない誤記のための計算例を書くフォルダー",
        "write worked examples for the slips that are not noticed yet",
    ),
    ("--laws", "法則に反する契約を書くフォルダー", "write a timeline for each law that is broken"),
    (
        "--tables",
        "料金システムの受入テスト用の表と、期待される請求を書くフォルダー",
        "write contracts as tables for a billing system, with the bills expected",
    ),
)
_STOPPED = Text("中断しました。ファイルは書いていません。", "Stopped. No file was written.")


def add_arguments(options: Options) -> None:
    """Declares the arguments of `yakkan probe`."""
    options.add("terms", "約款の名前かパス", "a shipped name, or a path", metavar="TERMS")
    options.add(
        "--examples",
        "誤記に気づくかを調べる計算例（ファイルかフォルダー。複数可）",
        "say which slips these examples would not notice; may be repeated",
        action=Paths,
        metavar="PATH",
    )
    options.add("--article", "この条項だけに誤記を入れる", "make slips only in this article", metavar="ID")
    options.flag(
        "--modules", "同梱のモジュールの中にも誤記を入れる", "make slips inside the shipped modules too"
    )
    for name, ja, en in _FOLDERS:
        options.add(name, ja, en, type=Path, metavar="FOLDER", dest=f"{name[2:]}_folder")
    options.flag(
        "--verbose",
        "結果が変わらなかった誤記も示す",
        "also list the slips that were not shown to change a result",
    )
    options.json()


def command(given: Namespace, language: Language) -> int:
    """Prints the report. It fails if a law is broken, or if the examples miss a slip that was shown."""
    for folder in filter(None, (given.out_folder, given.laws_folder)):
        check_folder(folder)
    if given.tables_folder:
        check_pack_folder(given.tables_folder)
    terms = cached_terms(given.terms)
    try:
        found = _probe(terms, given, given.examples, language)
        print_warnings(found.warnings, language)
        if given.json:
            print_json(probe_data(found, language))
        else:
            print(harmless("\n".join(report_lines(found, language, given.verbose))), flush=True)
        # Another system runs none of our examples, so its pack must show the slips that they notice too.
        needs_another = given.tables_folder and found.count("noticed")
        for_pack = _probe(terms, given, None, language) if needs_another else found
        notices = _write_folders(given, found, for_pack, language)
    except KeyboardInterrupt:
        tell(_STOPPED, language)
        raise
    for notice in notices:
        tell(notice, language)
    return 0 if found.passed else 1


def _probe(terms: Terms, given: Namespace, examples: Sequence[Path] | None, language: Language) -> Probe:
    with progress_bars(_STAGES, language) as progress:
        return probe(
            terms, examples=examples, article=given.article, modules=given.modules, progress=progress
        )


def _write_folders(given: Namespace, found: Probe, for_pack: Probe, language: Language) -> list[Text]:
    """Writes all the folders that were asked for, or none, and gives a remark about each."""
    writers: list[tuple[Path | None, _Writer, Probe]] = [
        (given.out_folder, save_probe_examples, found),
        (given.laws_folder, save_breaches, found),
        (given.tables_folder, write_acceptance_pack, for_pack),
    ]
    asked = [(folder, write, source) for folder, write, source in writers if folder]
    with ExitStack() as stack:
        for folder, _, _ in asked:
            stack.enter_context(leaving_no_new_folder(folder))
        stack.enter_context(together())
        return [_notice(folder, write(source, folder, language)) for folder, write, source in asked]


def _notice(folder: Path, written: Sequence[Path]) -> Text:
    if written:
        return written_notice(folder)
    return Text(f"{folder} に書くものはありません。", f"There is nothing to write in {folder}.")
