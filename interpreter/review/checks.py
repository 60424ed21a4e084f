"""Tells the figures that make a result from those that only serve to doubt its facts."""

from collections.abc import Iterable

from ..language.grains import END_DAY, START_DAY
from ..language.model import Edition
from ..language.reads import reads_of


def only_for_checks(edition: Edition) -> set[str]:
    """The figures that a refusal or a warning reads, and that no reported figure, debt or date does."""
    in_the_account = (name for name, figure in edition.figures.items() if figure.entry)
    read_by_cuts = reads_of(*(cut.statement for cut in edition.cuts)).figures
    for_results = {*edition.reported, START_DAY, END_DAY, *in_the_account, *read_by_cuts}
    for_checks = reads_of(*(check.statement for check in (*edition.refusals, *edition.warnings))).figures
    return _with_figures_behind(edition, for_checks) - _with_figures_behind(edition, for_results)


def _with_figures_behind(edition: Edition, names: Iterable[str]) -> set[str]:
    known = edition.figures.keys() & names
    return known.union(*map(edition.figures_behind, known))
