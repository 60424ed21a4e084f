import yakkan
from support import write_terms

WARNING = """\
  warn as long_period for each bill
    when days > 40 days
    because
      "{days} は長すぎます。"
      "{days} is too long."
"""


def edition_of(folder, statements):
    path = write_terms(folder, "article 1\n  total for each bill = 1 円\n\n" + statements)
    return yakkan.load_terms(path).editions[0]


def test_a_warning_is_no_refusal_and_keeps_its_code(tmp_path):
    edition = edition_of(tmp_path, WARNING)
    assert "long_period" in [each.statement.code for each in edition.warnings]
    assert edition.refusals == ()
    assert WARNING in yakkan.format_text((tmp_path / "trial.yakkan").read_text("utf-8"))


def test_a_figure_may_still_be_named_warn(tmp_path):
    assert "warn" in edition_of(tmp_path, "  warn for each bill only when days > 40 days = yes\n").figures


def test_what_a_warning_reads_splits_no_bill(tmp_path):
    edition = edition_of(tmp_path, '  warn for each segment when current > 60 A because "大きい" "Large"\n')
    assert edition.split_by == frozenset()
