"""Records of validation: what each slope later did, its profile, and a form's score bands.

None goes into a pack: a rater who knows the outcome no longer tests the form.
"""

from collections.abc import Iterable
from dataclasses import asdict
from typing import Any

from slopedesk.desk.kinds.kind import Kind
from slopedesk.display.language import listed
from slopedesk.display.movement import finding_text
from slopedesk.display.numbers import plain
from slopedesk.display.profile import profile_summary
from slopedesk.messages import UserError, msg
from slopedesk.model.movement import FIELD_LABELS, Finding, TrackRecord
from slopedesk.model.names import identity
from slopedesk.model.profile import Profile
from slopedesk.model.validation import checked_edges
from slopedesk.register.revisions import Address, Values
from slopedesk.register.rows import Record


def movement_address(code: str) -> Address:
    return Address(identity(code), "movement")


def profile_address(code: str) -> Address:
    return Address(identity(code), "profile")


def bands_address(form_id: str) -> Address:
    return Address("", "bands", form_id)


def movement_values(findings: Iterable[Finding]) -> Values:
    """One field, so that "moved" in one file and "did not move" in another are a conflict."""
    return {"findings": [asdict(finding) for finding in findings]}


def profile_values(profile: Profile) -> Values:
    return {"ground": {"points": [list(point) for point in profile.points], "synthetic": profile.synthetic}}


def _findings(stored: Any) -> tuple[Finding, ...]:
    if not all(isinstance(each["moved"], bool) for each in stored):
        raise TypeError("a finding says yes or no")
    return tuple(Finding(**each) for each in stored)


def _read(record: Record) -> Any:
    """What the user would be asked to correct is damage when it is found in the file."""
    try:
        match record.address.kind:
            case "movement":
                return TrackRecord(_findings(record.values["findings"]), record.is_disputed)
            case "profile":
                return Profile(**record.values["ground"], disputed=record.is_disputed)
        return checked_edges(record.values["edges"])
    except UserError as error:
        raise ValueError(str(error)) from error


MOVEMENT: Kind[TrackRecord] = Kind(
    "movement",
    msg("Movements"),
    read=_read,
    subject=lambda address, values: msg("Record of movement"),
    labels={"findings": FIELD_LABELS["moved"]},
    text=lambda field, stored: " / ".join(map(finding_text, _findings(stored))),
)

PROFILE: Kind[Profile] = Kind(
    "profile",
    msg("Profiles"),
    read=_read,
    subject=lambda address, values: msg("Long profile"),
    labels={"ground": msg("Long profile")},
    text=lambda field, stored: profile_summary(Profile(**stored)),
)

BANDS: Kind[tuple[float, ...]] = Kind(
    "bands",
    msg("Score bands"),
    read=_read,
    subject=lambda address, values: msg("Score bands of {form}", form=address.name),
    labels={"edges": msg("Bands start at")},
    text=lambda field, edges: listed(map(plain, edges)),
)

KINDS = (MOVEMENT, PROFILE, BANDS)
