"""The TextMate grammar and the extension. Python's `re` reads every construct that the patterns use."""

import json
import re

import pytest

from support import ROOT
from yakkan.language.syntax.phrases import PHRASES

GRAMMAR = json.loads((ROOT / "grammar" / "yakkan.tmLanguage.json").read_text("utf-8"))
EXTENSION = ROOT / "editors" / "vscode"
LARK = (ROOT / "grammar" / "yakkan.lark").read_text("utf-8")
KEYWORDS = {
    word
    for pattern in re.findall(r"^\w+(?:\.\d)?: /(.*\\b)/$", LARK, re.MULTILINE)
    for word in re.findall(r"[a-z]{2,}", re.sub(r"\\\w", " ", pattern))
}


def scopes(line):
    """Each piece of the line with its scope: the earliest match wins, and then the first pattern."""
    position, found = 0, {}
    patterns = [(re.compile(rule.get("match") or '"[^"]*"?'), rule) for rule in GRAMMAR["patterns"]]
    while matches := [(match, rule) for each, rule in patterns if (match := each.search(line, position))]:
        match, rule = min(matches, key=lambda pair: pair[0].start())
        found[match[0].strip()] = rule.get("name")
        found |= {match[int(group)]: capture["name"] for group, capture in rule.get("captures", {}).items()}
        position = match.end()
    return found


@pytest.mark.parametrize(
    ("line", "piece", "scope"),
    [
        ('article 別表2.2 "料金"', "別表2.2", "entity.name.section"),
        ("  > 100 円 and # more", "> 100 円 and # more", "markup.quote"),
        ('  fee "#1" = 2  # when', '"#1"', "string"),
        ('  fee "#1" = 2  # when', "# when", "comment"),
        ("  | up to 1,200 kWh | 29.80 円/kWh |", "円/kWh", "keyword.other.unit"),
        ("  | up to 1,200 kWh | 29.80 円/kWh |", "1,200", "constant.numeric"),
        ("  x = if a > 1 then if料金 else 2", "then", "keyword.control"),
        ("  x = if a > 1 then if料金 else 2", "if料金", "variable"),
        ("  | from 2025-04-01 | 1 |", "2025-04-01", "constant.numeric.date"),
        ("  x = share of the previous bill", "of the previous bill", "support.function"),
        ("  x = share of the previous bill", "share", "variable"),
        ("  parameter for each bill = 1", "parameter", "variable"),
    ],
)
def test_each_piece_gets_its_colour(line, piece, scope):
    assert scopes(line)[piece].startswith(scope)


def test_every_keyword_of_the_language_is_coloured():
    coloured = set(
        re.findall(
            r"[a-z]+", " ".join(re.sub(r"\\\w", " ", rule.get("match", "")) for rule in GRAMMAR["patterns"])
        )
    )
    assert len(KEYWORDS) > 80
    assert KEYWORDS - coloured == set()


def test_every_keyword_of_the_language_is_offered():
    assert KEYWORDS - set(" ".join(PHRASES).split()) == {"an"}


def test_the_extension_names_the_grammar_and_files_that_exist():
    package = json.loads((EXTENSION / "package.json").read_text("utf-8"))
    (language,), (grammar,) = (package["contributes"][part] for part in ("languages", "grammars"))
    assert (grammar["scopeName"], grammar["language"]) == (GRAMMAR["scopeName"], language["id"])
    assert all((EXTENSION / file).is_file() for file in (package["main"], language["configuration"]))
    assert (ROOT / "grammar" / grammar["path"]).is_file()
