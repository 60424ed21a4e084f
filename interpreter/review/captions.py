"""The review book's own words, which all three formats use."""

from ..values.text import Text
from .book import Review, Status

BOOK = Text("約款と計算規則の確認書", "Review of the terms and their rules")
STATUSES: dict[Status, Text] = {
    "computed": Text("計算する", "Computed"),
    "to_do": Text("未完了", "To do"),
    "nothing_to_compute": Text("計算なし", "Nothing to compute"),
    "no_rules": Text("規則なし", "No rules"),
}
WORDING, RULES = Text("文言", "Wording"), Text("規則", "Rules")
CHECKS = Text("事実の点検（計算しない場合と警告）", "Checks on the facts: refusals and warnings")
READINGS, EXAMPLE = Text("解釈", "Readings"), Text("計算例", "Worked example")
CONTENTS, GUIDE = Text("目次", "Contents"), Text("読み方", "How to read this")
ARTICLE, STATE = Text("条項", "Article"), Text("状態", "Status")
UNREACHED = Text("計算例なし", "No example")
NO_EXAMPLE = Text("この条項を確認する計算例はありません。", "No worked example reaches this article.")
NO_WORDING = Text("（文言は登録されていません）", "(No wording is recorded.)")
UNCHECKED_RULES = Text("次の規則は、まだ文言と照合されていません。", "These rules are yet to be checked.")
NO_RULES: dict[Status, Text] = {
    "to_do": Text("規則は、まだ書かれていません。", "Its rules are yet to be written."),
    "nothing_to_compute": Text("計算するものはありません。", "There is nothing to compute."),
    "no_rules": Text(
        "規則がなく、計算が不要との印もありません。", "It has no rules, and is not marked as needing none."
    ),
}
"""The remark that stands in the place of a clause's rules, by its status."""
NOTES = (
    Text(
        "「規則」は、計算に使う規則そのものを機械的に文にしたものです。「文言」と同じことを定めているか、確かめてください。",
        "These are the very rules that compute bills, put into words. Check them against the wording.",
    ),
    Text(
        "端数は、規則に定めのあるところでだけ処理します。切り捨て、切り上げ及び四捨五入は、絶対値について行います。",
        "Nothing is rounded unless a rule says so. Down is toward zero, and up is away from it.",
    ),
    Text(
        "「区間」は、1回の請求の期間のうち、契約の内容や単価が変わらない部分です。"
        "「甲」「乙」は、同じ種類のものどうしを比べるときの、相手の側を指します。",
        "A segment is a stretch of a bill in which the contract and the prices hold still. "
        "X and Y mark the other side, where bills or events are set against their own kind.",
    ),
    Text(
        "「調整」は、規則で定めた値を後から改めます。その文の中の同じ名前は、改める前の値です。",
        "An adjustment changes a value that a rule has given. In it, that name means the value so far.",
    ),
    Text(
        "「解釈」は、文言に定めがないか、複数の読み方ができる点について、どう読んだかを示します。",
        "A reading says how a point was taken, where the wording is silent or can be read in several ways.",
    ),
)
"""The guide to reading the book, on its cover."""


def counts_sentence(review: Review) -> Text:
    """The sentence on the cover that says how many clauses and examples the book has."""
    clauses = sum(len(edition.clauses) for edition in review.editions)
    examples = len(review.examples)
    if not examples:
        return Text(
            f"条・項・号 {clauses} 件。使える計算例はありません。",
            f"Clauses: {clauses}. No worked example could be used.",
        )
    return Text(
        f"条・項・号 {clauses} 件。計算例は、期待どおりの結果になった {examples} 件から選びました。",
        f"Clauses: {clauses}. The worked examples are chosen from {examples} that pass.",
    )
