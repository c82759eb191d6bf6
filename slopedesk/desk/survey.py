"""The current state of a register, as immutable objects that any thread may read."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, TypeVar

from slopedesk.desk.kinds import KINDS
from slopedesk.desk.kinds.forms import FORM
from slopedesk.desk.kinds.gauges import GAUGE
from slopedesk.desk.kinds.kind import Kind
from slopedesk.desk.kinds.photos import LAYER, PHOTO
from slopedesk.desk.kinds.studies import STUDY
from slopedesk.desk.kinds.team import ASSIGNMENT, LIMITS, ROUND
from slopedesk.desk.records import SHEET_KINDS, rating_parts
from slopedesk.files.forms import bundled_forms
from slopedesk.messages import UserError, msg
from slopedesk.model.form import Form
from slopedesk.model.karte import DiscussionLimits, Karte
from slopedesk.model.names import identity, natural_order
from slopedesk.model.photo import Photo
from slopedesk.model.rain import Gauge
from slopedesk.model.rating import Rating
from slopedesk.model.saved_study import SavedStudy
from slopedesk.model.slope import KINDS as SLOPE_KINDS
from slopedesk.model.slope import Slope
from slopedesk.register.revisions import Address, canonical

T = TypeVar("T")
Owned = Mapping[str, Mapping[str, Any]]
"""Model objects by their record's kind and then its name."""

_USUAL_LIMITS = DiscussionLimits()


@dataclass(frozen=True)
class Dossier:
    """One slope with all that it owns. `ratings` has every round, and `kartes`, by form id, each rater's latest."""

    slope: Slope
    ratings: tuple[Rating, ...] = ()
    kartes: Mapping[str, Karte] = field(default_factory=dict)
    owned: Owned = field(default_factory=dict)
    conflicts: int = 0
    hidden_layers: int = 0

    def of(self, kind: Kind[T]) -> tuple[T, ...]:
        return tuple(self.owned.get(kind.name, {}).values())

    @property
    def photos(self) -> tuple[Photo, ...]:
        return tuple(sorted(self.of(PHOTO), key=lambda photo: natural_order(photo.name)))

    @property
    def studies(self) -> tuple[SavedStudy, ...]:
        return self.of(STUDY)

    def rating_by(self, rater: str, form_id: str) -> Rating | None:
        karte, key = self.kartes.get(form_id), identity(rater)
        return next((rating for rating in karte.ratings if identity(rating.rater) == key), None) if karte else None

    def is_rated_by(self, rater: str, form_id: str) -> bool:
        rating = self.rating_by(rater, form_id)
        return rating is not None and rating.score is not None

    def has_submitted(self, rater: str, form_id: str) -> bool:
        """Whether the rater has committed to their marks, even if those are in conflict."""
        disputed = self.kartes[form_id].disputed if form_id in self.kartes else ()
        return self.is_rated_by(rater, form_id) or identity(rater) in map(identity, disputed)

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

    def concerns(self, rater: str, form_id: str) -> bool:
        """False for an assignment that a consensus overtook: it is neither done nor owed."""
        return self.has_submitted(rater, form_id) or self.awaits(rater, form_id)

    def awaited(self, form_id: str) -> dict[str, str]:
        return {key: name for key, name in self.team(form_id).items() if self.awaits(key, form_id)}

    def suits(self, form: Form) -> bool:
        """Whether the slope is one to rate on this form. One of no known kind might be anything."""
        kind = self.slope.kind
        return form.id in self.form_ids or kind in form.slope_kinds or kind not in SLOPE_KINDS or not form.slope_kinds

    @property
    def raters(self) -> int:
        return max((len(karte.counted) + karte.hidden for karte in self.kartes.values()), default=0)

    @property
    def has_hidden(self) -> bool:
        return self.hidden_layers > 0 or any(karte.hidden for karte in self.kartes.values())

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
        return self._as_seen_by[rater]

    @cached_property
    def _as_seen_by(self) -> dict[str, "Dossier"]:
        return {}

    def _without_others(self, rater: str) -> "Dossier":
        waiting = {form_id for form_id in self.kartes if not self.has_submitted(rater, form_id)}
        owned = {
            kind: {
                name: each for name, each in named.items() if not self.hides(Address(self.slope.key, kind, name), rater)
            }
            for kind, named in self.owned.items()
        }
        kartes = dict(self.kartes)
        for form_id in waiting:
            karte, own = kartes[form_id], self.rating_by(rater, form_id)
            others = len(karte.ratings) - (own is not None) or int(karte.consensus is not None)
            kartes[form_id] = replace(karte, ratings=(own,) if own else (), hidden=others, before=None, consensus=None)
        ratings = (
            each for each in self.ratings if each.form.id not in waiting or identity(each.rater) == identity(rater)
        )
        hidden_layers = len(self.owned.get(LAYER.name, ())) - len(owned.get(LAYER.name, ()))
        return replace(self, ratings=tuple(ratings), kartes=kartes, owned=owned, hidden_layers=hidden_layers)


