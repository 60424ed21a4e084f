"""The provisos of a Japanese wording, and the parts of rules that can stand for one."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ...syntax import expressions as e
from ...syntax import statements as s

_SENTENCE = re.compile(r"[^。]+。?")
_PROVISO = re.compile(
    # "Provided that", but not the noun ただし書, which only refers to a proviso.
    r"(?:ただし|但し)(?![書くい]|がき)|但(?=[、,])"
    # "Except for", but not the exclusion of a tax or a charge from an amount.
    r"|(?<![税額金料])[をは][、,]?(?:除|のぞ)(?:き(?:ます)?|く|いて|外)"
    # "This does not apply".
    r"|この限りで(?:は?(?:ありません|ない|ございません))?|適用(?:を|は)?(?:しません|いたしません|しない|されません)"
    # "Notwithstanding", but not "regardless of whether" or "regardless of how much".
    r"|(?<!有無)(?<!いかん)(?<!如何)(?<!多少)(?<!多寡)(?<!否か)(?<!どうか)(?<!理由)(?<!区分)に(?:かかわ|関わ|拘わ?|係わ?)らず"
    r"|(?:規定|定め)にも(?:かかわ|関わ|拘わ?)らず"
)
_COUNTING_DAYS = re.compile(r"を含み[、,][^、,]*日$")
"""The start of 開始日を含み、終了日を除く, which says how days are counted and makes no exception."""
_LOOK_BACK = 20
_CITATION = re.compile("§|[前次][条項号]")
_ABOUT_MONEY = re.compile(r"申し受け|割引|割り引|免除|無料|差し引|減額|加算")


class Proviso(NamedTuple):
    """The first words in a sentence that make an exception."""

    start: int
    end: int
    sentence: tuple[int, int]
    """The start and the end of its sentence."""
    cites: bool
    """Whether the sentence names another provision, which may be the exception itself."""
    yields: bool
    """Whether the sentence gives way to some case, as を除き does."""
    about_money: bool
    """Whether the sentence speaks of charging, discounting or waiving."""


def provisos_in(text: str) -> Iterator[Proviso]:
    """The provisos of a wording, at most one in a sentence. `text` is narrowed, and without citations."""
    for sentence in _SENTENCE.finditer(text):
        for found in _PROVISO.finditer(text, *sentence.span()):
            if not _COUNTING_DAYS.search(text[max(found.start() - _LOOK_BACK, 0) : found.start()]):
                yield Proviso(
                    *found.span(),
                    sentence=sentence.span(),
                    cites=bool(_CITATION.search(sentence[0])),
                    yields="除" in found[0],
                    about_money=bool(_ABOUT_MONEY.search(sentence[0])),
                )
                break


def count_conditions(statements: Iterable[e.Node]) -> int:
    """The number of cases that these statements tell apart."""
    return sum(_conditions(node) for statement in statements for node in e.walk(statement))


def count_bands(statements: Iterable[e.Node]) -> int:
    """The number of rows in these statements' tables and tiers."""
    return sum(isinstance(node, e.Row) for statement in statements for node in e.walk(statement))


def _conditions(node: e.Node) -> int:
    """The number of cases that one node sets apart, not counting the nodes below it."""
    if isinstance(node, s.Rule):
        is_test = node.value.type.kind == "flag" and not isinstance(node.value, e.Constant | e.Ref)
        return bool(node.condition or node.overrides or is_test) + len(node.readings)
    if isinstance(node, e.Aggregate | e.Standing):
        return bool(node.condition)
    if isinstance(node, e.Binary):
        return node.operator in ("and", "or", "or else")
    if isinstance(node, e.Table):
        return any(key.type.kind != "number" for key in node.keys) or any(row.vagueness for row in node.rows)
    if isinstance(node, e.Among):
        return len(node.operands) - 1 if node.operator != "sum" else 0
    if isinstance(node, e.Call):
        return any(argument.type.kind == "calendar" for argument in node.arguments)
    if isinstance(node, s.BillingPeriod):  # It starts and ends with the supply, which terms say in a proviso.
        return 1
    return isinstance(
        node, s.Adjustment | s.Refusal | s.ReadingDeclaration | s.Cut | s.CalendarDeclaration | e.Conditional
    )
