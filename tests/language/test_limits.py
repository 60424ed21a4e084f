import pytest

from support import run_trial, write_terms
from yakkan.language.lint.check import check
from yakkan.language.printer.files import format_text

TOTAL = "article 1\n  total for each bill = "


def chain(length, step="f{}"):
    rules = "".join(f"  f{n + 1} = {step.format(n, n)}\n" for n in range(length))
    return f"{TOTAL}f{length}\n  f0 = 1 円\n{rules}"


def exceptions(count):
    each = (
        f"article {n + 1}\n  notwithstanding {n}, when days > {n} days\n    total = 1 円\n"
        for n in range(1, count)
    )
    return f"{TOTAL}1 円\n{''.join(each)}"


TOO_MUCH = {
    "brackets": (TOTAL + "(" * 3000 + "1 円" + ")" * 3000, "nesting"),
    "signs": (TOTAL + "−" * 3000 + "1 円", "nesting"),
    "terms": (TOTAL + " + ".join(["1 円"] * 3000), "sum of (A, B, …)"),
    "digits": (TOTAL + "9" * 41 + " 円", "40 digits"),
    "many digits": (TOTAL + "9" * 10_000 + " 円", "limit of 100"),
    "name": (TOTAL + "a" * 10_000, "limit of 100"),
    "id": (TOTAL + "1 円\narticle " + "1." * 10_000 + "1", "limit of 100"),
    "quotes": (TOTAL + '"\\' * 30_000, "cannot stand here"),
    "chain": (chain(1500), "nest over 400 deep"),
    "powers": (chain(80, "f{} × f{}"), "by itself too often"),
    "exceptions": (exceptions(300), "too many exceptions"),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", TOO_MUCH)
def test_too_much_is_one_short_error(tmp_path, name):
    articles, expected = TOO_MUCH[name]
    (problem,) = check(write_terms(tmp_path, articles))
    assert expected in problem.message()
    assert len(problem.cause.en) < 200


def test_a_file_that_is_too_large_is_refused(tmp_path):
    (problem,) = check(write_terms(tmp_path, "# " + "x" * (5 << 20)))
    assert "4 MB" in problem.message()


@pytest.mark.parametrize(
    "articles",
    [chain(195), TOTAL + "if days > 99 days then 2 円 else " * 90 + "1 円", exceptions(100)],
    ids=["chain", "nesting", "exceptions"],
)
@pytest.mark.slow
def test_what_is_just_within_the_limits_is_checked_laid_out_and_run(tmp_path, articles):
    formatted = format_text(articles)
    assert check(write_terms(tmp_path, formatted)) == ()
    assert run_trial(tmp_path, formatted).bills[0]["total"].value == 1


@pytest.mark.slow
def test_the_one_gap_in_a_long_table_is_found(tmp_path):
    rows = "".join(f"    | from {n} kWh below {n + 1} kWh | 1 円 |\n" for n in range(1000) if n != 777)
    (problem,) = check(
        write_terms(tmp_path, f"{TOTAL}table by meter_read.usage\n{rows}    | from 1000 kWh | 1 円 |")
    )
    assert problem.cause.en.endswith("777 kWh ≤ meter_read.usage < 778 kWh")
