"""Readings, parameters, calendars, price sheets and omissions in words."""

from ...values.text import Text
from ..functions import WEEKDAY_OPTIONS
from ..grains import CONTRACT, SEGMENT, grain_named
from ..model import Edition
from ..syntax import statements as s
from .formulas import Wording
from .literals import day_of_year
from .phrases import Draft, Phrase

_TYPES = {
    "date": Text("日付", "a date"),
    "month": Text("年月", "a month"),
    "flag": Text("当否", "yes or no"),
    "number": Text("数", "a number"),
}


def calendar(words: Wording, node: s.CalendarDeclaration) -> Draft:
    name, closed = (
        words.names.value(node.name),
        words.all_of([_closure(words, each) for each in node.closures]),
    )
    said = words.say("{0}の暦では、{1}を休業日とする。", "Under {0}, the closed days are {1}.", name, closed)
    return Draft(Phrase((words.names.bare(node.name),)), "", [said])


def omission(words: Wording, node: s.Omission) -> Draft:
    pieces = words.all_of([Phrase((words.names.quoted(piece),)) for piece in node.pieces])
    form = ("文言のうち{0}は、規則にしていない。理由：{1}", "The rules leave out {0}. The reason: {1}")
    said = words.say(*form, pieces, words.names.quoted(node.because(words.language)))
    return Draft(words.say("規則にしていない文言", "Wording left out"), "", [said])


def sheet(words: Wording, node: s.SheetDeclaration) -> Draft:
    values = words.all_of([Phrase((words.names.value(f"{node.name}.{each.name}"),)) for each in node.fields])
    keys = words.all_of([Phrase((words.names.value(key.name),)) for key in node.keys])
    form = ("{0}は、{1}の区分に応じて別に定める。", "A separate sheet gives {0}, according to {1}.")
    form = form if node.keys else ("{0}は、別に定める。", "A separate sheet gives {0}.")
    heading = Phrase((words.names.quoted(node.label(words.language) or node.name),))
    return Draft(heading, node.grain or SEGMENT, [words.say(*form, values, keys)])


def reading(words: Wording, node: s.ReadingDeclaration) -> Draft:
    default, *others = (words.names.option(node.name, option.name) for option in node.options)
    name = words.names.value(node.name)
    sentences = [words.say("{0}については、{1}と解する。", "{0} is read as {1}.", name, default)]
    sentences += [
        words.say("別の解釈として、{0}を選ぶことができる。", "It may instead be read as {0}.", each)
        for each in others
    ]
    return Draft(words.say("解釈{0}", "Reading {0}", name), "", sentences)


def parameter(words: Wording, node: s.ParameterDeclaration, edition: Edition) -> Draft:
    name, written = words.names.value(node.field.name), node.field.type_name
    kind = (
        _TYPES[written](words.language)
        if written in _TYPES
        else Text(written, f"in {written}")(words.language)
    )
    sentences = [
        words.say("{0}（{1}）は、約款ごとに定める。", "each set of terms gives {0} ({1}).", name, kind)
    ]
    if node.field.left_out:
        default = words.value(node.field.left_out)
        sentences.append(words.say("定めがないときは、{0}とする。", "If they do not, it is {0}.", default))
    heading = words.say("パラメーター：{0}", "Parameter: {0}", words.names.bare(node.field.name))
    return Draft(
        heading, grain_named(node.grain or CONTRACT, edition.vocabulary.events) or node.grain, sentences
    )


def _closure(words: Wording, closure: tuple[str, ...]) -> Phrase:
    if not closure[0][0].isdigit():
        known = WEEKDAY_OPTIONS | {"national_holidays": Text("国民の祝日・休日", "national holidays")}
        return Phrase((known.get(closure[0], Text.same(closure[0]))(words.language),))
    days = [day_of_year((int(each[:2]), int(each[3:])), words.language) for each in closure]
    return words.say("{0}から{1}までの日", "{0} through {1}", *days) if days[1:] else Phrase((days[0],))
