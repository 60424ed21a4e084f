"""The terms of a portfolio: those given for all, and those that its tables name. They share the inputs."""

import os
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


class NamedTerms:
    """All the terms of one batch. The first are those that serve where a contract names none."""

    def __init__(self, given: Terms, tables: Iterable[opening.Source], any_edition: bool = False) -> None:
        """With `any_edition`, all terms that have the name of those given are taken for them."""
        self._any_edition = any_edition
        self.each, self.names = [given], [given.name]
        """The terms, and what the output calls each."""
        self.named_in = ""
        """The first table that has a column of terms, if any does."""
        self._loaded: dict[tuple[Path, str], int] = {}
        named: dict[str, int | Problem] = {}
        for table in tables:
            texts = names_in(table)
            if texts is not None:
                self.named_in = self.named_in or table.origin.name
            folder = Path(table.origin.name).parent
            named |= {text: self._position(text, folder) for text in texts or () if text not in named}
        self.vocabularies = Vocabularies([each.vocabulary for each in self.each], named)

    def reported(self) -> dict[str, Figure]:
        """For each bill, by any of them."""
        figures: dict[str, Figure] = {}
        for terms in self.each:
            figures |= {name: each for name, each in terms.reported().items() if name not in figures}
        return figures

    def inputs(self, read: InputsReader) -> list[dict[str, Source]]:
        """Each takes those that it declares, but for one that only other terms read."""
        if len(self.each) == 1:
            return [dict(read(self.each[0].vocabulary))]
        reading = [readers_of(each).named for each in self.each]
        return [
            {
                name: source
                for name, source in read(_with_inputs_of(terms.vocabulary, self.vocabularies.each)).items()
                if name in terms.vocabulary.inputs
                and (name in own or not any(name in each for each in reading))
            }
            for terms, own in zip(self.each, reading, strict=True)
        ]

    def readings(self, chosen: Mapping[str, str]) -> list[dict[str, str]]:
        """Each takes those that it has. One that none has is refused."""
        for name, choice in chosen.items():
            for terms in [each for each in self.each if name in each.readings] or self.each:
                terms.check_reading(name, choice)
        return [{name: chosen[name] for name in chosen if name in terms.readings} for terms in self.each]

    def _position(self, text: str, folder: Path) -> int | Problem:
        """A path starts from the table's folder, or else from the current one."""
        spec = match_name(text, dict.fromkeys([self.names[0], *shipped_names()], ())) or text
        if spec == self.names[0]:
            return 0
        folder = folder if DISK.exists(folder / (spec.rpartition("@")[0] or spec)) else Path()
        try:
            path, edition = locate(spec, folder)
            if (key := (path.resolve(), edition)) not in self._loaded:
                self._loaded[key] = self._added(load_terms(spec, folder), spec, edition)
        except YakkanError as error:
            return error.problems[0]
        return self._loaded[key]

    def _added(self, terms: Terms, spec: str, edition: str) -> int:
        given = self.each[0]
        if terms.name == given.name and (self._any_edition or (not edition and _same_files(terms, given))):
            return 0
        name = f"{terms.name}@{edition}" if edition else terms.name
        self.each.append(terms)
        self.names.append(spec if name in self.names else name)
        return len(self.each) - 1


def _same_files(named: Terms, given: Terms) -> bool:
    """Terms that are held to one edition have lost the files of the others."""
    one, two = ({os.path.realpath(each.documents[0].file) for each in own.editions} for own in (named, given))
    return one >= two if given.pinned else one == two


def _with_inputs_of(own: Vocabulary, every: Sequence[Vocabulary]) -> Vocabulary:
    last_wins = (*every, own)
    return evolve(
        own,
        inputs={name: declared for each in last_wins for name, declared in each.inputs.items()},
        attributes={name: field for each in last_wins for name, field in each.attributes.items()},
        choices={name: options for each in last_wins for name, options in each.choices.items()},
        units=frozenset().union(*(each.units for each in every)),
    )
