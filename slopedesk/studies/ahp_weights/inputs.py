"""Inputs of `ahp-weights`."""

from typing import Annotated, Any

from pydantic import Field

from slopedesk.messages import msg
from slopedesk.studies.input_types import (
    WHOLE,
)
from slopedesk.studies.inputs import About, Inputs, StudyInputs

Matrix = list[list[Any]]
"""Judgments as they were typed. `judgments.read_matrix` says what is wrong with them."""

ITEMS = msg("Items to weigh")
JUDGMENTS = msg("Judgments")


class Judge(Inputs):
    """`matrix` compares a list of items. The others compare a karte's groups, a group's items, an item's categories."""

    name: Annotated[str, About(msg("Judge"))]
    matrix: Annotated[Matrix, About(JUDGMENTS)] = []
    groups: Annotated[Matrix, About(JUDGMENTS)] = []
    items: Annotated[dict[str, Matrix], About(JUDGMENTS)] = {}
    categories: Annotated[dict[str, Matrix], About(JUDGMENTS)] = {}


class AhpWeights(StudyInputs):
    karte: Annotated[str, About(msg("Form"), from_site=True)] = ""
    version: Annotated[int | None, Field(strict=True, ge=1), WHOLE, About(msg("Version"), from_site=True)] = None
    items: Annotated[
        list[str], About(ITEMS, help=msg("From 2 to 10."), section=ITEMS, when=lambda values: not values.get("karte"))
    ] = []
    judges: Annotated[list[Judge], About(JUDGMENTS, section=JUDGMENTS, shape="judgments")] = []
