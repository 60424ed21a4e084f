from functools import cache

import pytest

import yakkan
from support import EXAMPLES, ROOT
from support.systems import portable
from yakkan.examples.coverage import Coverage
from yakkan.examples.running import find_examples
from yakkan.values.types import shown

pytestmark = pytest.mark.slow
FOLDERS = [EXAMPLES / name for name in yakkan.shipped_names()]
PATHS = find_examples(FOLDERS)
# The first of these that an example has is the one explained.
EXPLAINED = ("penalty", "late_interest", "total", "end_day", "planned_start_day", "damages", "term_end")


@cache
def outcomes():
    return {outcome.path: outcome for outcome in yakkan.run_examples(FOLDERS)}


def citations(figures):
    return "; ".join(f"{name} {' '.join(value.cites)}" for name, value in figures.items())


def working(step, depth=0):
    value = "—" if step.value is None else shown(step.value, step.type, "en")
    clause = f"[{step.clause.id}] " if step.clause else ""
    formula = f" = {step.working('en')}" if step.working("en") not in ("", value) else ""
    yield f"{'  ' * depth}{clause}{step.name or step.label('en')} {value}{formula}"
    for below in step.steps if depth < 2 else ():
        if not below.is_fact:
            yield from working(below, depth + 1)


def account(outcome):
    """The refusal; or what the contract and its last bill cite, and the working for the chief figure."""
    if outcome.refusal:
        return portable(outcome.refusal.message("en"), ROOT)
    parts = [outcome.result.contract, *outcome.result.bills[-1:]]
    names = [name for figures in parts for name in figures]
    chief = next((name for name in EXPLAINED if name in names), names[0])
    steps = working(yakkan.explain(outcome.result, chief).step)
    return "\n".join([*map(citations, filter(None, parts)), *steps])


@pytest.mark.parametrize("path", PATHS, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_an_example_is_met_and_explained(path, snapshot):
    outcome = outcomes()[path]
    assert [problem.message("en") for problem in outcome.problems] == []
    assert account(outcome) == snapshot


def test_an_example_warns_only_if_it_says_so():
    warned = [path for path, outcome in outcomes().items() if outcome.result and outcome.result.warnings]
    assert warned
    assert [path.name for path in warned if "  warns:" not in path.read_text("utf-8")] == []


def test_the_examples_reach_every_article_rule_and_branch():
    coverage = Coverage()
    for outcome in outcomes().values():
        coverage.add(outcome)
    assert [f"{gap.place}: {gap.text}" for gap in coverage.unreached()] == []
