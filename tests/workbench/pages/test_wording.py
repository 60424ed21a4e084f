import pytest

import yakkan
from yakkan.tables.columns.request import STAMPS_FLAG
from yakkan.values.problems import Place, Problem
from yakkan.values.text import Text, declared_name
from yakkan.workbench.pages.views import PlaceInForm, View
from yakkan.workbench.pages.wording import labels_of
from yakkan.workbench.workspace import Workspace


@pytest.fixture(scope="module")
def view(tmp_path_factory):
    japanese = View(Workspace(tmp_path_factory.mktemp("folder")), "ja")
    japanese.labels = labels_of(yakkan.load_terms("sano-gas"), "ja")
    return japanese


@pytest.mark.parametrize(
    ("template", "name", "shown"),
    [
        ("{name} に書いてください。", "meter_read", "検針に書いてください。"),
        ("請求 に {name} がありません。", "meter_read.usage", "請求 に検針の使用量がありません。"),
        ("{name} の「usage」を読めません。", "current", "契約電流の「usage」を読めません。"),
        (
            "{name} の列がありません（見出し: usage, plan）。",
            "date",
            "日付の列がありません（見出し: usage, plan）。",
        ),
        ("{name} は 30 A", "undeclared", "undeclared は 30 A"),
    ],
)
def test_names_become_labels_and_what_was_typed_stays(view, template, name, shown):
    assert view.audience()(Text.of(template, template, name=declared_name(name))) == shown


@pytest.mark.parametrize(("file", "shown"), [("a.csv", "契約電流"), ("a.yaml", "current")])
def test_a_file_that_is_written_with_names_keeps_them(view, file, shown):
    (problem,) = view.problems([Problem(Place(file), declared_name("current"))])
    assert problem["cause"] == shown


def test_a_message_does_not_tell_where_the_folder_is(view):
    assert view.audience()(Text.same(f"{view.workspace.folder / 'a.csv'}: x")) == "a.csv: x"


@pytest.mark.parametrize(("language", "control"), [("ja", "「30分の時刻」"), ("en", "“Stamps”")])
def test_a_flag_becomes_its_control(tmp_path, language, control):
    shown = View(Workspace(tmp_path), language).words(STAMPS_FLAG)
    assert control in shown
    assert "--" not in shown


def test_a_warning_about_the_form_is_sorted_among_those_about_files():
    places = [
        Place("readings.csv", 3),
        PlaceInForm("(form)/inputs", words="the form"),
        Place("master.csv", 2),
    ]
    assert [place.file for place in sorted(places)] == ["(form)/inputs", "master.csv", "readings.csv"]
