"""A form as the browser sends it, and as the tree of text that a timeline file would give.

Each part of the tree has the place of its control, so the timeline's own reader says where a fault is.
"""

from collections.abc import Mapping
from typing import Literal

from attrs import astuple, evolve
from pydantic import BaseModel

from ....files.tree_files import parse_document
from ....files.trees import Entries, Items, Leaf, Tree
from ....values.problems import Place, refusal
from ....values.text import Text
from ..views import PlaceInForm, View, control


class InputForm(BaseModel):
    """An input. What was typed for another `form` than the chosen one is kept, and not used."""

    form: Literal["value", "rows", "file", "options", "written"] = "value"
    value: str = ""
    rows: list[tuple[str, str]] = []
    files: list[str] = []
    settings: dict[str, str] = {}
    options: dict[str, "InputForm"] = {}


class EventForm(BaseModel):
    """An event. An empty field is not given."""

    date: str = ""
    event: str
    fields: dict[str, str] = {}


class ContractForm(BaseModel):
    """One contract, with all that its timeline file would hold."""

    title: str = ""
    as_of: str = ""
    edition: str = ""
    events: list[EventForm]
    inputs: dict[str, InputForm] = {}
    readings: dict[str, str] = {}


def contract_tree(view: View, form: ContractForm) -> Entries:
    """The tree of the timeline that a form stands for. The paths in it start from the folder."""
    # The engine knows an event by the timeline's file and a line.
    events = control("events")
    entries: dict[str, Tree] = {
        **_leaves({"title": form.title, "as_of": form.as_of}),
        "events": Items(events, tuple(_event(each, position) for position, each in enumerate(form.events))),
        "inputs": inputs_tree(view, form.inputs),
        "readings": _entries(control("readings"), _leaves(form.readings, "readings")),
    }
    return _entries(events, entries)


def with_both_titles(tree: Entries, saved: Text) -> Entries:
    """The contract with a saved title's two languages, if it has one of them: a form shows only one."""
    typed = tree.entries.get("title")
    if saved.ja == saved.en or not isinstance(typed, Leaf) or typed.text not in (saved.ja, saved.en):
        return tree
    both = _entries(typed.place, _leaves({"ja": saved.ja, "en": saved.en}, "title"))
    return evolve(tree, entries={**tree.entries, "title": both})


def inputs_tree(view: View, inputs: Mapping[str, InputForm], path: str = "inputs") -> Entries:
    """The tree of the inputs that are filled in. `path` is that of the control that holds them."""
    given = {name: _input(view, each, f"{path}/{name}") for name, each in inputs.items()}
    return _entries(control(path), {name: tree for name, tree in given.items() if tree})


def _event(event: EventForm, position: int) -> Entries:
    if not event.date.strip():
        raise refusal(control("events", position, "date"), Text("日付を入れてください。", "Give the date."))
    entries = _leaves({"date": event.date, "event": event.event}, "events", position)
    entries |= {
        name: leaf for name, leaf in _leaves(event.fields, "events", position).items() if name not in entries
    }
    return _entries(evolve(control("events"), line=position + 1), entries)


def _input(view: View, given: InputForm, path: str) -> Tree | None:
    if given.form == "value":
        return _leaves({"value": given.value}, path).get("value")
    if given.form == "written":
        return parse_document(given.value, control(path).file) if given.value.strip() else None
    if given.form == "options":
        tree = inputs_tree(view, given.options, path)
    elif given.form == "rows":
        tree = _rows(given.rows, path)
    elif given.files:
        view.file_controls |= {view.workspace.path(file): path for file in given.files}
        files = Items(control(path), tuple(Leaf(control(path), file) for file in given.files))
        tree = _entries(control(path), {**_leaves(given.settings, path), "file": files})
    else:
        return None
    return tree if tree.entries else None


def _rows(rows: list[tuple[str, str]], path: str) -> Entries:
    """The tree of an input's values by month, day or year. An empty row is passed over."""
    entries: dict[str, Tree] = {}
    places: dict[str, Place] = {}
    for position, row in enumerate(rows):
        key, value = (text.strip() for text in row)
        place = control(path, position, "key")
        if key in entries:
            raise refusal(place, Text(f"{key} が2回あります。", f"{key} is given twice."))
        if bool(key) != bool(value):
            cause = Text("この行は、片方が空です。", "Half of this row is empty.")
            raise refusal(control(path, position) if key else place, cause)
        if key:
            entries[key] = Leaf(control(path, position), value)
            places[key] = place
    return Entries(control(path), entries, places)


def _leaves(texts: Mapping[str, str], *path: object) -> dict[str, Tree]:
    """A leaf for each text that is not blank, placed at its control under `path`."""
    return {key: Leaf(control(*path, key), text.strip()) for key, text in texts.items() if text.strip()}


def _entries(place: Place, entries: Mapping[str, Tree]) -> Entries:
    return Entries(place, entries, {key: tree.place for key, tree in entries.items()})


def placed_in_form(tree: Tree, words: str) -> Tree:
    """The same tree, with places that a message calls `words`. A batch puts a fault's place in its cause."""

    def renamed(place: Place) -> Place:
        return PlaceInForm(*astuple(place), words=words)

    if isinstance(tree, Leaf):
        return Leaf(renamed(tree.place), tree.text)
    if isinstance(tree, Items):
        return Items(renamed(tree.place), tuple(placed_in_form(item, words) for item in tree.items))
    entries = {key: placed_in_form(value, words) for key, value in tree.entries.items()}
    return Entries(
        renamed(tree.place), entries, {key: renamed(place) for key, place in tree.key_places.items()}
    )


def plain_data(tree: Tree) -> object:
    """A tree as strings, lists and dictionaries, for writing as YAML or JSON."""
    if isinstance(tree, Leaf):
        return tree.text
    if isinstance(tree, Items):
        return [plain_data(each) for each in tree.items]
    return {key: plain_data(each) for key, each in tree.entries.items()}


def is_bare_number(text: str) -> bool:
    """Whether the text is a number with no unit, such as `-1,234.5`."""
    return text.lstrip("+-−").replace(",", "").replace(".", "", 1).isdecimal()
