"""`yakkan probe` makes slips in some terms to see which no example would notice, and tries their laws."""

from argparse import Namespace
from pathlib import Path

from ..language.cached_terms import cached_terms
from ..output.progress import progress_bars
from ..output.warnings import print_warnings
from ..probe.probing import Stage, probe
from ..probe.reports.timelines import save_breaches, save_probe_examples
from ..probe.reports.words import probe_data, report_lines
from ..values.text import Language, Text, harmless
from .options import Options, print_json, tell, written_notice
from .wildcards import Paths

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
)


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
    with progress_bars(_STAGES, language) as progress:
        found = probe(
            cached_terms(given.terms),
            examples=given.examples,
            article=given.article,
            modules=given.modules,
            progress=progress,
        )
    print_warnings(found.warnings, language)
    if given.json:
        print_json(probe_data(found, language))
    else:
        print(harmless("\n".join(report_lines(found, language, given.verbose))))
    for folder, save in ((given.out_folder, save_probe_examples), (given.laws_folder, save_breaches)):
        if folder and save(found, folder, language):
            tell(written_notice(folder), language)
    return 0 if found.passed else 1
