"""A user's program on the public API, run from this folder."""

import datetime
import json
import sys
from fractions import Fraction
from pathlib import Path

import yakkan

scratch = Path(sys.argv[1])

result = yakkan.run("own/two-bills.yaml")
first = result.bills[0]
assert isinstance(result, yakkan.Result)
assert isinstance(first["total"], yakkan.Value)
assert (first["total"].value, first["total"].unit, first["total"].shown("en")) == (6704, "円", "6,704 円")
assert first["basic"].value == Fraction(900 * 19, 31)
assert first["basic"].label("ja") == "基本料金"
assert first["first_day"].value == datetime.date(2025, 4, 20)
assert (first["energy"].cites, first["total"].readings) == (("2.2",), ("fractions",))
assert "discount" not in first
assert result.contract["coupons"].value == 500
assert result.figure("previous", 1).value == 230
assert "6,704" in yakkan.statement_html(result, "ja")

data = yakkan.result_data(result)
saved = json.loads(Path("own/two-bills.result").read_text("utf-8"))
assert {key: data[key] for key in saved} == saved

step = yakkan.explain(result, "basic", month="2025-05").step
assert step.steps[0].working("en") == "300 円 × 30 A ÷ 10 A × 19 days ÷ 31 days"

[effect] = yakkan.reading_effects(result)
assert (effect.choice, len(effect.alternatives)) == ("cut", 1)

terms = yakkan.load_terms("own/terms.yakkan")
assert isinstance(terms, yakkan.Terms)
raised = yakkan.run("own/two-bills.yaml", terms=terms, edition="2025-04-01", readings={"fractions": "raised"})
assert raised.bills[0]["total"].value == 6705

try:
    yakkan.run("own/refused.yaml")
except yakkan.YakkanError as error:
    refusal = error
[problem] = refusal.problems
assert isinstance(problem, yakkan.Problem)
assert isinstance(problem.cause, yakkan.Text)
assert (problem.severity, problem.place.line) == ("error", 5)
assert "多すぎます" in refusal.message("ja")

assert [outcome.passed for outcome in yakkan.run_examples(["own"], False)] == [True] * 3
assert [problem for problem in yakkan.check("on-modules/terms.yakkan") if problem.severity == "error"] == []
assert yakkan.format_text("module a\nb=1*2\n") == "module a\n\nb = 1 × 2\n"
assert {"kaikyo", "sanix", "sano-gas", "shinoken"} <= set(yakkan.shipped_names())

dearer = scratch / "dearer.yakkan"
dearer.write_text(Path("own/terms.yakkan").read_text("utf-8").replace("30.05", "31.05"), "utf-8")
assert yakkan.format_file(dearer, False) in (True, False)
revision = yakkan.diff("own/terms.yakkan", dearer, on="own/two-bills.yaml", search=False)
assert isinstance(revision, yakkan.Revision)
changes = yakkan.revision_data(revision)["clauses"]
assert ("2.2", "2.2") in [(change["old"], change["new"]) for change in changes]
yakkan.write_revision(revision, scratch / "revision.html", "ja")
assert "31.05" in (scratch / "revision.html").read_text("utf-8")

comparison = yakkan.compare("own/two-bills.yaml", [str(dearer)])
assert (len(comparison.ranked), len(comparison.unranked)) == (2, 0)
assert yakkan.comparison_data(comparison)["format"] == 1

batch = yakkan.batch(
    terms,
    "portfolio/events.csv",
    "portfolio/inputs.yaml",
    usage="portfolio/usage.csv",
    against="portfolio/billed.csv",
    threads=1,
    language="en",
)
assert isinstance(batch, yakkan.Batch)
# The second: 900 + 3,606 + 28.8 × 36.10 − 148.8 × 6.19 = 4,624.608
assert batch.bills["total"].to_pylist() == [6704, 4624]
assert batch.contracts["contract"].to_pylist() == ["0312", "0313"]
assert batch.refused.select(["contract", "row"]).to_pylist() == [{"contract": "0314", "row": 8}]
assert batch.differences["finding"].to_pylist() == ["differs"]
assert (batch.summary.contracts, batch.summary.bills, batch.summary.refused) == (3, 2, 1)
assert batch.result("0312").bills[0]["total"].value == 6704

assert all(outcome.passed for outcome in yakkan.run_examples([yakkan.new_terms(scratch / "new", "ja")[-1]]))
print("all held")
