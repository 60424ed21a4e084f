import pytest

import yakkan
from support import write_terms
from support.probes import HALF_HOURLY, SOUND, write_japanese_terms


@pytest.fixture(scope="session")
def sound(tmp_path_factory):
    return yakkan.probe(write_terms(tmp_path_factory.mktemp("sound"), SOUND))


@pytest.fixture(scope="session")
def half_hourly(tmp_path_factory):
    return yakkan.probe(write_terms(tmp_path_factory.mktemp("half-hourly"), HALF_HOURLY))


@pytest.fixture(scope="session")
def japanese(tmp_path_factory):
    return yakkan.probe(write_japanese_terms(tmp_path_factory.mktemp("terms") / "見本 でんき"))


@pytest.fixture
def sound_cli(cli, sound, monkeypatch):
    """Runs `yakkan probe` on the sound terms, without probing them again."""
    monkeypatch.setattr("yakkan.cli.probe.probe", lambda *_, **__: sound)
    return lambda *options: cli("probe", sound.terms.editions[0].documents[0].file, *options)
