import pytest

import yakkan
from support import write_terms
from yakkan.language.laws import LAWS
from yakkan.language.prose.reading_back import Prose

TOTAL = "article 1\n  total for each bill = 1 円\n"
MARK = '  breaks outside_its_sides because "理由" "Reason"\n'
LIMITED = '  breaks changed_by_later_events with meter_read, current because "理由" "Reason"\n'


def edition_of(folder, statements):
    return yakkan.load_terms(write_terms(folder, TOTAL + statements)).editions[0]


def test_marks_stay_on_their_clause_and_as_written(tmp_path):
    marks = edition_of(tmp_path, MARK + LIMITED).clauses["1"].law_marks
    assert [(each.law, each.causes, each.because.en) for each in marks] == [
        ("outside_its_sides", (), "Reason"),
        ("changed_by_later_events", ("meter_read", "current"), "Reason"),
    ]
    assert f"{MARK}\n{LIMITED}" in yakkan.format_text((tmp_path / "trial.yakkan").read_text("utf-8"))


def test_a_modules_mark_joins_the_article_that_uses_it(tmp_path):
    (tmp_path / "marked.yakkan").write_text("module marked\n\n" + MARK.lstrip(), "utf-8")
    (mark,) = edition_of(tmp_path, "  use marked\n").clauses["1"].law_marks
    assert mark.law == "outside_its_sides"


@pytest.mark.parametrize(
    "rule",
    [
        "breaks = 1",
        'breaks "休憩" = 1',
        "breaks for each bill = 1",
        "breaks when yes = 1",
        "breaks only when yes = 1",
    ],
)
def test_a_figure_may_still_be_named_breaks(tmp_path, rule):
    assert "breaks" in edition_of(tmp_path, f"  {rule}\n").figures


@pytest.mark.parametrize(
    ("statement", "words"),
    [
        (MARK.replace("sides", "side"), "Did you mean outside_its_sides?"),
        (LIMITED.replace("meter_read", "meter_red"), "Did you mean meter_read?"),
        (LIMITED.replace("meter_read", "total"), "total is neither an event nor an attribute."),
        (MARK.lstrip(), "This stands under no article."),
        ("  breaks no_result\n", "because"),
    ],
)
def test_a_faulty_mark_is_an_error(tmp_path, statement, words):
    with pytest.raises(yakkan.YakkanError) as raised:
        edition_of(tmp_path, statement)
    (problem,) = raised.value.problems
    assert words in f"{problem.cause.en} {problem.cure.en}"


@pytest.mark.parametrize("language", ["ja", "en"])
def test_a_mark_reads_back_without_its_code(tmp_path, language):
    edition = edition_of(tmp_path, LIMITED)
    words = Prose(edition, language).of_clause(edition.clauses["1"])[-1].text
    assert LAWS["changed_by_later_events"](language) in words
    assert "changed_by_later_events" not in words


def test_a_new_mark_is_a_change_of_wording(tmp_path):
    for name, statements in (("old", ""), ("new", MARK)):
        (tmp_path / name).mkdir()
        write_terms(tmp_path / name, TOTAL + statements)
    revision = yakkan.diff(tmp_path / "old" / "trial.yakkan", tmp_path / "new" / "trial.yakkan")
    (change,) = revision.changes
    assert [(each.of_wording, each.computes) for each in change.statements] == [(True, False)]
