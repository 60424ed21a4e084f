"""Two rules that differ never read the same. Few names and small formulas make near misses common."""

import random
import re

import pytest

from yakkan.language.loading import check_file
from yakkan.language.printer.one_line import text_without_labels
from yakkan.language.prose.reading_back import Prose
from yakkan.language.syntax import expressions as e

# A is an amount, N a number, C a condition and D a date.
LEAVES = {
    "A": ["a", "b", "c", "1 円", "price", "paid_before", "a of the previous bill", "price on last_day"],
    "N": ["2", "3", "n"],
    "C": ["p", "q"],
    "D": ["first_day", "last_day"],
}
FORMS = {
    "A": [
        *("<A> + <A>", "<A> − <A>", "<A> × <N>", "<N> × <A>", "<A> ÷ <N>", "−<A>", "<A> or else <A>") * 3,
        *(f"<A>, rounded {mode} to {step} 円" for mode in ("down", "up", "half up") for step in (1, 5)),
        *(f"{word} of (<A>, <A>)" for word in ("sum", "largest", "smallest")),
        *("sum of (<A>, <A>, <A>)", "largest of (<A>, <A>, <A>)", "if <C> then <A> else <A>"),
        *(f"{word} over days of <A>" for word in ("sum", "average", "largest", "first", "last")),
        *("sum over days where <C> of <A>", "sum over days of the contract of <A>", "price on (<D>)"),
        *("sum over bills as o of o.a + <A>", "sum over bills as o where o.p of <A>", "remainder(<A>, <A>)"),
        *("sum over bills as o in the last 2 months of o.a", "sum over days from <D> to <D> of <A>"),
        *("sum over paid of paid.amount", "sum over paid where paid.amount < <A> of paid.amount"),
        *("<A> as if a were <A>", "<A> as if a were <A> and b were <A>", "<A> under the next edition"),
        *("running total over bills of <A>", "running total over bills in order of <A> descending of a"),
        "<A> shared among bills in proportion to <N>, rounded down to 1 円, the last taking the rest",
        *(f"table by <N>\n| {key} 2 | <A> |\n| otherwise | <A> |" for key in ("up to", "below", "over", "")),
        *(f"tiers of <N>\n| up to 2 | <A> {fixed} |\n| the rest | <A> |" for fixed in ("", "in all")),
    ],
    "N": [
        *("<N> + <N>", "<N> × <N>", "<N> ÷ <N>", "<A> ÷ <A>", "power(<N>, <N>)", "day_of_month(<D>)"),
        *("number of days where <C>", "rank among bills in order of <A>", "rank among bills where <C>"),
    ],
    "C": [
        *("<C> and <C>", "<C> or <C>", "not <C>") * 4,
        *(f"<A> {sign} <A>" for sign in ("<", "≤", ">", "≥", "is", "is not")),
        *(f"<D> {sign} <D>" for sign in ("<", "≤", ">", "≥")),
        *("<A> < <A> ≤ <A>", "<A> ≤ <A> < <A>", "<A> < <A> < <A> < <A>", "<C> is <C>", "<C> or else <C>"),
        *("<A> is given", "<A> is not given", "<A> is one of (<A>, <A>)", "<A> is not one of (<A>, <A>)"),
        *("there is a day where <C>", "there is no day where <C>", "<D> is between 07-01 and 09-30"),
        *("<N> is from 2 below 3", "<N> is not from 2 below 3", "<N> is over 2 up to 3"),
    ],
    "D": [
        *("<D> + 1 day", "<D> − 1 day", "<D> + 1 month", "<D> + 2 days", "<D> + days"),
        *("first_day_of(month_of(<D>))", "last_day_of(month_of(<D>))", "earliest of (<D>, <D>)"),
    ],
}
STATEMENTS = [
    *["x for each bill = <A>"] * 6,
    *("x for each bill when <C> = <A>", "x for each bill only when <C> = <A>", "y for each bill = <C>") * 2,
    *(
        "notwithstanding 1, when <C>\nx for each bill = <A>",
        "notwithstanding 2, when <C>\nx for each bill = <A>",
    ),
    *("adjust x as z when <C> to x + <A>", "adjust x as z when <C> to <A>", "adjust x as z to x + <A>"),
    *('refuse for each bill when <C> because "-"', 'warn for each bill when <C> because "-"'),
    *('refuse for each day when <C> because "-"', "w for each bill = <A> as a debt in order of <D>"),
]
NAMES = ("a", "b", "c", "paid_before", "n", "p", "q", "price")
HEAD = """terms t
use contract
event paid "入金" "Paid" with amount "金額" "Amount": 円
input price {price}: 円 for each bill
article 1
  a {a} for each bill = 1 円
  b {b} for each bill = 1 円
  c {c} for each bill = 1 円
  paid_before {paid_before} for each bill = 1 円
  n {n} for each bill = 1
  p {p} for each bill = yes
  q {q} for each bill = yes
article 2
"""


def made_up(form, depth, chance):
    def part(hole):
        if depth <= 0 or chance.random() < 0.55:
            return chance.choice(LEAVES[hole[1]])
        return f"({made_up(chance.choice(FORMS[hole[1]]), depth - 1, chance)})"

    return re.sub("<([ANCD])>", part, form)


