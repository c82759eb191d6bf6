"""The hazards that risks are added across. Studies of one hazard at one slope are alternatives, and only one counts."""

from collections.abc import Callable
from typing import Annotated

from pydantic import AfterValidator

from slopedesk.display.language import say
from slopedesk.messages import msg
from slopedesk.studies.inputs import About, Values
from slopedesk.studies.site import Site

HAZARDS = {
    "rainfall": msg("Failure in rain"),
    "rockfall": msg("Rockfall"),
    "landslide": msg("Landslide"),
    "earthquake": msg("Earthquake"),
    "other": msg("Other"),
}


def _known(hazard: str) -> str:
    if hazard not in HAZARDS:
        raise ValueError(msg("“{value}” is not allowed. Give {choices}.", value=hazard, choices=list(HAZARDS)))
    return hazard


HazardInput = Annotated[
    str,
    AfterValidator(_known),
    About(
        msg("Hazard"),
        help=msg("A slope's studies of one hazard are alternatives, and only one counts in its risk."),
        section=msg("Hazard"),
        options=lambda site: [(title, key) for key, title in HAZARDS.items()],
    ),
]
"""For a study that can be of more than one hazard: `hazard: HazardInput = "landslide"`."""


def family_of(hazard: str) -> str:
    """The hazard without its variety."""
    return hazard.partition(":")[0]


def hazard_title(hazard: str) -> str:
    return say(HAZARDS.get(family_of(hazard), HAZARDS["other"]))


def chosen_hazard(default: str) -> Callable[[Values, Site], str]:
    """A `Study.hazard` that reads that input."""
    return lambda values, site: str(values.get("hazard", default))
