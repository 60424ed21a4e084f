"""The two sides of a comparison: each is one edition, from the disk or from a git revision."""

import re
from collections.abc import Mapping
from functools import cached_property
from pathlib import Path

from attrs import frozen

from ..documents.model import SourceDocument, SourceProvision
from ..language.clause_sources import DISK
from ..language.editions import pin_edition
from ..language.loading import load_terms, locate, shipped_names
from ..language.model import Clause, Edition, Terms
from ..language.syntax.statements import Article, Header, Listing, Wording
from ..values.problems import NOWHERE, Place, YakkanError, refusal
from ..values.text import NO_TEXT, Text
from .git import is_revision, terms_at

_REVISION_AND_PATH = re.compile(r"(?![A-Za-z]:[\\/])([^:]+):(.+?)(?:@(\d{4}-\d\d-\d\d|undated))?")
"""`REVISION:PATH` or `REVISION:PATH@DAY`. A letter, a colon and a slash start a Windows path instead."""


@frozen(eq=False)
class Version:
    """One side of a comparison: an edition, and where it came from."""

    name: str
    """The name as the user gave it, such as `NAME@2017-05-01`."""
    terms: Terms
    """The terms, pinned to this edition but with the vocabulary of any others in its folder."""
    path: Path
    revision: str = ""
    """The git revision that it was read at, or "" if it is from the disk."""
    source: SourceDocument | None = None
    """The document, if it is one rather than clauses."""

    @property
    def edition(self) -> Edition:
        return self.terms.editions[0]

    @property
    def shipped(self) -> bool:
        """Whether the user named terms that come with yakkan."""
        return self.name.partition("@")[0] in shipped_names()

    @property
    def is_of_folder(self) -> bool:
        """Whether the edition was taken from a folder, and not named as a file."""
        return DISK.is_folder(self.path)

    @cached_property
    def provisions(self) -> Mapping[str, SourceProvision]:
        """The document's articles, paragraphs and items by id. There are none if the side is clauses."""
        return {provision.id: provision for provision in self.source.provisions} if self.source else {}

    @cached_property
    def articles(self) -> Mapping[str, Article]:
        """The articles as the file has them, by id. A paragraph here does not borrow its parent's heading."""
        return {each.id: each for each in self.edition.documents[0].statements if isinstance(each, Article)}

    @cached_property
    def outside(self) -> Clause:
        """What stands under no article, as a clause with no id."""
        inside = {statement for clause in self.edition.clauses.values() for statement in clause.statements}
        statements = tuple(
            each
            for document in self.edition.documents
            for each in document.statements
            if each not in inside
            and not isinstance(each, Article | Header | Wording)
            and not (isinstance(each, Listing) and each.keyword == "use")
        )
        heading = Text("条項の外の宣言", "Outside any article")
        return Clause("", "", heading, NO_TEXT, False, self.edition.documents[0].place, statements)

    def own_heading(self, clause: Clause) -> Text:
        """The heading written on the clause itself, and not one borrowed from its parent."""
        return self.articles[clause.id].heading if clause.id else NO_TEXT


def load_versions(old: str, new: str) -> tuple[Version, Version]:
    """Both sides. `old` may be a git revision alone, which means the file of `new` as it was then."""
    later = load_version(new)
    if _on_disk(old) or _REVISION_AND_PATH.fullmatch(old):
        return load_version(old), later
    if is_revision(old, later.path):
        file = later.path / Path(later.edition.documents[0].file).name if later.is_of_folder else later.path
        return load_version(f"{old}:{file}"), later
    names = ", ".join(shipped_names())
    raise refusal(
        NOWHERE,
        Text(
            f"{old} は、同梱の約款の名前でも、あるパスでも、{new} の git のリビジョンでもありません。",
            f"{old} is not a shipped name, a path, or a git revision of {new}.",
        ),
        Text(
            f"パスか git log を確かめてください。同梱の約款: {names}",
            f"Check the path, or see `git log`. Shipped terms: {names}.",
        ),
    )


def _on_disk(spec: str) -> bool:
    try:
        locate(spec)
    except YakkanError:
        return False
    return True


def load_version(spec: str) -> Version:
    """The one edition that a shipped name, a path, `NAME@DAY` or `REVISION:PATH` stands for."""
    if not _on_disk(spec) and (found := _REVISION_AND_PATH.fullmatch(spec)):
        revision, file, day = found.groups()
        terms, path = terms_at(revision, Path(file))
        return Version(spec, _one_edition(pin_edition(terms, day) if day else terms, spec), path, revision)
    path = locate(spec)[0]
    if not DISK.is_folder(path) and DISK.document(path).is_module:
        raise refusal(
            Place(str(path)),
            Text("これはモジュールで、版ではありません。", "This is a module, not an edition."),
            Text(
                "これを使う版を比べてください。変更は、use のある条項に現れます。",
                "Compare an edition that uses it. Its changes show under the article that has the `use`.",
            ),
        )
    return Version(spec, _one_edition(load_terms(spec), spec), path)


def _one_edition(terms: Terms, spec: str) -> Terms:
    """The terms pinned to their only edition. They are refused if they have several."""
    if len(terms.editions) > 1:
        named = ", ".join(f"{spec}@{edition.id}" for edition in terms.editions)
        raise refusal(
            NOWHERE,
            Text(f"{spec} には版が複数あります。", f"{spec} has more than one edition."),
            Text(f"比べる版を指定してください: {named}", f"Name the one to compare: {named}."),
        )
    return pin_edition(terms, terms.editions[0].id)
