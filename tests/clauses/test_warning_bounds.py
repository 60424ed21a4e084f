import shutil

import pytest

import yakkan
from support import EXAMPLES, ROOT


@pytest.mark.slow
@pytest.mark.parametrize(
    ("retailer", "example", "adjustment", "code"),
    [
        ("sano-gas", "skipped-reading", "longest_usual_period as mine to 62 days", "long_period"),
        ("sano-gas", "usage-in-wh", "drawable_power as mine to 400 kW", "usage_beyond_contract"),
        ("sanix", "half-hours-of-one-day", "half_hour_overload as mine to 20", "half_hour_beyond_contract"),
    ],
)
def test_an_adjusted_bound_silences_its_warning_and_moves_no_yen(
    tmp_path, retailer, example, adjustment, code
):
    (edition,) = shutil.copytree(ROOT / "clauses" / retailer, tmp_path / "terms").glob("*.yakkan")
    own = f'\narticle 99 "Our own bounds"\n  adjust {adjustment}\n'
    edition.write_text(edition.read_text("utf-8") + own, "utf-8")
    timeline = EXAMPLES / retailer / f"warned-{example}.yaml"
    shipped, adjusted = yakkan.run(timeline), yakkan.run(timeline, terms=yakkan.load_terms(edition))
    assert ([each.code for each in shipped.warnings], adjusted.warnings) == ([code], ())
    assert [bill["total"].value for bill in adjusted.bills] == [bill["total"].value for bill in shipped.bills]
