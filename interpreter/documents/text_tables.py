"""The tables that a text holds as lines with | between their cells."""

import re
from itertools import groupby

Cells = list[list[slice]]
"""Where each cell of a table stands in a text, row by row."""
# A bar parts two cells only with a space, or the line's edge, on each side.
_BAR = re.compile(r"(?<![^ ])\|(?![^ ])")


def stretches_of(text: str, is_framed: bool = False) -> list[slice | Cells]:
    """Where a text's prose and its tables' cells stand. A framed row also starts and ends with a bar."""
    lines = list(re.finditer(r"(?m)^.*$", text))
    found: list[slice | Cells] = []
    for has_bars, group in groupby(lines, lambda line: _is_row(line[0], is_framed)):
        run = list(group)
        if has_bars and len(run) > 1:
            rows = [_cells(line, is_framed) for line in run]
            width = max(map(len, rows))
            found.append([row + [slice(0, 0)] * (width - len(row)) for row in rows])
        elif found and isinstance(before := found[-1], slice):
            found[-1] = slice(before.start, run[-1].end())
        else:
            found.append(slice(run[0].start(), run[-1].end()))
    return found


def parts_of(text: str) -> list[str | list[list[str]]]:
    """A text's stretches of prose, and its tables as rows of cells."""
    return [
        text[stretch] if isinstance(stretch, slice) else [[text[cell] for cell in row] for row in stretch]
        for stretch in stretches_of(text)
    ]


def _is_row(line: str, is_framed: bool) -> bool:
    return line.lstrip().startswith("| ") if is_framed else bool(_BAR.search(line))


def _cells(line: re.Match[str], is_framed: bool) -> list[slice]:
    cells = []
    position = line.start()
    for cell in _BAR.split(line[0]):
        start = position + len(cell) - len(cell.lstrip())
        cells.append(slice(start, start + len(cell.strip())))
        position += len(cell) + 1
    if not is_framed:
        return cells
    return cells[1:-1] if line[0].endswith("|") else cells[1:]
