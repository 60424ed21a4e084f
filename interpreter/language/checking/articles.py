"""A document's articles as clauses, with the modules that they use put in place."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain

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
    LawMark,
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
"""The lookup of a module by its name. It raises `YakkanError` if there is no such module."""
Placed = tuple[Node, Clause | None]
"""A statement, and the clause that it stands under, if any."""

MAX_MODULES = 200
_PREFIX = re.compile(r"(\D*)(.*)")
_CIRCLED = {str(number): chr(ord("①") + number - 1) for number in range(1, 21)}
_COMPUTING = Rule | Adjustment | Refusal | Cut | BillingPeriod
_NEEDS_ARTICLE = _COMPUTING | ReadingDeclaration | Reference | Omission | LawMark


class EditionOutline:
    """Every statement of an edition, each with the clause that it stands under, if any."""

    def __init__(self, document: Document, find_module: FindModule, findings: Findings) -> None:
        self._find_module = find_module
        self._findings = findings
        self._used: dict[str, Name] = {}
        self.documents = [document]
        self.clauses: dict[str, Clause] = {}
        self.placed: list[Placed] = []
        articles = [statement for statement in document.statements if isinstance(statement, Article)]
        headings = {article.id: article.heading for article in articles}
        patterns = numbering_patterns(document)
        for statement in document.statements:
            if isinstance(statement, Article):
                self._add_article(statement, headings, patterns)
            else:
                self._add_outside(statement)
        self._take_syntax_problems()
        self._replace(with_parameters(self.placed, self._used, findings))
        self._replace(with_local_names(self.placed, findings))
        self._replace(with_names_for_labels(self.placed, findings))

    def _replace(self, changes: Mapping[Node, Sequence[Node]]) -> None:
        """Puts other statements in the place of some, in the clauses, the documents and `placed` alike."""
        if not changes:
            return

        def replacements(statement: Node) -> Sequence[Node]:
            return changes.get(statement, [statement])

        new_clauses = {
            clause: evolve(
                clause, statements=tuple(chain.from_iterable(map(replacements, clause.statements)))
            )
            for clause in self.clauses.values()
        }
        self.clauses = {id: new_clauses[clause] for id, clause in self.clauses.items()}
        self.documents[:] = [
            evolve(document, statements=tuple(replacements(each)[0] for each in document.statements))
            for document in self.documents
        ]
        self.placed = [
            (replacement, new_clauses.get(clause, clause) if clause else None)
            for statement, clause in self.placed
            for replacement in replacements(statement)
        ]

    @cached_property
    def ids(self) -> frozenset[str]:
        """The ids of the articles, and of those above them: 28.2.1 implies 28.2 and 28."""
        return frozenset(chain.from_iterable(map(_id_and_those_above, self.clauses)))

    def _take_syntax_problems(self) -> None:
        """Adds the documents' syntax errors to the findings, each with its article."""
        titles: dict[tuple[str, int], Text] = {}
        for statement, clause in self.placed:
            if isinstance(statement, Unparsed):
                self._findings.allow_for(statement)
                lines = range(statement.place.line, statement.place.end_line + 1)
                titles |= {(statement.place.file, line): clause.title for line in lines if clause}
        for problem in chain.from_iterable(document.problems for document in self.documents):
            title = titles.get((problem.place.file, problem.place.line), NO_TEXT)
            self._findings.problems.append(evolve(problem, article=title))

    def _add_outside(self, statement: Node) -> None:
        """Adds a statement that is under no article. One that needs an article gets a blank clause."""
        expanded = list(self._with_modules([statement]))
        clause = None
        if any(isinstance(each, _NEEDS_ARTICLE) for each in expanded):
            self._findings.has_strays = True
            clause = Clause(
                "", "", NO_TEXT, NO_TEXT, nothing_to_compute=False, place=statement.place, statements=()
            )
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

    def _add_article(
        self, article: Article, headings: Mapping[str, Text], patterns: Mapping[str, tuple[str, ...]]
    ) -> None:
        found_before = len(self._findings.problems)
        clause = Clause(
            article.id,
            article.label or spelled_number(article.id, patterns),
            _nearest_heading(article.id, headings),
            _wording(article),
            article.nothing_to_compute,
            article.place,
            tuple(self._with_modules(each for each in article.statements if not isinstance(each, Wording))),
            article.to_do,
        )
        if clause.id and clause.id in self.clauses:
            self._findings.twice(f"article {clause.id}", clause.place, self.clauses[clause.id].place, clause)
        rule = next((each for each in clause.statements if isinstance(each, _COMPUTING)), None)
        if rule and clause.nothing_to_compute:
            self._report_needless_mark(clause, rule.place)
        # The faults of its modules were found before it had a title.
        for position, problem in enumerate(self._findings.problems[found_before:], found_before):
            self._findings.problems[position] = evolve(problem, article=clause.title)
        self.clauses.setdefault(clause.id, clause)
        self.placed += [(statement, clause) for statement in clause.statements]

    def _with_modules(self, statements: Iterable[Node]) -> Iterator[Node]:
        """The statements, with each `use` replaced by the statements of its modules."""
        for statement in statements:
            if isinstance(statement, Listing) and statement.keyword == "use":
                used: list[Node] = []
                for name in statement.names:
                    used += self._with_modules(self._statements_of_module(name))
                yield from used
                yield from given_rules(statement, used, self._findings)
            else:
                yield statement

    def _statements_of_module(self, name: Name) -> list[Node]:
        """The statements of a module. There are none if it is missing or already used."""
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
        statements: list[Node] = []
        for statement in module.statements:
            if isinstance(statement, Article):
                cause = Text("モジュールに article は書けません。", "A module cannot hold an article.")
                cure = Text(
                    "モジュールの規則は、use した条項のものになります。",
                    "Its rules join the article that uses it.",
                )
                self._findings.error(statement.place, cause, cure)
                statements += statement.statements
            else:
                statements.append(statement)
        return [each for each in statements if not isinstance(each, Header | Wording)]


def _id_and_those_above(id: str) -> list[str]:
    """The ids 28.2.1, 28.2 and 28, for 28.2.1."""
    parts = id.split(".")
    return [".".join(parts[:length]) for length in range(len(parts), 0, -1)]


def _nearest_heading(id: str, headings: Mapping[str, Text]) -> Text:
    return next(filter(None, map(headings.get, _id_and_those_above(id))), NO_TEXT)


def _wording(article: Article) -> Text:
    lines = [statement for statement in article.statements if isinstance(statement, Wording)]
    return Text(
        "\n".join(line.text for line in lines if not line.english),
        "\n".join(line.text for line in lines if line.english),
    )


def numbering_patterns(document: Document) -> dict[str, tuple[str, ...]]:
    """The patterns of the document's `numbering` statements, by the prefix of an id, such as 別表."""
    return {each.prefix: each.patterns for each in document.statements if isinstance(each, Numbering)}


def spelled_number(id: str, patterns: Mapping[str, tuple[str, ...]]) -> str:
    """An article's id as people cite it: 28.2.1 becomes 第28条2項(1).

    `patterns` are those of the `numbering` statements, by prefix. In one, # stands for the number and ①
    for the number circled.
    """
    prefix, rest = _PREFIX.findall(id)[0]
    if prefix not in patterns or not rest:
        return id
    spelled = []
    for level, part in enumerate(rest.split(".")):
        pattern = patterns[prefix][level] if level < len(patterns[prefix]) else "(#)"
        circled = _CIRCLED.get(part, f"({part})")
        spelled.append(pattern.replace("①", circled).replace("#", part))
    return "".join(spelled)
