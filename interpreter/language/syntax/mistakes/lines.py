"""Lines that are no statement at all: pasted wording, a heading, another language's comment."""

import re

from ....values.text import Text

_MAX_SEARCHED = 300
_NOT_STATEMENTS = {
    r"<{7}|={7}": (
        Text("変更の衝突を示す行が残っています。", "This line marks a conflict between two changes."),
        Text(
            "残すほうを選び、<<<<<<<、=======、>>>>>>> の行を削ってください。",
            "Keep one side, and delete the <<<<<<<, ======= and >>>>>>> lines.",
        ),
    ),
    # Wording, and not a comparison with >.
    r">(en\s|.*(。|[ぁ-ん]{2}))": (
        Text(
            "この条文の行は、字下げが深いので、前の文の続きとして読まれます。",
            "This wording is indented so deep that it is read as a part of the statement before.",
        ),
        Text("前の文と字下げをそろえてください。", "Indent the two alike."),
    ),
    r"//|/\*|--|[※;]": (
        Text("この行は文として読めません。", "This line is not a statement."),
        Text("注記は # で始めます。", "A comment starts with #."),
    ),
    # 第28条 or 別表2, unless what follows makes it a rule or a sentence.
    r"(第\w{1,5}[条章節]|別表\s?\d|附則)(?!.*(=|。|\b(for|when)\b))": (
        Text("この行は条項の見出しのようです。", "This line looks like an article's heading."),
        Text(
            '第28条2項(1) なら「article 28.2.1 "見出し"」と書きます。',
            'For 第28条2項(1), write `article 28.2.1 "heading"`.',
        ),
    ),
    # A Japanese or an English sentence, with none of the signs of a rule.
    r'(?!.*["=|])(?=.*(。|[ぁ-ん]{2}|[はがをに],)|[A-Z(]\S*( +\S+){3}.*[.,:]$)': (
        Text("この行は規則ではなく、条文のようです。", "This line looks like wording, not a rule."),
        Text(
            "条文は、どの行も > で始めます（英語は >en）。注記なら # です。",
            "Start each line of wording with > (>en for English), and a comment with #.",
        ),
    ),
}


def not_a_statement(line: str) -> tuple[Text, Text] | None:
    """The cause and the cure for a line that does not parse, if it is plainly no statement at all."""
    text = line.strip()[:_MAX_SEARCHED]
    return next((advice for pattern, advice in _NOT_STATEMENTS.items() if re.match(pattern, text)), None)
