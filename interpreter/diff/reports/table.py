"""The rows of the 新旧対照表, which the terminal, the page and the Word document all lay out."""

from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from attrs import evolve, frozen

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
_ADDED, _REMOVED, _AS_BEFORE = "（新設）", "（削除）", "（略）"


@frozen
class Line:
    """A paragraph of each edition, side by side."""

    old: list[TextSpan]
    new: list[TextSpan]
    in_words: bool = False
    """It is a rule read back, and the next line has the same as it is written."""

    @classmethod
    def of(cls, old: str, new: str, in_words: bool = False) -> "Line":
        return cls(*underlined(old, new), in_words)

    @property
    def changed(self) -> bool:
        return any(span.changed for span in (*self.old, *self.new))


@frozen
class Row:
    """One changed article in the 新旧対照表."""

    change: ClauseChange
    title: Line
    wording: list[Line]
    rules: list[Line]
    kinds: str
    values: list[str]
    warnings: list[str]

    @property
    def is_published(self) -> bool:
        """Whether it stands in the table that customers and regulators are given."""
        return bool(self.change.clause.id and self.kinds)

    @property
    def is_for_analysts(self) -> bool:
        return bool(self.rules or self.warnings)

    @property
    def remarks(self) -> list[str]:
        return [self.kinds, *self.values]

    @property
    def is_long(self) -> bool:
        """Then it must be free to run on to the next page."""
        sides = [side for line in (*self.wording, *self.rules) for side in (line.old, line.new)]
        text = "".join(span.text for side in sides for span in side) + "\n".join(
            [*self.values, *self.warnings]
        )
        return len(text) > 900 or text.count("\n") + len(sides) > 30


def rows_of(revision: Revision, language: Language) -> list[Row]:
    """An article that did not change has a row only if it is warned of."""
    changes = dict.fromkeys([*revision.changes, *(each.change for each in revision.warnings)])
    reader = ChangesInWords(revision, language)
    has_rules = not (revision.old.source or revision.new.source)
    rows = [
        Row(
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


def _with_whole_articles(rows: list[Row], revision: Revision) -> list[Row]:
    """An article of a document that comes or goes has one row, with its paragraphs in it."""
    sources = (revision.old.source, revision.new.source)
    old, new = ({each.id: each for each in source.provisions} if source else {} for source in sources)
    found: list[Row] = []
    for row in rows:
        change, above = row.change, found[-1].change if found else row.change
        own = (new if change.new else old).get(change.clause.id)
        is_whole = change.kinds == above.kinds and not (change.old and change.new)
        if own and is_whole and own.id.startswith(above.clause.id + "."):
            text = "　".join(filter(None, (own.label, "\n".join(filter(None, (own.heading, *own.wording))))))
            text = "　" * (own.id.count(".") - above.clause.id.count(".") - 1) + text
            line = Line.of("", text) if change.new else Line.of(text, "")
            found[-1] = evolve(found[-1], wording=[*found[-1].wording, line])
        else:
            found.append(row)
    return found


def _kinds(change: ClauseChange, has_rules: bool) -> Iterator[Text]:
    """Between documents, a change has statements only where references are all that changed."""
    only_references = not has_rules and bool(change.statements)
    return (_REFERENCES if only_references and kind == "wording" else KINDS[kind] for kind in change.kinds)


def title_of(revision: Revision) -> str:
    return f"{revision.new.edition.title('ja')} 新旧対照表"


def caption_of(revision: Revision, language: Language) -> list[str]:
    new, old = revision.new, revision.old
    if new.source and old.source and Path(new.name).name != Path(old.name).name:
        new, old = (evolve(each, name=Path(each.name).name) for each in (new, old))
    return [
        f"{Text('新', '新 (new)')(language)}: {edition_title(new, language)}",
        f"{Text('旧', '旧 (old)')(language)}: {edition_title(old, language)}",
        Text("下線は変更箇所を示します。", "Changed words are underlined. 備考 holds remarks.")(language),
    ]


def edition_title(version: Version, language: Language) -> str:
    edition = version.edition
    since = (
        "" if edition.effective is None else Text(f"、{edition.id} 実施", f", from {edition.id}")(language)
    )
    return f"{version.name} ({edition.title(language)}{since})"


def _title(change: ClauseChange, language: Language) -> Line:
    headings = [clause.heading for clause in (change.old, change.new) if clause]
    only_english_changed = headings[0].ja == headings[-1].ja and headings[0].en != headings[-1].en

    def title(clause: Clause | None) -> str:
        if clause is None or not clause.id:
            return clause.heading(language) if clause else ""
        gloss = clause.heading.en if language == "en" or only_english_changed else ""
        return " ".join(filter(None, (clause.label, clause.heading.ja, gloss)))

    line = Line.of(title(change.old), title(change.new))
    return Line(line.old or [TextSpan(_ADDED)], line.new or [TextSpan(_REMOVED)])


def _wording(change: ClauseChange, language: Language) -> Iterator[Line]:
    """The document's own words always; the English in English, or where nothing else would show a change."""
    old, new = (clause.wording if clause else Text("", "") for clause in (change.old, change.new))
    if change.kinds == ("renumbered",):
        yield from [Line.of(_AS_BEFORE, _AS_BEFORE)] if new else []
        return
    if old.ja or new.ja:
        yield Line.of(old.ja, new.ja)
    unseen = same_words(Text.same(old.ja), Text.same(new.ja)) and not same_words(old, new)
    if (old.en or new.en) and (language == "en" or unseen or not (old.ja or new.ja)):
        yield Line.of(old.en, new.en)


def _rules(change: ClauseChange, reader: ChangesInWords) -> Iterator[Line]:
    for statement in change.statements:
        old, new = reader.of(statement)
        if old != new:
            yield Line.of(*_abridged(old, new), in_words=True)
        yield Line.of(*_abridged(*statement.texts))


def _abridged(old: str, new: str) -> tuple[str, str]:
    """Of a table, a long run of rows that both have is left out."""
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
            row = value.row and f" [{value.row}]"
            yield f"{statement.label(language)}{row}: {value.old} → {value.new}"
