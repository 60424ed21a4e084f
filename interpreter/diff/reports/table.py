"""The rows of the 新旧対照表, which the terminal, the page and the Word document all lay out."""

from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from attrs import evolve, frozen

from ...documents.model import SourceProvision
from ...language.model import Clause
from ...values.text import Language, Text
from ..changes import ClauseChange, Kind, same_words
from ..revision import Revision
from ..versions import Version
from .in_words import ChangesInWords
from .underlining import TextSpan, underlined

HEADS = ("新", "旧", "備考")
KINDS: dict[Kind, Text] = {
    "added": Text("新設", "added"),
    "removed": Text("削除", "removed"),
    "renumbered": Text("番号の変更", "renumbered"),
    "wording": Text("文言の変更", "wording"),
    "rule": Text("規則の変更", "rule"),
}
NO_CHANGES = Text("文言にも規則にも変更はありません。", "No changes in wording or in rules.")
RULES = Text("規則の変更と警告", "Changed rules, and warnings")
_REFERENCES = Text("参照の変更", "references")
_ROWS_KEPT = 3
"""The longest run of a table's unchanged rows that is still shown."""
_LONG_CHARACTERS, _LONG_LINES = 900, 30
_ADDED, _REMOVED, _AS_BEFORE = "（新設）", "（削除）", "（略）"


@frozen
class LinePair:
    """A paragraph of each edition, side by side."""

    old: list[TextSpan]
    new: list[TextSpan]
    in_words: bool = False
    """Whether this is a rule read back in words. The next pair then has the rule as it is written."""

    @classmethod
    def comparing(cls, old: str, new: str, in_words: bool = False) -> "LinePair":
        """The two texts, with the words that differ underlined."""
        return cls(*underlined(old, new), in_words)

    @property
    def changed(self) -> bool:
        return any(span.changed for span in (*self.old, *self.new))


@frozen
class ArticleRow:
    """One changed article in the 新旧対照表."""

    change: ClauseChange
    title: LinePair
    wording: list[LinePair]
    rules: list[LinePair]
    kinds: str
    """The kinds of change, such as "wording, rule"."""
    values: list[str]
    """The changed values, such as "Basic charge: 900 円 → 1,000 円"."""
    warnings: list[str]

    @property
    def is_published(self) -> bool:
        """Whether the row stands in the table that customers and regulators are given."""
        return bool(self.change.clause.id and self.kinds)

    @property
    def is_for_analysts(self) -> bool:
        """Whether the row stands in the second table, of changed rules and warnings."""
        return bool(self.rules or self.warnings)

    @property
    def remarks(self) -> list[str]:
        """The lines of the 備考 column."""
        return [self.kinds, *self.values]

    @property
    def is_long(self) -> bool:
        """Whether the row is so long that it must be free to run on to the next page."""
        sides = [side for line in (*self.wording, *self.rules) for side in (line.old, line.new)]
        text = "".join(span.text for side in sides for span in side)
        text += "\n".join([*self.values, *self.warnings])
        return len(text) > _LONG_CHARACTERS or text.count("\n") + len(sides) > _LONG_LINES


def rows_of(revision: Revision, language: Language) -> list[ArticleRow]:
    """A row for each article that changed, and for each other that is warned of."""
    changes = dict.fromkeys([*revision.changes, *(each.change for each in revision.warnings)])
    reader = ChangesInWords(revision, language)
    has_rules = not (revision.old.source or revision.new.source)
    rows = [
        ArticleRow(
            change,
            _title(change, language),
            list(_wording(change, language)),
            list(_rules(change, reader)) if has_rules else [],
            Text("・", ", ")(language).join(kind(language) for kind in _kinds(change, has_rules)),
            list(_values(change, language)),
            [each.message(language) for each in revision.warnings if each.change is change],
        )
        for change in changes
    ]
    return rows if has_rules else _with_whole_articles(rows, revision)


def _with_whole_articles(rows: list[ArticleRow], revision: Revision) -> list[ArticleRow]:
    """The rows of a document, with the paragraphs of an added or removed article put into its row."""
    merged: list[ArticleRow] = []
    for row in rows:
        change = row.change
        above = merged[-1].change if merged else change
        provision = (revision.new if change.new else revision.old).provisions.get(change.clause.id)
        goes_with_above = change.kinds == above.kinds and not (change.old and change.new)
        if provision and goes_with_above and provision.id.startswith(above.clause.id + "."):
            text = _paragraph_text(provision, depth=provision.id.count(".") - above.clause.id.count("."))
            line = LinePair.comparing("", text) if change.new else LinePair.comparing(text, "")
            merged[-1] = evolve(merged[-1], wording=[*merged[-1].wording, line])
        else:
            merged.append(row)
    return merged


