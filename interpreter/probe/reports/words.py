"""A probe's findings in plain words, and as JSON."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import groupby
from typing import Any, get_args

from ...examples.writing import event_entry
from ...language.laws import LAWS
from ...language.model import Clause, Terms
from ...language.vocabulary import Field
from ...output.json_data import quantity_data, warnings_data
from ...search.candidates import Candidate
from ...search.random_steps import MOST_BILLS, MOST_OTHER_EVENTS
from ...search.settings import Setting
from ...timeline.sources import Series
from ...values.dates import day_text
from ...values.text import Language, Text
from ...values.types import AMOUNT, Scalar, exact_text
from ..choosing import Effect
from ..laws.breaches import Breach
from ..laws.months import LONGEST_BILL
from ..laws.usage import MOST_SWEPT
from ..phrases import amount, figure_move, name_of, quantity
from ..probing import Probe, ProbedSlip, Verdict
from ..showing import CANDIDATES_A_STATEMENT
from ..slips import Slip

FORMAT = 1
_ARTICLES_NAMED = 4


def article_of(slip: Slip, terms: Terms) -> Text:
    """The slip's article as a sentence names it, with its edition if the terms have several."""
    article = _named(slip.clause)
    if len(terms.editions) == 1:
        return article
    return Text.of("{id} 版の{article}", "{article} of edition {id}", article=article, id=slip.edition.id)


def _named(clause: Clause) -> Text:
    """A label such as 第4条 says what it is. A bare number would be taken for a quantity."""
    label = clause.label
    return Text(f"条項 {label} ", f"article {label}") if label[:1].isdigit() else Text.same(label)


def slip_words(slip: Slip, terms: Terms) -> Text:
    """A slip with its article and figure: "the rule for ready_day in article 4(1) said 9 for 8"."""
    article = article_of(slip, terms)
    if not slip.figure:
        return Text.of("{article}で、{words}", "{article} {words}", article=article, words=slip.words)
    return Text.of(
        "{article}の{figure}で、{words}",
        "the rule for {figure} in {article} {words}",
        article=article,
        figure=name_of(slip.figure, terms),
        words=slip.words,
    )


def effect_words(effect: Effect, terms: Terms) -> Text:
    """What a slip would do to a contract, as a clause with no full stop."""
    if effect.was_refused:
        return Text(
            "拒否されるはずの計算ができてしまいます", "there would be a result, where the terms refuse one"
        )
    if effect.is_refused:
        return Text("計算できなくなります", "there would be no result")
    if effect.bills[0] != effect.bills[1]:
        was, now = effect.bills
        return Text(
            f"請求が {was} 件から {now} 件に変わります", f"the number of bills would be {now}, not {was}"
        )
    words = figure_move(effect.moves[0], terms)
    if yen := yen_at_stake(effect):
        return Text.of("{words}（影響額 {yen}）", "{words} ({yen} at stake)", words=words, yen=amount(yen))
    return words


def yen_at_stake(effect: Effect) -> Fraction | None:
    """How far the first amount that moves does so. One that comes or goes moves by its whole."""
    for move in effect.moves:
        if move.type == AMOUNT:
            return abs(Fraction(move.now or 0) - Fraction(move.was or 0))
    return None


def report_lines(probe: Probe, language: Language, with_not_shown: bool = False) -> Iterator[str]:
    """The report: unnoticed slips by article, their contracts, the laws, and the counts with their bounds."""
    listed = [each for each in probe.slips if each.effect or (with_not_shown and each.verdict == "not_shown")]
    for clause, slips in groupby(listed, key=lambda each: each.slip.clause):
        yield clause.title(language)
        for probed in sorted(slips, key=lambda each: each.verdict == "not_shown"):
            yield f"  {_finding(probed, probe)(language)}"
        yield ""
    for number, contract in enumerate(probe.contracts, 1):
        yield Text(f"契約 {number}", f"Contract {number}")(language)
        yield from _timeline_lines(contract.candidate, contract.setting, probe.terms, language)
        yield ""
    alike: dict[tuple[str, frozenset[Clause]], list[Breach]] = {}
    for breach in probe.breaches:
        alike.setdefault((breach.law, frozenset(breach.clauses)), []).append(breach)
    for breaches in alike.values():
        yield from _breach_lines(breaches, probe.terms, language)
        yield ""
    for declaration in dict.fromkeys(each.declaration for each in probe.declared if each.declaration):
        words = Text.of(
            "{article}は、意図して次の法則に従いません。\n  法則: {law}\n  理由: {because}\n",
            "By {article}, the terms depart from a law on purpose.\n"
            "  The law: {law}\n  The reason: {because}\n",
            article=_named(declaration.clause),
            law=LAWS[declaration.mark.law],
            because=declaration.mark.because,
        )
        yield words(language)
    yield from (line(language) for line in _summary(probe))


