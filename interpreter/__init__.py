"""Electricity supply terms that run. `__init__.pyi` lists the API, and docs/python.md describes it."""

import sys
from types import ModuleType

import lazy_loader

# Each name is imported on first use, so that a command pays only for what it needs.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)


class _Package(ModuleType):
    """Keeps `yakkan.batch` and its like the functions, though each has a folder of the same name."""

    def __setattr__(self, name: str, value: object) -> None:
        if not (name in __all__ and isinstance(value, ModuleType)):
            super().__setattr__(name, value)


sys.modules[__name__].__class__ = _Package
