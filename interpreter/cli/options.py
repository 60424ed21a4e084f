"""Arguments and output that several subcommands share."""

import argparse
import json
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NoReturn

from attrs import frozen

from ..values.text import Language, Text, harmless
from .parser import Parser
from .piped_text import ascii_json


@frozen
class Options:
    """The arguments of a subcommand, added with their help in the reader's language."""

    parser: argparse.ArgumentParser
    help_language: Language

    def add(self, name: str, ja: str, en: str, **settings: Any) -> None:
        """Adds an argument. The `settings` are those of argparse's `add_argument`."""
        self.parser.add_argument(name, help=Text(ja, en)(self.help_language), **settings)

    def flag(self, name: str, ja: str, en: str) -> None:
        """Adds an option that takes no value."""
        self.add(name, ja, en, action="store_true")

    def language(self) -> None:
        """Adds --lang, the language of labels and messages."""
        self.add(
            "--lang",
            "表示の言語（既定はロケール）",
            "language of labels and messages (default: the locale's)",
            choices=("ja", "en"),
        )

    def json(self) -> None:
        """Adds --json, which prints the result as JSON."""
        self.flag("--json", "JSON で出力する", "write JSON")

    def strict(self) -> None:
        """Adds --strict, which makes a refusal of each warning."""
        self.flag("--strict", "警告を拒否として扱う", "treat warnings as refusals")

    def verbose(self) -> None:
        """Adds --verbose, which says how each table was read."""
        self.flag("--verbose", "それぞれの表をどう読んだかを示す", "say how each table was read")

    def zone(self) -> None:
        """Adds --zone, the time zone of stamps whose table names none."""
        self.add(
            "--zone",
            "表からわからないときの、時刻のタイムゾーン（UTC、Asia/Tokyo など）",
            "the time zone of stamps whose table does not say, such as UTC or Asia/Tokyo",
            metavar="ZONE",
        )

    def readings(self) -> None:
        """Adds --reading, whose repeats are gathered as a choice for each name."""
        self.add(
            "--reading",
            "別の解釈をとる（複数可）",
            "take another reading; may be repeated",
            metavar="NAME=CHOICE",
            action=_ReadingAction,
            default={},
        )

    def focus(self) -> None:
        """Adds --at and --depth, which say how much of an explanation is opened."""
        self.add("--at", "開く日、または30分", "a day or a half hour to open", metavar="'DAY [TIME]'")
        self.add(
            "--depth",
            "開く段数（既定は1画面に収まるまで）",
            "levels to open (default: what fits a screen)",
            type=int,
            metavar="N",
        )

    def edition(self) -> None:
        """Adds --edition, which applies one edition to every bill."""
        self.add(
            "--edition",
            "日付によらず、すべての請求にこの版を使う",
            "apply this edition to every bill, whatever its dates",
            metavar="DATE",
        )

    def timeline(self) -> None:
        """Adds the timeline, and the options that every command on one timeline has."""
        self.add(
            "timeline",
            "タイムライン（YAML か JSON）",
            "a timeline, in YAML or JSON",
            type=Path,
            metavar="TIMELINE",
        )
        self.edition()
        self.readings()
        self.json()
        self.strict()
        self.verbose()


class _ReadingAction(argparse.Action):
    """The action of `--reading`, which gathers the choices that are given."""

    def __call__(
        self,
        parser: argparse.ArgumentParser,
        namespace: argparse.Namespace,
        values: Any,
        option_string: str | None = None,
    ) -> None:
        chosen = dict(getattr(namespace, self.dest))
        name, _, choice = (part.strip() for part in values.partition("="))
        if not name or not choice or chosen.setdefault(name, choice) != choice:
            fault = Text(
                f"--reading {values!r}: 名前ごとに1回、NAME=CHOICE と書きます",
                f"--reading {values!r}: write NAME=CHOICE, once for each name",
            )
            assert isinstance(parser, Parser)
            parser.error(fault(parser.language))
        setattr(namespace, self.dest, chosen)


def reject_call(given: argparse.Namespace, fault: Text, language: Language) -> NoReturn:
    """Ends a wrong call as argparse does: with the usage, the fault and exit status 2."""
    parser: argparse.ArgumentParser = given.parser
    parser.error(fault(language))


def tell(message: Text, language: Language) -> None:
    """Prints a remark on standard error, where it does not mix with the result."""
    print(harmless(message(language)), file=sys.stderr)


def written_notice(path: Path) -> Text:
    """The remark that a file has been written."""
    return Text(f"{path} に書きました。", f"Wrote {path}.")


def print_json(data: Any) -> None:
    """Prints the data as indented JSON."""
    print_json_text([json.dumps(data, ensure_ascii=False, indent=2), "\n"])


def print_json_text(pieces: Iterable[str]) -> None:
    """Prints JSON. If its reader may not take it for UTF-8, it is ASCII, which suits any code page."""
    is_safe = getattr(sys.stdout, "is_read_as_utf8", False)
    sys.stdout.writelines(pieces if is_safe else map(ascii_json, pieces))
