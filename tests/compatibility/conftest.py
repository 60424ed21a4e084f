import shutil
from pathlib import Path

import pytest


@pytest.fixture
def saved(tmp_path):
    """A copy of format-1/ in the test's own folder."""
    return shutil.copytree(Path(__file__).parent / "format-1", tmp_path, dirs_exist_ok=True)
