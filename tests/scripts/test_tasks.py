import importlib.util
import sys

import pytest

from support import ROOT, write

_spec = importlib.util.spec_from_file_location("tasks", ROOT / "scripts/tasks.py")
tasks = importlib.util.module_from_spec(_spec)
_spec.loader.exec_module(tasks)


class Checkout:
    """A folder in which the tasks' commands are noted instead of run."""

    def __init__(self):
        self.commands, self.failing, self.has_python = [], None, False

    def run(self, _, *arguments):
        self.commands.append(" ".join(map(str, arguments)))
        if arguments[1] == "venv":
            arguments[2].mkdir(exist_ok=True)
            self.has_python = True
        return 3 if self.failing in arguments else 0

    def steps(self, *arguments, status=0):
        self.commands.clear()
        assert tasks.main(arguments) == status
        return [command.partition("-m ")[2].split()[0] for command in self.commands]


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    noted = Checkout()
    monkeypatch.setattr(tasks, "ROOT", write(tmp_path / "料金 課/pyproject.toml", "first").parent)
    monkeypatch.setattr(tasks, "run", noted.run)
    monkeypatch.setattr(tasks, "_starts", lambda *_: noted.has_python)
    return noted


def test_the_workbench_is_set_up_once_and_without_the_developers_tools(checkout):
    assert checkout.steps("workbench") == ["venv", "pip", "yakkan.workbench.pages.demo"]
    assert checkout.commands[1].endswith("-e .[workbench]")
    checkout.steps("workbench", "--port", "9000")
    assert checkout.commands == ["-m yakkan.workbench.pages.demo workbench-folder --port 9000"]


def test_the_tests_add_their_tools_and_give_their_status(checkout):
    checkout.steps("workbench")
    checkout.failing = "pytest"
    assert checkout.steps("test", status=3) == ["pip", "pytest"]
    assert checkout.steps("workbench") == ["yakkan.workbench.pages.demo"]


def test_it_sets_up_again_when_the_packages_the_place_or_the_python_change(checkout, monkeypatch):
    checkout.steps("set-up")
    assert checkout.steps("set-up") == []
    write(tasks.ROOT / "pyproject.toml", "second")
    assert checkout.steps("set-up") == ["pip"]
    monkeypatch.setattr(tasks, "ROOT", tasks.ROOT.rename(tasks.ROOT.with_name("moved")))
    assert checkout.steps("set-up") == ["pip"]
    checkout.has_python = False
    assert checkout.steps("set-up") == ["venv", "pip"]


@pytest.mark.parametrize(("locale", "said"), [("ja_JP.UTF-8", "プロキシ"), ("C", "proxy")])
def test_a_failed_installation_is_explained_and_tried_again(checkout, monkeypatch, capsys, locale, said):
    monkeypatch.setenv("LC_ALL", locale)
    checkout.failing = "pip"
    assert checkout.steps("workbench", status=1) == ["venv", "pip"]
    assert said in capsys.readouterr().err
    checkout.failing = None
    assert checkout.steps("set-up") == ["pip"]


def test_a_command_runs_at_the_top_of_the_checkout():
    assert tasks.run(sys.executable, "-c", "import os; os._exit(7 * os.path.exists('pyproject.toml'))") == 7