def passages(folder, labels, statements, language):
    """Each statement that is well typed, in one spelling, with its words."""
    body = "".join("  " + each.replace("\n", "\n      ") + "\n" for each in statements)
    quoted = {name: '"{}"'.format(label.replace('"', "")) for name, label in labels.items()}
    (folder / "t.yakkan").write_text(HEAD.format(**quoted) + body, "utf-8")
    edition = check_file(folder / "t.yakkan")[0]
    prose = Prose(edition, language)
    for provision in edition.provisions:
        nodes = [each for each in e.walk(provision.statement) if isinstance(each, e.Expression)]
        if provision.clause.id == "2" and all(each.type.kind != "unknown" for each in nodes):
            yield text_without_labels(provision.statement), prose.of_statement(provision.statement)


def clashes(found):
    seen = {}
    return [
        (rule, seen[passage.text], passage.text)
        for rule, passage in found
        if seen.setdefault(passage.text, rule) != rule
    ]


PLAIN = {name: f"Label{name.replace('_', '')}" for name in NAMES}


@pytest.mark.parametrize("language", ["ja", "en"])
@pytest.mark.slow
def test_rules_that_differ_never_read_the_same(tmp_path, language):
    chance, found = random.Random(13), []
    for _ in range(15):
        statements = [made_up(chance.choice(STATEMENTS), chance.randint(1, 4), chance) for _ in range(200)]
        found += passages(tmp_path, PLAIN, dict.fromkeys(statements), language)
    assert len({rule for rule, _ in found}) > 1200
    assert clashes(found) == []


@pytest.mark.parametrize("language", ["ja", "en"])
@pytest.mark.slow
def test_forms_that_differ_in_one_word_read_differently(tmp_path, language):
    """With the same names in every form and every statement, so that only their own words differ."""

    def filled(form, **parts):
        return re.sub("<([ANCD])>", lambda hole: parts.get(hole[1], LEAVES[hole[1]][0]), form)

    holders = {"A": "x for each bill = <A>", "N": "n2 for each bill = <N>", "D": "d for each bill = <D>"}
    statements = [
        filled(holder, **{kind: f"({filled(form)})"})
        for kind, forms in FORMS.items()
        for form in forms
        for holder in (*STATEMENTS, holders.get(kind, STATEMENTS[0]))
    ]
    statements = list(dict.fromkeys(statements))
    batches = (
        [STATEMENTS[0].replace("<A>", "a"), *statements[start : start + 200]]
        for start in range(0, len(statements), 200)
    )
    found = [pair for batch in batches for pair in passages(tmp_path, PLAIN, batch, language)]
    assert len({rule for rule, _ in found}) > 0.9 * len(statements)
    assert clashes(found) == []


@pytest.mark.parametrize("language", ["ja", "en"])
@pytest.mark.slow
def test_every_way_to_bracket_reads_differently(tmp_path, language):
    def trees(leaves, forms):
        if len(leaves) == 1:
            return leaves
        cuts = ((trees(leaves[:cut], forms), trees(leaves[cut:], forms)) for cut in range(1, len(leaves)))
        return [f"({form.format(x, y)})" for xs, ys in cuts for x in xs for y in ys for form in forms]

    sums = trees(
        ["n", "2", "3", "n"], ["{} + {}", "{} − {}", "{} × {}", "{} or else {}", "({} ÷ {}), rounded up to 1"]
    )
    tests = trees(["p", "q", "p", "q"], ["{} and {}", "{} or {}", "not ({} and {})", "(not {}) and {}"])
    statements = [
        *(f"x for each bill = {each}" for each in sums),
        *(f"y for each bill = {each}" for each in tests),
    ]
    batches = (statements[start : start + 200] for start in range(0, len(statements), 200))
    found = [pair for batch in batches for pair in passages(tmp_path, PLAIN, batch, language)]
    assert len(found) == len(statements) == 945
    assert clashes(found) == []


@pytest.mark.parametrize("language", ["ja", "en"])
@pytest.mark.slow
def test_a_label_cannot_pass_for_a_formula_or_for_another_name(tmp_path, language):
    """Each form's own words, and those of each name, become the label of c."""
    simple = {"A": "a", "N": "n", "C": "p", "D": "last_day"}
    formulas = [
        *LEAVES["A"],
        *(re.sub("<(.)>", lambda hole: simple[hole[1]], form) for kind in "AND" for form in FORMS[kind]),
    ]
    for formula in dict.fromkeys(each for each in formulas if each != "c" and "\n" not in each):
        rules = [f"x for each bill = {formula}"]
        ((_, passage),) = passages(tmp_path, PLAIN, rules, language)
        words = re.fullmatch(r"xは、(.*?) ?とする。|The x is (?:the )?(.*)\.", passage.blocks[0].text)
        labels = PLAIN | {"c": words[1] or words[2]}
        (of_formula,), (of_label,) = (
            passages(tmp_path, labels, each, language) for each in (rules, ["x for each bill = c"])
        )
        assert of_formula[1].blocks[0] != of_label[1].blocks[0], formula


@pytest.mark.parametrize("language", ["ja", "en"])
@pytest.mark.parametrize(
    "label", ["料金", "Charge", "a」に「b", "a” plus “b", "アの額", "item (a)", "1円", " "]
)
def test_names_that_share_a_label_are_told_apart(tmp_path, label, language):
    chance = random.Random(label)
    statements = dict.fromkeys(made_up(chance.choice(STATEMENTS), 1, chance) for _ in range(120))
    found = list(passages(tmp_path, dict.fromkeys(NAMES, label), statements, language))
    assert len(found) > 40
    assert clashes(found) == []


def test_the_grain_is_said(tmp_path):
    grains = ["", "for each bill", "for each segment", "for each day", "for each half_hour", "for each paid"]
    found = [pair for grain in grains for pair in passages(tmp_path, PLAIN, [f"x {grain} = 1 円"], "ja")]
    assert len({passage.text for _, passage in found}) == len(grains)
