import shutil
from pathlib import Path

import pytest

from yakkan import YakkanError, shipped_names
from yakkan.language.clause_sources import DISK, ClauseSource, UnsavedTexts, shipped_folder
from yakkan.language.lint.check import check
from yakkan.language.loading import load_terms


class InMemory(ClauseSource):
    """Files that the disk does not have, so that any look past the source fails."""

    def __init__(self, texts):
        self.texts = texts

    def read(self, path):
        return self.texts[path]

    def exists(self, path):
        return path in self.texts or self.is_folder(path)

    def is_folder(self, path):
        return any(path in file.parents for file in self.texts)

    def files_in(self, folder, subfolders=""):
        below = sorted(file for file in self.texts if folder in file.parents)
        return [file for file in below if subfolders == "**" or file.parents[len(subfolders)] == folder]


@pytest.fixture
def in_memory(tmp_path):
    shipped, root = shipped_folder(), tmp_path.resolve()
    texts = {root / file.relative_to(shipped): DISK.read(file) for file in DISK.files_in(shipped, "*")}
    return root / shipped_names()[0], InMemory(texts)


@pytest.mark.slow
def test_terms_and_their_modules_load_and_check_from_the_source_alone(in_memory):
    folder, source = in_memory
    documents = load_terms(folder, source=source).editions[-1].documents
    assert len(documents) > 1
    assert {Path(document.file) for document in documents} <= set(source.texts)
    assert [each.cause for each in check(folder, source)] == [each.cause for each in check(folder.name)]


def test_a_folder_that_the_source_lacks_is_not_found_on_the_disk(tmp_path):
    folder = shutil.copytree(shipped_folder() / shipped_names()[0], tmp_path / "terms")
    with pytest.raises(YakkanError, match="There are no terms"):
        load_terms(folder, source=InMemory({}))


def test_an_unsaved_text_hides_the_saved_one_even_when_empty(tmp_path):
    for name in ("edited", "saved"):
        (tmp_path / name).write_text("on disk", "utf-8")
    source = UnsavedTexts({tmp_path / "edited": ""})
    assert [source.read(tmp_path / name) for name in ("edited", "saved")] == ["", "on disk"]
