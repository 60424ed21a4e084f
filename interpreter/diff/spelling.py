"""A statement as a comparison of two editions shows it."""

from ..language.printer.one_line import unlabelled
from ..language.syntax.expressions import Node


def spelled(statement: Node) -> str:
    """On one line, but for the rows of its tables."""
    return unlabelled(statement, before_row="\n  ")
