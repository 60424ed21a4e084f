"""Types what names a value without reading it here: `on`, `as if`, the previous bill."""

from typing import TYPE_CHECKING

from attrs import evolve

from ....values.text import Text
from ....values.types import NUMBER, UNKNOWN
from ...findings import for_example
from ...grains import BILL, HALF_HOUR
from ...printer.one_line import formula_text
from ...syntax import expressions as e
from ...syntax.mistakes import forms
from .scopes import Scope

if TYPE_CHECKING:
    from .formulas import TypeInference


def is_yearly(inference: "TypeInference", node: e.Expression) -> bool:
    """Whether the node is an input that is declared `by year`."""
    return (
        isinstance(node, e.Ref)
        and node.kind == "input"
        and inference.vocabulary.inputs[node.name].by == "year"
    )


def on(inference: "TypeInference", node: e.On, scope: Scope) -> e.On:
    """Types `price on day`: an attribute on a day, or an input on a day, a month or a year."""
    subject = inference.name(node.subject, scope, any_grain=True)
    kind = subject.kind if isinstance(subject, e.Ref) and subject.grain != HALF_HOUR else ""
    if subject.type == UNKNOWN:
        key = inference.typed(node.key, scope)
    elif is_yearly(inference, subject):
        key = inference.expecting(node.key, NUMBER, scope)
    else:
        key = inference.of_kind(node.key, ("date",) if kind == "attribute" else ("date", "month"), scope)
    if kind not in ("attribute", "input") and subject.type != UNKNOWN:
        cause = Text(
            "on が使えるのは、属性と、30分値でない入力だけです。",
            "`on` reads an attribute, or an input that is not half-hourly.",
        )
        cure = Text("on とその後を外してください。", "Take off `on` and what follows it.")
        if isinstance(subject, e.Ref) and subject.grain == HALF_HOUR:
            cure = forms.WINDOW
        elif isinstance(subject, e.Ref) and subject.grain == BILL and key.type.kind == "month":
            cure = for_example(f"{subject.text} of the previous bill")
        inference.error(subject.place, cause, cure)
    return evolve(node, subject=subject, key=key, type=subject.type)


def supposition(inference: "TypeInference", node: e.Supposition, scope: Scope) -> e.Supposition:
    """Types one `a were b` of an `as if`."""
    subject = inference.name(node.subject, Scope(scope.bound), any_grain=True)
    if isinstance(subject, e.Ref) and subject.kind in ("figure", "attribute", "input"):
        grain = None if subject.name in inference.findings.incomplete else subject.grain
        replacement = inference.expecting(node.replacement, subject.type, Scope.of(grain))
        return evolve(node, subject=subject, replacement=replacement)
    if subject.type != UNKNOWN:
        cause = Text(
            "as if で置き換えられるのは、計算値・属性・入力だけです。",
            "`as if` replaces a figure, an attribute or an input.",
        )
        inference.error(
            subject.place,
            cause,
            Text("この値を使う規則の名前を書いてください。", "Name a rule that reads this instead."),
        )
    return node


def previous(inference: "TypeInference", node: e.Previous, scope: Scope) -> e.Previous:
    """Types `x of the previous bill`. Inside x's own adjustment, that is its final value."""
    operand = inference.name(node.operand, evolve(scope, adjusted=""))
    if operand.type != UNKNOWN and not (isinstance(operand, e.Ref) and operand.grain == BILL):
        name = formula_text(operand)
        inference.error(
            node.place,
            Text(f"{name} は請求ごとの値ではありません。", f"{name} is not a value of a bill."),
            Text(
                "for each bill の規則を作り、その名前を書いてください。",
                "Give it a rule `for each bill`, and name that.",
            ),
        )
    return evolve(node, operand=operand, type=operand.type)
