import pytest
from hypothesis import HealthCheck, settings

from support import ROOT, Output
from yakkan.cli import main

# Seeded: a run fails or passes the same way on every machine.
settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture
def cli(capsys, monkeypatch, tmp_path):
    """Runs `yakkan` in English, in the test's own folder. The checkout's path is cut from what it prints."""
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    monkeypatch.delenv("FORCE_COLOR", raising=False)
    monkeypatch.chdir(tmp_path)

    def call(*arguments):
        status = main([str(argument) for argument in arguments])
        out, err = (text.replace(f"{ROOT}/", "") for text in capsys.readouterr())
        return Output(status, out, err)

    return call
