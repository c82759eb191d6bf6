"""Inputs of `fragility`, and the types that the other earthquake studies share with it."""

from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from slopedesk.engine.fragility import PAPER_DEMAND_COV
from slopedesk.messages import msg
from slopedesk.studies.fragility.records import LEAST_GAL, MOST_COUNTED, MOST_GAL, RECORDS, WANTED
from slopedesk.studies.input_types import (
    WHOLE,
)
from slopedesk.studies.inputs import About, Inputs, StudyInputs
from slopedesk.studies.own_tables import Cells
from slopedesk.studies.row_names import Name, named_once

OBSERVATIONS = msg("Observations")
TABLE = msg("Or a table of records")
DEMAND = msg("Scatter of the acceleration δa")
DEMAND_HELP = msg("Standard deviation over mean of the estimated acceleration. The paper takes 0.4.")
IZU_NAMES = {"low": msg("Izu: under 15°"), "middle": msg("Izu: 15° to 30°"), "high": msg("Izu: 30° or more")}

Gal = Annotated[float, Field(strict=True, ge=LEAST_GAL, le=MOST_GAL)]
DemandCov = Annotated[float, Field(strict=True, ge=0, le=3)]
FixedMedian = Annotated[Gal | None, About(msg("Fixed median"), "gal", msg("Leave it blank to fit it."))]
FixedCov = Annotated[
    Annotated[float, Field(strict=True, ge=0.01, le=10)] | None,
    About(msg("Fixed δr"), help=msg("The scatter of the slopes' resistance. Leave it blank to fit it.")),
]


def observation_keys(row: Any) -> Any:
    """A study file may give [gal, total, failed], or [gal, failed] for one record."""
    if not isinstance(row, list) or len(row) not in (2, 3):
        return row
    gal, *total, failed = row
    count = int(failed) if isinstance(failed, bool) else failed
    return {"acceleration_gal": gal, "total": total[0] if total else 1, "failed": count}


class Observation(Inputs):
    acceleration_gal: Annotated[Gal, About(msg("Acceleration"), "gal")]
    total: Annotated[
        int,
        Field(strict=True, ge=1, le=MOST_COUNTED),
        WHOLE,
        About(msg("Number observed"), help=msg("How many were shaken this hard.")),
    ] = 1
    failed: Annotated[int, Field(ge=0, le=MOST_COUNTED), About(msg("Number failed"))]  # not strict: `true` is one

    @model_validator(mode="after")
    def _within_the_total(self) -> Self:
        if self.failed > self.total:
            raise ValueError(
                msg("{failed} failed out of {total}. Check both numbers.", failed=self.failed, total=self.total)
            )
        return self


class SlopeClass(Inputs):
    name: Annotated[Name, About(msg("Class"))]
    fixed_median_gal: FixedMedian = None
    fixed_cov: FixedCov = None
    observations: Annotated[list[Annotated[Observation, BeforeValidator(observation_keys)]], About(OBSERVATIONS)] = []


class Fragility(StudyInputs):
    demand_cov: Annotated[DemandCov, About(DEMAND, help=DEMAND_HELP, section=OBSERVATIONS)] = PAPER_DEMAND_COV
    classes: Annotated[
        list[SlopeClass],
        AfterValidator(named_once),
        About(msg("Classes"), help=msg("Each class gets a curve of its own."), section=OBSERVATIONS),
    ] = []
    file: Annotated[str, About(TABLE, from_site=True)] = ""
    records: Annotated[
        Cells,
        About(
            msg("Table of records"),
            help=msg(
                "Headers Class, Acceleration and Failed, then a row for each slope with yes or no. "
                "For counts, add the column Total. To fix a parameter, name the class above."
            ),
            section=TABLE,
            shape="cells",
            read_file=RECORDS.cells_in,
            wanted=WANTED,
        ),
    ] = []
    synthetic: Annotated[bool, Field(strict=True), About(msg("These records are synthetic"), section=TABLE)] = False
