"""Revisions, and the pure function that turns any set of them into a record's state.

A revision lists only the values that it sets, and the revisions that its author had in front of them. A value stands
until a later revision, one that descends from it, sets that field again. Two values that both stand are a dispute.
Nothing here reads a clock, and the order in which revisions arrive makes no difference.

Registers store the state that these rules give, and a merge refuses a file in which it differs. So a change to the
rules is a change of format, and needs a migration.
"""

import json
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from graphlib import TopologicalSorter
from typing import Any, Literal, NamedTuple

Action = Literal["edit", "delete", "restore"]
Values = Mapping[str, Any]
"""JSON values by field. None clears a field."""

SPELLING = "spelling"
"""The field for a record's name as typed. `k-1` and `K-1` name one slope, so spellings are never disputed."""


class Address(NamedTuple):
    """Which record. `slope` is the key of the slope that owns it, or empty for one that the whole survey owns."""

    slope: str
    kind: str
    name: str = ""

    @property
    def owner(self) -> "Address":
        return Address(self.slope, "slope")


canonical = json.JSONEncoder(
    ensure_ascii=False, sort_keys=True, separators=(",", ":"), allow_nan=False, check_circular=False
).encode


@dataclass(frozen=True)
class Revision:
    """One immutable step in one record's life. `change` is the user's action that it was part of."""

    id: str
    change: str
    address: Address
    action: Action
    values: Values
    replaces: tuple[str, ...]


@dataclass(frozen=True)
class Claim:
    """A value that stands, and the revisions that gave it."""

    value: Any
    revisions: tuple[Revision, ...]


@dataclass(frozen=True)
class Dispute:
    """Different values for one field. `base` is what it held before they parted, if it held anything."""

    base: Any
    claims: tuple[Claim, ...]


@dataclass(frozen=True)
class State:
    """A record as its revisions leave it.

    `values` holds one of the claims for a disputed field, so that the record can still be listed. `deletions` are the
    deletions that nobody has restored, and `unseen_edits` the edits that none of them knew of.
    """

    values: Values = field(default_factory=dict)
    disputes: Mapping[str, Dispute] = field(default_factory=dict)
    deletions: tuple[Revision, ...] = ()
    unseen_edits: tuple[Revision, ...] = ()
    heads: tuple[str, ...] = ()

    @property
    def is_present(self) -> bool:
        return bool(self.heads) and (not self.deletions or bool(self.unseen_edits))

    @property
    def is_disputed(self) -> bool:
        return self.is_present and bool(self.disputes or self.deletions)

    def standing(self, name: str) -> list[Any]:
        """Every value that stands for a field: one, unless it is disputed."""
        dispute = self.disputes.get(name)
        return [claim.value for claim in dispute.claims] if dispute else [self.values.get(name)]


class Lineage:
    """The revisions of one record, and which came before which."""

    def __init__(self, revisions: Iterable[Revision]) -> None:
        unordered = {revision.id: revision for revision in sorted(revisions, key=lambda revision: revision.id)}
        order = TopologicalSorter({name: revision.replaces for name, revision in unordered.items()}).static_order()
        self.revisions = [unordered[name] for name in order]
        self._bit = {revision.id: 1 << place for place, revision in enumerate(self.revisions)}
        self._ancestors: dict[str, int] = {}
        for revision in self.revisions:
            self._ancestors[revision.id] = self._mask(revision.replaces)

    def _mask(self, ids: Iterable[str]) -> int:
        """A bit for each of these revisions and each of their ancestors."""
        mask = 0
        for name in ids:
            mask |= self._bit[name] | self._ancestors[name]
        return mask

    def _not_before(self, revisions: Iterable[Revision], others: Iterable[Revision]) -> list[Revision]:
        """Those revisions that none of `others` descends from."""
        earlier = self._mask(parent for other in others for parent in other.replaces)
        return [revision for revision in revisions if not self._bit[revision.id] & earlier]

    def up_to(self, ids: Iterable[str]) -> "Lineage":
        """The record as it was known to someone who had just these revisions."""
        mask = self._mask(ids)
        return Lineage(revision for revision in self.revisions if self._bit[revision.id] & mask)

    def beside(self, ids: Collection[str]) -> list[Revision]:
        """The revisions that came neither before nor after these: work that another file did meanwhile."""
        own, earlier = sum(self._bit[name] for name in ids), self._mask(ids)
        return [each for each in self.revisions if not (self._bit[each.id] & earlier or self._ancestors[each.id] & own)]

    def state(self) -> State:
        heads = [revision.id for revision in self._not_before(self.revisions, self.revisions)]
        writers = defaultdict(list)
        for revision in self.revisions:
            for name in revision.values:
                writers[name].append(revision)

        values, disputes = {}, {}
        for name, revisions in writers.items():
            claims = self._claims(name, revisions, heads)
            if len(claims) > 1 and name != SPELLING:
                disputes[name] = Dispute(self._base(name, revisions, claims), claims)
            if given := [claim.value for claim in claims if claim.value is not None]:
                values[name] = given[0] if len(given) == 1 else min(given, key=canonical)

        deletions = self._not_before(self._doing("delete"), self._doing("restore"))
        unseen = self._not_before(self._doing("edit", "restore"), deletions) if deletions else []
        return State(values, disputes, tuple(deletions), tuple(unseen), tuple(heads))

    def _doing(self, *actions: Action) -> list[Revision]:
        return [revision for revision in self.revisions if revision.action in actions]

    def _claims(self, name: str, writers: list[Revision], heads: list[str]) -> tuple[Claim, ...]:
        if len(writers) == 1:
            return (Claim(writers[0].values[name], tuple(writers)),)
        standing = self._not_before(writers, writers)
        if writers[0].address.kind == "slope":
            # Two files that imported one list start with the same values, and correcting one corrects both.
            # Marks get no such treatment: two sheets filled in separately can begin alike by chance.
            corrected = [first.values[name] for first in writers if not first.replaces and first not in standing]
            standing = [writer for writer in standing if writer.replaces or writer.values[name] not in corrected]
        # In the order of the heads, so that one file's values come first for every field.
        standing.sort(key=lambda writer: [not self._bit[writer.id] & self._mask([head]) for head in heads])
        by_value = defaultdict(list)
        for writer in standing:
            by_value[canonical(writer.values[name])].append(writer)
        return tuple(Claim(same[0].values[name], tuple(same)) for same in by_value.values())

    def _base(self, name: str, writers: list[Revision], claims: Collection[Claim]) -> Any:
        shared = -1
        for claim in claims:
            shared &= self._mask(revision.id for revision in claim.revisions)
        return next((writer.values[name] for writer in reversed(writers) if self._bit[writer.id] & shared), None)
