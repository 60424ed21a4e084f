"""The files of one input, each read whole."""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Generic, TypeVar

from attrs import evolve

from ..columns.request import Request
from ..columns.sheets import each_sheet, sheets_agreeing
from ..opening.grids import Grid, read_grids
from ..table_read import TableRead

_Found = TypeVar("_Found")


class InputTables(Generic[_Found]):
    """What was found on every sheet that holds the input, and the account of each."""

    def __init__(
        self,
        paths: Sequence[Path],
        request: Request,
        read: Callable[[Grid, Request], tuple[list[_Found], TableRead]],
    ) -> None:
        self.found: list[_Found] = []
        self.accounts: list[TableRead] = []
        self._request, self._grids = request, list[Grid]()
        for path in paths:
            grids = read_grids(path, request.sheet, request.encoding, request.zone)
            sheets, unread = each_sheet(grids, lambda grid: (grid, *read(grid, request)), request)
            for grid, found, account in sheets:
                self._grids.append(evolve(grid, rows=()))
                self.found += found
                self.accounts.append(
                    account if grid.further else evolve(account, warnings=(*account.warnings, *unread))
                )

    def agreeing(self) -> AbstractContextManager[None]:
        return sheets_agreeing(self._grids, self._request)
