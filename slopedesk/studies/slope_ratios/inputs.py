"""Inputs of `slope-ratios`."""

from collections.abc import Sequence
from typing import Annotated

from pydantic import Field

from slopedesk.messages import Words, msg
from slopedesk.model.movement import TRIGGERS
from slopedesk.studies.input_types import (
    WHOLE,
)
from slopedesk.studies.inputs import About, Inputs, StudyInputs
from slopedesk.studies.road_slopes import FORM_ID, ratio_forms
from slopedesk.studies.row_names import Name
from slopedesk.studies.site import Site

_SLOPES, _COUNTS = msg("The register's slopes"), msg("Counts from another ledger")
_Count = Annotated[int, Field(strict=True, ge=0, le=10**7), WHOLE]


def _triggers(site: Site) -> Sequence[tuple[Words, str]]:
    return [(msg("Any trigger"), "any"), *((label, key) for key, label in TRIGGERS.items())]


class Count(Inputs):
    item: Annotated[Name, About(msg("Item"))]
    category: Annotated[Name, About(msg("Category"))]
    failed: Annotated[_Count, About(msg("Failed slopes"))]
    sound: Annotated[_Count, About(msg("Sound slopes"))]


class SlopeRatios(StudyInputs):
    form: Annotated[str, About(msg("Form"), section=_SLOPES, options=ratio_forms)] = FORM_ID
    trigger: Annotated[
        str,
        About(
            msg("Trigger"),
            help=msg("Failed slopes are those recorded as moved, and sound ones as not moved, in Validate."),
            section=_SLOPES,
            options=_triggers,
        ),
    ] = "any"
    counts: Annotated[
        list[Count],
        About(
            _COUNTS,
            help=msg("Leave this empty to count the register's slopes. An item that is not listed keeps its ratios."),
            section=_COUNTS,
        ),
    ] = []
    synthetic: Annotated[bool, About(msg("The counts are synthetic"), section=_COUNTS)] = False
