"""The terms of a portfolio: those given for all, and those that its tables name. They share the inputs."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path

from attrs import evolve

from ..engine.warnings.fact_readers import readers_of
from ..files.names import match_name
from ..language.clause_sources import DISK
from ..language.loading import load_terms, locate, shipped_names
from ..language.model import Figure, Terms
from ..language.vocabulary import Vocabulary
from ..tables.kinds.terms_column import Vocabularies, names_in
from ..tables.opening import sources as opening
from ..timeline.sources import Source
from ..values.problems import Problem, YakkanError

InputsReader = Callable[[Vocabulary], Mapping[str, Source]]
"""A function that reads the batch's inputs as a vocabulary declares them."""
_GIVEN = 0
"""The position of the terms that were given."""


class NamedTerms:
    """All the terms of one batch. The first are those given, which serve where a contract names none.

    With `any_edition`, all terms that have the name of those given are taken for them, as a diff needs.
    """

    def __init__(self, given: Terms, tables: Iterable[opening.Source], any_edition: bool = False) -> None:
        self.terms = [given]
        self.names = [given.name]
        """What the output calls each of the terms."""
        self.named_in = ""
        """The first table that has a column of terms, if any does."""
        self._any_edition = any_edition
        self._positions: dict[tuple[Path, str], int] = {}
        """The position in `terms` of each path and edition that has been loaded."""
        meanings: dict[str, int | Problem] = {}
        for table in tables:
            texts = names_in(table)
            if texts is None:
                continue
            self.named_in = self.named_in or table.origin.name
            for text in texts:
                if text not in meanings:
                    meanings[text] = self._find(text, Path(table.origin.name).parent)
        self.vocabularies = Vocabularies([terms.vocabulary for terms in self.terms], meanings)

    def reported(self) -> dict[str, Figure]:
        """The figures that any of the terms report for a bill. Of two with one name, the first counts."""
        figures: dict[str, Figure] = {}
        for terms in self.terms:
            for name, figure in terms.reported().items():
                figures.setdefault(name, figure)
        return figures

    def inputs(self, read: InputsReader) -> list[dict[str, Source]]:
        """The inputs for each of the terms: those that they declare, unless only other terms read them."""
        if len(self.terms) == 1:
            return [dict(read(self.terms[_GIVEN].vocabulary))]
        names_read = [readers_of(terms).named for terms in self.terms]
        read_by_any = {name for names in names_read for name in names}
        inputs = []
        for terms, read_here in zip(self.terms, names_read, strict=True):
            sources = read(_with_inputs_of_all(terms.vocabulary, self.vocabularies.each))
            declared = (name for name in sources if name in terms.vocabulary.inputs)
            inputs.append(
                {name: sources[name] for name in declared if name in read_here or name not in read_by_any}
            )
        return inputs

    def readings(self, chosen: Mapping[str, str]) -> list[dict[str, str]]:
        """The chosen readings that each of the terms has. A reading that none has is refused."""
        for name, choice in chosen.items():
            holders = [terms for terms in self.terms if name in terms.readings]
            for terms in holders or self.terms:
                terms.check_reading(name, choice)
        return [{name: chosen[name] for name in chosen if name in terms.readings} for terms in self.terms]

    def _find(self, text: str, table_folder: Path) -> int | Problem:
        """The position of the terms that a cell names, which are loaded if need be; or why there are none.

        A path starts from the table's folder, or else from the current one.
        """
        given_name = self.names[_GIVEN]
        spec = match_name(text, dict.fromkeys([given_name, *shipped_names()], ())) or text
        if spec == given_name:
            return _GIVEN
        without_edition = spec.rpartition("@")[0] or spec
        folder = table_folder if DISK.exists(table_folder / without_edition) else Path()
        try:
            path, edition = locate(spec, folder)
            key = path.resolve(), edition
            if key not in self._positions:
                self._positions[key] = self._add(load_terms(spec, folder), spec, edition)
        except YakkanError as error:
            return error.problems[0]
        return self._positions[key]

    def _add(self, terms: Terms, spec: str, edition: str) -> int:
        """Adds the terms, unless they are those given under another spelling, and gives their position."""
        given = self.terms[_GIVEN]
        if terms.name == given.name and (self._any_edition or (not edition and _same_files(terms, given))):
            return _GIVEN
        name = f"{terms.name}@{edition}" if edition else terms.name
        self.terms.append(terms)
        self.names.append(spec if name in self.names else name)
        return len(self.terms) - 1


def _same_files(named: Terms, given: Terms) -> bool:
    """Whether both come from the same files. Terms pinned to one edition have lost the others' files."""
    named_files, given_files = set(named.edition_files), set(given.edition_files)
    return named_files >= given_files if given.pinned else named_files == given_files


def _with_inputs_of_all(vocabulary: Vocabulary, vocabularies: Sequence[Vocabulary]) -> Vocabulary:
    """The vocabulary, widened so that it can read a file of inputs that is meant for all of these."""
    last_wins = (*vocabularies, vocabulary)
    return evolve(
        vocabulary,
        inputs={name: declared for each in last_wins for name, declared in each.inputs.items()},
        attributes={name: field for each in last_wins for name, field in each.attributes.items()},
        choices={name: options for each in last_wins for name, options in each.choices.items()},
        units=frozenset().union(*(each.units for each in vocabularies)),
    )
