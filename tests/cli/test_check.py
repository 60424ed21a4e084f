import subprocess
import sys

import pytest

from support import EXAMPLES, write, write_terms
from yakkan.values.text import display_width

SOUND = "article 1\n  total for each bill = 1 円\n"


def edition(day, articles):
    return f"terms trial from {day}\n\nuse contract\n\n{articles}"


def test_sound_terms_pass(cli):
    assert cli("check", "sano-gas", "kaikyo") == (0, "sano-gas: no faults\nkaikyo: no faults\n", "")


@pytest.mark.slow
def test_a_known_fault_of_the_document_is_noted_and_does_not_fail(cli):
    status, out, _ = cli("check", "shinoken")
    assert status == 0
    assert "note: A known fault of the document: there is no article 別表8." in out
    assert "別表8" not in cli("check", "shinoken@2017-05-01").out


def test_a_warning_does_not_fail_but_an_error_does(cli, tmp_path):
    write_terms(tmp_path, SOUND + "  spare = 1\n", "a.yakkan")
    write_terms(tmp_path, SOUND + "  spare = 1 円 + 1\n", "b.yakkan")
    assert [cli("check", *files).status for files in (["a.yakkan"], ["b.yakkan", "a.yakkan"])] == [0, 1]


def test_faults_of_every_kind_come_in_one_pass(cli, tmp_path):
    articles = """
        article 1
          total for each bill = 0.5 円
          refers to 9
          a = 1 円 + 1 kWh
          b = days
          c = c
          d = (
          e for each segment =
            table by area
              | tokyo | 1 |
        """
    write_terms(tmp_path, articles)
    assert cli("check", "trial.yakkan").out.endswith("trial.yakkan: 7 errors\n")


@pytest.mark.parametrize(
    "lead", ['total "請求額" for each bill =', 'total\t"ﾊﾝｶｸ𠮷か\u3099"　for each bill　＝']
)
def test_the_caret_stands_under_the_fault_whatever_comes_before_it(cli, tmp_path, lead):
    write_terms(tmp_path, f"article 1\n  {lead} 料金\n")
    head, _, source, carets, *_ = cli("check", "trial.yakkan").out.split("\n")
    assert head.startswith(f"trial.yakkan:6:{len(lead) + 4}: error: ")
    assert (carets.index("^"), carets.count("^")) == (display_width(source.removesuffix("料金")), 4)


def test_a_files_text_cannot_steer_the_terminal(cli, tmp_path):
    write_terms(tmp_path, 'article 1 "\x1b[2J[red]"\n  total "\x1b[2J" for each bill = x\n')
    out = cli("check", "trial.yakkan").out
    assert "\x1b" not in out
    assert "[red]" in out


def test_a_module_with_a_fault_is_reported_once_for_all_editions(cli, tmp_path):
    write(tmp_path / "t" / "fee.yakkan", "module fee\n\ntotal for each bill = 1 円 + 1\n")
    for day in ("2024-04-01", "2025-04-01"):
        write(tmp_path / "t" / f"{day}.yakkan", edition(day, "article 1\n  use fee\n"))
    assert cli("check", "t").out.endswith("t: 1 error\n")
    assert cli("check", "t/fee.yakkan").out.endswith("t/fee.yakkan: 1 error\n")


def test_a_rule_that_only_the_edition_before_reads_is_not_unused(cli, tmp_path):
    old = "article 1\n  fee = 1 円\n  total for each bill = fee under the next edition\n"
    write(tmp_path / "t" / "old.yakkan", edition("2024-04-01", old))
    write(tmp_path / "t" / "new.yakkan", edition("2025-04-01", SOUND + "  fee = 2 円\n"))
    assert cli("check", "t", "t/new.yakkan").out == "t: no faults\nt/new.yakkan: no faults\n"


def test_a_module_that_nothing_uses_is_checked_as_far_as_it_can_be(cli, tmp_path):
    write(tmp_path / "fee.yakkan", "module fee\n\nfee = elsewhere\n\nother = 1 円 + 1\n")
    assert cli("check", "fee.yakkan").out.endswith("fee.yakkan: 1 error, 1 note\n")


def test_what_is_not_there_is_refused_and_the_rest_is_still_checked(cli):
    status, out, err = cli("check", "sanics", "kaikyo")
    assert (status, out) == (1, "kaikyo: no faults\n")
    assert "Did you mean sanix?" in err


@pytest.mark.parametrize(
    "data", [b"", bytes(range(256)), b"terms: sano-gas\nevents: []\n"], ids=["empty", "binary", "yaml"]
)
def test_a_file_of_another_kind_is_an_error(cli, tmp_path, data):
    (tmp_path / "a.yakkan").write_bytes(data)
    status, out, _ = cli("check", "a.yakkan")
    assert (status, out.startswith("a.yakkan:")) == (1, True)


@pytest.mark.slow
def test_a_run_does_not_pay_for_the_lint():
    program = (
        "import sys; from yakkan.cli import main; assert main(sys.argv[1:]) == 0;"
        "assert not [name for name in sys.modules if '.language.lint.check' in name or 'pygls' in name]"
    )
    timeline = EXAMPLES / "sano-gas" / "move-in.yaml"
    assert (
        subprocess.run([sys.executable, "-c", program, "run", timeline], capture_output=True).returncode == 0
    )
