"""The `yakkan` command. Each subcommand is a module with `add_arguments` and `command`."""

from .app import main

__all__ = ["main"]
