"""The warnings of carrying rules to a document."""

from ...language.model import Clause
from ...values.problems import Problem, warning
from ...values.text import Text


def article_gone(clause: Clause, id: str) -> Problem:
    return warning(
        "article_gone",
        clause.place,
        Text(
            f"{clause.title.ja} に当たる条項が文書にありません。規則は {id} として残し、計算にも使います。",
            f"The document has nothing that matches {clause.title.en}. "
            f"Its rules are kept as {id}, and still run.",
        ),
        Text("ほかの条項に移すか、削ってください。", "Move them to another article, or remove them."),
    )


def article_removed(clause: Clause) -> Problem:
    return warning(
        "article_removed",
        clause.place,
        Text(
            f"{clause.title.ja} に当たる条項が文書にありません。規則がないので、新しい版には入れません。",
            f"The document has nothing that matches {clause.title.en}. It has no rules, so it is left out.",
        ),
    )


def article_undivided(clause: Clause, id: str, holder: str) -> Problem:
    return warning(
        "article_undivided",
        clause.place,
        Text(
            f"文書の {holder} には、{clause.title.ja} に当たる区分がありません。"
            f"{id} として、その下に残します。",
            f"{holder} in the document has no part that matches {clause.title.en}. "
            f"It is kept under it, as {id}.",
        ),
        Text("その文言がまだあるか、確かめてください。", "Check that its wording is still there."),
    )


def stale_reference(clause: Clause, old: str, new: str) -> Problem:
    now = Text(f"{new} になりました", f"is now {new}") if new else Text("なくなりました", "is gone")
    return warning(
        "stale_reference",
        clause.place,
        Text(
            f"{clause.title.ja} が参照していた {old} は {now.ja}が、文書はそれを指していません。",
            f"{clause.title.en} referred to {old}, which {now.en}, and the document does not point there.",
        ),
        Text("文書の参照を確かめてください。", "Check the reference in the document."),
    )
