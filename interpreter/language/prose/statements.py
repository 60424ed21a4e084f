"""Each form of statement in words."""

from typing import assert_never

from ...values.text import Text
from ..grains import CONTRACT
from ..model import Edition
from ..printer.one_line import printed
from ..syntax import expressions as e
from ..syntax import statements as s
from ..syntax.statements import MENTION
from . import bounds, conditions, declarations, rows
from .formulas import Wording
from .phrases import OPEN, Draft, Numeral, Phrase, together


def drafted(words: Wording, edition: Edition, statement: e.Node) -> Draft | None:
    """None for one that only declares a name or shapes the file."""
    say = words.say
    match node := s.closed(statement):
        case s.Rule():
            return Draft(
                say("{0}", "{0}", words.names.bare(node.figure)), _grain(edition, node), _rule(words, node)
            )
        case s.Adjustment():
            names = words.names.bare(node.figure), words.names.adjustment(node.figure, node.name)
            heading = say("{0}の調整{1}", "{0}, adjusted: {1}", *names)
            return Draft(heading, _grain(edition, node), _adjustment(words, node))
        case s.Refusal():
            return _refusal(words, node)
        case s.Cut():
            return _cut(words, node)
        case s.ReadingDeclaration():
            return declarations.reading(words, node)
        case s.ParameterDeclaration():
            return declarations.parameter(words, node, edition)
        case s.CalendarDeclaration():
            return declarations.calendar(words, node)
        case s.SheetDeclaration():
            return declarations.sheet(words, node)
        case s.BillingPeriod():
            said = say(
                "請求月並びに算定期間の初日及び末日は、この条項による。",
                "A bill's month, first day and last day rest on this article.",
            )
            return Draft(say("算定期間", "Billing period"), "", [said])
        case s.Omission():
            return declarations.omission(words, node)
        case s.Unparsed():
            said = say(
                "{0}行目の文は、誤りがあって読めない。",
                "The statement on line {0} has an error.",
                Numeral(node.place.line),
            )
            return Draft(say("読めない文", "Not understood"), "", [said])
        case (
            s.Header() | s.Numbering() | s.Wording() | s.Article() | s.Listing() | s.Reference()
            | s.ChoiceDeclaration() | s.AttributeDeclaration() | s.EventDeclaration() | s.InputDeclaration()
        ):  # fmt: skip
            return None
        case _:
            assert_never(node)


def _grain(edition: Edition, node: s.Rule | s.Adjustment) -> str:
    return edition.figures[node.figure].grain if node.figure in edition.figures else ""


def _rule(words: Wording, node: s.Rule) -> list[Phrase]:
    value = node.value.amount if isinstance(node.value, e.Entry) else node.value
    said = _when(words, node.condition, _giving(words, node.figure, value, node.condition), node.only)
    if node.overrides:
        articles = words.all_of([_article(words, id) for id in node.overrides])
        said = words.say("{0}にかかわらず、{1}", "despite {0}, {1}", articles, said)
    entry = [rows.entry(words, node.value)] if isinstance(node.value, e.Entry) else []
    return [said, *entry, *_readings(words, node.readings)]


def _article(words: Wording, id: str) -> Phrase:
    label = words.names.article(id)
    if label[0].isascii():
        return words.say("{0}の規定", "article {0}", Numeral(label))
    return Phrase((label,))


def _giving(words: Wording, figure: str, node: e.Expression, test: e.Expression | None) -> Phrase:
    if conditions.is_condition(node):
        said = conditions.condition(words, node, conditions.PAIR if test else OPEN)
        return words.say("{0}とは、{1}ことをいう。", "{0} means that {1}.", words.names.term(figure), said)
    value = words.value(node, OPEN)
    if value.items and test:  # The condition may need the numbers.
        value = words.value(node)
    if node.type.kind != "flag":
        return words.say("{0}は、{1}とする。", "{0} is {1}.", words.names.value(figure), value)
    name = words.names.term(figure)
    if isinstance(node, e.Constant):
        form = (
            ("{0}に当たるものとする。", "{0} holds.")
            if node.value
            else ("{0}に当たらないものとする。", "{0} does not hold.")
        )
        return words.say(*form, name)
    english = "whether {0} holds is {1}." if value.table else "whether {0} holds is decided by {1}."
    return words.say("{0}に当たるかどうかは、{1}による。", english, name, value)


