"""Resolves the names in an expression and works out its type, reporting each fault once."""

from fractions import Fraction

from attrs import evolve

from ..values.problems import Place, YakkanError
from ..values.text import NO_TEXT, Text, suggestion
from ..values.types import DATE, FLAG, MONTH, NUMBER, UNKNOWN, Type
from ..values.units import DAYS, MONTHS, UNIT_NAMES, parse_unit
from . import expressions as e
from .findings import Findings
from .functions import FUNCTIONS
from .grains import CHAIN, CONTRACT, HALF_HOUR, grain_named, lineage
from .model import Clause
from .printer import printed
from .scopes import Names, Scope
from .table_inference import TableInference
from .vocabulary import Vocabulary

_DAYS, _MONTHS = Type("number", DAYS), Type("number", MONTHS)
_CALENDAR_ARITHMETIC = {
    **{(DATE, sign, length): DATE for sign in "+−" for length in (_DAYS, _MONTHS)},
    **{(MONTH, sign, _MONTHS): MONTH for sign in "+−"},
    (DATE, "−", DATE): _DAYS,
    (MONTH, "−", MONTH): _MONTHS,
}
_ORDERED = ("number", "date", "month")
_GATHERED_KINDS = {
    **dict.fromkeys(("sum", "largest", "smallest"), ("number",)),
    **dict.fromkeys(("earliest", "latest"), ("date", "month")),
}


