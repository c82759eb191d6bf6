"""Inputs that name another saved study. A study is out of date when that one changes, and follows its renaming."""

import hashlib
import json
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

from slopedesk.messages import Message, UserError, Words, msg
from slopedesk.model.names import identity
from slopedesk.model.saved_study import SavedStudy
from slopedesk.studies import study_of
from slopedesk.studies.inputs import Values
from slopedesk.studies.ranges.places import central
from slopedesk.studies.recent import Recent
from slopedesk.studies.site import Site

T = TypeVar("T")

_taken: Recent[Any] = Recent(256)


@dataclass(frozen=True)
class Link:
    """Every input called `key`, at any depth, names a saved study of this `kind`. `missing` says that there is none."""

    key: str
    kind: str
    missing: Callable[[str], Message]

    def studies(self, site: Site) -> list[SavedStudy]:
        return [saved for saved in site.studies if saved.kind == self.kind]

    def options(self, site: Site) -> list[tuple[Words, str]]:
        return [(msg("(not chosen)"), ""), *((saved.name, saved.name) for saved in self.studies(site))]

    def find(self, name: object, site: Site) -> SavedStudy | None:
        wanted = identity(name) if isinstance(name, str) else None
        return next((saved for saved in self.studies(site) if identity(saved.name) == wanted), None)

    def take(self, name: str, site: Site, make: Callable[[Values, Site], T]) -> T:
        """What `make` gets from the study's inputs, with each range at its central number.

        It is remembered, because ranges and priorities run a study many times on the same source.
        """
        saved = self.find(name, site)
        if saved is None:
            raise UserError(self.missing(name))
        if saved.disputed:
            raise UserError(msg("The study “{name}” is in conflict. Settle it first.", name=name))
        inputs = study_of(self.kind).inputs
        try:
            made: T = _taken.get((_digest(saved), make), lambda: make(central(inputs, saved.inputs), site))
        except UserError as error:
            raise UserError(unfinished(name) if not saved.finished or error.problems else error.message) from error
        return made

    def basis(self, values: Values, site: Site) -> Mapping[str, Any]:
        """A digest of each linked study's inputs. They include its seed and its files' digests, and so decide it."""
        linked = {name: self.find(name, site) for name in self._names(values)}
        return {name: _digest(saved) if saved and not saved.disputed else None for name, saved in linked.items()}

    def as_before(self, name: str, values: Values, site: Site) -> Values:
        """New inputs for a study. If they equal its old ones, those stay: a digest tells 10 from 10.0."""
        saved = self.find(name, site)
        if saved and saved.finished and (before := _deciding(saved.inputs)) == _deciding(values):
            return {**values, **before}
        return values

    def renamed(self, values: Any, old: str, new: str) -> Any:
        """The inputs, with every link to the study `old` leading to `new`."""
        if isinstance(values, list):
            return [self.renamed(each, old, new) for each in values]
        if not isinstance(values, Mapping):
            return values
        link = {self.key: new} if identity(str(values.get(self.key, ""))) == identity(old) else {}
        return {key: self.renamed(each, old, new) for key, each in values.items()} | link

    def _names(self, values: object) -> Iterator[str]:
        if isinstance(values, Mapping):
            if name := values.get(self.key):
                yield str(name)
            values = list(values.values())
        if isinstance(values, list):
            for each in values:
                yield from self._names(each)


def unfinished(name: str) -> Message:
    return msg("The study “{name}” is unfinished. Open it to see what it lacks.", name=name)


def synthetic_section(name: str) -> Message:
    return msg("The section of the study “{name}” is synthetic.", name=name)


def _deciding(values: Values) -> Values:
    return {key: value for key, value in values.items() if key != "note"}


def _digest(saved: SavedStudy) -> str:
    text = json.dumps(_deciding(saved.inputs), sort_keys=True)
    return hashlib.sha256(text.encode()).hexdigest()[:16]


PATHS = Link(
    "reach_study",
    "rock-paths",
    lambda name: msg("No rockfall paths study called “{name}” is saved with this slope.", name=name),
)
STABILITY = Link(
    "stability_study",
    "stability-3d",
    lambda name: msg("No stability study called “{name}” is saved here. Choose another.", name=name),
)
FRAGILITY = Link(
    "fragility_study",
    "fragility",
    lambda name: msg("No fragility study called “{name}” is saved here. Choose another, or copy it here.", name=name),
)
BLOCKS = Link(
    "blocks_study",
    "rock-blocks",
    lambda name: msg("No rock-block study called “{name}” is saved here. Choose another, or copy it here.", name=name),
)
LINKS = {link.kind: link for link in (PATHS, STABILITY, FRAGILITY, BLOCKS)}
