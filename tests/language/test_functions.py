"""Each built-in function goes through every pass on the strength of its record alone."""

import re

import pytest

from support import ONE_BILL, write, write_terms
from yakkan.language.functions import FUNCTIONS, Whole
from yakkan.language.loading import check_file
from yakkan.language.prose.reading_back import Prose
from yakkan.values.types import CALENDAR, DATE, MONTH, MONTH_COUNT, NUMBER

ARGUMENTS = {DATE: "last_day", MONTH: "month", NUMBER: "(days ÷ 2 days)", CALENDAR: "office"}
each_function = pytest.mark.parametrize("function", FUNCTIONS.values(), ids=FUNCTIONS)


def argument_for(parameter):
    if isinstance(parameter, Whole):
        count = parameter.least + 2
        return f"{count} months" if parameter.type == MONTH_COUNT else str(count)
    return ARGUMENTS[getattr(parameter, "type", parameter)]


def terms_calling(function, folder):
    call = f"{function.name}({', '.join(map(argument_for, function.takes))})"
    if function.needs_rounding:
        call += ", rounded down to 1"
    articles = f"""
        calendar office closed on sunday

        article 1
          x "結果" "Result" for each bill = {call}
          total for each bill = 0 円
    """
    return write_terms(folder, articles)


@each_function
def test_its_words_hold_every_argument_in_both_languages(function):
    positions = {str(position) for position in range(len(function.takes))}
    for words in (function.words.ja, function.words.en):
        assert set(re.findall(r"{(\w*)}", words)) - {"n"} == positions


@each_function
def test_it_is_checked_formatted_computed_and_explained(cli, tmp_path, function):
    terms = terms_calling(function, tmp_path)
    assert cli("check", terms).status == 0
    assert cli("fmt", terms).status == 0
    assert f"{function.name}(" in terms.read_text("utf-8")
    timeline = write(tmp_path / "home.yaml", "terms: trial.yakkan\n" + ONE_BILL)
    explained = cli("explain", timeline, "x", "--month", "2025-05")
    assert explained.status == 0
    assert (function.symbol or function.name) in explained.out


@each_function
def test_it_is_read_back_in_its_own_words(tmp_path, function):
    edition, _ = check_file(terms_calling(function, tmp_path))
    for language in ("ja", "en"):
        (passage,) = Prose(edition, language).of_figure("x")
        longest_phrase = max(re.split(r"{\w}", function.words(language)), key=len)
        assert longest_phrase.strip() in passage.text
