"""Electricity supply terms that run. `__init__.pyi` lists the API, and docs/python.md describes it."""

import lazy_loader

# Each name is imported on first use, so that a command pays only for what it needs.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
