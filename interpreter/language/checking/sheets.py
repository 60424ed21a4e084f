"""Checks the declaration of a price sheet, and makes an input of each of its values."""

from collections.abc import Mapping

from attrs import evolve

from ...values.text import NO_TEXT, Text, suggestion
from ..findings import Findings
from ..grains import BILL, SEGMENT
from ..model import Clause
from ..syntax.statements import SheetDeclaration
from ..vocabulary import Field, Input, Sheet
from .fields import FieldChecker

_KEY_KINDS = ("choice", "number", "unknown")


def sheet_inputs(
    declared: SheetDeclaration,
    clause: Clause | None,
    attributes: Mapping[str, Field],
    fields: FieldChecker,
    findings: Findings,
) -> dict[str, Input]:
    if (grain := declared.grain or SEGMENT) not in (BILL, SEGMENT):
        cause = Text(f"料金表を {grain} ごとにはできません。", f"A sheet cannot be for each {grain}.")
        findings.error(declared.place, cause, suggestion("", (BILL, SEGMENT)), clause)
        grain = SEGMENT
    keys = _keys(declared, clause, attributes, findings)
    sheet = Sheet(declared.name, declared.label or Text.same(declared.name), keys)
    inputs: dict[str, Input] = {}
    for each in declared.fields:
        field = evolve(fields.checked(each, clause), name=f"{sheet.name}.{each.name}")
        if field.name in inputs:
            findings.twice(each.name, each.place, inputs[field.name].field.place, clause)
        if field.type.kind not in ("number", "unknown") or each.left_out:
            cause = Text(
                "料金表の値は、省略できない数量です。", "A sheet's value is a quantity that must be given."
            )
            findings.error(each.place, cause, Text.same(f"{each.name}: 円/kWh"), clause)
        inputs[field.name] = Input(field, grain, keys[0] if keys else "", sheet)
    return inputs


def _keys(
    declared: SheetDeclaration, clause: Clause | None, attributes: Mapping[str, Field], findings: Findings
) -> tuple[str, ...]:
    possible = [name for name, attribute in attributes.items() if attribute.type.kind in _KEY_KINDS]
    for key in (key for key in declared.keys if key.name not in possible):
        cause = Text(f"料金表を {key.name} 別にはできません。", f"A sheet cannot be by {key.name}.")
        dated = Text(
            "料金表は、書かなくても日付や請求月で変えられます。",
            "Every sheet may go by date or by month, unsaid.",
        )
        cure = dated if key.name in ("date", "month") else NO_TEXT
        findings.unknown(key.name, key.place, cause, possible, clause, cure)
    return tuple(dict.fromkeys(key.name for key in declared.keys if key.name in possible))
