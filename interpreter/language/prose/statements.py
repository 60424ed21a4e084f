"""Each form of statement in words."""

from typing import assert_never

from ...values.text import Text
from ..grains import CONTRACT
from ..model import Edition
from ..printer.one_line import formula_text
from ..syntax import expressions as e
from ..syntax import statements as s
from ..syntax.statements import MENTION
from . import bounds, conditions, declarations, rows
from .formulas import Phrasing
from .phrases import OPEN, Numeral, PassageDraft, Phrase


def draft_of(words: Phrasing, edition: Edition, statement: e.Node) -> PassageDraft | None:
    """The draft of a statement's passage, or None if it only declares a name or shapes the file."""
    say = words.say
    match node := s.closed(statement):
        case s.Rule():
            heading = Phrase((words.names.bare(node.figure),))
            return PassageDraft(heading, _grain(edition, node), _rule(words, node))
        case s.Adjustment():
            names = words.names.bare(node.figure), words.names.adjustment(node.figure, node.name)
            heading = say("{0}の調整{1}", "{0}, adjusted: {1}", *names)
            return PassageDraft(heading, _grain(edition, node), _adjustment(words, node))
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
            sentence = say(
                "請求月並びに算定期間の初日及び末日は、この条項による。",
                "A bill's month, first day and last day rest on this article.",
            )
            return PassageDraft(say("算定期間", "Billing period"), "", [sentence])
        case s.Omission():
            return declarations.omission(words, node)
        case s.LawMark():
            return declarations.law_mark(words, node, edition)
        case s.Unparsed():
            sentence = say(
                "{0}行目の文は、誤りがあって読めない。",
                "The statement on line {0} has an error.",
                Numeral(node.place.line),
            )
            return PassageDraft(say("読めない文", "Not understood"), "", [sentence])
        case (
            s.Header() | s.Numbering() | s.Wording() | s.Article() | s.Listing() | s.Reference()
            | s.ChoiceDeclaration() | s.AttributeDeclaration() | s.EventDeclaration() | s.InputDeclaration()
        ):  # fmt: skip
            return None
        case _:
            assert_never(node)


def _grain(edition: Edition, node: s.Rule | s.Adjustment) -> str:
    return edition.figures[node.figure].grain if node.figure in edition.figures else ""


def _rule(words: Phrasing, node: s.Rule) -> list[Phrase]:
    """The sentences of a rule: what it gives and when, its place in the account, and its readings."""
    value = node.value.amount if isinstance(node.value, e.Entry) else node.value
    sentence = _when(words, node.condition, _definition(words, node.figure, value, node.condition), node.only)
    if node.overrides:
        articles = words.all_of([_article(words, id) for id in node.overrides])
        sentence = words.say("{0}にかかわらず、{1}", "despite {0}, {1}", articles, sentence)
    entry = [rows.entry(words, node.value)] if isinstance(node.value, e.Entry) else []
    return [sentence, *entry, *_readings(words, node.readings)]


def _article(words: Phrasing, id: str) -> Phrase:
    label = words.names.article(id)
    if label[0].isascii():
        return words.say("{0}の規定", "article {0}", Numeral(label))
    return Phrase((label,))


def _definition(words: Phrasing, figure: str, node: e.Expression, test: e.Expression | None) -> Phrase:
    """The sentence that says what a figure is. `test` is the condition that will be put before it."""
    if conditions.is_condition(node):
        meaning = conditions.condition(words, node, conditions.PAIR if test else OPEN)
        return words.say("{0}とは、{1}ことをいう。", "{0} means that {1}.", words.names.term(figure), meaning)
    value = words.value(node, OPEN)
    if value.items and test:  # The condition may need the numbers.
        value = words.value(node)
    if node.type.kind != "flag":
        return words.say("{0}は、{1}とする。", "{0} is {1}.", words.names.value(figure), value)
    name = words.names.term(figure)
    if isinstance(node, e.Constant):
        if node.value:
            return words.say("{0}に当たるものとする。", "{0} holds.", name)
        return words.say("{0}に当たらないものとする。", "{0} does not hold.", name)
    english = "whether {0} holds is {1}." if value.table else "whether {0} holds is decided by {1}."
    return words.say("{0}に当たるかどうかは、{1}による。", english, name, value)


