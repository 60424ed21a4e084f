"""What terms declare, in the terminal: their events, inputs, figures, readings and articles."""

from collections.abc import Iterable, Iterator, Sequence

from rich.console import Console

from ..language.grains import BILL, CONTRACT, HALF_HOUR
from ..language.model import Edition, Terms
from ..language.vocabulary import CONTRACT_ROLES, Field, Input, Vocabulary
from ..values.text import Language, Text, other_names
from .terminal import grid, styled

Rows = Iterable[Sequence[str]]


def print_catalogue(out: Console, shipped: Sequence[Terms], language: Language) -> None:
    rows = (
        (t.name, ", ".join(edition.id for edition in t.editions), t.editions[-1].title(language))
        for t in shipped
    )
    _section(out, Text("同梱の約款", "Shipped terms"), rows, language)


def print_terms(out: Console, terms: Terms, language: Language) -> None:
    vocabulary = terms.vocabulary
    out.print(styled(f"{terms.name}  {terms.editions[-1].title(language)}", "bold"))
    attributes = (
        (name, _called(field.label, language), _kind(field, language))
        for name, field in vocabulary.attributes.items()
    )
    readings = (
        (name, each.clause.label, f"{' | '.join(each.options)}  {each.label(language)}")
        for name, each in terms.readings.items()
    )
    sections: list[tuple[Text, Rows]] = [
        (Text("出来事", "Events"), _events(terms, language)),
        (Text("表の日付の列", "Columns of days in a table"), _table_columns(vocabulary, language)),
        (Text("契約の属性", "Attributes of the contract"), attributes),
        (Text("入力", "Inputs"), _inputs(vocabulary, language)),
        (Text("請求の値", "Figures of a bill"), _figures(terms, BILL, language)),
        (Text("契約の値", "Figures of the contract"), _figures(terms, CONTRACT, language)),
        (Text("解釈（最初が既定）", "Readings (the default first)"), readings),
        *((Text(f"条項（{e.id}）", f"Articles ({e.id})"), _articles(e, language)) for e in terms.editions),
    ]
    for heading, rows in sections:
        out.print()
        _section(out, heading, rows, language)


def _section(out: Console, heading: Text, rows: Rows, language: Language) -> None:
    table = grid("left", "left", "left")
    for row in rows:
        table.add_row(*map(styled, row))
    out.print(styled(heading(language), "bold cyan"))
    out.print(table)


def _called(label: Text, language: Language) -> str:
    """The other names are Japanese, as a rule, and would only crowd an English listing."""
    return "・".join([label.ja or label.en, *other_names(label)]) if language == "ja" else label(language)


def _with_japanese(name: str, label: Text, language: Language) -> str:
    return f"{name} {_called(label, language)}" if language == "ja" and label.ja not in ("", name) else name


def _kind(field: Field, language: Language) -> str:
    if field.options:
        return " | ".join(_with_japanese(name, label, language) for name, label in field.options.items())
    return field.unit_text or field.type.described()(language)


def _inputs(vocabulary: Vocabulary, language: Language) -> Iterator[Sequence[str]]:
    sheet = None
    for name, each in vocabulary.inputs.items():
        if each.sheet and each.sheet != sheet:
            sheet, kind = each.sheet, Text("料金表", "a price sheet")(language)
            yield sheet.name, _called(sheet.label, language), _form(each, kind, language)
        kind = _kind(each.field, language)
        if each.sheet:
            yield f"  {name.partition('.')[2]}", _called(each.field.label, language), kind
        else:
            yield name, each.field.label(language), _form(each, kind, language)


def _form(declared: Input, kind: str, language: Language) -> str:
    how_often = {
        BILL: Text("請求ごと", "for each bill"),
        HALF_HOUR: Text("30分ごと", "for each half hour"),
    }.get(declared.grain)
    keys = declared.attributes or (declared.by,)
    by = Text(f"{'・'.join(keys)} 別", f"by {' and '.join(keys)}") if declared.by else None
    return ", ".join([kind, *(part(language) for part in (how_often, by) if part)])


def _events(terms: Terms, language: Language) -> Iterator[Sequence[str]]:
    for name, event in terms.vocabulary.events.items():
        takes_attributes = event.role in CONTRACT_ROLES
        own = [
            field
            for key, field in event.fields.items()
            if not (takes_attributes and key in terms.vocabulary.attributes)
        ]
        fields = [Text("契約の属性", "any attribute")(language)] * takes_attributes
        yield (
            name,
            _called(event.label, language),
            "; ".join(
                fields
                + [
                    f"{_with_japanese(field.name, field.label, language)} ({_kind(field, language)})"
                    for field in own
                ]
            ),
        )


def _table_columns(vocabulary: Vocabulary, language: Language) -> Rows:
    for name, event in vocabulary.events.items():
        for column in event.columns:
            gives = Text(f"{name} の行で、{column.gives} の日", f"on a {name}, gives {column.gives}")
            own = Text(f"{name} の日", f"the day of a {name}")
            yield column.name, _called(column.label, language), (gives if column.gives else own)(language)


def _figures(terms: Terms, grain: str, language: Language) -> Rows:
    return (
        (name, each.label(language), each.type.described()(language))
        for name, each in terms.reported(grain).items()
    )


def _articles(edition: Edition, language: Language) -> Iterator[Sequence[str]]:
    for clause in edition.clauses.values():
        mark = Text("（計算なし）", " (nothing to compute)")(language) * clause.nothing_to_compute
        mark += Text("（未着手）", " (to do)")(language) * clause.to_do
        yield clause.id, clause.label, clause.heading(language) + mark
