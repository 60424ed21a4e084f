"""The files of one input, each read whole."""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Generic, TypeVar

from attrs import evolve

from ..columns.request import Request
from ..columns.sheets import asking_which_sheet, each_sheet
from ..opening.grids import TextGrid, read_grids
from ..table_read import TableRead

_Found = TypeVar("_Found")


class InputTables(Generic[_Found]):
    """What was found on every sheet that holds the input, and the account of each."""

    def __init__(
        self,
        paths: Sequence[Path],
        request: Request,
        read: Callable[[TextGrid, Request], tuple[list[_Found], TableRead]],
    ) -> None:
        self.found: list[_Found] = []
        self.accounts: list[TableRead] = []
        self._request = request
        self._grids: list[TextGrid] = []
        for path in paths:
            grids = read_grids(path, request.sheet, request.encoding, request.zone)
            sheets, unread = each_sheet(grids, lambda grid: (grid, *read(grid, request)), request)
            for grid, found, account in sheets:
                if not grid.further:  # A file's first account tells of its sheets that are not read.
                    account = account.with_warnings(sheet.warning for sheet in unread)
                self._grids.append(evolve(grid, rows=()))
                self.found += found
                self.accounts.append(account)

    def expecting_agreement(self) -> AbstractContextManager[None]:
        """A context in which a clash of values between two sheets asks which sheet is meant."""
        return asking_which_sheet(self._grids, self._request)