def _paragraph_text(provision: SourceProvision, depth: int) -> str:
    """A paragraph or an item with its number, indented by how far it is below its article."""
    words = "\n".join(filter(None, (provision.heading, *provision.wording)))
    return "　" * (depth - 1) + "　".join(filter(None, (provision.label, words)))


def _kinds(change: ClauseChange, has_rules: bool) -> Iterator[Text]:
    # Between documents, a change has statements only where references are all that changed.
    only_references = not has_rules and bool(change.statements)
    return (_REFERENCES if only_references and kind == "wording" else KINDS[kind] for kind in change.kinds)


def title_of(revision: Revision) -> str:
    """The table's title, which is Japanese in either language."""
    return f"{revision.new.edition.title('ja')} 新旧対照表"


def caption_of(revision: Revision, language: Language) -> list[str]:
    """The lines under the title: which edition is new, which is old, and what underlining means."""
    new, old = revision.new, revision.old
    if new.source and old.source and Path(new.name).name != Path(old.name).name:
        new, old = (evolve(each, name=Path(each.name).name) for each in (new, old))
    return [
        f"{Text('新', '新 (new)')(language)}: {edition_title(new, language)}",
        f"{Text('旧', '旧 (old)')(language)}: {edition_title(old, language)}",
        Text("下線は変更箇所を示します。", "Changed words are underlined. 備考 holds remarks.")(language),
    ]


def edition_title(version: Version, language: Language) -> str:
    """A side's name with its title and day, such as "denki@2026-04-01 (Supply terms, from 2026-04-01)"."""
    edition = version.edition
    since = (
        "" if edition.effective is None else Text(f"、{edition.id} 実施", f", from {edition.id}")(language)
    )
    return f"{version.name} ({edition.title(language)}{since})"


def _title(change: ClauseChange, language: Language) -> LinePair:
    headings = [clause.heading for clause in (change.old, change.new) if clause]
    only_english_changed = headings[0].ja == headings[-1].ja and headings[0].en != headings[-1].en

    def title(clause: Clause | None) -> str:
        if clause is None:
            return ""
        if not clause.id:
            return clause.heading(language)
        gloss = clause.heading.en if language == "en" or only_english_changed else ""
        return " ".join(filter(None, (clause.label, clause.heading.ja, gloss)))

    line = LinePair.comparing(title(change.old), title(change.new))
    return LinePair(line.old or [TextSpan(_ADDED)], line.new or [TextSpan(_REMOVED)])


def _wording(change: ClauseChange, language: Language) -> Iterator[LinePair]:
    """The Japanese wording; and the English too in an English table, or where only the English changed."""
    old, new = (clause.wording if clause else Text("", "") for clause in (change.old, change.new))
    if change.kinds == ("renumbered",):
        if new:
            yield LinePair.comparing(_AS_BEFORE, _AS_BEFORE)
        return
    if old.ja or new.ja:
        yield LinePair.comparing(old.ja, new.ja)
    only_english_changed = same_words(Text.same(old.ja), Text.same(new.ja)) and not same_words(old, new)
    if (old.en or new.en) and (language == "en" or only_english_changed or not (old.ja or new.ja)):
        yield LinePair.comparing(old.en, new.en)


def _rules(change: ClauseChange, reader: ChangesInWords) -> Iterator[LinePair]:
    for statement in change.statements:
        old, new = reader.read(statement)
        if old != new:
            yield LinePair.comparing(*_abridged(old, new), in_words=True)
        yield LinePair.comparing(*_abridged(*statement.texts))


def _abridged(old: str, new: str) -> tuple[str, str]:
    """The two texts, with each long run of table rows that both have replaced by "…"."""
    common = {line for line in old.split("\n") if line.lstrip().startswith("|")} & set(new.split("\n"))

    def shortened(text: str) -> str:
        stretches = ((same, list(lines)) for same, lines in groupby(text.split("\n"), common.__contains__))
        return "\n".join(
            "  | …" if same and len(lines) > _ROWS_KEPT else "\n".join(lines) for same, lines in stretches
        )

    return shortened(old), shortened(new)


def _values(change: ClauseChange, language: Language) -> Iterator[str]:
    for statement in change.statements:
        for value in statement.values:
            row = f" [{value.row}]" if value.row else ""
            yield f"{statement.label(language)}{row}: {value.old} → {value.new}"
