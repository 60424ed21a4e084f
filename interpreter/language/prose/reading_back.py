"""An edition's statements in words. The edition may still have errors, as `check_file` gives it."""

from collections.abc import Iterable

from ...values.text import Language, Text
from ..grains import CONTRACT
from ..model import Clause, Edition, origin_of
from ..syntax.expressions import Node
from .formulas import Phrasing
from .names import Names
from .passages import Passage
from .phrases import Lettering, capitalised
from .statements import draft_of


class Prose:
    """The reader of one edition's rules in one language. Two rules that differ never read the same."""

    def __init__(self, edition: Edition, language: Language) -> None:
        self._edition = edition
        self._language = language
        self._words = Phrasing(Names(edition, language), language)
        self._checked = {origin_of(each.statement): each.statement for each in edition.provisions}

    def of_clause(self, clause: Clause) -> tuple[Passage, ...]:
        """The passages of a clause in the order written, with those of the modules that it uses."""
        return self._passages(clause.statements)

    def of_figure(self, name: str) -> tuple[Passage, ...]:
        """The passages of a figure: its main rules, their exceptions, and then its adjustments in turn."""
        figure = self._edition.figures[name]
        rules = sorted(figure.rules, key=lambda rule: (bool(rule.statement.overrides), rule.statement.place))
        return self._passages(each.statement for each in (*rules, *figure.adjustments))

    def of_statement(self, statement: Node) -> Passage | None:
        """The passage of a statement, as parsed or as checked.

        None if it only declares a name or shapes the file.
        """
        draft = draft_of(self._words, self._edition, self._checked.get(origin_of(statement), statement))
        if draft is None:
            return None
        lettering = Lettering(self._language)
        heading = capitalised(lettering.text(draft.heading), self._language)
        return Passage(statement, heading, self._scope(draft.grain), tuple(lettering.blocks(draft.sentences)))

    def article(self, id: str) -> str:
        """An article's number as the document spells it, also where only its paragraphs are written."""
        return self._words.names.article_label(id)

    def _passages(self, statements: Iterable[Node]) -> tuple[Passage, ...]:
        return tuple(filter(None, map(self.of_statement, statements)))

    def _scope(self, grain: str) -> str:
        if grain == CONTRACT:
            return Text("契約全体", "for the contract")(self._language)
        if not grain:
            return ""
        rows = self._words.names.rows(grain)
        return Text(f"{rows}ごと", f"for each {rows}")(self._language)
