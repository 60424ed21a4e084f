"""The Japanese labels of an edition, by which rules may name what has them."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence

from ...values.text import Text, other_names
from ..functions import WEEKDAY_OPTIONS
from ..grains import BUILTINS, PART_FACTS
from ..syntax import statements as s
from ..syntax.expressions import Node
from ..vocabulary import CONTRACT_ROLES

EVENT_FACT_LABELS = {"date": Text("日付", "Date"), "order": Text("順番", "Order")}


def label_words(label: Text) -> list[str]:
    """What a rule may write for it, spelled as the parser spells names."""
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
        self.names.add(name)
        for word in label_words(label):
            self.by_label[word][name] = None

    def meanings(self, word: str) -> list[str]:
        return [word] if word in self.names else list(self.by_label.get(word, ()))

    def name(self, word: str) -> str:
        """The word itself, unless it has exactly one meaning."""
        return found[0] if len(found := self.meanings(word)) == 1 else word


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
        self.parts = Namespace((name.partition(".")[2], each.label) for name, each in PART_FACTS.items())
        self.options: dict[str, Namespace] = {"weekday": Namespace(WEEKDAY_OPTIONS.items())}
        self.choice_of: dict[str, str] = {}
        """The type of each attribute, reading and field."""
        self.units = {n.name for each in _listed(statements, "unit") for n in each.names}
        self._attributes = [each.field for each in statements if isinstance(each, s.AttributeDeclaration)]
        self._local = {(n.place.file, n.name) for each in _listed(statements, "local") for n in each.names}
        for statement in statements:
            self._take(statement)

    @property
    def words(self) -> list[str]:
        """Every label as a rule would write it."""
        fields = (
            f"{event}.{field}"
            for event, names in self.events.by_label.items()
            for name in names
            for field in self.fields[name].by_label
        )
        return [*self.values.by_label, *fields]

    def _take(self, node: Node) -> None:
        if isinstance(node, s.Rule) and (node.label or not node.overrides):
            # What a module keeps to itself must not make a word of the terms ambiguous.
            is_local = (node.place.file, node.figure.rpartition("__")[2]) in self._local
            self.values.add(node.figure, Text("", "") if is_local else node.label)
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
            self.events.add(node.name, node.label)
            own = self.fields[node.name]
            for field in (*node.fields, *self._attributes * (node.role in CONTRACT_ROLES)):
                own.add(field.name, field.label)
                self.choice_of[f"{node.name}.{field.name}"] = field.type_name
        elif isinstance(node, s.ChoiceDeclaration | s.ReadingDeclaration):
            self.options[node.name] = Namespace((option.name, option.label) for option in node.options)
            for option in node.options:
                self.values.add(option.name, option.label)
            if isinstance(node, s.ReadingDeclaration):
                self.values.add(node.name, node.label)
                self.choice_of[node.name] = node.name


def _listed(statements: Sequence[Node], keyword: str) -> list[s.Listing]:
    return [each for each in statements if isinstance(each, s.Listing) and each.keyword == keyword]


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
