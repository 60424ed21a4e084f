"""Makes the demonstration folder. The retailer, its terms and its customers are all made up."""

import os
import shutil
from pathlib import Path

from ....files.drafts import replace
from ....files.scratch import scratch_folder
from ....language.loading import shipped_names
from ..folder.copies import EXAMPLES, shipped_examples
from .documents import write_documents
from .tables import write_tables

TERMS, SAMPLES = "見本電力", "お試し"


def make_demo(folder: Path) -> bool:
    """Whether it was made. One that exists holds somebody's work, and is left alone."""
    if os.path.lexists(folder):
        return False
    folder.parent.mkdir(parents=True, exist_ok=True)
    # Made aside, so that a run that is cut short does not leave half a folder for the next to keep.
    with scratch_folder(folder.parent) as scratch:
        draft = scratch / "folder"
        for name in shipped_names():
            shutil.copytree(shipped_examples() / name, draft / EXAMPLES / name, copy_function=shutil.copyfile)
        shutil.copytree(Path(__file__).parent / "terms", draft / TERMS, copy_function=shutil.copyfile)
        (draft / SAMPLES).mkdir()
        write_documents(draft / TERMS, draft / SAMPLES)
        write_tables(draft / SAMPLES)
        replace(draft, folder)
    return True
