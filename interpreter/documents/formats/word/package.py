"""The XML parts of a Word file, and its paragraph styles."""

import io
import posixpath
import zipfile
from collections.abc import Iterator
from typing import Any

from lxml import etree

from ...limits import check_unpacked

Element = Any
W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
"""The namespace of Word's tags, as lxml puts it in front of their names."""
_STRICT = b"http://purl.oclc.org/ooxml/wordprocessingml/main"
"""The namespace that a Strict Open XML file has in its place."""


def setting(element: Element, path: str) -> str | None:
    """The value at a path such as `pPr/numPr/numId`. A switch with no value is "1"."""
    found = None if element is None else element.find("/".join(W + step for step in path.split("/")))
    return None if found is None else str(found.get(W + "val", "1"))


def first_setting(holders: list[Element], path: str) -> str | None:
    """The value at a path in the first that has one, of a paragraph and then its styles."""
    return next(filter(None, (setting(holder, path) for holder in holders)), None)


def is_on(element: Element, path: str) -> bool:
    """Whether the switch at a path such as `rPr/strike` is on."""
    return setting(element, path) in ("1", "true", "on")


class Package:
    """The zip archive that a Word file is. Only the parts that hold text are unpacked."""

    def __init__(self, data: bytes, file: str) -> None:
        self._zip = zipfile.ZipFile(io.BytesIO(data))
        self._file = file
        self._unpacked = 0
        self._main = next(self._targets("", "officeDocument"), "word/document.xml")
        self.body = self._part(self._main).find(W + "body")
        styles = (style for part in self.related("styles") for style in part.iter(W + "style"))
        self.styles = {style.get(W + "styleId"): style for style in styles}

    def related(self, kind: str) -> list[Element]:
        """The parts of one kind, such as "footnotes", that the main document links to."""
        names = set(self._zip.namelist())
        return [self._part(name) for name in self._targets(self._main, kind) if name in names]

    def lineage(self, style_id: str | None) -> list[Element]:
        """A style, then those that it is based on."""
        found: list[Element] = []
        while (style := self.styles.get(style_id)) is not None and style not in found:
            found.append(style)
            style_id = setting(style, "basedOn")
        return found

    def _targets(self, source: str, kind: str) -> Iterator[str]:
        """The names of the parts of one kind that a part links to."""
        folder, name = posixpath.split(source)
        if (links := posixpath.join(folder, "_rels", name + ".rels")) in self._zip.namelist():
            for link in self._part(links):
                if link.get("Type", "").endswith("/" + kind):
                    yield posixpath.normpath(posixpath.join(folder, link.get("Target"))).lstrip("/")

    def _part(self, name: str) -> Element:
        size = self._zip.getinfo(name).file_size
        self._unpacked += size
        check_unpacked(self._file, self._unpacked)
        with self._zip.open(name) as part:
            xml = part.read(size).replace(_STRICT, W[1:-1].encode("ascii"))
        parser = etree.XMLParser(
            resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True
        )
        return etree.fromstring(xml, parser)
