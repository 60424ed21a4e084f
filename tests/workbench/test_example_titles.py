import pytest

import yakkan
from support import write
from yakkan.examples.running import run_examples
from yakkan.timeline.loading import load_timeline
from yakkan.values.text import Text

TERMS = 'terms flat "定額" "Flat"\nuse contract\narticle 1\n  total for each bill = 1 円\n'
REST = "terms: flat.yakkan\nevents: [{date: 2025-04-08, event: supply_started}]\nexpect: {bills: []}\n"


@pytest.fixture
def titled(tmp_path):
    write(tmp_path / "flat.yakkan", TERMS)
    return lambda title: write(tmp_path / "home.yaml", f"title: {title}\n{REST}")


@pytest.mark.parametrize(
    ("written", "title"),
    [
        ("Moving", Text("Moving", "Moving")),
        ("\n  ja: 引っ越し\n  en: Moving", Text("引っ越し", "Moving")),
        ("{日本語: 引っ越し}", Text("引っ越し", "引っ越し")),
    ],
)
def test_a_title_may_have_two_languages(titled, written, title):
    path = titled(written)
    for read in (load_timeline(path), *run_examples([path])):
        assert (read.title, read.bilingual_title) == (title.en, title)


@pytest.mark.parametrize(
    ("written", "words"),
    [
        ("[a, b]", "as a title"),
        ("{}", "as a title"),
        ("{fr: a}", "language of a title"),
        ("{ja: [a]}", "One value"),
    ],
)
def test_a_bad_title_is_refused_on_its_line(titled, written, words):
    with pytest.raises(yakkan.YakkanError, match=f"home.yaml:1.*{words}"):
        load_timeline(titled(written))