@dataclass(frozen=True)
class Survey:
    """`dossiers` are by slope key, in natural order or, in a pack, in the shuffled order of the rater it is for.

    `versions` are the forms that the register keeps, by digest.
    """

    dossiers: Mapping[str, Dossier] = field(default_factory=dict)
    shared: Owned = field(default_factory=dict)
    versions: Mapping[str, Form] = field(default_factory=dict)
    shared_conflicts: int = 0
    packed_for: str = ""

    def of(self, kind: Kind[T]) -> Mapping[str, T]:
        """The records of a kind that belong to no slope, by name."""
        return self.shared.get(kind.name, {})

    @property
    def gauges(self) -> Mapping[str, Gauge]:
        return self.of(GAUGE)

    @cached_property
    def forms(self) -> Mapping[str, Form]:
        """The newest version of each form, of those that came with the program, were saved here or are rated on."""
        rated = {karte.form.digest for dossier in self.dossiers.values() for karte in dossier.kartes.values()}
        known = [*bundled_forms().values(), *(self.versions[digest] for digest in sorted({*self.of(FORM), *rated}))]
        return {form.id: max((other for other in known if other.id == form.id), key=form_age) for form in known}

    @property
    def conflicts(self) -> int:
        return self.shared_conflicts + sum(dossier.conflicts for dossier in self.dossiers.values())

    @property
    def has_synthetic(self) -> bool:
        return any(dossier.slope.synthetic for dossier in self.dossiers.values())

    def dossier(self, code: str) -> Dossier:
        if found := self.dossiers.get(identity(code)):
            return found
        raise UserError(msg("There is no slope {code} in the register. Check the code, or add the slope.", code=code))

    def form(self, form_id: str) -> Form:
        if found := self.forms.get(form_id):
            return found
        raise UserError(msg("There is no form “{id}”. Give one of: {ids}.", id=form_id, ids=list(self.forms)))

    def limits_of(self, form_id: str) -> DiscussionLimits:
        return self.of(LIMITS).get(form_id, _USUAL_LIMITS)

    def has_conflict(self, dossier: Dossier) -> bool:
        """Whether anything that the slope's figures rest on is unsettled, its gauge included."""
        gauge = self.gauge_of(dossier.slope)
        return bool(dossier.conflicts or (gauge and gauge.disputed))

    def gauge_of(self, slope: Slope) -> Gauge | None:
        return self.gauges.get(identity(slope.gauge))

    def kartes(self, form_id: str) -> list[Karte]:
        return [dossier.kartes[form_id] for dossier in self.dossiers.values() if form_id in dossier.kartes]

    @cached_property
    def forms_in_use(self) -> list[Form]:
        used = {form_id for dossier in self.dossiers.values() for form_id in dossier.kartes}
        return [form for form in self.forms.values() if form.id in used]

    def forms_for(self, dossier: Dossier) -> list[Form]:
        """The forms that a slope has been rated or assigned on, then those made for its kind."""
        rated = [self.forms[form_id] for form_id in dossier.form_ids if form_id in self.forms]
        suited = (form for form in self.forms.values() if dossier.slope.kind in form.slope_kinds)
        return rated + [form for form in suited if form not in rated]

    def hides(self, address: Address, reader: str | None) -> bool:
        """As `Dossier.hides`. With no reader, nothing is hidden."""
        if reader is None or not address.slope:
            return False
        # On a deleted slope, nobody counts as having submitted.
        dossier = self.dossiers.get(address.slope) or Dossier(Slope(address.slope))
        study = dossier.owned.get(STUDY.name, {}).get(address.name) if address.kind == STUDY.name else None
        rests_on_unseen = study and not all(dossier.has_submitted(reader, form_id) for form_id in study.forms)
        return bool(rests_on_unseen) or dossier.hides(address, reader)

    def blind_to(self, rater: str) -> "Survey":
        return replace(self, dossiers={key: dossier.blind_to(rater) for key, dossier in self.dossiers.items()})


def form_age(form: Form) -> tuple[int, str]:
    """Orders versions. The digest decides between two that have one number, so that every copy picks the same."""
    return form.version, form.digest