def _when(words: Phrasing, test: e.Expression | None, then: Phrase, only: bool = False) -> Phrase:
    """The sentence with its condition put before it, if it has one."""
    if test is None:
        return then
    condition = bounds.before_noun(conditions.predicate(words, test))
    if only:
        return words.say("{0}ときに限り、{1}", "if {0}, {1} Otherwise it does not apply.", condition, then)
    return words.say("{0}ときは、{1}", "if {0}, {1}", condition, then)


def _adjustment(words: Phrasing, node: s.Adjustment) -> list[Phrase]:
    """The sentences of an adjustment: what it changes and when, which one it follows, and its readings."""
    if node.value.type.kind == "flag":
        change = _definition(words, node.figure, node.value, node.condition)
    else:
        change = _new_value(words, node)
    sentences = [_when(words, node.condition, change)]
    if node.after:
        earlier = words.names.adjustment(node.figure, node.after)
        sentences.append(
            words.say("この調整は、{0}の調整の後に行う。", "This comes after the adjustment {0}.", earlier)
        )
    return [*sentences, *_readings(words, node.readings)]


def _new_value(words: Phrasing, node: s.Adjustment) -> Phrase:
    """The sentence that says what an adjustment makes of its figure."""
    name = words.names.value(node.figure)
    value = words.value(node.value, OPEN)
    if value.items and node.condition:  # The condition may need the numbers.
        value = words.value(node.value)
    first = node.value
    while isinstance(first, e.Binary | e.Rounded):
        first = first.left if isinstance(first, e.Binary) else first.operand
    starts_with_name = isinstance(first, e.Ref) and first.kind == "so_far" and value.pieces[0] == name
    if starts_with_name and first is node.value:
        return words.say("{0}は、改めない。", "{0} stays as it is.", name)
    japanese = "{1}とする。" if starts_with_name and node.condition else "{0}は、{1}に改める。"
    return words.say(japanese, "{0} is instead {1}.", name, value)


def _readings(words: Phrasing, names: tuple[e.Name, ...]) -> list[Phrase]:
    """The sentence that names the readings which a statement cites, if it cites any."""
    if not names:
        return []
    readings = words.all_of([Phrase((words.names.value(name.name),)) for name in names])
    return [words.say("この規定は、{0}の解釈による。", "This rests on the reading of {0}.", readings)]


def _refusal(words: Phrasing, node: s.Refusal) -> PassageDraft:
    """The passage of a `refuse` or a `warn`."""
    if node.keyword == "warn":
        heading = words.say("警告", "Warning")
        if node.code:
            heading = words.say("{0}（{1}）", "{0} ({1})", heading, node.code)
        outcome = words.say("計算の結果に次の警告を添える。", "the result is given with a warning.")
    else:
        heading = words.say("計算しない場合", "Refusal")
        outcome = words.say("計算をせず、次の理由を示す。", "no result is given.")
    message = words.say("{0}", "The message: {0}", words.names.quoted(_message(words, node)))
    sentences = [_when(words, node.condition, outcome), message, *_readings(words, node.readings)]
    return PassageDraft(heading, node.grain or CONTRACT, sentences)


def _message(words: Phrasing, node: s.Refusal) -> str:
    """The author's message, with each name that it mentions in words: `{usage}` becomes ‹the usage›."""
    brackets = Text("〈{}〉", "‹{}›")(words.language)
    in_words = {
        f"{{{formula_text(ref)}}}": brackets.format(words.value(ref).pieces[0])
        for ref in node.mentioned
        if isinstance(ref, e.Ref)
    }
    return MENTION.sub(lambda mention: in_words.get(mention[0], mention[0]), node.because(words.language))


def _cut(words: Phrasing, node: s.Cut) -> PassageDraft:
    """The passage of a statement that starts a new segment or a new reading period on some day."""
    day = words.value(node.day, OPEN)
    if node.keyword == "split segments":
        sentence = words.say("{0}から、新しい区間とする。", "a new segment starts on {0}.", day)
        return PassageDraft(words.say("区間の区切り", "Split of segments"), node.grain, [sentence])
    sentence = words.say("{0}から、新しい検針期間とする。", "a new reading period starts on {0}.", day)
    return PassageDraft(words.say("検針期間の区切り", "Turn of periods"), node.grain, [sentence])
