"""The terms that a page works under."""

from typing import Any

from ...batch.portfolio import USAGE_INPUT
from ...language.grains import BILL, TOTAL
from ...language.model import Terms
from ...values.problems import YakkanError
from ...values.types import AMOUNT
from .folder.catalogue import FolderCatalogue
from .trying.declared import declared_data
from .views import View


class ChosenTerms:
    """The chosen terms, among those on offer. If they do not load, the page says why."""

    def __init__(self, view: View, spec: str) -> None:
        self._view = view
        self.catalogue = FolderCatalogue(view.workspace)
        self.listed = self.catalogue.find(spec)
        self.terms: Terms | None = None
        self.errors: list[dict[str, Any]] = []
        try:
            self.terms = view.workspace.terms(self.listed.spec)
        except YakkanError as error:
            self.errors = view.problems(error.problems)

    def data(self, *kinds_of_file: str) -> dict[str, object]:
        """What a page's script needs: the terms' declarations, and the folder's files of these kinds."""
        return {
            "terms": self.listed.spec,
            "declared": self.terms and declared_data(self.terms, self._view.language),
            "files": self.catalogue.files(*kinds_of_file),
            "usage_input": USAGE_INPUT,
        }

    @property
    def unreported(self) -> list[str]:
        """The bill's amounts, if the terms have no `report` to list them, as an imported document has not."""
        edition = self.terms.editions[-1] if self.terms else None
        if edition is None or set(edition.reported) - {TOTAL}:
            return []
        return [
            name
            for name, figure in edition.figures.items()
            if name != TOTAL
            and (figure.grain, figure.type.unit) == (BILL, AMOUNT.unit)
            and figure.rules[-1].statement.place.file == edition.documents[0].file
        ]
