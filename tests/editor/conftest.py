import pytest

from support import write
from support.editor import Editor

TERMS = """\
terms trial "試験" "Trial"

numbering "第#条", "#項"

use contract

article 1 "𠮷田プラン" "Charges"

article 1.1
  > 基本料金は1か月につき900円。
  >en The basic charge is 900 yen a month.

  use fees

  basic "基本料金" "Basic charge" for each bill = 900 円

article 1.2
  total "𠮷の請求額" "Total" for each bill = basic + paper_fee

article 2 "特例" "Exception"
  notwithstanding 1.1, when area on last_day is kansai and meter_read.usage is 0 kWh
    basic = 0 円
"""
FEES = """\
module fees "手数料" "Fees"

paper_fee "郵送手数料" "Paper fee" for each bill = 132 円
"""


@pytest.fixture(scope="module")
def running():
    editor = Editor()
    yield editor
    assert editor.quit() == 0


@pytest.fixture
def editor(running):
    yield running
    for uri in list(running.texts):
        running.close(uri)


@pytest.fixture
def files(tmp_path):
    folder = tmp_path / "わが社 の約款"
    return write(folder / "trial" / "a.yakkan", TERMS), write(folder / "shared" / "fees.yakkan", FEES)


@pytest.fixture
def terms(editor, files):
    return editor.open(files[0].as_uri(), TERMS)


@pytest.fixture
def module(editor, files):
    return editor.open(files[1].as_uri(), FEES)
