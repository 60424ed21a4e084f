"""A sample in bad/ marks each line at fault with a comment: `# error`, `# warning` or `# note`."""

import re

import pytest

from support.clause_texts import BAD, GOOD, SAMPLES
from yakkan.language.lint.check import check
from yakkan.language.printer.files import format_text


def each(paths):
    return pytest.mark.parametrize("path", paths, ids=lambda path: path.stem)


@each(GOOD)
def test_a_good_sample_raises_no_alarm(path):
    assert [problem.message() for problem in check(path)] == []


@each(GOOD)
def test_a_good_sample_is_in_layout(path):
    text = path.read_text("utf-8")
    assert format_text(text) == text


@each(BAD)
def test_each_marked_fault_is_found_once_and_nothing_else_is(path):
    lines = enumerate(path.read_text("utf-8").split("\n"), 1)
    marks = ((number, re.search(r"#((?: (?:error|warning|note))+)$", line)) for number, line in lines)
    marked = [(number, severity) for number, mark in marks if mark for severity in mark[1].split()]
    assert marked
    assert [(problem.place.line, problem.severity) for problem in check(path)] == marked


@pytest.mark.parametrize("language", ["en", "ja"])
@each(BAD)
def test_the_messages_read_as_before(cli, monkeypatch, snapshot, path, language):
    monkeypatch.chdir(SAMPLES / "bad")
    assert cli("check", path.name, "--lang", language).out == snapshot
