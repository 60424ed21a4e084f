"""An import's account of itself, as data and as sentences."""

from collections import Counter
from collections.abc import Iterator

from ...output.json_data import FORMAT, Data, warnings_data
from ...values.text import Language, Text
from .model import Draft, Outcome

OUTCOMES: dict[Outcome, Text] = {
    "unchanged": Text("変更なし", "unchanged"),
    "references": Text("参照のみ変更", "changed only in references"),
    "changed": Text("文言の変更", "changed"),
    "new": Text("新設", "new"),
    "undivided": Text("文書に区分なし", "not set apart in the document"),
    "gone": Text("文書になく、規則を残したもの", "gone, with the rules kept"),
    "removed": Text("削除", "removed"),
}
_LISTED = 20


def draft_data(draft: Draft, language: Language = "en") -> Data:
    """Ready for JSON. Only the warnings depend on the language."""
    return {
        "format": FORMAT,
        "document": draft.source.file,
        "title": draft.source.title,
        "onto": draft.onto or None,
        "written": list(map(str, draft.written)),
        "articles": [
            {
                "id": each.id or None,
                "old": each.old_id or None,
                "heading": each.heading,
                "outcome": each.outcome,
                "to_do": each.to_do,
                "carried": each.carried,
            }
            for each in draft.articles
        ],
        "to_do": [each.id for each in draft.to_do],
        "loose": [
            {"kind": each.kind, "after": each.after or None, "lines": list(each.lines)}
            for each in draft.source.loose
        ],
        "warnings": warnings_data(draft.warnings, language),
    }


def draft_summary(draft: Draft) -> Iterator[Text]:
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
    if not draft.onto:
        return
    count = sum(each.carried for each in draft.articles)
    yield Text(
        f"{draft.onto} から {count:,} 個の文を引き継ぎました。",
        f"Statements carried from {draft.onto}: {count:,}.",
    )
    counts = Counter(each.outcome for each in draft.articles)
    for outcome, name in OUTCOMES.items():
        ids = [each.id or each.old_id for each in draft.articles if each.outcome == outcome != "unchanged"]
        listed = f" ({', '.join(ids[:_LISTED])}{', …' * (len(ids) > _LISTED)})" * bool(ids)
        if counts[outcome]:
            yield Text(*(f"  {word}: {counts[outcome]:,}{listed}" for word in (name.ja, name.en)))
