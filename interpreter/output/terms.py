"""What terms declare, in the terminal: their events, inputs, figures, readings and articles."""

from collections.abc import Iterable, Sequence

from rich.console import Console
from rich.table import Table

from ..language.grains import BILL, CONTRACT, HALF_HOUR
from ..language.model import Edition, Terms
from ..language.vocabulary import CONTRACT_ROLES, Field, Input, Vocabulary
from ..values.text import Language, Text, other_names
from .terminal import grid, print_section, styled

_Rows = Iterable[Sequence[str]]
_HOW_OFTEN = {BILL: Text("請求ごと", "for each bill"), HALF_HOUR: Text("30分ごと", "for each half hour")}


def print_catalogue(out: Console, shipped: Sequence[Terms], language: Language) -> None:
    """Prints a row for each of the shipped terms: the name, the editions and the title."""
    rows = (
        (terms.name, ", ".join(edition.id for edition in terms.editions), terms.editions[-1].title(language))
        for terms in shipped
    )
    print_section(out, Text("同梱の約款", "Shipped terms")(language), _table(rows), after_a_gap=False)


def print_terms(out: Console, terms: Terms, language: Language) -> None:
    """Prints all that the terms declare, section by section."""
    vocabulary = terms.vocabulary
    out.print(styled(f"{terms.name}  {terms.editions[-1].title(language)}", "bold"))
    attributes = (
        (name, _label_text(field.label, language), _values_taken(field, language))
        for name, field in vocabulary.attributes.items()
    )
    readings = (
        (name, reading.clause.label, f"{' | '.join(reading.options)}  {reading.label(language)}")
        for name, reading in terms.readings.items()
    )
    sections: list[tuple[Text, _Rows]] = [
        (Text("出来事", "Events"), _events(terms, language)),
        (Text("表の日付の列", "Columns of days in a table"), _table_columns(vocabulary, language)),
        (Text("契約の属性", "Attributes of the contract"), attributes),
        (Text("入力", "Inputs"), _inputs(vocabulary, language)),
        (Text("請求の値", "Figures of a bill"), _figures(terms, BILL, language)),
        (Text("契約の値", "Figures of the contract"), _figures(terms, CONTRACT, language)),
        (Text("解釈（最初が既定）", "Readings (the default first)"), readings),
    ]
    for edition in terms.editions:
        heading = Text(f"条項（{edition.id}）", f"Articles ({edition.id})")
        sections.append((heading, _articles(edition, language)))
    for heading, rows in sections:
        print_section(out, heading(language), _table(rows))


def _table(rows: _Rows) -> Table:
    table = grid("left", "left", "left")
    for row in rows:
        table.add_row(*map(styled, row))
    return table


def _label_text(label: Text, language: Language) -> str:
    """A label, in Japanese with its other names. Those would only crowd an English listing."""
    return "・".join([label.ja or label.en, *other_names(label)]) if language == "ja" else label(language)


def _name_and_label(name: str, label: Text, language: Language) -> str:
    """A name, followed in Japanese by its label."""
    return (
        f"{name} {_label_text(label, language)}" if language == "ja" and label.ja not in ("", name) else name
    )


def _values_taken(field: Field, language: Language) -> str:
    """What a field takes: its choices, its unit, or else its type."""
    if field.options:
        return " | ".join(_name_and_label(name, label, language) for name, label in field.options.items())
    return field.unit_text or field.type.described()(language)


def _inputs(vocabulary: Vocabulary, language: Language) -> _Rows:
    """A row for each input. The prices of a sheet stand indented under a row for the sheet."""
    sheet = None
    for name, declared in vocabulary.inputs.items():
        if declared.sheet and declared.sheet != sheet:
            sheet = declared.sheet
            kind = Text("料金表", "a price sheet")(language)
            yield sheet.name, _label_text(sheet.label, language), _input_form(declared, kind, language)
        kind = _values_taken(declared.field, language)
        if declared.sheet:
            yield f"  {name.partition('.')[2]}", _label_text(declared.field.label, language), kind
        else:
            yield name, declared.field.label(language), _input_form(declared, kind, language)


def _input_form(declared: Input, kind: str, language: Language) -> str:
    """How an input is given, such as `円/kWh, for each half hour, by area`."""
    parts = [kind]
    if declared.grain in _HOW_OFTEN:
        parts.append(_HOW_OFTEN[declared.grain](language))
    if declared.by:
        keys = declared.attributes or (declared.by,)
        parts.append(Text(f"{'・'.join(keys)} 別", f"by {' and '.join(keys)}")(language))
    return ", ".join(parts)


def _events(terms: Terms, language: Language) -> _Rows:
    for name, event in terms.vocabulary.events.items():
        takes_attributes = event.role in CONTRACT_ROLES
        fields = [Text("契約の属性", "any attribute")(language)] if takes_attributes else []
        for key, field in event.fields.items():
            if not (takes_attributes and key in terms.vocabulary.attributes):
                title = _name_and_label(field.name, field.label, language)
                fields.append(f"{title} ({_values_taken(field, language)})")
        yield name, _label_text(event.label, language), "; ".join(fields)


def _table_columns(vocabulary: Vocabulary, language: Language) -> _Rows:
    for name, event in vocabulary.events.items():
        for column in event.columns:
            if column.gives:
                meaning = Text(f"{name} の行で、{column.gives} の日", f"on a {name}, gives {column.gives}")
            else:
                meaning = Text(f"{name} の日", f"the day of a {name}")
            yield column.name, _label_text(column.label, language), meaning(language)


def _figures(terms: Terms, grain: str, language: Language) -> _Rows:
    return (
        (name, figure.label(language), figure.type.described()(language))
        for name, figure in terms.reported(grain).items()
    )


def _articles(edition: Edition, language: Language) -> _Rows:
    for clause in edition.clauses.values():
        heading = clause.heading(language)
        if clause.nothing_to_compute:
            heading += Text("（計算なし）", " (nothing to compute)")(language)
        if clause.to_do:
            heading += Text("（未着手）", " (to do)")(language)
        yield clause.id, clause.label, heading
