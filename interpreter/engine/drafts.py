"""Terms that still have articles `to do`: they run with a warning, once they have a total."""

from collections.abc import Iterator

from ..language.grains import TOTAL
from ..language.model import Terms
from ..values.problems import Problem, refusal, warning
from ..values.text import Text

_NAMED = 5


def check_has_total(terms: Terms) -> None:
    for edition in terms.editions:
        if edition.to_do and TOTAL not in edition.figures:
            cause = Text(
                "請求額 total を定める規則が、まだありません。", "No rule gives a bill its total yet."
            )
            cure = Text(
                "料金を定める条項の下に「total for each bill = …」と書いてください。",
                "Write `total for each bill = …` under the article that sets the charge.",
            )
            raise refusal(edition.documents[0].place, cause, cure)


def unfinished(terms: Terms) -> Iterator[Problem]:
    """One warning, however many there are."""
    clauses = [clause for edition in terms.editions for clause in edition.to_do]
    if not clauses:
        return
    named = list(dict.fromkeys(clause.label for clause in clauses))
    labels, count = ", ".join(named[:_NAMED]) + ", …" * (len(named) > _NAMED), len(clauses)
    yield warning(
        "to_do",
        clauses[0].place,
        Text(
            f"約款に未着手（to do）の条項が {count} 件あり、結果が約款どおりでないおそれがあります: {labels}",
            f"The result may be wrong, with {count} article{'s' * (count > 1)} still to do: {labels}",
        ),
        Text(
            "規則を条文と照らし合わせてから、to do を消してください。",
            "Check each one's rules against its wording, then remove its `to do`.",
        ),
    )
