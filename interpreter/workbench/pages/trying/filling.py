"""A form, filled in from a timeline file or a file of inputs. What has no control is refused, not dropped."""

from pathlib import Path

from ....examples.writing import yaml_text
from ....files.disk import path_in
from ....files.names import Known, match_name, narrowed_text, no_such_event
from ....files.tree_files import Entries, Items, Leaf, Tree, as_entries, as_items, as_leaf, read_document
from ....language.model import Terms
from ....language.vocabulary import Field, Input
from ....tables.scalars import try_flag
from ....timeline import keys
from ....timeline.inputs import named_inputs
from ....timeline.loading import read_title, timeline_entries
from ....values.text import Language, Text, declared_name
from ...workspace import Workspace
from .forms import ContractForm, EventForm, InputForm, is_bare_number, plain_data

_CHOICES: dict[str, Known] = {"stamps": keys.STAMPS, "notes": keys.NOTES, "by": keys.BY}
"""The settings of a file that are chosen from a list, with the spellings of their options."""


class FormFiller:
    """The reader of one file into a form for some terms."""

    def __init__(self, workspace: Workspace, terms: Terms, path: Path) -> None:
        self._workspace = workspace
        self._terms = terms
        self._vocabulary = terms.vocabulary
        self._path = path

    def contract(self, language: Language) -> ContractForm:
        """The form for the timeline in the file, with its title in that language."""
        with self._workspace.job():
            document = timeline_entries(read_document(self._path))
            given = document.entries
            nothing = Leaf(document.place, "")
            as_of, terms = (as_leaf(given.get(key, nothing)).text for key in ("as_of", "terms"))
            pinned = narrowed_text(terms).rpartition("@")[2]
            return ContractForm(
                title=read_title(given.get("title"))(language),
                as_of=as_of,
                edition=pinned if any(each.id == pinned for each in self._terms.editions) else "",
                events=[self._event(as_entries(each)) for each in as_items(document.required("events"))],
                inputs=self._inputs(given.get("inputs", nothing)),
                readings=self._readings(as_entries(given.get("readings", nothing))),
            )

    def inputs(self) -> dict[str, InputForm]:
        """The form for each input in the file, which is a timeline or holds inputs alone."""
        with self._workspace.job():
            document = as_entries(read_document(self._path))
            return self._inputs(document.find("inputs", keys.TIMELINE) or document)

    def _event(self, given: Entries) -> EventForm:
        kind = as_leaf(given.find("event", keys.EVENT) or given.required("event"))
        labels = {name: each.label for name, each in self._vocabulary.events.items()}
        if (name := match_name(kind.text, labels)) is None:
            raise no_such_event(kind.text, labels, kind.place)
        fields = self._vocabulary.events[name].fields
        given = given.named(
            {**keys.EVENT, **{key: each.label for key, each in fields.items()}},
            Text.of(" {event} の項目", "a field of {event}", event=declared_name(name)),
        )
        typed = {
            key: _control_text(as_leaf(tree).text, fields[key])
            for key, tree in given.entries.items()
            if key in fields
        }
        return EventForm(date=as_leaf(given.required("date")).text, event=name, fields=typed)

    def _readings(self, given: Entries) -> dict[str, str]:
        labels = {name: each.label for name, each in self._terms.readings.items()}
        chosen = {}
        given = given.named(labels, Text("この約款の解釈", "a reading of these terms"))
        for name, tree in given.entries.items():
            choice = as_leaf(tree).text
            chosen[name] = match_name(choice, self._vocabulary.choices[name]) or choice
            self._terms.check_reading(name, chosen[name], tree.place)
        return chosen

    def _inputs(self, tree: Tree) -> dict[str, InputForm]:
        declared = self._vocabulary.inputs
        return {
            name: self._input(given, declared[name]) if name in declared else self._sheet(given)
            for name, given in named_inputs(tree, self._vocabulary).entries.items()
        }

    def _sheet(self, tree: Tree) -> InputForm:
        """The form for a price sheet. One that is written out may nest in any order, so it stays text."""
        if isinstance(tree, Entries) and tree.find("file", keys.FILE):
            return self._files(tree)
        return InputForm(form="written", value=yaml_text(plain_data(tree)))

    def _input(self, tree: Tree, declared: Input) -> InputForm:
        if isinstance(tree, Leaf):
            return InputForm(value=_control_text(tree.text, declared.field))
        given = as_entries(tree)
        by = self._vocabulary.attributes.get(declared.by)
        if any(match_name(key, keys.FILE) for key in given.entries):
            return self._files(given)
        if by and by.options and any(match_name(key, by.options) for key in given.entries):
            what = Text.of(" {name} の選択肢", "an option of {name}", name=declared_name(by.name))
            listed = given.named(by.options, what).entries
            return InputForm(
                form="options", options={key: self._input(each, declared) for key, each in listed.items()}
            )
        rows = [
            (key, _control_text(as_leaf(each).text, declared.field)) for key, each in given.entries.items()
        ]
        return InputForm(form="rows", rows=rows)

    def _files(self, given: Entries) -> InputForm:
        given = given.named(keys.FILE, Text(" file と並べて書けるもの", "something that goes with `file`"))
        listed = given.required("file")
        written = (as_leaf(each).text for each in (listed.items if isinstance(listed, Items) else [listed]))
        settings = {key: as_leaf(each).text for key, each in given.entries.items() if key != "file"}
        return InputForm(
            form="file",
            files=[self._workspace.relative(path_in(self._path.parent, each)) for each in written],
            settings={key: match_name(text, _CHOICES.get(key, {})) or text for key, text in settings.items()},
        )


def _control_text(text: str, field: Field) -> str:
    """A value as its control holds it: an option by its name, and a number without its declared unit."""
    if field.options:
        return match_name(text, field.options) or text
    if field.type.kind == "flag":
        return {True: "yes", False: "no", None: text}[try_flag(text)]
    bare = text.removesuffix(field.unit_text).strip()
    # A bare 0.5 might mean 0.5% or 50%, and would be refused.
    is_doubtful = field.unit_text == "%" and bare.lstrip("+-−").startswith(("0", "."))
    return bare if is_bare_number(bare) and not is_doubtful else text
