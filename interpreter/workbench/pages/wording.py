"""Messages in the pages' own words: a label for each declared name, and a control for each command's flag."""

import re
from collections.abc import Mapping

from ...language.model import Terms
from ...language.vocabulary import Event, Field
from ...values.text import Language, Text

_NAME = re.compile(r"「[^」]*」|（見出し: .*）|見出しを \w+ か| ?[A-Za-z_][A-Za-z0-9_./@-]* ?")
"""A name, or else a quotation, a path or a column's title, which stays as it was typed."""
_OWN_LABELS = {"inputs": "入力欄", "date": "日付", "as_of": "基準日", "contract": "契約番号"}
_MORE = Text("「そのほかの指定と解釈」の", "under “Further settings and readings”")
_CONTROLS = {
    Text(
        "開始なら --stamps start、終了なら --stamps end と指定して", "with --stamps start or --stamps end"
    ): Text(f"{_MORE.ja}「30分の時刻」で、始まりか終わりかを選んで", f"at “Stamps”, {_MORE.en}"),
    Text("--zone UTC か --zone JST と指定して", "with --zone UTC or --zone JST"): Text(
        f"{_MORE.ja}「時差」に、UTC か JST と入れて", f"at “Time zone”, {_MORE.en}: UTC or JST"
    ),
    Text("--strict のため", "under --strict"): Text(
        "「警告のある契約は、計算しない」のため", "by “Refuse any contract that has a warning”"
    ),
    Text("--places を減らすか、除いて", "Lower --places, or leave it out"): Text(
        "「内訳の桁」を減らすか、正確な値のままにして", "Choose fewer “Decimals”, or the exact values"
    ),
    Text(" ?--usage ", "--usage"): Text("30分使用量の表", "the table of half-hour usage"),
    Text(r"--edition (\S+) でこの版を当てはめて", r"with --edition ([\d-]+)"): Text(
        r"試算なら「基準日と版」で \1 の版を選んで",
        r"in a trial, by choosing \1 under “As-of day and edition”",
    ),
    Text("EVENT=.* のように、その名前を付けて渡して", r"give the table as EVENT=.*(?=\.)"): Text(
        "表の中身として、その出来事を選んで", "choose that event as what the table holds"
    ),
    Text(" --inputs で指定", "with --inputs"): Text("「単価」の欄で指定", "under “Rates”"),
    Text(" --update で更新して", "run again with --update"): Text(
        "、その計算例を試算で開いて保存し直して", "open the example as a trial, and save it again"
    ),
    Text("expect を書くか、--update を使って", "Add `expect`, or run with --update"): Text(
        "その計算例を試算で開いて保存し直して", "Open the example as a trial, and save it again"
    ),
    Text("yakkan test で確かめて", "Run `yakkan test` on it"): Text(
        "「保存して計算例を実行」で確かめて", "Press “Save and run the examples”"
    ),
}
"""A pattern of what a command would say, and what a page says for it."""


def with_controls(message: str, language: Language) -> str:
    if any(sign in message for sign in ("--", "EVENT=", "yakkan test")):
        for flag, control in _CONTROLS.items():
            message = re.sub(flag(language), control(language), message)
    return message


def with_labels(message: str, labels: Mapping[str, str]) -> str:
    return _NAME.sub(lambda found: labels.get(found[0].strip(), found[0]), message) if labels else message


def labels_of(terms: Terms, language: Language) -> dict[str, str]:
    """For the attributes, and names that have one label. An English reader can read the names."""
    if language != "ja":
        return {}
    vocabulary = terms.vocabulary
    named: list[Event | Field] = [
        *vocabulary.events.values(),
        *(each.field for each in vocabulary.inputs.values()),
    ]
    named += (field for event in vocabulary.events.values() for field in event.fields.values())
    labels = {name: {label} for name, label in _OWN_LABELS.items()}
    for each in named:
        labels.setdefault(each.name, set()).add(each.label.ja or each.name)
    of_events = {
        f"{event.name}.{field.name}": f"{event.label.ja or event.name}の{field.label.ja or field.name}"
        for event in vocabulary.events.values()
        for field in event.fields.values()
    }
    single = {name: own.pop() for name, own in labels.items() if len(own) == 1}
    of_the_contract = {name: each.label.ja or name for name, each in vocabulary.attributes.items()}
    return {name: label for name, label in (of_the_contract | single | of_events).items() if label != name}
