"""An import's account of itself, as data and as sentences."""

from collections.abc import Iterator

from ...output.json_data import FORMAT, Data, warnings_data
from ...values.text import Language, Text
from .model import Draft, DraftArticle, Outcome

OUTCOMES: dict[Outcome, Text] = {
    "unchanged": Text("変更なし", "unchanged"),
    "references": Text("参照のみ変更", "changed only in references"),
    "changed": Text("文言の変更", "changed"),
    "new": Text("新設", "new"),
    "undivided": Text("文書に区分なし", "not set apart in the document"),
    "gone": Text("文書になく、規則を残したもの", "gone, with the rules kept"),
    "removed": Text("削除", "removed"),
}
_MOST_IDS_LISTED = 20


def draft_data(draft: Draft, language: Language = "en") -> Data:
    """A draft's account of itself as plain data, ready for JSON. Only its warnings have a language."""
    return {
        "format": FORMAT,
        "document": draft.source.file,
        "title": draft.source.title,
        "onto": draft.onto or None,
        "written": list(map(str, draft.written)),
        "articles": [_article_data(article) for article in draft.articles],
        "to_do": [entry.id for entry in draft.to_do],
        "loose": [
            {"kind": entry.kind, "after": entry.after or None, "lines": list(entry.lines)}
            for entry in draft.source.loose
        ],
        "warnings": warnings_data(draft.warnings, language),
    }


def _article_data(article: DraftArticle) -> Data:
    return {
        "id": article.id or None,
        "old": article.old_id or None,
        "heading": article.heading,
        "outcome": article.outcome,
        "to_do": article.to_do,
        "carried": article.carried,
    }


def draft_summary(draft: Draft) -> Iterator[Text]:
    """The lines that tell a user what was written, what was found, and what was carried."""
    yield from (Text(f"{path} に書きました。", f"Wrote {path}.") for path in draft.written)
    articles, to_do = len(draft.source.articles), len(draft.to_do)
    below = len(draft.source.provisions) - articles
    yield Text(
        f"条 {articles:,}、項と号 {below:,}。うち to do は {to_do:,} です。",
        f"Articles: {articles:,}. Paragraphs and items: {below:,}. To do: {to_do:,}.",
    )
    if loose := sum(len(each.lines) for each in draft.source.loose if draft.source.provisions):
        yield Text(
            f"どの条にも属さない {loose:,} 行は、#> のコメントとして残しました。",
            f"Lines that belong to no article, kept as #> comments: {loose:,}.",
        )
    if draft.onto:
        yield from _carrying_summary(draft)


def _carrying_summary(draft: Draft) -> Iterator[Text]:
    count = sum(each.carried for each in draft.articles)
    yield Text(
        f"{draft.onto} から {count:,} 個の文を引き継ぎました。",
        f"Statements carried from {draft.onto}: {count:,}.",
    )
    for outcome, name in OUTCOMES.items():
        if ids := [each.id or each.old_id for each in draft.articles if each.outcome == outcome]:
            tally = f"{len(ids):,}" if outcome == "unchanged" else f"{len(ids):,} ({_first_few(ids)})"
            yield Text(f"  {name.ja}: {tally}", f"  {name.en}: {tally}")


def _first_few(ids: list[str]) -> str:
    return ", ".join(ids if len(ids) <= _MOST_IDS_LISTED else [*ids[:_MOST_IDS_LISTED], "…"])
