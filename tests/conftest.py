import hashlib
import os

import pytest
from hypothesis import HealthCheck, settings

from support import ROOT, Output
from support.systems import portable
from yakkan.cli import main, piped_text

# Seeded: a run fails or passes the same way on every machine.
settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
LONGEST_ID = 1000


def pytest_configure(config):
    """Passes the filter on default encodings to every Python that is started from here."""
    (own_filter,) = (
        each for each in config.getini("filterwarnings") if each.startswith("error::EncodingWarning")
    )
    paths = [str(ROOT / "tests/support/startup"), *filter(None, [os.environ.get("PYTHONPATH")])]
    os.environ.update(
        PYTHONWARNDEFAULTENCODING="1",
        YAKKAN_OWN_MODULES=own_filter.split(":")[3],
        PYTHONPATH=os.pathsep.join(paths),
    )


def pytest_make_parametrize_id(val):
    """pytest keeps a test's id in an environment variable, and on Windows one holds 32,767 characters."""
    if isinstance(val, str | bytes) and len(text := ascii(val)) > LONGEST_ID:
        return f"{text[:40]}...{hashlib.sha256(text.encode()).hexdigest()[:8]}"
    return None


@pytest.fixture
def cli(capsys, monkeypatch, tmp_path):
    """Runs `yakkan` in English, in the test's own folder. It prints the same on every system.

    The checkout's path is cut from what it prints, and its JSON has no escapes.
    """
    monkeypatch.setattr(piped_text, "IS_WINDOWS", False)
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    monkeypatch.delenv("FORCE_COLOR", raising=False)
    monkeypatch.chdir(tmp_path)

    def call(*arguments):
        status = main([str(argument) for argument in arguments])
        out, err = (portable(text, ROOT) for text in capsys.readouterr())
        return Output(status, out, err)

    return call