def _finding(probed: ProbedSlip, probe: Probe) -> Text:
    slip = slip_words(probed.slip, probe.terms)
    if probed.effect is None or probed.contract is None:
        return Text.of(
            "{slip}場合、結果の変わる契約は見つかりませんでした。",
            "No contract was found on which it matters if {slip}.",
            slip=slip,
        )
    return Text.of(
        "{slip}場合、気づく計算例がありません。\n    契約 {number} では、{effect}。",
        "Nothing would notice if {slip}.\n    On contract {number}, {effect}.",
        slip=slip,
        number=probed.contract + 1,
        effect=effect_words(probed.effect, probe.terms),
    )


def setting_words(setting: Setting, terms: Terms) -> Text:
    """A setting's inputs and readings, such as "fuel_rate: 10.37 円/kWh". It is empty if there are none."""
    parts = []
    for name, entry in setting.inputs.entries.items():
        if isinstance(entry, str):
            value = Text.same(entry)
        elif isinstance(entry, Series):
            value = Text("30分ごとに変動", "varies by the half hour")
        else:
            value = Text("時期により変動", "varies over time")
        parts.append(_pair(_label(name, terms.vocabulary.inputs[name].field.label), value))
    for name, choice in setting.readings.items():
        reading = terms.readings[name]
        parts.append(_pair(_label(name, reading.label), _label(choice, reading.options[choice])))
    return Text.joined(parts)


def _label(name: str, label: Text) -> Text:
    """Japanese readers know a thing by its label, and English ones by its name in the rules."""
    return Text(label.ja or name, name)


def _pair(name: Text, value: Text) -> Text:
    return Text.of("{name} {value}", "{name}: {value}", name=name, value=value)


def _timeline_lines(
    candidate: Candidate, setting: Setting, terms: Terms, language: Language
) -> Iterator[str]:
    """A line for each event, and one for the setting. Inputs matter little to a timeline with no bill."""
    events = terms.vocabulary.events
    for event in candidate.events:
        declared = events[event.name]
        fields = Text.joined(
            _pair(_label(name, field.label), _field_value(event.fields[name], field, terms))
            for name, field in declared.fields.items()
            if name in event.fields
        )
        name = _label(event.name, declared.label)
        yield f"  {day_text(event.date)}  {name(language)}  {fields(language)}".rstrip()
    has_a_bill = any(events[event.name].role == "closes a bill" for event in candidate.events)
    if (has_a_bill or setting.varied) and (words := setting_words(setting, terms)):
        yield Text.of("  前提: {words}", "  With {words}", words=words)(language)


def _field_value(value: Scalar, field: Field, terms: Terms) -> Text:
    if isinstance(value, str):
        return _label(value, terms.vocabulary.choices[field.type.choice][value])
    return quantity(value, field.type)


def _breach_lines(breaches: Sequence[Breach], terms: Terms, language: Language) -> Iterator[str]:
    """Breaches of one law by the same articles: the first with its timeline, and a line for each other."""
    breach, *others = breaches
    yield Text.of(
        "法則に反します [{code}] {law}",
        "A law is broken [{code}]: {law}",
        code=breach.law,
        law=LAWS[breach.law],
    )(language)
    yield f"  {breach.what(language)}"
    if labels := ", ".join(list(dict.fromkeys(clause.label for clause in breach.clauses))[:_ARTICLES_NAMED]):
        yield Text(f"  関係する条項: {labels}", f"  Articles that take part: {labels}")(language)
    yield from _timeline_lines(breach.sides[0].candidate, breach.sides[0].setting, terms, language)
    for other in others:
        yield Text.of("  同様に: {what}", "  Likewise: {what}", what=other.what)(language)
    yield Text(
        f'  規則を直すか、意図どおりなら条項の下に「breaks {breach.law} because "理由"」と書いてください。',
        f'  Mend the rules or, if this is meant, write `breaks {breach.law} because "…"` under the article.',
    )(language)


