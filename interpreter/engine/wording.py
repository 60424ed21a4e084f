"""Turns words from a clause file into a message's `Text`, in which a page can label the declared names."""

import re
from collections.abc import Mapping
from functools import lru_cache
from weakref import WeakKeyDictionary

from attrs import frozen

from ..language.model import Terms
from ..language.printer.one_line import formula_text
from ..language.syntax.expressions import Expression
from ..language.syntax.statements import MENTION
from ..language.vocabulary import Vocabulary
from ..values.text import Text, declared_name

CHECK_THAT_VALUE = Text("その値を確かめてください。", "Check that value.")
CHECK_THE_DATES = Text("日付を確かめてください。", "Check the dates.")

_TIMELINE_NAMES = ("inputs", "date", "as_of", "contract")
_DECLARED: WeakKeyDictionary[Terms, frozenset[str]] = WeakKeyDictionary()
_SPECIAL = re.compile(
    rf"(?P<slot>{MENTION.pattern})"  # {usage} or {paid.amount}
    r"|(?P<word>[A-Za-z_][A-Za-z0-9_./@-]*)(?![^「]*」)"  # a word or a path, unless it stands in 「」
    r"|[{}]"  # any other brace
)


@frozen(eq=False)
class MessageTemplate:
    """A clause's words, made ready for `Text.of`: each declared name and each slot has become a field."""

    ja: str
    en: str
    names: Mapping[str, Text]
    """The fields that stand for declared names."""

    def filled(self, values: Mapping[str, Text]) -> Text:
        """The message, with a value in each slot."""
        return Text.of(self.ja, self.en, **self.names, **values)


def message_template(words: Text, terms: Terms, slots: tuple[str, ...] = ()) -> MessageTemplate:
    """The template of some words. With the slot `usage`, `{usage}` takes a value; other braces are text."""
    if terms not in _DECLARED:
        _DECLARED[terms] = _declared_names(terms.vocabulary)
    return _template(words, _DECLARED[terms], slots)


@lru_cache(maxsize=256)  # A batch may word the same refusal for thousands of contracts.
def _template(words: Text, declared: frozenset[str], slots: tuple[str, ...]) -> MessageTemplate:
    names: dict[str, Text] = {}

    def as_field(found: re.Match[str]) -> str:
        if found["word"] in declared:
            field = f"name {found['word']}"  # The space keeps it apart from a slot of the same name.
            names[field] = declared_name(found["word"])
            return f"{{{field}}}"
        if found["slot"] and found["slot"][1:-1] in slots:
            return found["slot"]
        return found[0].replace("{", "{{").replace("}", "}}")

    return MessageTemplate(_SPECIAL.sub(as_field, words("ja")), _SPECIAL.sub(as_field, words("en")), names)


def code_text(code: str, terms: Terms) -> Text:
    """A piece of a rule, such as `current > 30 A`, to be quoted in a message."""
    return message_template(Text.same(code), terms).filled({})


def quoted_formula(node: Expression, terms: Terms) -> Text:
    """A formula, printed on one line, to be quoted in a message."""
    return code_text(formula_text(node), terms)


def named_value(name: Text, value: Text) -> Text:
    """A name followed by its value, such as `current 35 A`."""
    return Text.joined([name, value], " ", " ")


def _declared_names(vocabulary: Vocabulary) -> frozenset[str]:
    names = {*_TIMELINE_NAMES, *vocabulary.events, *vocabulary.attributes, *vocabulary.inputs}
    for event in vocabulary.events.values():
        names.update(event.fields, (f"{event.name}.{field}" for field in event.fields))
    return frozenset(names)
