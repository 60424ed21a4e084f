"""The walks over an edition that several checks share: up its articles, and back through its figures."""

from collections.abc import Callable, Iterable

from ..model import Edition, Figure


def ids_above(id: str) -> list[str]:
    """The ids of the clauses that a clause stands under, the nearest first: 2.1 and 2 for 2.1.3."""
    parts = id.split(".")
    return [".".join(parts[:length]) for length in range(len(parts) - 1, 0, -1)]


def figures_reached(
    names: Iterable[str], edition: Edition, read_by: Callable[[Figure], Iterable[str]]
) -> set[str]:
    """The figures among these names, with all that they read, directly or through others."""
    found: set[str] = set()
    waiting = list(names)
    while waiting:
        name = waiting.pop()
        if name in edition.figures and name not in found:
            found.add(name)
            waiting += read_by(edition.figures[name])
    return found
