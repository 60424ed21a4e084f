"""A bar on the terminal while a batch runs. It is gone when the run ends, and a pipe never gets it."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from ...values.text import Language, Text
from ..portfolio import Progress, Stage, unwatched

_STAGES: dict[Stage, Text] = {
    "reading": Text("読み込み中", "Reading"),
    "billing": Text("計算中", "Billing"),
    "writing": Text("書き出し中", "Writing"),
}


@contextmanager
def watched(language: Language) -> Iterator[Progress]:
    if not sys.stderr.isatty():
        yield unwatched
        return
    import rich.progress

    from ...output.terminal import console

    columns = *rich.progress.Progress.get_default_columns()[:-1], rich.progress.TimeElapsedColumn()
    with rich.progress.Progress(
        *columns, console=console(sys.stderr), transient=True, redirect_stdout=False
    ) as bar:
        tasks: dict[Stage, rich.progress.TaskID] = {}

        def show(stage: Stage, done: int, of: int) -> None:
            if stage not in tasks:
                tasks[stage] = bar.add_task(_STAGES[stage](language), total=of)
            bar.update(tasks[stage], completed=done)

        yield show
