"""Clause text for the property tests: real files with mistakes made in them, and formulas made up."""

import re

from support import ROOT

SAMPLES = ROOT / "tests" / "language"
GOOD, BAD = (sorted((SAMPLES / folder).glob("*.yakkan")) for folder in ("good", "bad"))
SHIPPED = sorted((ROOT / "clauses").glob("*/*.yakkan"))

_TOKEN = re.compile(r'"[^"\n]*"|[\w.]+|\s+|.')
_STRAYS = [*'"#>|(),.:=\\\t\n\r\x00\x85\u2028\u3000\ufeff①½“𠮷％', "\n  ", "0", "9" * 50, "2025-13", "24:00"]


def mistaken(text, random):
    """A few slips: mostly a word for another of its kind, since those get past the parser."""
    for _ in range(random.randint(1, 3)):
        tokens, lines = _TOKEN.findall(text) or [""], text.split("\n")
        at, line = random.randrange(len(tokens)), random.randrange(len(lines))
        match random.randrange(10):
            case 0:
                tokens[at] = ""
            case 1:
                tokens.insert(at, random.choice(_STRAYS + tokens[:20]))
            case 2:
                tokens = ["\n".join(lines[:line] + lines[line + 1 :])]
            case 3:
                tokens = ["\n".join([*lines[:line], random.choice(lines), *lines[line:]])]
            case 4:
                tokens = [
                    "\n".join(
                        [
                            *lines[:line],
                            random.choice(["", "  ", "\t"]) + lines[line].lstrip(),
                            *lines[line + 1 :],
                        ]
                    )
                ]
            case _:
                digits = random.random() < 0.3
                alike = [
                    n
                    for n, token in enumerate(tokens)
                    if token[:1].isalnum() and token[0].isdigit() == digits
                ] or [at]
                tokens[random.choice(alike)] = tokens[random.choice(alike)]
        text = "".join(tokens)
    return text


_ATOMS = [
    *("usage", "meter_read.usage", "基本料金単価", "if料金", "a_name_long_enough_to_fill_up_a_line_quickly"),
    *("1", "1,180.96 yen/kWh", "30A", "１０％", "2025-04-01", "2025-04", "8:30", "yes", "rate on last_day"),
]
_FORMS = [
    *(f"@ {sign} @" for sign in ("+", "-", "*", "÷", "and", "or", "or else", "<=", ">", "is", "is not")),
    *(
        "@ < @ ≦ @",
        "not @",
        "▲@",
        "@ is given",
        "@ is not one of (@ , @)",
        "(@)",
        "f(@ , @)",
        "sum of (@ , @)",
    ),
    *("if @ then @ else @", "@ , rounded half up to 0.01 円", "sum over bills as b where @ of @"),
    *(
        "there is an invoice where @",
        "number of days",
        "@ as if x were @ and y were @",
        "@ under the next edition",
    ),
    *("points of the previous bill", "average over half_hours from @ to @ where @ of @"),
    *("largest over bills as b in the last @ of @", "number of days of the bill as other where @"),
    *("rank among paid with the same @ in order of @ descending , then by @", "@ as a payment on @"),
    *("running total over segments where @ of @", "sum over payments toward billed of @"),
    "@ shared among days in proportion to @ , rounded down to 1 円 , the last taking the rest",
    "@ as a debt in order of @",
    "table by @ , @ \n| @ , @ | over @ up to @ | @ | \n| otherwise | below @ | @ |",
    "tiers of @ \n| the first @ | @ | \n| the next @ | @ | \n| the rest | @ |",
]
_STATEMENTS = [
    'x "料金" "Charge" for each bill = @',
    "x only when @ = @ by reading one, other",
    "notwithstanding 1 and 別表2.1, when @ \nx when @ = @",
    'adjust x as y "調整" after z when @ to @',
    'refuse for each bill when @ because "{x} #1" "No"',
    "split segments for each paid at @",
    "use m with a = @ , b = @",
]
_GAPS = [" "] * 12 + ["\u3000", "\t", "\n", "  # after\n", "\n# above\n", "\n\n＃ 注\n"]


def _filled(form, parts, random):
    return re.sub("@", lambda _: random.choice(["({})"] * 3 + ["{}"]).format(parts()), form)


def made_up(random):
    """A statement that is likely to parse, with line breaks and comments anywhere."""

    def formula(depth):
        if not depth or random.random() < 0.3:
            return random.choice(_ATOMS)
        return _filled(random.choice(_FORMS), lambda: formula(depth - 1), random)

    statement = _filled(random.choice(_STATEMENTS), lambda: formula(3), random)
    # Only beside a bracket or a comma: a row must stay on its line, and a phrase in one piece.
    spaced = re.sub(r"(?<=\)) (?!\|)|(?<!\|) (?=\()", lambda _: random.choice(_GAPS), statement)
    return "article 1\n  " + spaced.replace("\n", "\n     ") + random.choice(["", "  # last\n"])
