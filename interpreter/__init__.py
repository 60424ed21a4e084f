"""Electricity supply terms that run. docs/python.md describes this API."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .analysis.examples import ExampleOutcome as ExampleOutcome
    from .analysis.examples import run_examples as run_examples
    from .analysis.readings import reading_effects as reading_effects
    from .evaluation.explanation import Explanation as Explanation
    from .evaluation.explanation import explain as explain
    from .evaluation.result import Result as Result
    from .evaluation.result import Value as Value
    from .evaluation.result import run as run
    from .language.loading import load_terms as load_terms
    from .language.loading import shipped_names as shipped_names
    from .language.model import Terms as Terms
    from .reports.data import result_data as result_data
    from .values.problems import Problem as Problem
    from .values.problems import YakkanError as YakkanError

# Imported on first use, so that each command pays only for what it needs.
_MODULES = {
    "analysis.examples": ("ExampleOutcome", "run_examples"),
    "analysis.readings": ("reading_effects",),
    "evaluation.explanation": ("Explanation", "explain"),
    "evaluation.result": ("Result", "Value", "run"),
    "language.loading": ("load_terms", "shipped_names"),
    "language.model": ("Terms",),
    "reports.data": ("result_data",),
    "values.problems": ("Problem", "YakkanError"),
}

if not TYPE_CHECKING:
    __all__ = sorted(name for names in _MODULES.values() for name in names)

    def __getattr__(name: str) -> object:
        for module, names in _MODULES.items():
            if name in names:
                return getattr(import_module(f".{module}", __name__), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
