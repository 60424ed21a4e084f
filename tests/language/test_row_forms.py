"""What the check says of the forms that reach other rows, and that their words still serve as names."""

import pytest

from support import run_trial, write_terms
from yakkan import YakkanError, load_terms


@pytest.mark.parametrize(
    "name",
    [
        "average",
        "previous",
        "share",
        "shared",
        "rank",
        "root",
        "remainder",
        "running",
        "allocate",
        "parameter",
        "local",
        "part",
        "among",
        "descending",
        "payments",
        "toward",
        "debt",
        "order",
        "same",
        "window",
    ],
)
def test_a_word_of_these_forms_is_still_a_name(tmp_path, name):
    articles = f"""
        article 1
          {name} when 8:00 < 9:00 = 2
          x "x" for each bill = sum over days where 1 < {name} of ({name} + 1)
          total for each bill = (if {name} > 1 then {name} else x) × x × 1 円
    """
    assert run_trial(tmp_path, articles).bills[0]["total"].value == 2 * 31 * 3


@pytest.mark.parametrize(
    ("rules", "cause"),
    [
        ("x for each bill = x of the previous bill", "nothing to start from"),
        ("x for each bill = x + (x of the previous bill or else 0)", "in a circle"),
        ("x for each bill = (x of the previous bill or else 0 円) + 1 kWh", "kWh"),
        ("x for each bill = as_of of the previous bill", "not a value of a bill"),
        (
            "x for each bill = y of the previous bill or else 0; "
            "y for each bill = sum over bills as b of b.x",
            "across bills",
        ),
        ("c = sum over bills of x of the previous bill or else 0; x for each bill = c", "across bills"),
        ("c = 1; x for each bill = (x of the previous bill or else 0) as if c were 2", "supposition"),
        ("x = number of days of the bill", "no days of the bill here"),
        ("x = number of bills in the last 2 months", "from a bill"),
        ("x for each bill = number of bills in the last 2 days", "months"),
        ("x for each bill = 1; adjust x as y to sum over bills in the last 2 months of x", "being adjusted"),
        ("x = number of bills from as_of to as_of", "takes plain"),
        ("y for each day = days; x = sum over days from as_of to as_of of y", "lie in no bill"),
        ("x = rank among bills", "no one value here"),
        ("x for each half_hour = rank among half_hours", "which half hours"),
        (
            "x for each bill = 1 円 shared among bills in proportion to 1, rounded up to 1 kWh, "
            "the last taking the rest",
            "kWh",
        ),
        ("x = square_root(2)", "once it is rounded"),
        ("x = square_root(2 kWh), rounded down to 1 kWh", "not the square"),
        ("y = 2; x = power(1 kWh, y)", "written out"),
        ("x = remainder(1 kWh, 1 円)", "kWh"),
        ("x for each bill = number of payments toward total", "not a debt"),
        ("x = 2 × (1 円 as a payment on as_of)", "one whole rule"),
        ("x = 1 円 as a debt in order of 1; y = 1 円 as a debt in order of as_of", "cannot be compared"),
        (
            "f0 = 1; c = 1; " + "; ".join(f"f{n + 1} = f{n} + (f{n} as if c were 2)" for n in range(18)),
            "200,000",
        ),
    ],
)
def test_a_misuse_gets_one_error(tmp_path, rules, cause):
    articles = "article 1\n  total for each bill = 0 円\n" + "".join(
        f"  {rule}\n" for rule in rules.split("; ")
    )
    with pytest.raises(YakkanError) as refused:
        load_terms(write_terms(tmp_path, articles))
    (problem,) = refused.value.problems
    assert cause in problem.cause.en
