"""Tells the figures that make a result from those that only serve to doubt its facts."""

from ..language.grains import END_DAY, START_DAY
from ..language.model import Edition
from ..language.reads import reads_of
from ..language.syntax.expressions import Node


def only_for_checks(edition: Edition) -> set[str]:
    """The figures that a refusal or a warning reads, and that no reported figure, debt or date does."""
    roots = {
        *edition.reported,
        START_DAY,
        END_DAY,
        *(name for name, each in edition.figures.items() if each.entry),
    }
    checks: list[Node] = [each.statement for each in (*edition.refusals, *edition.warnings)]
    roots |= reads_of(*(each.statement for each in edition.cuts)).figures
    return _with_those_behind(edition, set(reads_of(*checks).figures)) - _with_those_behind(edition, roots)


def _with_those_behind(edition: Edition, names: set[str]) -> set[str]:
    known = names & edition.figures.keys()
    return known.union(*map(edition.figures_behind, known))
