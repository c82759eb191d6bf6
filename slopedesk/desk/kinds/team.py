"""Records of a team's work: who is to rate what, rounds of discussion, and when a karte is due for one."""

import json
from typing import NamedTuple

from slopedesk.desk.kinds.kind import Kind, typed
from slopedesk.messages import msg
from slopedesk.model.karte import DiscussionLimits
from slopedesk.model.names import identity
from slopedesk.register.revisions import SPELLING, Address, canonical


class Assignment(NamedTuple):
    form_id: str
    rater: str


class Round(NamedTuple):
    """A round after the first that has been opened on a slope's karte."""

    form_id: str
    number: int


def limits_address(form_id: str) -> Address:
    return Address("", "limits", form_id)


def assignment_address(code: str, form_id: str, rater: str) -> Address:
    return Address(identity(code), "assignment", canonical([form_id, identity(rater)]))


def round_address(code: str, form_id: str, number: int) -> Address:
    return Address(identity(code), "round", canonical([form_id, number]))


LIMITS = Kind(
    "limits",
    msg("Discussion limits"),
    read=lambda record: DiscussionLimits(**record.values),
    subject=lambda address, values: msg("Discussion limits of {form}", form=address.name),
    labels={"min_agreement": msg("Lowest C"), "max_range": msg("Widest range")},
)

ASSIGNMENT = Kind(
    "assignment",
    msg("Assignments"),
    read=lambda record: typed(Assignment, (json.loads(record.address.name)[0], record.values[SPELLING])),
    subject=lambda address, values: msg("Assignment to {rater}", rater=values[SPELLING]),
    rater=lambda address: json.loads(address.name)[1],
    in_packs=True,
)

ROUND = Kind(
    "round",
    msg("Rounds"),
    read=lambda record: typed(Round, json.loads(record.address.name)),
    subject=lambda address, values: msg("Round {number}", number=json.loads(address.name)[1]),
    in_packs=True,
)

KINDS = (LIMITS, ASSIGNMENT, ROUND)
