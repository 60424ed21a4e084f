import errno

import pytest

from yakkan import YakkanError
from yakkan.files.disk import replacing


def fill_the_disk(path):
    with replacing(path) as draft:
        draft.write_text("half", "utf-8")
        raise OSError(errno.ENOSPC, "No space left on device")


def test_a_failed_write_leaves_the_earlier_file_and_no_draft(tmp_path):
    path = tmp_path / "bills.csv"
    path.write_text("earlier", "utf-8")
    with pytest.raises(YakkanError, match="No space left"):
        fill_the_disk(path)
    assert [(file.name, file.read_text("utf-8")) for file in tmp_path.iterdir()] == [("bills.csv", "earlier")]
