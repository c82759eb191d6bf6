"""Inputs of `regional-fragility`."""

from typing import Annotated, Literal

from pydantic import Field

from slopedesk.engine.fragility import PAPER_DEMAND_COV
from slopedesk.engine.meshes import ANGLE_LIMITS
from slopedesk.messages import msg
from slopedesk.studies.attached import FeatureFile, TerrainInputs
from slopedesk.studies.fragility.inputs import DEMAND, DEMAND_HELP, DemandCov, FixedCov, FixedMedian
from slopedesk.studies.input_types import (
    WHOLE,
    Point,
)
from slopedesk.studies.inputs import About, Inputs, Values
from slopedesk.studies.links import FRAGILITY
from slopedesk.studies.own_tables import Cells
from slopedesk.studies.regional_fragility.inventory import PLACES, WANTED

EARTHQUAKE = msg("Earthquake")
MESHES = msg("Meshes")
CURVES = msg("Fragility curves")
SAVED_FIT = msg("A saved fit")
INVENTORY = msg("Landslide inventory")

_CURVES = ((msg("The Izu presets"), "izu"), (SAVED_FIT, "saved"), (msg("Fitted to the inventory"), "inventory"))
_LEVELS = ((msg("Three, parted at 15° and 30°"), "three"), (msg("Five, in steps of 10°"), "five"))


def _is_saved(values: Values) -> bool:
    return values.get("curves") == "saved"


class FixedParameters(Inputs):
    angle_class: Annotated[
        int, Field(strict=True, ge=1, le=5), WHOLE, About(msg("Class number"), help=msg("1 is the gentlest."))
    ]
    fixed_median_gal: FixedMedian = None
    fixed_cov: FixedCov = None


class Region(TerrainInputs):
    magnitude: Annotated[float, Field(strict=True, ge=4, le=9.5), About(msg("Magnitude (JMA)"), section=EARTHQUAKE)]
    depth_km: Annotated[float, Field(strict=True, ge=0, le=200), About(msg("Focal depth"), "km", section=EARTHQUAKE)]
    fault: Annotated[list[Point], About(msg("Fault trace"), "m", section=EARTHQUAKE, shape="line")] = []
    fault_file: Annotated[
        FeatureFile | None, About(msg("Or the fault's map file"), section=EARTHQUAKE, shape="features")
    ] = None
    fault_top_km: Annotated[
        float,
        Field(strict=True, ge=0, le=200),
        About(msg("Depth of the fault's top"), "km", msg("0 if it reaches the ground."), EARTHQUAKE),
    ] = 0

    mesh_m: Annotated[
        float,
        Field(strict=True, ge=50, le=5000),
        About(msg("Mesh size"), "m", msg("A curve holds only for the size that it was fitted on."), MESHES),
    ] = 500
    levels: Annotated[
        Literal["three", "five"], About(msg("Classes of angle"), section=MESHES, options=lambda site: _LEVELS)
    ] = "three"
    compare_streams: Annotated[bool, Field(strict=True), About(msg("Compare with stream density"), section=MESHES)] = (
        True
    )
    stream_area_ha: Annotated[
        float,
        Field(strict=True, ge=0.01, le=10_000),
        About(msg("Catchment where a stream begins"), "ha", msg("Assumed: the paper gives none."), MESHES),
    ] = 1

    curves: Annotated[
        Literal["izu", "saved", "inventory"], About(CURVES, section=CURVES, options=lambda site: _CURVES)
    ] = "izu"
    fragility_study: Annotated[
        str, About(msg("Fragility study"), section=SAVED_FIT, options=FRAGILITY.options, when=_is_saved)
    ] = ""
    fragility_classes: Annotated[
        list[str],
        About(
            msg("Its classes, gentlest first"),
            help=msg("Leave this blank to take them in their own order."),
            section=SAVED_FIT,
            when=_is_saved,
        ),
    ] = []

    inventory: Annotated[
        FeatureFile | None,
        About(
            msg("Map file of landslides"),
            help=msg("It must cover the whole area: a mesh with no landslide counts as having stood."),
            section=INVENTORY,
            shape="features",
        ),
    ] = None
    inventory_table_file: Annotated[str, About(INVENTORY, from_site=True)] = ""
    inventory_table: Annotated[
        Cells,
        About(
            msg("Table of landslides"),
            help=msg("Headers Latitude and Longitude, then a row for each landslide, on JGD2011 or WGS 84."),
            section=INVENTORY,
            shape="cells",
            read_file=PLACES.cells_in,
            wanted=WANTED,
        ),
    ] = []
    demand_cov: Annotated[DemandCov, About(DEMAND, help=DEMAND_HELP, section=INVENTORY)] = PAPER_DEMAND_COV
    fixed: Annotated[list[FixedParameters], About(msg("Fixed parameters"), section=INVENTORY)] = []

    @property
    def angle_limits(self) -> tuple[int, ...]:
        return ANGLE_LIMITS[self.levels]
