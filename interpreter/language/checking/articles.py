"""A document's articles as clauses, with the modules that they use put in place."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property

from attrs import evolve

from ...values.problems import Place
from ...values.text import NO_TEXT, Text
from ..findings import Findings
from ..model import Clause
from ..syntax.expressions import Name, Node
from ..syntax.statements import (
    Adjustment,
    Article,
    BillingPeriod,
    Cut,
    Document,
    Header,
    Listing,
    Numbering,
    Omission,
    ReadingDeclaration,
    Reference,
    Refusal,
    Rule,
    Unparsed,
    Wording,
)
from .label_names import with_names_for_labels
from .local_names import with_local_names
from .parameters import given_rules, with_parameters

FindModule = Callable[[Name], Document]
"""Raises YakkanError if there is no such module."""
Placed = tuple[Node, Clause | None]

MAX_MODULES = 200
_PREFIX = re.compile(r"(\D*)(.*)")
_COMPUTING = Rule | Adjustment | Refusal | Cut | BillingPeriod
_NEEDS_ARTICLE = _COMPUTING | ReadingDeclaration | Reference | Omission


class EditionOutline:
    """Every statement of an edition, each with the clause that it stands under, if any."""

    def __init__(self, document: Document, find_module: FindModule, findings: Findings) -> None:
        self._find_module, self._findings = find_module, findings
        self._used: dict[str, Name] = {}
        self.documents = [document]
        self.clauses: dict[str, Clause] = {}
        self.placed: list[Placed] = []
        articles = [statement for statement in document.statements if isinstance(statement, Article)]
        headings = {article.id: article.heading for article in articles}
        patterns = {s.prefix: s.patterns for s in document.statements if isinstance(s, Numbering)}
        for statement in document.statements:
            if isinstance(statement, Article):
                self._add(statement, headings, patterns)
            else:
                self._add_outside(statement)
        self._take_syntax_problems()
        self._replace(with_parameters(self.placed, self._used, findings))
        self._replace(with_local_names(self.placed, findings))
        self._replace(with_names_for_labels(self.placed, findings))

    def _replace(self, changes: Mapping[Node, Sequence[Node]]) -> None:
        """Puts other statements in the place of some, which can be told only once all are known."""
        if not changes:
            return
        clauses = {
            old: evolve(
                old, statements=tuple(new for each in old.statements for new in changes.get(each, [each]))
            )
            for old in self.clauses.values()
        }
        self.clauses = {id: clauses[old] for id, old in self.clauses.items()}
        self.documents[:] = [
            evolve(file, statements=tuple((changes.get(each) or [each])[0] for each in file.statements))
            for file in self.documents
        ]
        self.placed = [
            (new, clause and clauses.get(clause, clause))
            for each, clause in self.placed
            for new in changes.get(each, [each])
        ]

    @cached_property
    def ids(self) -> frozenset[str]:
        """Of the articles, and of those above them: 28.2.1 implies 28.2 and 28."""
        parts = (id.split(".") for id in self.clauses)
        return frozenset(".".join(each[: length + 1]) for each in parts for length in range(len(each)))

    def _take_syntax_problems(self) -> None:
        titles: dict[tuple[str, int], Text] = {}
        for statement, clause in self.placed:
            if isinstance(statement, Unparsed):
                self._findings.allow_for(statement)
                lines = range(statement.place.line, statement.place.end_line + 1)
                titles |= {(statement.place.file, line): clause.title for line in lines if clause}
        for problem in (problem for document in self.documents for problem in document.problems):
            title = titles.get((problem.place.file, problem.place.line), NO_TEXT)
            self._findings.problems.append(evolve(problem, article=title))

    def _add_outside(self, statement: Node) -> None:
        """What needs an article and has none is checked all the same, under a clause with no id."""
        expanded, clause = list(self._expanded([statement])), None
        if any(isinstance(each, _NEEDS_ARTICLE) for each in expanded):
            self._findings.has_strays = True
            clause = Clause("", "", NO_TEXT, NO_TEXT, False, statement.place, ())
            self._findings.error(
                statement.place,
                Text("この文はどの条項の下にもありません。", "This stands under no article."),
                Text("article の行の下に、字下げして書いてください。", "Indent it under an `article` line."),
            )
        self.placed += [(each, clause) for each in expanded]

    def _report_needless_mark(self, clause: Clause, rule: Place) -> None:
        self._findings.error(
            clause.place,
            Text(
                "has nothing to compute の条項に規則があります。",
                "The article has nothing to compute, yet it has a rule.",
            ),
            Text("どちらかを削ってください。", "Remove one or the other."),
            clause,
            (rule,),
        )

    def _add(
        self, article: Article, headings: Mapping[str, Text], patterns: Mapping[str, tuple[str, ...]]
    ) -> None:
        found_before = len(self._findings.problems)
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
            article.to_do,
        )
        if clause.id and clause.id in self.clauses:
            self._findings.twice(f"article {clause.id}", clause.place, self.clauses[clause.id].place, clause)
        rule = next((each for each in clause.statements if isinstance(each, _COMPUTING)), None)
        if rule and clause.nothing_to_compute:
            self._report_needless_mark(clause, rule.place)
        # The faults of its modules were found before it had a title.
        for at, problem in enumerate(self._findings.problems[found_before:], found_before):
            self._findings.problems[at] = evolve(problem, article=clause.title)
        self.clauses.setdefault(clause.id, clause)
        self.placed += [(statement, clause) for statement in clause.statements]

    def _expanded(self, statements: Iterable[Node]) -> Iterator[Node]:
        for statement in statements:
            if isinstance(statement, Listing) and statement.keyword == "use":
                used = [each for name in statement.names for each in self._expanded(self._module(name))]
                yield from used
                yield from given_rules(statement, used, self._findings)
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
            self._findings.error(name.place, cause, Text("いくつかをまとめてください。", "Join some."))
            self._findings.lacks_module = True
            return []
        self._used[name.name] = name
        module = self._findings.attempt(self._find_module, name)
        if module is None:
            self._findings.lacks_module = True
            return []
        self.documents.append(module)
        for article in (statement for statement in module.statements if isinstance(statement, Article)):
            self._findings.error(
                article.place,
                Text("モジュールに article は書けません。", "A module cannot hold an article."),
                Text(
                    "モジュールの規則は、use した条項のものになります。",
                    "Its rules join the article that uses it.",
                ),
            )
        flat = (
            s for top in module.statements for s in (top.statements if isinstance(top, Article) else [top])
        )
        return [s for s in flat if not isinstance(s, Header | Wording)]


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
