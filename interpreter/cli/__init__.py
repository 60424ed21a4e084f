"""The `yakkan` command. Start at `app.py`.

Each subcommand is a module of its name, with two functions. `add_arguments` declares its options, and
`command` calls its job, prints what comes of it, and returns the exit status.
"""

from .app import main

__all__ = ["main"]
