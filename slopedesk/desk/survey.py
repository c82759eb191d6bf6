"""The current state of a register, as immutable objects that any thread may read."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain
from operator import attrgetter
from typing import TypeVar

from slopedesk.desk.dossier import Dossier as Dossier
from slopedesk.desk.dossier import Owned
from slopedesk.desk.kinds.forms import FORM
from slopedesk.desk.kinds.gauges import GAUGE
from slopedesk.desk.kinds.kind import Kind
from slopedesk.desk.kinds.studies import STUDY
from slopedesk.desk.kinds.team import LIMITS
from slopedesk.files.forms import bundled_forms
from slopedesk.messages import UserError, msg
from slopedesk.model.form import Form
from slopedesk.model.karte import DiscussionLimits, Karte
from slopedesk.model.names import identity
from slopedesk.model.rain import Gauge
from slopedesk.model.slope import Slope
from slopedesk.register.revisions import Address

T = TypeVar("T")

_USUAL_LIMITS = DiscussionLimits()


@dataclass(frozen=True)
class Survey:
    """A register's state at one moment, which never changes. Look things up with `dossier(code)` and `form(id)`.

    `dossiers` are by slope key, in natural order or, in a pack, in the shuffled order of the rater it is for.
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
        bundled, kept = bundled_forms().values(), set(self.of(FORM))
        if self.versions.keys() - kept - {form.digest for form in bundled}:  # else no karte can add one
            kept |= {karte.form.digest for dossier in self.dossiers.values() for karte in dossier.kartes.values()}
        known = [*bundled, *(self.versions[digest] for digest in sorted(kept))]
        return {form.id: max((other for other in known if other.id == form.id), key=form_age) for form in known}

    @cached_property
    def conflicts(self) -> int:
        return self.shared_conflicts + sum(dossier.conflicts for dossier in self.dossiers.values())

    @cached_property
    def slopes_with_hidden(self) -> int:
        return sum(dossier.has_hidden for dossier in self.dossiers.values())

    @cached_property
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
        return self.gauges.get(identity(slope.gauge)) if slope.gauge else None

    def kartes(self, form_id: str) -> list[Karte]:
        return [dossier.kartes[form_id] for dossier in self.dossiers.values() if form_id in dossier.kartes]

    @cached_property
    def uses(self) -> Counter[str]:
        """How many slopes have a karte on each form, by its id."""
        return Counter(chain.from_iterable(map(attrgetter("rated_forms"), self.dossiers.values())))

    @cached_property
    def forms_in_use(self) -> list[Form]:
        return [form for form in self.forms.values() if form.id in self.uses]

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
