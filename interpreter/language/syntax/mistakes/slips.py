"""The cure for each slip that can be told from the text around it."""

import re
from collections.abc import Collection

from ....values.text import NO_TEXT, Text
from .forms import form_tried

BANDS = Text(
    "範囲は「over 120 kWh up to 300 kWh」のように、over・from・up to・below で書きます。",
    "Write a band with `over`, `from`, `up to` and `below`, as in `over 120 kWh up to 300 kWh`.",
)
DIGITS = Text("数は 10,000 のように、数字だけで書きます。", "Write a number in digits alone, as in 10,000.")
ONE_OF = Text(
    "いくつかと比べるには「is one of (A, B)」と書きます。",
    "To compare with several, write `is one of (A, B)`.",
)
ROUNDING = Text(
    "端数処理は「, rounded down to 1 円」のように書きます。"
    "down は切り捨て、up は切り上げ、half up は四捨五入です。",
    "Write rounding as in `, rounded down to 1 円`, with the comma. It may be `down`, `up` or `half up`.",
)

_AROUND_FAULT = 200
"""The characters on each side of a fault that are searched."""
_SLIPS: tuple[tuple[str, str, Text], ...] = (
    # Each is a pattern of the line, with @ where it stops parsing; then a terminal that the parser must have
    # been ready for there, or "" for any; then the cure.
    (r"@[「」『』'‘’]", "", Text('文字列は " で囲みます。', 'Put text between " marks.')),
    (r"@[‐‑‒–—―]", "", Text("引き算は − または - と書きます。", "Write − or - to subtract.")),
    (r"@[~〜]|\|\s*@[<>≤≥≦≧]|\|\s*(upto|under|above|until|to)\s+@", "", BANDS),
    (r"@[¥￥\\]\s*\d", "", Text("金額は 100 円 のように書きます。", "Write an amount as `100 円`.")),
    (r"@([xX]\b|[✕✖＊·])", "TIMES", Text("掛け算は × または * と書きます。", "Write × or * to multiply.")),
    (r"\d\s*[万千億]\s*@", "", DIGITS),
    (r"@[\[\]{}【】]", "", Text("括弧は ( ) だけを使います。", "The only brackets are ( and ).")),
    (
        # 基本・料金, 2nd_rate, basic-charge or basic charge, at the start of a rule
        r"@・|^\s*(@\d\w*[^\W\d]\w*|\w+@-[\w-]+|\w+ +@[^\W\d]\w*) *(\"|=|for each\b)",
        "",
        Text(
            "名前は1語で、文字で始め、文字と数字と _ だけで書きます。",
            "A name is one word of letters, digits and _, and starts with a letter.",
        ),
    ),
    (r"@,?\s*(round|切り?捨|切り?上|四捨五入)|\brounded( half)?( up| down)?( to)?\s*@", "", ROUNDING),
    (
        r"^\s*\|[-:|\s@]*--[-:|\s@]*$",
        "",
        Text("表に罫線の行は要りません。削ってください。", "A table has no ruled line. Delete it."),
    ),
    (
        r"\|\s*@\|",
        "",
        Text("空の欄は作れません。値を書いてください。", "A cell cannot be empty. Write its value."),
    ),
    (r"^\s*\|.*@$", "VBAR", Text("表の行は | で終えます。", "End the row with |.")),
    (
        r"@\d",
        "VBAR",
        Text(
            "表の行は「| 30 A | 885.72 円 |」のように、両端と各欄の間に | を置きます。",
            "A row has | at each end and between its cells, as in `| 30 A | 885.72 円 |`.",
        ),
    ),
    (
        r"^\s*@\|",
        "",
        Text(
            "表の行の前に「table by …」か「tiers of …」を書きます。",
            "Rows follow `table by …` or `tiers of …`.",
        ),
    ),
    (
        r"^\s*use\b.*@\.",
        "",
        Text("use には、拡張子なしの名前を書きます。", "Name the module without its ending."),
    ),
    (r"@in\b|\bin\s*@\(|\bone\s+of\s*@", "", ONE_OF),
    (
        r'\bis\s+(not\s+)?@"',
        "",
        Text(
            "選択肢の名前は、引用符なしで書きます。", "Write the name of an option without quotation marks."
        ),
    ),
    (r"@if\b", "WHEN", Text("規則の条件は when で始めます。", "A rule's condition starts with `when`.")),
    (r"@=[<>]|=@[<>]", "", Text("≤ は <=、≥ は >= の順に書きます。", "Write <= for ≤, and >= for ≥.")),
    (
        r"@=(?!=|.*\bto\b)",
        "_TO",
        Text("adjust では、= ではなく to と書きます。", "In `adjust`, write `to` in place of =."),
    ),
    (
        r"@[!≠]|=@=|@==|\b(if|when|where)\b[^=]*@=",
        "",
        Text("等しいかどうかは is または is not と書きます。", "Write `is` or `is not` to compare."),
    ),
    (
        # 2 × sum over …, or 1 + if …
        r"\b(sum|\w+est|first|last)\s+@over\b|\bnumber\s+@of\b|\bthere\s+is\s+\w+\s+@"
        r"|\bif\s+@|\btable\s+@by\b|\btiers\s+@of\b",
        "PLUS",
        Text(
            "式の途中の集計・if・表は、( ) で囲んでください。",
            "Inside a formula, put an aggregate, an `if` or a table in brackets.",
        ),
    ),
)


def known_slip(before: str, rest: str, accepted: Collection[str]) -> Text:
    """The cure for a known slip, if any, in a line that is divided where it stops parsing."""
    line = before + rest
    if line.replace('\\"', "").count('"') % 2:
        return Text('引用符 " を同じ行で閉じてください。', 'Close the quotation mark " on the same line.')
    if rest[:1] == '"' and re.search(r'\\[^"\\]', rest):
        return Text("文字列の中の \\ は \\\\ と書きます。", "In quoted text, write \\ as \\\\.")
    marked = before[-_AROUND_FAULT:].replace("@", "") + "@" + rest[:_AROUND_FAULT].replace("@", "?")
    fitting = (
        cure
        for pattern, terminal, cure in _SLIPS
        if (not terminal or terminal in accepted) and re.search(pattern, marked)
    )
    return form_tried(marked) or next(fitting, NO_TEXT)
