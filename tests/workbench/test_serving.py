import socket
import sys

import pytest
import uvicorn

import yakkan
from yakkan.cli import main
from yakkan.workbench import serving


@pytest.fixture
def taken():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        yield listener.getsockname()[1]


@pytest.fixture
def listened(monkeypatch):
    """The addresses that a server would have answered on."""
    addresses = []
    monkeypatch.setattr(uvicorn.Server, "run", lambda _, sockets: addresses.append(sockets[0].getsockname()))
    return addresses


def test_a_port_that_is_taken_is_named(taken, tmp_path, capsys):
    assert main(["serve", str(tmp_path), "--port", str(taken), "--no-browser", "--lang", "en"]) == 1
    assert f"Port {taken} is already in use" in capsys.readouterr().err


def test_without_a_port_a_free_one_on_loopback_is_found(taken, listened, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(serving, "USUAL_PORT", taken)
    yakkan.serve(tmp_path, browser=False, token="a&b")
    ((host, port),) = listened
    printed = capsys.readouterr()
    assert (host, port != taken, printed.err) == ("127.0.0.1", True, "")
    assert f"http://127.0.0.1:{port}/?token=a%26b\n" in printed.out


def test_any_other_address_warns_that_there_is_no_tls(listened, tmp_path, monkeypatch, capsys):
    class Elsewhere(socket.socket):
        """Never bound, so that the test opens nothing to the network."""

        def getsockname(self):
            return "192.0.2.1", 8765

    monkeypatch.setattr(serving, "_listening", lambda host, port: Elsewhere())
    assert main(["serve", str(tmp_path), "--host", "192.0.2.1", "--no-browser", "--lang", "en"]) == 0
    assert "no TLS" in capsys.readouterr().err


def test_a_missing_extra_says_how_to_install_it(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "uvicorn", None)
    assert main(["serve", "--no-browser"]) == 1
    assert 'pip install ".[workbench]"' in capsys.readouterr().err


def test_a_missing_folder_and_an_unfit_token_are_refused(tmp_path):
    with pytest.raises(yakkan.YakkanError, match="no such folder"):
        yakkan.serve(tmp_path / "none")
    with pytest.raises(yakkan.YakkanError, match="YAKKAN_TOKEN"):
        yakkan.serve(tmp_path, token="合言葉")
