"""One slope as the register holds it now, and as a rater who is rating blind may see it."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any, TypeVar

from slopedesk.desk.kinds import KINDS
from slopedesk.desk.kinds.kind import Kind
from slopedesk.desk.kinds.photos import LAYER, PHOTO
from slopedesk.desk.kinds.studies import STUDY
from slopedesk.desk.kinds.team import ASSIGNMENT, ROUND
from slopedesk.desk.records import SHEET_KINDS, rating_parts
from slopedesk.model.form import Form
from slopedesk.model.karte import Karte
from slopedesk.model.names import identity, natural_order
from slopedesk.model.photo import Photo
from slopedesk.model.rating import Rating
from slopedesk.model.saved_study import SavedStudy
from slopedesk.model.slope import KINDS as SLOPE_KINDS
from slopedesk.model.slope import Slope
from slopedesk.register.revisions import Address, canonical

T = TypeVar("T")
Owned = Mapping[str, Mapping[str, Any]]
"""Model objects by their record's kind and then its name."""

_rater_key = lru_cache(1024)(identity)


@dataclass(frozen=True)
class Dossier:
    """One slope with all that it owns. `ratings` has every round, and `kartes`, by form id, each rater's latest."""

    slope: Slope
    ratings: tuple[Rating, ...] = ()
    kartes: Mapping[str, Karte] = field(default_factory=dict)
    owned: Owned = field(default_factory=dict)
    conflicts: int = 0
    hidden_layers: int = 0
    _as_seen_by: dict[str, "Dossier | None"] = field(default_factory=dict, init=False, repr=False, compare=False)

    def of(self, kind: Kind[T]) -> tuple[T, ...]:
        return tuple(self.owned[kind.name].values()) if kind.name in self.owned else ()

    def may_own(self, kind: Kind[Any]) -> bool:
        """A quick look, as the others that begin with `may` are. Only False is sure."""
        return bool(self.owned.get(kind.name))

    @property
    def rated_forms(self) -> Collection[str]:
        return self.kartes.keys()

    @property
    def may_be_compared(self) -> bool:
        return len(self.ratings) > 1 and any(len(karte.ratings) > 1 for karte in self.kartes.values())

    @property
    def photos(self) -> tuple[Photo, ...]:
        return tuple(sorted(self.of(PHOTO), key=lambda photo: natural_order(photo.name)))

    @property
    def studies(self) -> tuple[SavedStudy, ...]:
        return self.of(STUDY)

    def rating_by(self, rater: str, form_id: str) -> Rating | None:
        key = _rater_key(rater)
        for rating in self.kartes[form_id].ratings if form_id in self.kartes else ():
            if _rater_key(rating.rater) == key:
                return rating
        return None

    def is_rated_by(self, rater: str, form_id: str) -> bool:
        rating = self.rating_by(rater, form_id)
        return rating is not None and rating.score is not None

    def has_submitted(self, rater: str, form_id: str) -> bool:
        """Whether the rater has committed to their marks, even if those are in conflict."""
        if (karte := self.kartes.get(form_id)) is None:
            return False
        key = _rater_key(rater)
        for rating in karte.ratings:
            if rating.score is not None and _rater_key(rating.rater) == key:
                return True
        return key in map(_rater_key, karte.disputed)

    @property
    def form_ids(self) -> list[str]:
        """The forms that the slope is rated on, and then those that it is assigned on."""
        return list(dict.fromkeys([*self.kartes, *(each.form_id for each in self.of(ASSIGNMENT))]))

    def round_of(self, form_id: str) -> int:
        """The round that a rating made now belongs to."""
        opened = (each.number for each in self.of(ROUND) if each.form_id == form_id)
        return max([self.kartes[form_id].round if form_id in self.kartes else 1, *opened])

    def assigned(self, form_id: str) -> dict[str, str]:
        """The names of the raters that the slope is assigned to, by their keys."""
        return {identity(each.rater): each.rater for each in self.of(ASSIGNMENT) if each.form_id == form_id}

    def team(self, form_id: str) -> dict[str, str]:
        """Those who are assigned, and those who have rated it anyway."""
        karte = self.kartes.get(form_id)
        raters = [*(rating.rater for rating in karte.counted), *karte.disputed] if karte else []
        return {identity(rater): rater for rater in raters} | self.assigned(form_id)

    def awaits(self, rater: str, form_id: str) -> bool:
        """Whether the present round lacks this rater's sheet. A consensus ends the round."""
        karte, own = self.kartes.get(form_id), self.rating_by(rater, form_id)
        if karte and (karte.consensus or karte.consensus_disputed or identity(rater) in map(identity, karte.disputed)):
            return False
        return own is None or own.score is None or own.round < self.round_of(form_id)

    def is_overtaken(self, rater: str, form_id: str) -> bool:
        """Whether a consensus ended the present round while the rater's sheet was still that of an earlier one."""
        karte = self.kartes.get(form_id)
        if karte is None or not (karte.consensus or karte.consensus_disputed):
            return False
        own = self.rating_by(rater, form_id)
        return own is not None and own.score is not None and own.round < karte.round

    def concerns(self, rater: str, form_id: str) -> bool:
        """False for an assignment that a consensus overtook: it is neither done nor owed."""
        return self.has_submitted(rater, form_id) or self.awaits(rater, form_id)

    @property
    def may_await(self) -> bool:
        """With no assignment and no later round, the team is just those who have submitted."""
        is_arranged = ASSIGNMENT.name in self.owned or ROUND.name in self.owned
        return is_arranged or any(karte.round > 1 for karte in self.kartes.values())

    def awaited(self, form_id: str) -> dict[str, str]:
        if not self.may_await:
            return {}
        return {key: name for key, name in self.team(form_id).items() if self.awaits(key, form_id)}

    def suits(self, form: Form) -> bool:
        """Whether the slope is one to rate on this form. One of no known kind might be anything."""
        kind = self.slope.kind
        return kind in form.slope_kinds or kind not in SLOPE_KINDS or not form.slope_kinds or form.id in self.form_ids

    @property
    def raters(self) -> int:
        most = 0
        for karte in self.kartes.values():  # a plain loop, as here and below, because every slope is asked
            most = max(most, len(karte.counted) + karte.hidden)
        return most

    @property
    def has_hidden(self) -> bool:
        for karte in self.kartes.values():
            if karte.hidden:
                return True
        return self.hidden_layers > 0

    def hides(self, address: Address, reader: str) -> bool:
        """Whether one of this slope's records would give away others' work to a rater who has not yet submitted."""
        if address.kind in SHEET_KINDS:
            form_id, rater, _ = rating_parts(address)
            return rater != identity(reader) and not self.has_submitted(reader, form_id)
        if address.kind == STUDY.name:
            return any(
                not self.has_submitted(reader, form_id) for form_id in self.kartes if canonical(form_id) in address.name
            )
        whose = KINDS[address.kind].rater if address.kind in KINDS else None
        # Drawings are interpretations of photos, so a field sheet does not unlock them while a karte is waiting.
        interpreted = [form_id for form_id, karte in self.kartes.items() if karte.form.intuition]
        has_submitted = any(self.has_submitted(reader, form_id) for form_id in interpreted or self.kartes)
        return whose is not None and whose(address) != identity(reader) and not has_submitted

    def blind_to(self, rater: str) -> "Dossier":
        """Without what `hides` from this rater. It is kept, because a change replaces only the dossiers it touches."""
        if rater not in self._as_seen_by:
            self._as_seen_by[rater] = self._without_others(rater)
        return self._as_seen_by[rater] or self

    def _without_others(self, rater: str) -> "Dossier | None":
        """None if there is nothing to hide."""
        waiting = {form_id for form_id in self.kartes if not self.has_submitted(rater, form_id)}
        if not waiting and not self.owned:
            return None
        owned = {
            kind: {
                name: each for name, each in named.items() if not self.hides(Address(self.slope.key, kind, name), rater)
            }
            for kind, named in self.owned.items()
        }
        if not waiting and all(len(owned[kind]) == len(named) for kind, named in self.owned.items()):
            return None
        kartes = dict(self.kartes)
        for form_id in waiting:
            kartes[form_id] = _with_only(kartes[form_id], self.rating_by(rater, form_id))
        key = _rater_key(rater)
        ratings = [each for each in self.ratings if each.form.id not in waiting or _rater_key(each.rater) == key]
        if self.studies:
            owned[STUDY.name] = self._studies_seen(kartes, owned[STUDY.name])
        hidden_layers = len(self.owned.get(LAYER.name, ())) - len(owned.get(LAYER.name, ()))
        return Dossier(self.slope, tuple(ratings), kartes, owned, self.conflicts, hidden_layers)

    def _studies_seen(self, kartes: Mapping[str, Karte], shown: Collection[str]) -> dict[str, SavedStudy]:
        """One that rests on hidden marks stays in the list, without its figures."""
        seen = {}
        for name, saved in self.owned[STUDY.name].items():
            if any(kartes[form_id].hidden for form_id in saved.forms if form_id in kartes):
                seen[name] = replace(saved, basis={}, annual_risk=None, caveats=(), options=(), parts={}, by_rater={})
            elif name in shown or not saved.finished:
                seen[name] = saved
        return seen


def _with_only(karte: Karte, own: Rating | None) -> Karte:
    """Without the others' ratings, the consensus and the earlier rounds."""
    return Karte(
        karte.code,
        karte.form,
        (own,) if own else (),
        karte.disputed,
        hidden=len(karte.ratings) - (own is not None) or int(karte.consensus is not None),
        limits=karte.limits,
        round=karte.round,
        consensus_disputed=karte.consensus_disputed,
    )
