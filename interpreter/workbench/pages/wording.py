"""The pages' words for messages: a label for each declared name, and a control for each command's flag."""

from collections import defaultdict

from attrs import field, frozen

from ...language.model import Terms
from ...language.vocabulary import Event, Field
from ...values.audience import Audience
from ...values.text import Language, Text, harmless
from ..workspace import Workspace

_BUILT_IN_LABELS = {"inputs": "入力欄", "date": "日付", "as_of": "基準日", "contract": "契約番号"}
_MORE = Text("「そのほかの指定と解釈」の", "under “Further settings and readings”")
CONTROLS = {
    "stamps": Text(f"{_MORE.ja}「30分の時刻」で、始まりか終わりかを選んで", f"at “Stamps”, {_MORE.en}"),
    "zone": Text(f"{_MORE.ja}「時差」に、UTC か JST と入れて", f"at “Time zone”, {_MORE.en}: UTC or JST"),
    "strict": Text("「警告のある契約は、計算しない」のため", "by “Refuse any contract that has a warning”"),
    "places": Text(
        "「内訳の桁」を減らすか、正確な値のままにして", "Choose fewer “Decimals”, or the exact values"
    ),
    "usage": Text("30分使用量の表", "the table of half-hour usage"),
    "edition": Text(
        "試算なら「基準日と版」で {argument} の版を選んで",
        "in a trial, by choosing {argument} under “As-of day and edition”",
    ),
    "event": Text("表の中身として、その出来事を選んで", "choose that event as what the table holds"),
    "inputs": Text("「単価」の欄で指定", "under “Rates”"),
    "update": Text(
        "、その計算例を試算で開いて保存し直して", "open the example as a trial, and save it again"
    ),
    "expect": Text("その計算例を試算で開いて保存し直して", "Open the example as a trial, and save it again"),
    "test": Text("「保存して計算例を実行」で確かめて", "Press “Save and run the examples”"),
}
"""What a page says in place of each `option_hint`, by the hint's key."""


@frozen(eq=False)
class PageAudience(Audience):
    """The readers of a page, who see paths from the served folder, and no control characters."""

    workspace: Workspace = field(kw_only=True)

    def __call__(self, text: Text) -> str:
        return harmless(self.workspace.shown(super().__call__(text)))


def labels_of(terms: Terms, language: Language) -> dict[str, str]:
    """What a page calls each declared name, such as 検針の使用量 for `meter_read.usage`.

    A name with several labels stays as it is, unless it is an attribute's. So does every name in English.
    """
    if language != "ja":
        return {}
    vocabulary = terms.vocabulary
    labels = {name: _label(attribute) for name, attribute in vocabulary.attributes.items()}
    labels |= _sole_labels(terms)
    for event in vocabulary.events.values():
        for each in event.fields.values():
            labels[f"{event.name}.{each.name}"] = f"{_label(event)}の{_label(each)}"
    return {name: label for name, label in labels.items() if label != name}


def _sole_labels(terms: Terms) -> dict[str, str]:
    """The label of each name that has the same one wherever it is declared."""
    declared: list[Event | Field] = [each.field for each in terms.vocabulary.inputs.values()]
    for event in terms.vocabulary.events.values():
        declared += (event, *event.fields.values())
    labels = defaultdict(set, {name: {label} for name, label in _BUILT_IN_LABELS.items()})
    for each in declared:
        labels[each.name].add(_label(each))
    return {name: found.pop() for name, found in labels.items() if len(found) == 1}


def _label(declared: Event | Field) -> str:
    return declared.label.ja or declared.name
