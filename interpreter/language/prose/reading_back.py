"""An edition's statements in words. The edition may still have errors, as `check_file` gives it."""

from collections.abc import Iterable

from ...values.text import Language, Text
from ..grains import CONTRACT
from ..model import Clause, Edition
from ..syntax.expressions import Node
from .formulas import Wording
from .names import Names
from .passages import Passage
from .phrases import Lettering, capitalised
from .statements import drafted


class Prose:
    """The reader of one edition's rules in one language. Two rules that differ never read the same."""

    def __init__(self, edition: Edition, language: Language) -> None:
        self._edition, self._language = edition, language
        self._words = Wording(Names(edition, language), language)
        self._checked = {_key(each.statement): each.statement for each in edition.provisions}

    def of_clause(self, clause: Clause) -> tuple[Passage, ...]:
        """In the order written, with the statements of the modules that it uses."""
        return self._each(clause.statements)

    def of_figure(self, name: str) -> tuple[Passage, ...]:
        """Its main rules, their exceptions, and then its adjustments in turn."""
        figure = self._edition.figures[name]
        rules = sorted(figure.rules, key=lambda rule: (bool(rule.statement.overrides), rule.statement.place))
        return self._each(each.statement for each in (*rules, *figure.adjustments))

    def of_statement(self, statement: Node) -> Passage | None:
        """It may be as parsed or as checked. None if it only declares a name or shapes the file."""
        draft = drafted(self._words, self._edition, self._checked.get(_key(statement), statement))
        if draft is None:
            return None
        lettering = Lettering(self._language)
        heading = capitalised(lettering.text(draft.heading), self._language)
        return Passage(statement, heading, self._scope(draft.grain), tuple(lettering.blocks(draft.sentences)))

    def article(self, id: str) -> str:
        """Its number as the document spells it, also where only its paragraphs are written."""
        return self._words.names.article_label(id)

    def _each(self, statements: Iterable[Node]) -> tuple[Passage, ...]:
        return tuple(filter(None, map(self.of_statement, statements)))

    def _scope(self, grain: str) -> str:
        if grain == CONTRACT:
            return Text("契約全体", "for the contract")(self._language)
        rows = self._words.names.rows(grain)
        return grain and Text(f"{rows}ごと", f"for each {rows}")(self._language)


def _key(statement: Node) -> tuple[object, ...]:
    """The checker copies a statement, and the copy has the same."""
    return type(statement), statement.place, getattr(statement, "figure", "")