def _when(words: Wording, test: e.Expression | None, then: Phrase, only: bool = False) -> Phrase:
    if test is None:
        return then
    said = bounds.before_noun(conditions.predicate(words, test))
    if only:
        return words.say("{0}ときに限り、{1}", "if {0}, {1} Otherwise it does not apply.", said, then)
    return words.say("{0}ときは、{1}", "if {0}, {1}", said, then)


def _adjustment(words: Wording, node: s.Adjustment) -> list[Phrase]:
    name, start = words.names.value(node.figure), node.value
    while isinstance(start, e.Binary | e.Rounded):
        start = start.left if isinstance(start, e.Binary) else start.operand
    value = words.value(node.value, OPEN)
    if value.items and node.condition:
        value = words.value(node.value)
    is_of_itself = isinstance(start, e.Ref) and start.kind == "so_far" and value.pieces[0] == name
    japanese = "{1}とする。" if is_of_itself and node.condition else "{0}は、{1}に改める。"
    english = "{0} is instead {1}."
    if start is node.value and is_of_itself:
        japanese, english = "{0}は、改めない。", "{0} stays as it is."
    said = words.say(japanese, english, name, value)
    if node.value.type.kind == "flag":
        said = _giving(words, node.figure, node.value, node.condition)
    sentences = [_when(words, node.condition, said)]
    if node.after:
        earlier = words.names.adjustment(node.figure, node.after)
        sentences.append(
            words.say("この調整は、{0}の調整の後に行う。", "This comes after the adjustment {0}.", earlier)
        )
    return [*sentences, *_readings(words, node.readings)]


def _readings(words: Wording, names: tuple[e.Name, ...]) -> list[Phrase]:
    each = words.all_of([Phrase((words.names.value(name.name),)) for name in names])
    return [words.say("この規定は、{0}の解釈による。", "This rests on the reading of {0}.", each)] * bool(
        names
    )


def _refusal(words: Wording, node: s.Refusal) -> Draft:
    known = {
        printed(each): str(words.value(each).pieces[0]) for each in node.mentioned if isinstance(each, e.Ref)
    }
    brackets = Text("〈{}〉", "‹{}›")(words.language)
    message = MENTION.sub(
        lambda mention: brackets.format(known[mention[0][1:-1]]) if mention[0][1:-1] in known else mention[0],
        node.because(words.language),
    )
    if node.keyword == "warn":
        heading = together(
            [words.say("警告", "Warning"), words.say("（{0}）", " ({0})", node.code) if node.code else ""]
        )
        form = ("計算の結果に次の警告を添える。", "the result is given with a warning.")
    else:
        heading = words.say("計算しない場合", "Refusal")
        form = ("計算をせず、次の理由を示す。", "no result is given.")
    said = _when(words, node.condition, words.say(*form))
    reason = words.say("{0}", "The message: {0}", words.names.quoted(message))
    return Draft(heading, node.grain or CONTRACT, [said, reason, *_readings(words, node.readings)])


def _cut(words: Wording, node: s.Cut) -> Draft:
    day = words.value(node.day, OPEN)
    if node.keyword == "split segments":
        said = words.say("{0}から、新しい区間とする。", "a new segment starts on {0}.", day)
        return Draft(words.say("区間の区切り", "Split of segments"), node.grain, [said])
    said = words.say("{0}から、新しい検針期間とする。", "a new reading period starts on {0}.", day)
    return Draft(words.say("検針期間の区切り", "Turn of periods"), node.grain, [said])
