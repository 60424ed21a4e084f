"""The search for gaps and overlaps, against trying every value."""

import operator
from collections import Counter
from itertools import pairwise, product
from random import Random

import pytest

from support import write_terms
from yakkan.language.lint.check import check

HEAD = """\
choice plan: A, B, C
attribute plan: plan
article 1
  p for each bill = plan on last_day
  m for each bill = month_of_year(month)
"""
EVERY_CASE = list(product("ABC", range(1, 13)))
SIGNS = {
    "<": operator.lt,
    "≤": operator.le,
    ">": operator.gt,
    "≥": operator.ge,
    "is": operator.eq,
    "is not": operator.ne,
}


def condition(random, depth=2):
    """A random condition: its text, and the cases in which it holds."""
    if depth and random.random() < 0.6:
        left, left_cases = condition(random, depth - 1)
        right, right_cases = condition(random, depth - 1)
        both = f"({left} and {right})", left_cases & right_cases
        either = f"({left} or {right})", left_cases | right_cases
        return random.choice([both, either, (f"(not {left})", set(EVERY_CASE) - left_cases)])
    if random.random() < 0.5:
        plans = random.sample("ABC", 2)
        return f"p is one of ({', '.join(plans)})", {case for case in EVERY_CASE if case[0] in plans}
    sign, edge = random.choice(list(SIGNS)), random.randint(1, 12)
    return f"m {sign} {edge}", {case for case in EVERY_CASE if SIGNS[sign](case[1], edge)}


def verdict(tmp_path, articles):
    """Whether the check finds a gap, and whether it finds an overlap."""
    causes = " ".join(problem.cause.en for problem in check(write_terms(tmp_path, HEAD + articles)))
    return "No rule gives" in causes or "has no row" in causes, "both apply" in causes or "overlaps" in causes


def truth(covered):
    """Whether these sets of cases leave a gap, and whether they overlap."""
    counts = Counter(case for cases in covered for case in cases)
    return len(counts) < len(EVERY_CASE), any(count > 1 for count in counts.values())


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.slow
def test_rules_are_found_to_collide_or_leave_a_gap_just_when_they_do(tmp_path, seed):
    random, seen = Random(seed), set()
    for _ in range(40):
        rules = [condition(random) for _ in range(2)]
        if random.random() < 0.5:
            rules[1] = f"not {rules[0][0]}", set(EVERY_CASE) - rules[0][1]
        articles = "".join(f"  total for each bill when {text} = 1 円\n" for text, _ in rules)
        seen.add(expected := truth(cases for _, cases in rules))
        assert verdict(tmp_path, articles) == expected, articles
    assert len(seen) == 4


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.slow
def test_rows_are_found_to_overlap_or_leave_a_gap_just_when_they_do(tmp_path, seed):
    random, seen = Random(seed), set()
    for _ in range(60):
        rows = {}
        for plans in ("AB", "C"):
            for low, high in pairwise([1, random.randint(3, 10), 13]):
                slip = random.choice([0] * 5 + [-1, 1])
                rows[f"| {', '.join(plans)} | from {low} below {high + slip} | 1 円 |"] = {
                    (plan, month)
                    for plan, month in EVERY_CASE
                    if plan in plans and low <= month < high + slip
                }
        articles = "  total for each bill = table by p, m\n" + "".join(f"    {row}\n" for row in rows)
        seen.add(expected := truth(rows.values()))
        assert verdict(tmp_path, articles) == expected, articles
    assert len(seen) >= 3
