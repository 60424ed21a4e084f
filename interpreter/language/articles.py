"""A document's articles as clauses, with the modules that they use put in place."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping

from ..values.text import NO_TEXT, Text
from .expressions import Name, Node
from .findings import Findings
from .model import Clause
from .statements import Article, Document, Header, Listing, Numbering, Wording

FindModule = Callable[[Name], Document]
"""Raises YakkanError if there is no such module."""
Placed = tuple[Node, Clause | None]

MAX_MODULES = 200
_PREFIX = re.compile(r"(\D*)(.*)")


class Outline:
    """Every statement of an edition, each with the clause that it stands under, if any."""

    def __init__(self, document: Document, find_module: FindModule, findings: Findings) -> None:
        self._find_module, self._findings = find_module, findings
        self._used: dict[str, Name] = {}
        self.documents = [document]
        self.clauses: dict[str, Clause] = {}
        self.placed: list[Placed] = []
        findings.problems += document.problems
        articles = [statement for statement in document.statements if isinstance(statement, Article)]
        headings = {article.id: article.heading for article in articles}
        patterns = {s.prefix: s.patterns for s in document.statements if isinstance(s, Numbering)}
        for statement in document.statements:
            if isinstance(statement, Article):
                self._add(statement, headings, patterns)
            else:
                self.placed += [(each, None) for each in self._expanded([statement])]

    def _add(
        self, article: Article, headings: Mapping[str, Text], patterns: Mapping[str, tuple[str, ...]]
    ) -> None:
        wording = [statement for statement in article.statements if isinstance(statement, Wording)]
        ja, en = (
            "\n".join(line.text for line in wording if line.english == wanted) for wanted in (False, True)
        )
        clause = Clause(
            article.id,
            article.label or spelled_number(article.id, patterns),
            _nearest_heading(article.id, headings),
            Text(ja, en),
            article.nothing_to_compute,
            article.place,
            tuple(self._expanded(s for s in article.statements if not isinstance(s, Wording))),
        )
        if clause.id and clause.id in self.clauses:
            self._findings.twice(f"article {clause.id}", clause.place, self.clauses[clause.id].place, clause)
        self.clauses.setdefault(clause.id, clause)
        self.placed += [(statement, clause) for statement in clause.statements]

    def _expanded(self, statements: Iterable[Node]) -> Iterator[Node]:
        for statement in statements:
            if isinstance(statement, Listing) and statement.keyword == "use":
                for name in statement.names:
                    yield from self._expanded(self._module(name))
            else:
                yield statement

    def _module(self, name: Name) -> list[Node]:
        if name.name in self._used:
            self._findings.twice(f"module {name.name}", name.place, self._used[name.name].place)
            return []
        if len(self._used) >= MAX_MODULES:
            cause = Text(
                f"モジュールは {MAX_MODULES} 個までです。", f"An edition uses at most {MAX_MODULES} modules."
            )
            self._findings.error(name.place, cause)
            return []
        self._used[name.name] = name
        module = self._findings.attempt(self._find_module, name)
        if module is None:
            return []
        self.documents.append(module)
        self._findings.problems += module.problems
        for article in (statement for statement in module.statements if isinstance(statement, Article)):
            self._findings.error(
                article.place,
                Text("モジュールに article は書けません。", "A module cannot hold an article."),
                Text(
                    "モジュールの規則は、use した条項のものになります。",
                    "Its rules join the article that uses it.",
                ),
            )
        return [s for s in module.statements if not isinstance(s, Header | Article | Wording)]


def _nearest_heading(id: str, headings: Mapping[str, Text]) -> Text:
    parts = id.split(".")
    above = (headings.get(".".join(parts[:length])) for length in range(len(parts), 0, -1))
    return next(filter(None, above), NO_TEXT)


def spelled_number(id: str, patterns: Mapping[str, tuple[str, ...]]) -> str:
    """28.2.1 as 第28条2項(1). In a pattern, # stands for the number and ① for the number circled."""
    prefix, rest = _PREFIX.findall(id)[0]
    if prefix not in patterns or not rest:
        return id
    spelled = []
    for level, part in enumerate(rest.split(".")):
        pattern = patterns[prefix][level] if level < len(patterns[prefix]) else "(#)"
        circled = chr(ord("①") + int(part) - 1) if part in map(str, range(1, 21)) else f"({part})"
        spelled.append(pattern.replace("①", circled).replace("#", part))
    return "".join(spelled)
