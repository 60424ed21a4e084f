from pathlib import Path

import pytest

import yakkan

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("name", ["sound", "half_hourly", "japanese"])
def test_the_examples_pass_and_notice_every_slip_that_was_shown(request, tmp_path, name):
    first = request.getfixturevalue(name)
    paths = yakkan.save_probe_examples(first, tmp_path)
    assert len(paths) == len(first.contracts) > 0
    assert [outcome.problems for outcome in yakkan.run_examples([tmp_path], strict=True)] == [()] * len(paths)
    second = yakkan.probe(first.terms, examples=tmp_path)
    assert second.count("unnoticed") == 0
    assert second.count("noticed") >= first.count("unnoticed")
    assert yakkan.save_probe_examples(second, tmp_path / "more") == []
    assert not (tmp_path / "more").exists()


def test_an_example_says_what_it_is_for_and_that_it_is_unchecked(sound, tmp_path):
    text = "".join(path.read_text("utf-8") for path in yakkan.save_probe_examples(sound, tmp_path))
    assert "still need checking against the document" in text
    assert text.count("\n# - ") == sound.count("unnoticed")


def test_no_example_is_replaced_or_written_twice(sound, tmp_path):
    paths = yakkan.save_probe_examples(sound, tmp_path)
    assert yakkan.save_probe_examples(sound, tmp_path) == paths
    paths[0].write_text("# Checked.", "utf-8")
    assert yakkan.save_probe_examples(sound, tmp_path)[0] != paths[0]
    assert paths[0].read_text("utf-8") == "# Checked."


def test_the_command_writes_each_folder_and_says_so(sound_cli):
    status, out, err = sound_cli("--out", "more", "--laws", "laws", "--tables", "pack")
    assert (status, "Laws broken: 0 of 5." in out) == (0, True)
    assert "There is nothing to write in laws." in err
    assert sorted(path.name for path in Path().iterdir()) == ["more", "pack"]


@pytest.mark.parametrize("option", ["--out", "--laws", "--tables"])
@pytest.mark.parametrize("folder", ["file", "file/inside"])
def test_a_folder_that_is_a_file_is_refused_before_the_work(sound_cli, option, folder):
    Path("file").touch()
    status, out, err = sound_cli(option, folder)
    assert (status, out) == (1, "")
    assert "This is not a folder" in err


@pytest.mark.parametrize(
    ("options", "words"),
    [(("--article", "9"), "has no article 9"), (("--examples", "none.yaml"), "cannot be read")],
)
def test_a_mistyped_option_is_refused(cli, sound, options, words):
    status, out, err = cli("probe", sound.terms.editions[0].documents[0].file, *options, "--out", "more")
    assert (status, out, list(Path().iterdir())) == (1, "", [])
    assert words in err


def test_ctrl_c_while_writing_leaves_nothing(sound_cli, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr("yakkan.cli.probe.write_acceptance_pack", interrupt)
    status, _, err = sound_cli("--out", "new/more", "--tables", "new/pack")
    assert (status, err, list(Path().iterdir())) == (130, "Stopped. No file was written.\n", [])