class Inference:
    def __init__(self, names: Names, vocabulary: Vocabulary, findings: Findings, clause: Clause) -> None:
        self._names, self._vocabulary, self._findings, self._clause = names, vocabulary, findings, clause

    def error(self, place: Place, cause: Text, cure: Text = NO_TEXT) -> None:
        self._findings.error(place, cause, cure, self._clause)

    def expecting(self, node: e.Expression, wanted: Type, scope: Scope) -> e.Expression:
        options = self._vocabulary.choices.get(wanted.choice, {})
        if isinstance(node, e.Name) and not node.qualifier and options:
            if node.name in options:
                return e.Constant(node.place, node.name, node.name, type=wanted)
            if node.name not in self._names.known():
                cause = Text(
                    f"{wanted.choice} に {node.name} はありません。",
                    f"{wanted.choice} has no option {node.name}.",
                )
                self.error(node.place, cause, suggestion(node.name, options))
                return node
        typed = self.typed(node, scope)
        self.agree(typed, wanted)
        return typed

    def agree(self, node: e.Expression, wanted: Type) -> None:
        if UNKNOWN not in (node.type, wanted) and node.type != wanted:
            text, found, needed = _brief(node), node.type.described(), wanted.described()
            self.error(
                node.place,
                Text(
                    f"{text} は {found.ja} ですが、ここには {needed.ja} が必要です。",
                    f"{text} is {found.en}, but {needed.en} is needed here.",
                ),
                _unit_cure(node, wanted),
            )

    def of_kind(self, node: e.Expression, kinds: tuple[str, ...], scope: Scope) -> e.Expression:
        typed = self.typed(node, scope)
        if typed.type.kind in (*kinds, "unknown"):
            return typed
        text, found = _brief(typed), typed.type.described()
        needed = ", ".join(kinds)
        self.error(
            node.place,
            Text(
                f"{text} は {found.ja} なので、ここには使えません。",
                f"{text} is {found.en}, which cannot be used here.",
            ),
            Text(f"使える種類: {needed}", f"This takes: {needed}."),
        )
        return evolve(typed, type=UNKNOWN)

    def alike(
        self, first: e.Expression, rest: tuple[e.Expression, ...], scope: Scope
    ) -> tuple[e.Expression, ...]:
        return (first, *(self.expecting(node, first.type, scope) for node in rest))

    def typed(self, node: e.Expression, scope: Scope) -> e.Expression:
        match node:
            case e.Constant():
                return self._constant(node)
            case e.Name():
                return self._name(node, scope)
            case e.On():
                return self._on(node, scope)
            case e.Unary():
                return self._unary(node, scope)
            case e.Binary():
                return self._binary(node, scope)
            case e.Compare():
                kinds = (*_ORDERED, "choice", "flag") if node.operators[0].startswith("is") else _ORDERED
                operands = self.alike(self.of_kind(node.operands[0], kinds, scope), node.operands[1:], scope)
                return evolve(node, operands=operands, type=FLAG)
            case e.OneOf():
                subject, *options = self.alike(
                    self.of_kind(node.subject, (*_ORDERED, "choice"), scope), node.options, scope
                )
                return evolve(node, subject=subject, options=tuple(options), type=FLAG)
            case e.Conditional():
                condition = self.expecting(node.condition, FLAG, scope)
                then, otherwise = self.alike(self.typed(node.then, scope), (node.otherwise,), scope)
                return evolve(node, condition=condition, then=then, otherwise=otherwise, type=then.type)
            case e.Rounded():
                return self._rounded(node, scope)
            case e.Call():
                return self._call(node, scope)
            case e.Among():
                return self._among(node, scope)
            case e.Aggregate():
                return self._aggregate(node, scope)
            case e.Table():
                return TableInference(self, scope).table(node)
            case e.Tiers():
                return TableInference(self, scope).tiers(node)
            case e.AsIf():
                operand = self.typed(node.operand, scope)
                suppositions = tuple(self._supposition(each, scope) for each in node.suppositions)
                return evolve(node, operand=operand, suppositions=suppositions, type=operand.type)
            case e.NextEdition():
                operand = self.typed(node.operand, scope)
                return evolve(node, operand=operand, type=operand.type)
        raise TypeError(node)

    def _constant(self, node: e.Constant) -> e.Constant:
        if node.type != UNKNOWN:
            return node
        if not node.unit:
            return evolve(node, type=NUMBER)
        if measure := parse_unit(node.unit, self._vocabulary.units):
            of = Type("number", measure[0], percent=node.unit == "%")
            return evolve(node, value=Fraction(node.value) * measure[1], type=of)
        unknown = next(word for word in node.unit.split("/") if not parse_unit(word, self._vocabulary.units))
        cure = suggestion(unknown, [*UNIT_NAMES, *self._vocabulary.units])
        self.error(
            node.place, Text(f"{unknown} という単位はありません。", f"There is no unit {unknown}."), cure
        )
        return node

    def _name(self, node: e.Expression, scope: Scope, any_grain: bool = False) -> e.Expression:
        assert isinstance(node, e.Name)
        try:
            found = self._names.resolve(node, scope, any_grain)
        except YakkanError as error:
            self.error(node.place, error.problems[0].cause, error.problems[0].cure)
            return node
        if not any_grain and self._is_yearly(found):
            cause = Text(f"{node.name} は年ごとの入力です。", f"{node.name} has a value for each year.")
            self.error(
                node.place,
                cause,
                Text(f"「{node.name} on 年」と書いてください。", f"Write `{node.name} on` a year."),
            )
        return found

    def _is_yearly(self, node: e.Expression) -> bool:
        return (
            isinstance(node, e.Ref)
            and node.kind == "input"
            and self._vocabulary.inputs[node.name].by == "year"
        )

    def _on(self, node: e.On, scope: Scope) -> e.On:
        subject = self._name(node.subject, scope, any_grain=True)
        kind = subject.kind if isinstance(subject, e.Ref) and subject.grain != HALF_HOUR else ""
        if self._is_yearly(subject):
            key = self.expecting(node.key, NUMBER, scope)
        else:
            key = self.of_kind(node.key, ("date",) if kind == "attribute" else ("date", "month"), scope)
        if kind not in ("attribute", "input") and subject.type != UNKNOWN:
            cause = Text(
                "on が使えるのは、属性と、30分値でない入力だけです。",
                "`on` reads an attribute, or an input that is not half-hourly.",
            )
            self.error(subject.place, cause)
        return evolve(node, subject=subject, key=key, type=subject.type)

    def _unary(self, node: e.Unary, scope: Scope) -> e.Unary:
        if node.operator == "not":
            return evolve(node, operand=self.expecting(node.operand, FLAG, scope), type=FLAG)
        if node.operator == "−":
            operand = self.of_kind(node.operand, ("number",), scope)
            return evolve(node, operand=operand, type=operand.type)
        declared = self._vocabulary.inputs.get(printed(node.operand))
        if declared and declared.grain == HALF_HOUR:  # Asks whether the contract has the series at all.
            series = self._name(node.operand, scope, any_grain=True)
            whole = evolve(series, grain=CONTRACT, binding=CONTRACT) if isinstance(series, e.Ref) else series
            return evolve(node, operand=whole, type=FLAG)
        return evolve(node, operand=self.typed(node.operand, scope), type=FLAG)

    def _binary(self, node: e.Binary, scope: Scope) -> e.Binary:
        if node.operator in ("and", "or"):
            left, right = (self.expecting(side, FLAG, scope) for side in (node.left, node.right))
        elif node.operator == "or else":
            left, right = self.alike(self.typed(node.left, scope), (node.right,), scope)
        elif node.operator in "×÷":
            left, right = (self.of_kind(side, ("number",), scope) for side in (node.left, node.right))
            unit = (
                left.type.unit * right.type.unit if node.operator == "×" else left.type.unit / right.type.unit
            )
            of = UNKNOWN if UNKNOWN in (left.type, right.type) else Type("number", unit)
            return evolve(node, left=left, right=right, type=of)
        else:
            return self._sum(node, scope)
        return evolve(
            node, left=left, right=right, type=FLAG if node.operator in ("and", "or") else left.type
        )

    def _sum(self, node: e.Binary, scope: Scope) -> e.Binary:
        left = self.of_kind(node.left, _ORDERED, scope)
        if left.type.kind == "number":
            right = self.expecting(node.right, left.type, scope)
            return evolve(node, left=left, right=right, type=left.type)
        right = self.typed(node.right, scope)
        of = _CALENDAR_ARITHMETIC.get((left.type, node.operator, right.type), UNKNOWN)
        if of == UNKNOWN and UNKNOWN not in (left.type, right.type):
            one, other = left.type.described(), right.type.described()
            self.error(
                node.place,
                Text(
                    f"{one.ja} {node.operator} {other.ja} は計算できません。",
                    f"{one.en} {node.operator} {other.en} has no meaning.",
                ),
                Text(
                    "日付には days か months を、年月には months を足し引きします。",
                    "A date moves by days or months; a month by months.",
                ),
            )
        return evolve(node, left=left, right=right, type=of)

    def _rounded(self, node: e.Rounded, scope: Scope) -> e.Rounded:
        operand, step = self.of_kind(node.operand, ("number",), scope), self._constant(node.step)
        self.agree(step, operand.type)
        if not step.value:
            self.error(
                step.place, Text("0 の単位には丸められません。", "Nothing can be rounded to a step of 0.")
            )
        return evolve(node, operand=operand, step=step, type=operand.type)

    def _call(self, node: e.Call, scope: Scope) -> e.Call:
        signature = FUNCTIONS.get(node.function)
        if signature is None:
            cause = Text(
                f"{node.function} という関数はありません。", f"There is no function {node.function}."
            )
            self.error(
                node.place, cause, suggestion(node.function, [*FUNCTIONS, "largest of", "smallest of"])
            )
            return node
        if len(node.arguments) != len(signature.takes):
            ja, en = (
                ", ".join(of.described()(language) for of in signature.takes) for language in ("ja", "en")
            )
            self.error(
                node.place,
                Text(f"{node.function} には ({ja}) を渡します。", f"{node.function} takes ({en})."),
            )
            return node
        pairs = zip(node.arguments, signature.takes, strict=True)
        return evolve(
            node, arguments=tuple(self.expecting(*pair, scope) for pair in pairs), type=signature.gives
        )

    def _among(self, node: e.Among, scope: Scope) -> e.Among:
        first = self.of_kind(node.operands[0], _GATHERED_KINDS[node.operator], scope)
        if len(node.operands) < 2:
            self.error(
                node.place,
                Text(
                    f"{node.operator} of には2つ以上の値を並べます。",
                    f"`{node.operator} of` needs two values or more.",
                ),
                Text("カンマの後には空白を入れてください。", "Put a space after each comma."),
            )
        return evolve(node, operands=self.alike(first, node.operands[1:], scope), type=first.type)

    def _aggregate(self, node: e.Aggregate, scope: Scope) -> e.Aggregate:
        events = self._vocabulary.events
        grain = grain_named(node.rows, events)
        if grain is None or grain == CONTRACT:
            cure = suggestion(node.rows, [*(f"{each}s" for each in CHAIN[1:]), *events])
            self.error(
                node.place,
                Text(f"{node.rows} は集計できる行ではありません。", f"There are no rows called {node.rows}."),
                cure,
            )
            return node
        if (node.alias or grain) in scope.bound or grain_named(node.alias, events):
            self.error(
                node.place,
                Text(
                    f"{node.alias or grain} は、ここではすでに別の行を指しています。",
                    f"{node.alias or grain} already means another row here.",
                ),
                Text(
                    f"「{node.rows} as other」のように別名を付けてください。",
                    f"Give these rows a name of their own, as in `{node.rows} as other`.",
                ),
            )
            return node
        anchor = next(above for above in reversed(lineage(grain)[:-1]) if above in scope.bound)
        inner = scope.entering(grain, node.alias)
        condition = node.condition and self.expecting(node.condition, FLAG, inner)
        kinds = _GATHERED_KINDS.get(node.operator, (*_ORDERED, "choice", "flag"))
        body = node.body and self.of_kind(node.body, kinds, inner)
        of = body.type if body else NUMBER if node.operator == "number of" else FLAG
        return evolve(node, condition=condition, body=body, grain=grain, anchor=anchor, type=of)

    def _supposition(self, node: e.Supposition, scope: Scope) -> e.Supposition:
        subject = self._name(node.subject, Scope(scope.bound), any_grain=True)
        if isinstance(subject, e.Ref) and subject.kind in ("figure", "attribute", "input"):
            replacement = self.expecting(node.replacement, subject.type, Scope.of(subject.grain))
            return evolve(node, subject=subject, replacement=replacement)
        if subject.type != UNKNOWN:
            cause = Text(
                "as if で置き換えられるのは、計算値・属性・入力だけです。",
                "`as if` replaces a figure, an attribute or an input.",
            )
            self.error(subject.place, cause)
        return node


def _brief(node: e.Expression) -> str:
    text = printed(node)
    return text if len(text) <= 50 else text[:49] + "…"


def _unit_cure(node: e.Expression, wanted: Type) -> Text:
    if isinstance(node, e.Constant) and node.type == NUMBER and wanted.kind == "number":
        return Text(
            f"「{node.text} {wanted.unit}」と単位を付けてください。",
            f"Write its unit: {node.text} {wanted.unit}.",
        )
    if node.type.kind == wanted.kind == "number":
        lacking = wanted.unit / node.type.unit
        return Text(
            f"単位を確かめてください。{lacking} を掛けると合います。",
            f"Check the units: a factor in {lacking} would make them agree.",
        )
    return NO_TEXT
