"""Readings, parameters, calendars, price sheets and marks in words."""

from ...values.text import Text
from ..functions import WEEKDAY_OPTIONS
from ..grains import CONTRACT, SEGMENT, grain_named
from ..laws import LAWS
from ..model import Edition
from ..syntax import statements as s
from .formulas import Phrasing
from .literals import day_of_year
from .phrases import PassageDraft, Phrase

_TYPES = {
    "date": Text("日付", "a date"),
    "month": Text("年月", "a month"),
    "flag": Text("当否", "yes or no"),
    "number": Text("数", "a number"),
}


def calendar(words: Phrasing, node: s.CalendarDeclaration) -> PassageDraft:
    """The passage that lists a calendar's closed days."""
    name = words.names.value(node.name)
    closed = words.all_of([_closure(words, each) for each in node.closures])
    sentence = words.say(
        "{0}の暦では、{1}を休業日とする。", "Under {0}, the closed days are {1}.", name, closed
    )
    return PassageDraft(Phrase((words.names.bare(node.name),)), "", [sentence])


def omission(words: Phrasing, node: s.Omission) -> PassageDraft:
    """The passage of a `leaves out` mark: the words, and the reason."""
    pieces = words.all_of([Phrase((words.names.quoted(piece),)) for piece in node.pieces])
    form = ("文言のうち{0}は、規則にしていない。理由：{1}", "The rules leave out {0}. The reason: {1}")
    sentence = words.say(*form, pieces, words.names.quoted(node.because(words.language)))
    return PassageDraft(words.say("規則にしていない文言", "Wording left out"), "", [sentence])


def law_mark(words: Phrasing, node: s.LawMark, edition: Edition) -> PassageDraft:
    """The passage of a `breaks` mark: the law, what may break it, and the reason."""
    names = words.names
    law = names.quoted(LAWS[node.law](words.language) if node.law in LAWS else node.law)
    reason = names.quoted(node.because(words.language))
    causes = [
        Phrase((names.rows(name) if name in edition.vocabulary.events else names.value(name),))
        for name in node.causes
    ]
    if causes:
        form = (
            "{0}による場合は、{1}という法則に意図して従わない。理由：{2}",
            "Where {0} is the cause, the terms depart on purpose from the law {1} The reason: {2}",
        )
        sentence = words.say(*form, words.any_of(causes), law, reason)
    else:
        form = (
            "この条項は、{0}という法則に意図して従わない。理由：{1}",
            "This article departs on purpose from the law {0} The reason: {1}",
        )
        sentence = words.say(*form, law, reason)
    return PassageDraft(words.say("法則の例外", "Exception to a law"), "", [sentence])


def sheet(words: Phrasing, node: s.SheetDeclaration) -> PassageDraft:
    """The passage that says which values a price sheet gives, and by what keys."""
    values = words.all_of([Phrase((words.names.value(f"{node.name}.{each.name}"),)) for each in node.fields])
    keys = words.all_of([Phrase((words.names.value(key.name),)) for key in node.keys])
    if node.keys:
        form = ("{0}は、{1}の区分に応じて別に定める。", "A separate sheet gives {0}, according to {1}.")
    else:
        form = ("{0}は、別に定める。", "A separate sheet gives {0}.")
    heading = Phrase((words.names.quoted(node.label(words.language) or node.name),))
    return PassageDraft(heading, node.grain or SEGMENT, [words.say(*form, values, keys)])


def reading(words: Phrasing, node: s.ReadingDeclaration) -> PassageDraft:
    """The passage of a reading: its default, and then each alternative."""
    default, *alternatives = (words.names.option(node.name, option.name) for option in node.options)
    name = words.names.value(node.name)
    sentences = [words.say("{0}については、{1}と解する。", "{0} is read as {1}.", name, default)]
    for option in alternatives:
        sentences.append(
            words.say("別の解釈として、{0}を選ぶことができる。", "It may instead be read as {0}.", option)
        )
    return PassageDraft(words.say("解釈{0}", "Reading {0}", name), "", sentences)


def parameter(words: Phrasing, node: s.ParameterDeclaration, edition: Edition) -> PassageDraft:
    """The passage of a module's parameter: its type, and its default."""
    name, type_name = words.names.value(node.field.name), node.field.type_name
    kind = _TYPES.get(type_name, Text(type_name, f"in {type_name}"))(words.language)
    sentences = [
        words.say("{0}（{1}）は、約款ごとに定める。", "each set of terms gives {0} ({1}).", name, kind)
    ]
    if node.field.left_out:
        default = words.value(node.field.left_out)
        sentences.append(words.say("定めがないときは、{0}とする。", "If they do not, it is {0}.", default))
    heading = words.say("パラメーター：{0}", "Parameter: {0}", words.names.bare(node.field.name))
    return PassageDraft(
        heading, grain_named(node.grain or CONTRACT, edition.vocabulary.events) or node.grain, sentences
    )


def _closure(words: Phrasing, closure: tuple[str, ...]) -> Phrase:
    """The words for one closure of a calendar: a weekday, the national holidays, a day or a run of days."""
    if not closure[0][0].isdigit():
        known = WEEKDAY_OPTIONS | {"national_holidays": Text("国民の祝日・休日", "national holidays")}
        return Phrase((known.get(closure[0], Text.same(closure[0]))(words.language),))
    days = [day_of_year((int(each[:2]), int(each[3:])), words.language) for each in closure]
    return words.say("{0}から{1}までの日", "{0} through {1}", *days) if days[1:] else Phrase((days[0],))
