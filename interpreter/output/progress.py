"""Bars that show how far a long job has got."""

import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import TypeVar

from ..values.text import Language, Text

Stage = TypeVar("Stage")


@contextmanager
def progress_bars(
    stages: Mapping[Stage, Text], language: Language
) -> Iterator[Callable[[Stage, int, int], None]]:
    """Shows a bar for each stage on a terminal. They are gone when the run ends, and a pipe gets none."""
    if not sys.stderr.isatty():
        yield lambda stage, done, total: None
        return
    import rich.progress

    from .terminal import console

    *usual_columns, _time_remaining = rich.progress.Progress.get_default_columns()
    with rich.progress.Progress(
        *usual_columns,
        rich.progress.TimeElapsedColumn(),
        console=console(sys.stderr),
        transient=True,
        redirect_stdout=False,
    ) as bars:
        tasks: dict[Stage, rich.progress.TaskID] = {}

        def show(stage: Stage, done: int, total: int) -> None:
            if stage not in tasks:
                tasks[stage] = bars.add_task(stages[stage](language), total=total)
            bars.update(tasks[stage], completed=done)

        yield show
