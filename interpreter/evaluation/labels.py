"""What a name is called, for people."""

from ..language import expressions as e
from ..values.text import Text
from .evaluator import Evaluator


def label_of(evaluator: Evaluator, ref: e.Ref) -> Text:
    vocabulary = evaluator.setting.terms.vocabulary
    if ref.kind == "field":
        event, name = ref.name.split(".")
        whose = vocabulary.events[event].label or Text.same(event)
        field = vocabulary.events[event].fields.get(name)
        what = field.label if field else Text("日付", "date") if name == "date" else Text("順番", "order")
        return Text(f"{whose('ja')}の{what('ja')}", f"{whose('en')}: {what('en').lower()}")
    if ref.kind in ("attribute", "input"):
        return (vocabulary.attributes.get(ref.name) or vocabulary.inputs[ref.name].field).label
    return evaluator.edition.label_of(ref.name)
