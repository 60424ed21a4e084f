"""The terms that a page works under."""

from typing import Any

from ...batch.portfolio import USAGE_INPUT
from ...language.model import Terms
from ...values.problems import YakkanError
from .folder.catalogue import Catalogue
from .trying.declared import declared_data
from .views import View


class Choice:
    """The chosen terms, among those on offer. If they do not load, the page says why."""

    def __init__(self, view: View, spec: str) -> None:
        self._view, self.catalogue = view, Catalogue(view.workspace)
        self.listed = self.catalogue.find(spec)
        self.terms: Terms | None = None
        self.errors: list[dict[str, Any]] = []
        try:
            self.terms = view.workspace.terms(self.listed.spec)
        except YakkanError as error:
            self.errors = view.problems(error.problems)

    def data(self, *kinds_of_file: str) -> dict[str, object]:
        return {
            "terms": self.listed.spec,
            "declared": self.terms and declared_data(self.terms, self._view.language),
            "files": self.catalogue.files(*kinds_of_file),
            "usage_input": USAGE_INPUT,
        }
