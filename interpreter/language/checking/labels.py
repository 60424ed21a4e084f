"""The Japanese labels of an edition, by which rules may name what has them."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from ...values.text import NO_TEXT, Text, other_names
from ..functions import WEEKDAY_OPTIONS
from ..grains import BUILTINS, PART_FACTS
from ..syntax import statements as s
from ..syntax.expressions import Name, Node
from ..vocabulary import CONTRACT_ROLES

EVENT_FACT_LABELS = {"date": Text("日付", "Date"), "order": Text("順番", "Order")}


def label_words(label: Text) -> list[str]:
    """The words that a rule may write for a label, spelled as the parser spells names."""
    words = (unicodedata.normalize("NFKC", word) for word in (label.ja, *other_names(label)))
    return [word for word in dict.fromkeys(words) if not word.isascii()]


class Namespace:
    """Names among which a word is looked up. A name comes before any label."""

    def __init__(self, labelled: Iterable[tuple[str, Text]] = ()) -> None:
        self.names: set[str] = set()
        self.by_label: dict[str, dict[str, None]] = defaultdict(dict)
        for name, label in labelled:
            self.add(name, label)

    def add(self, name: str, label: Text) -> None:
        """Adds a name, and each word of its label as another way to write it."""
        self.names.add(name)
        for word in label_words(label):
            self.by_label[word][name] = None

    def meanings(self, word: str) -> list[str]:
        """The names that a word may mean: itself if it is a name, or else all that it is a label of."""
        return [word] if word in self.names else list(self.by_label.get(word, ()))

    def name(self, word: str) -> str:
        """The one name that a word means, or the word itself if it means none or several."""
        meanings = self.meanings(word)
        return meanings[0] if len(meanings) == 1 else word


class Labels:
    """Every namespace of an edition, from its statements as parsed."""

    def __init__(self, statements: Sequence[Node]) -> None:
        self.values = Namespace(
            [*((name, each.label) for name, each in BUILTINS.items()), *WEEKDAY_OPTIONS.items()]
        )
        """Figures, attributes, inputs, readings, calendars, options and built-in facts."""
        self.events = Namespace()
        """What may stand before a dot: events, and price sheets."""
        self.fields: dict[str, Namespace] = defaultdict(lambda: Namespace(EVENT_FACT_LABELS.items()))
        """The fields of each event, and the values of each sheet."""
        self.parts = Namespace((name.partition(".")[2], each.label) for name, each in PART_FACTS.items())
        self.options: dict[str, Namespace] = {"weekday": Namespace(WEEKDAY_OPTIONS.items())}
        self.choice_of: dict[str, str] = {}
        """The type of each attribute, reading and field."""
        self.units = {name.name for name in _names_listed(statements, "unit")}
        self._attributes = [each.field for each in statements if isinstance(each, s.AttributeDeclaration)]
        self._local = {(name.place.file, name.name) for name in _names_listed(statements, "local")}
        for statement in statements:
            self._add_statement(statement)

    @property
    def words(self) -> list[str]:
        """Every label as a rule would write it."""
        words = list(self.values.by_label)
        for event_label, events in self.events.by_label.items():
            for event in events:
                words += [f"{event_label}.{field_label}" for field_label in self.fields[event].by_label]
        return words

    def _add_statement(self, node: Node) -> None:
        if isinstance(node, s.Rule) and (node.label or not node.overrides):
            # What a module keeps to itself must not make a word of the terms ambiguous.
            is_local = (node.place.file, node.figure.rpartition("__")[2]) in self._local
            self.values.add(node.figure, NO_TEXT if is_local else node.label)
        elif isinstance(node, s.AttributeDeclaration | s.InputDeclaration | s.ParameterDeclaration):
            self.values.add(node.field.name, node.field.label)
            self.choice_of[node.field.name] = node.field.type_name
        elif isinstance(node, s.CalendarDeclaration):
            self.values.add(node.name, node.label)
        elif isinstance(node, s.SheetDeclaration):
            self.values.add(node.name, node.label)
            self.events.add(node.name, node.label)
            self.fields[node.name] = Namespace((field.name, field.label) for field in node.fields)
        elif isinstance(node, s.EventDeclaration):
            self._add_event(node)
        elif isinstance(node, s.ChoiceDeclaration | s.ReadingDeclaration):
            self._add_choice(node)

    def _add_event(self, event: s.EventDeclaration) -> None:
        self.events.add(event.name, event.label)
        namespace = self.fields[event.name]
        attributes = self._attributes if event.role in CONTRACT_ROLES else []
        for field in (*event.fields, *attributes):
            namespace.add(field.name, field.label)
            self.choice_of[f"{event.name}.{field.name}"] = field.type_name

    def _add_choice(self, choice: s.ChoiceDeclaration | s.ReadingDeclaration) -> None:
        self.options[choice.name] = Namespace((option.name, option.label) for option in choice.options)
        for option in choice.options:
            self.values.add(option.name, option.label)
        if isinstance(choice, s.ReadingDeclaration):
            self.values.add(choice.name, choice.label)
            self.choice_of[choice.name] = choice.name


def _names_listed(statements: Sequence[Node], keyword: str) -> Iterator[Name]:
    for statement in statements:
        if isinstance(statement, s.Listing) and statement.keyword == keyword:
            yield from statement.names


def ambiguity(word: str, meanings: Sequence[str]) -> tuple[Text, Text]:
    """The cause and the cure, where a label has several meanings."""
    return (
        Text(
            f"「{word}」という表示名は、{'、'.join(meanings)} のどれを指すか決まりません。",
            f"{word} is the label of each of {', '.join(meanings)}.",
        ),
        Text(
            f"{meanings[0]} のように名前で書くか、表示名を変えてください。",
            f"Write the name that you mean, such as {meanings[0]}, or change a label.",
        ),
    )
