import pytest

from support import ONE_BILL, write, write_terms

TERMS = """
    article 1 "料金" "Charges"
      share for each bill = 100 円 ÷ 3
      total for each bill = if days > 30 days then 33 円 else 30 円

    article 2 "割引" "Discount"
      adjust total as discounted when meter_read.usage > 500 kWh to total − 1 円
      refuse for each bill when meter_read.usage > 900 kWh because "多すぎます" "Too much"
    """


@pytest.fixture
def example(tmp_path):
    write_terms(tmp_path, TERMS)

    def written(expect, usage=200, name="example.yaml"):
        timeline = "terms: trial.yakkan\n" + ONE_BILL.replace("200", str(usage))
        return write(tmp_path / name, timeline + (f"expect: {expect}\n" if expect else "")).name

    return written


@pytest.mark.parametrize(
    ("expect", "usage"),
    [
        ("{bills: [{total: 33, share: 33.33… 円}], cites: {total: ['1']}}", 200),
        ("{refused: [Too much]}", 1000),
        ("{refused: [多すぎます]}", 1000),
    ],
)
def test_an_example_that_is_met_passes(cli, example, expect, usage):
    status, out, _ = cli("test", example(expect, usage))
    assert (status, out.splitlines()[-1]) == (0, "1 passed, 0 failed")


@pytest.mark.parametrize(
    ("expect", "usage"),
    [
        ("{bills: [{total: 34 円}]}", 200),
        ("{bills: [{share: 33.34… 円}]}", 200),
        ("{bills: [{share: 33.33 円}]}", 200),
        ("{bills: [{total: null}]}", 200),
        ("{bills: [{totl: 33}]}", 200),
        ("{bills: []}", 200),
        ("{cites: {total: ['2']}}", 200),
        ("{refused: [much]}", 200),
        ("{refused: [little]}", 1000),
        ("{bills: [{total: 32}]}", 1000),
        ("", 200),
        ("{contract: {}}", 200),
    ],
)
def test_an_example_that_is_not_met_fails_and_says_how(cli, example, expect, usage, snapshot):
    assert cli("test", example(expect, usage))[:2] == (1, snapshot)


def test_a_snapshot_shows_a_later_change_and_update_accepts_it(cli, example, tmp_path):
    name = example("")
    assert cli("test", name, "--update").status == cli("test", ".").status == 0
    write_terms(tmp_path, TERMS.replace("33 円", "35 円"))
    status, out, _ = cli("test", ".")
    assert status == 1
    assert "total: was 33 円 [1], is now 35 円 [1]" in out
    assert cli("test", ".", "--update").status == cli("test", ".").status == 0


def test_update_never_rewrites_an_expected_figure(cli, example, tmp_path):
    path = tmp_path / example("{bills: [{total: 34}]}")
    before = path.read_bytes()
    assert cli("test", path, "--update").status == 1
    assert path.read_bytes() == before
    assert not (tmp_path / "__snapshots__").exists()


def test_coverage_lists_what_no_example_reaches_until_one_does(cli, example, snapshot):
    example("{bills: [{total: 33}]}")
    assert cli("test", ".", "--coverage").out == snapshot
    example("{bills: [{total: 32}]}", 600, "discount.yaml")
    example("{refused: [much]}", 1000, "refused.yaml")
    gaps = cli("test", ".", "--coverage").out
    assert "Discount" not in gaps
    assert "30 円" in gaps


def test_a_refused_example_reaches_what_its_refusal_reads_and_no_figure(cli, example, tmp_path):
    limited = TERMS.replace("> 900 kWh", "> limit") + "  limit = 900 kWh\n"
    write_terms(tmp_path, limited)
    gaps = cli("test", example("{refused: [much]}", 1000), "--coverage").out
    assert "limit" not in gaps
    assert "discounted" in gaps


def test_a_folder_with_no_example_is_not_a_pass(cli, tmp_path):
    write(tmp_path / "inputs.yaml", "rate: 1\n")
    assert cli("test", ".").status == 1
