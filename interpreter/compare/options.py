"""What a household could choose: some terms, with a plan, prices or readings of their own."""

import os
import re
from collections.abc import Iterator, Mapping
from pathlib import Path

from attrs import field, frozen

from ..files.names import Known, require_name
from ..files.tree_files import DOCUMENT_ENDINGS, Entries, Leaf, Tree, as_entries, as_leaf, read_document
from ..files.trees import only
from ..language.loading import load_terms
from ..language.model import Terms
from ..tables.scalars import parse_value
from ..timeline import keys
from ..timeline.inputs import read_inputs
from ..timeline.loading import TermsLoader, read_title
from ..timeline.sources import Source
from ..values.problems import Place, refusal
from ..values.text import Text

_FILE_KEYS = {
    **{name: keys.TIMELINE[name] for name in ("title", "terms", "inputs", "readings")},
    "contract": keys.EXPECT["contract"],
}
# TERMS:NAME=VALUE,… with or without the terms. Their path may hold a colon; the first name may not.
_WITH_SETTINGS = re.compile(r"(?:(?P<terms>[^=＝]*)[:：])?(?P<settings>[^:：/\\]*[=＝].*)", re.DOTALL)
# A comma inside a number starts no new setting.
_NEXT_SETTING = re.compile(r"[,，、](?=[^,，、]*[=＝])")


@frozen(eq=False)
class ComparedOption:
    """One offer to compare: terms, with the contract, inputs and readings to use under them."""

    title: str
    terms: Terms
    contract: Mapping[str, Leaf] = field(factory=dict)
    """The attributes that it sets, which hold from the start and never change."""
    inputs: Mapping[str, Source] = field(factory=dict)
    readings: Mapping[str, str] = field(factory=dict)

    def is_same_as(self, option: "ComparedOption") -> bool:
        """Whether both options are the same editions, with no settings of their own."""
        bare = not any(each.contract or each.inputs or each.readings for each in (self, option))
        pinned_alike = self.terms.pinned == option.terms.pinned
        return bare and pinned_alike and self.terms.edition_files == option.terms.edition_files


def read_option(text: str, household_terms: Terms | None) -> ComparedOption:
    """The option that a command line's text gives.

    The text is `TERMS`, `TERMS:NAME=VALUE,…`, `NAME=VALUE,…` for the household's terms, or an option's file.
    """
    written = None if os.path.exists(text) else _WITH_SETTINGS.fullmatch(text)
    if written:
        terms = (
            load_terms(written["terms"]) if written["terms"] else _require_terms(household_terms, Place(text))
        )
        return _checked_option(
            text, terms, _settings_by_kind(_parse_settings(written["settings"], Place(text)), terms), Path()
        )
    if not text.lower().endswith(DOCUMENT_ENDINGS):
        return ComparedOption(text, load_terms(text))
    path = Path(text)
    document = as_entries(read_document(path)).named(_FILE_KEYS, Text("選択肢の項目", "part of an option"))
    given = document.entries
    if "terms" in given:
        terms = TermsLoader().named_in(only(document, ["terms"]), path.parent)
    else:
        terms = _require_terms(household_terms, document.place)
    title = read_title(given["title"]).en if "title" in given else text
    return _checked_option(title, terms, given, path.parent)


def _require_terms(terms: Terms | None, place: Place) -> Terms:
    if terms:
        return terms
    raise refusal(
        place,
        Text(
            "この選択肢にもタイムラインにも、約款の指定がありません。",
            "Neither this option nor the timeline names any terms.",
        ),
        Text("「約款:名前=値」と書くか、terms を加えてください。", "Write TERMS:NAME=VALUE, or add `terms`."),
    )


def _parse_settings(text: str, place: Place) -> Entries:
    """The entries that `NAME=VALUE,…` gives."""
    values: dict[str, Tree] = {}
    for setting in _NEXT_SETTING.split(text):
        name, _, value = (part.strip() for part in setting.replace("＝", "=").partition("="))
        if not name or not value or name in values:
            raise refusal(
                place,
                Text(f"「{setting}」を読めません。", f"'{setting}' cannot be read."),
                Text(
                    "「名前=値」を、名前ごとに1回、カンマで区切って書いてください。",
                    "Write NAME=VALUE, once for each name, with commas between.",
                ),
            )
        values[name] = Leaf(place, value)
    return Entries(place, values, dict.fromkeys(values, place))


def _settings_by_kind(settings: Entries, terms: Terms) -> dict[str, Tree]:
    """The settings sorted under `contract`, `inputs` and `readings`, as an option's file has them."""
    kinds = {
        "contract": _attribute_labels(terms),
        "inputs": terms.vocabulary.input_labels,
        "readings": _reading_labels(terms),
    }
    what = Text(
        f" {terms.name} の契約内容・入力・解釈", f"an attribute, an input or a reading of {terms.name}"
    )
    named = settings.named({name: label for known in kinds.values() for name, label in known.items()}, what)
    return {kind: only(named, known) for kind, known in kinds.items()}


def _attribute_labels(terms: Terms) -> Known:
    return {name: each.label for name, each in terms.vocabulary.attributes.items()}


def _reading_labels(terms: Terms) -> Known:
    return {name: each.label for name, each in terms.readings.items()}


def _checked_option(title: str, terms: Terms, given: Mapping[str, Tree], folder: Path) -> ComparedOption:
    """An option with the `contract`, `inputs` and `readings` given, each checked against the terms."""
    vocabulary = terms.vocabulary
    contract = {}
    if "contract" in given:
        what = Text(f" {terms.name} の契約内容", f"an attribute of {terms.name}")
        named = as_entries(given["contract"]).named(_attribute_labels(terms), what)
        contract = {name: as_leaf(value) for name, value in named.entries.items()}
    # A slip in the option itself stops the whole comparison; only the household's facts can unrank it.
    for name, leaf in contract.items():
        parse_value(leaf.text, vocabulary.attributes[name], leaf.place, vocabulary.units)
    return ComparedOption(
        title,
        terms,
        contract,
        read_inputs(given["inputs"], vocabulary, folder) if "inputs" in given else {},
        dict(_chosen_readings(as_entries(given["readings"]), terms)) if "readings" in given else {},
    )


def _chosen_readings(given: Entries, terms: Terms) -> Iterator[tuple[str, str]]:
    named = given.named(_reading_labels(terms), Text(f" {terms.name} の解釈", f"a reading of {terms.name}"))
    for name, tree in named.entries.items():
        what = Text(f" {name} の選択肢", f"a choice of {name}")
        yield name, require_name(as_leaf(tree).text, terms.vocabulary.choices[name], what, tree.place)