def _summary(probe: Probe) -> Iterator[Text]:
    made, noticed, shown, rest = len(probe.slips), *map(probe.count, get_args(Verdict))
    if probe.examples is None:
        yield Text(
            f"誤記 {made:,} 件: 結果が変わるもの {shown:,} 件、"
            f"変わる契約が見つからないもの {rest:,} 件。計算例は数えていません。",
            f"Slips made: {made:,}. Shown to change a result: {shown:,}. Not shown to: {rest:,}. "
            "No example was counted.",
        )
    else:
        yield Text(
            f"誤記 {made:,} 件: 計算例 {probe.examples:,} 件で気づくもの {noticed:,} 件、"
            f"結果が変わるのに気づかないもの {shown:,} 件、変わる契約が見つからないもの {rest:,} 件。",
            f"Slips made: {made:,}. Noticed by the examples ({probe.examples:,}): {noticed:,}. "
            f"Shown to change a result, and unnoticed: {shown:,}. Not shown to: {rest:,}.",
        )
    broken = len({breach.law for breach in probe.breaches})
    yield Text(f"法則 {len(LAWS)} 件のうち、違反 {broken} 件。", f"Laws broken: {broken} of {len(LAWS)}.")
    yield Text.of(
        "調べた範囲: 契約 {timelines:,} 件（1契約あたり請求 {bills} 件、その他の出来事 {events} 件まで）と、"
        "規則ごとに最大 {more} 件の契約。\n"
        "法則を調べた範囲: {swept:,} 通り"
        "（使用量 {usage:,} まで、算定期間 {days} 日まで、端数の許容幅 {margin}）。",
        "Bounds: {timelines:,} timelines of up to {bills} bills and {events} other events, "
        "and up to {more} more for each rule.\n"
        "Bounds for the laws: {swept:,} cases, with usage up to {usage:,}, "
        "bills of up to {days} days, and a margin of {margin} for rounding.",
        bills=MOST_BILLS,
        events=MOST_OTHER_EVENTS,
        timelines=probe.timelines,
        more=CANDIDATES_A_STATEMENT,
        swept=probe.swept,
        usage=MOST_SWEPT,
        days=LONGEST_BILL,
        margin=amount(probe.margin),
    )


def probe_data(probe: Probe, language: Language = "en") -> dict[str, Any]:
    """A probe as `yakkan probe --json` prints it. Only a broken law that no mark declares has its code."""
    terms = probe.terms
    return {
        "format": FORMAT,
        "terms": terms.name,
        "passed": probe.passed,
        "examples": probe.examples,
        "counts": {"made": len(probe.slips), **{each: probe.count(each) for each in get_args(Verdict)}},
        "slips": [_slip_data(each, terms, language) for each in probe.slips],
        "contracts": [
            {"events": _events_data(each.candidate, terms), "readings": dict(each.setting.readings)}
            for each in probe.contracts
        ],
        "broken": [{"law": each.law, **_breach_data(each, terms, language)} for each in probe.breaches],
        "declared": [
            {
                "article": each.declaration.clause.id,
                "because": each.declaration.mark.because(language),
                **_breach_data(each, terms, language),
            }
            for each in probe.declared
            if each.declaration
        ],
        "bounds": {
            "timelines": probe.timelines,
            "timelines_a_rule": CANDIDATES_A_STATEMENT,
            "bills": MOST_BILLS,
            "other_events": MOST_OTHER_EVENTS,
            "law_cases": probe.swept,
            "usage": MOST_SWEPT,
            "days": LONGEST_BILL,
            "margin": exact_text(probe.margin),
        },
        "warnings": warnings_data(probe.warnings, language),
    }


def _slip_data(probed: ProbedSlip, terms: Terms, language: Language) -> dict[str, Any]:
    slip = probed.slip
    data: dict[str, Any] = {
        "article": slip.clause.id,
        "edition": slip.edition.id,
        "figure": slip.figure,
        "kind": slip.kind,
        "slip": slip.words(language),
        "file": slip.place.file,
        "line": slip.place.line,
        "verdict": probed.verdict,
    }
    if probed.noticed_by:
        data["noticed_by"] = str(probed.noticed_by)
    if probed.effect and probed.contract is not None:
        data |= {"contract": probed.contract + 1, "effect": effect_words(probed.effect, terms)(language)}
        if (yen := yen_at_stake(probed.effect)) is not None:
            data["at_stake"] = quantity_data(yen, AMOUNT)
    return data


def _breach_data(breach: Breach, terms: Terms, language: Language) -> dict[str, Any]:
    return {
        "says": LAWS[breach.law](language),
        "what": breach.what(language),
        "articles": list(dict.fromkeys(clause.id for clause in breach.clauses)),
        "timelines": {side.name: _events_data(side.candidate, terms) for side in breach.sides},
    }


def _events_data(candidate: Candidate, terms: Terms) -> list[dict[str, str]]:
    return [event_entry(event, terms.vocabulary) for event in candidate.events]
