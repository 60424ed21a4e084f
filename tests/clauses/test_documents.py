from functools import cache

import pytest

import yakkan
from support import ROOT


def numbered(*numbers):
    return {str(number) for number in numbers}


# Shinoken's document is a table of the articles that its revision changed. It only names article 32.
SHINOKEN = numbered(1, 2, 3, 6, 8, 11, 14, 18, 19, 20, 22, 24, 25, 27, 28, 29, 32, 33, 34, 39, 40, 42, 46)
ARTICLES = {
    "sano-gas": numbered(*range(1, 21)),
    "sanix": numbered(*range(1, 38)) | {"附則1", "附則2", "別表1", "別表2"},
    "kaikyo": numbered(*range(4, 21)),
    "shinoken@2017-05-01": SHINOKEN | {f"別表{number}" for number in (1, 2, 3, 4, 6)},
    "shinoken@2023-05-31": SHINOKEN | {f"別表{number}" for number in range(1, 8)},
}


loaded = cache(yakkan.load_terms)


def clauses_of(name):
    (edition,) = loaded(name).editions
    return edition.clauses


@pytest.mark.parametrize("name", ARTICLES)
def test_every_article_of_the_document_is_listed(name):
    assert {id.partition(".")[0] for id in clauses_of(name)} == ARTICLES[name]


@pytest.mark.parametrize("name", ARTICLES)
def test_every_clause_that_is_not_a_mere_heading_is_summarised_in_both_languages(name):
    clauses = clauses_of(name)
    leaves = [
        each for id, each in clauses.items() if not any(other.startswith(f"{id}.") for other in clauses)
    ]
    assert [each.id for each in leaves if not (each.wording.ja and each.wording.en)] == []


@pytest.mark.parametrize("folder", ["docs/terms", "docs/ja/terms"])
@pytest.mark.parametrize("name", yakkan.shipped_names())
def test_a_retailers_page_names_every_input_and_reading(name, folder):
    terms = loaded(name)
    pages = "".join((ROOT / folder / f"{page}.md").read_text("utf-8") for page in (name, "README"))
    choices = [choice for reading in terms.readings.values() for choice in list(reading.options)[1:]]
    names = [*terms.vocabulary.inputs, *terms.readings, *choices]
    assert [each for each in names if f"`{each}`" not in pages] == []


@pytest.mark.parametrize("folder", ["docs/terms", "docs/ja/terms"])
@pytest.mark.parametrize("name", ARTICLES)
def test_the_page_of_warnings_names_every_code_and_bound(name, folder):
    (edition,) = loaded(name).editions
    page = (ROOT / folder / "warnings.md").read_text("utf-8")
    bounds = [each for each in edition.figures if "_usual_" in each]
    names = [*(each.statement.code for each in edition.warnings), *bounds]
    assert bounds
    assert [each for each in names if f"`{each}`" not in page] == []
