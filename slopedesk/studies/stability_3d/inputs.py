"""Inputs of `stability-3d`."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from slopedesk.engine.stability.setting import Ellipsoid, Method
from slopedesk.messages import Message, msg
from slopedesk.studies.attached import FeatureFile, GridFile, TerrainInputs
from slopedesk.studies.input_types import (
    THREE_NUMBERS,
    WHOLE,
    Coordinate,
    Point,
    Seed,
)
from slopedesk.studies.inputs import About, Inputs, Place, Values

METHOD_NAMES: dict[Method, Message] = {
    "hovland": msg("Hovland"),
    "bishop": msg("Bishop"),
    "janbu": msg("Janbu"),
    "bishop_moment": msg("Bishop, true moments"),
}
SIZE_KEYS = tuple((f"least_{size}_m", f"greatest_{size}_m") for size in ("length", "width", "depth"))

STRENGTH = msg("Soil strength")
GEOLOGY = msg("Strength by geology")
LOADS = msg("Water and loads")
SEARCH = msg("Search of the slope units")
SURFACE = msg("One slip surface")


def _searches(values: Values) -> bool:
    return not (values.get("surface") or values.get("slide_axis"))


def _of_search(label: Message, unit: str = "", help: Message | None = None) -> About:
    return About(label, unit, help, SEARCH, when=_searches)


Cohesion = Annotated[float, Field(strict=True, ge=0, le=1e5)]
Friction = Annotated[float, Field(strict=True, ge=0, le=60)]
UnitWeight = Annotated[float, Field(strict=True, ge=5, le=40)]
Size = Annotated[float, Field(strict=True, ge=0.1, le=1e4)]
Area = Annotated[float, Field(strict=True, ge=1, le=1e9)]


class Stratum(Inputs):
    name: Annotated[str, Field(min_length=1), About(msg("Geology"))]
    cohesion_kpa: Annotated[Cohesion, About(msg("Cohesion c"), "kPa")]
    friction_deg: Annotated[Friction, About(msg("Friction angle φ"), "°")]
    unit_weight_kn_m3: Annotated[UnitWeight, About(msg("Unit weight γ"), "kN/m³")]


class Surface(Inputs):
    centre: Annotated[
        list[Coordinate],
        THREE_NUMBERS,
        About(msg("Centre"), "m", msg("East, north and elevation.")),
    ]
    radii: Annotated[
        list[Size],
        THREE_NUMBERS,
        About(msg("Radii"), "m", msg("Along the long axis, across it, and square to both.")),
    ]
    aspect_deg: Annotated[
        Annotated[float, Field(strict=True, ge=0, le=360)] | None,
        About(msg("Bearing of the long axis"), "°", msg("Clockwise from north. Left blank, it is east.")),
    ] = None
    dip_deg: Annotated[
        Annotated[float, Field(strict=True, ge=0, le=89)] | None,
        About(msg("Dip of the long axis"), "°", msg("Left blank, it is level.")),
    ] = None

    @property
    def ellipsoid(self) -> Ellipsoid:
        aspect_deg = 90 if self.aspect_deg is None else self.aspect_deg
        return Ellipsoid._make([*self.centre, *self.radii, aspect_deg, self.dip_deg or 0])


class SearchInputs(Inputs):
    """All that a search needs besides its DEM. Another study can hold these as a group, or inherit them."""

    cohesion_kpa: Annotated[Cohesion, About(msg("Cohesion c"), "kPa", section=STRENGTH)]
    friction_deg: Annotated[Friction, About(msg("Friction angle φ"), "°", section=STRENGTH)]
    unit_weight_kn_m3: Annotated[UnitWeight, About(msg("Unit weight γ"), "kN/m³", section=STRENGTH)]
    strength_source: Annotated[
        str,
        About(
            msg("Source of the strengths"),
            help=msg("Strengths are shown as assumed until they have a source."),
            section=STRENGTH,
        ),
    ] = ""
    method: Annotated[
        Method,
        About(
            msg("Method of columns"),
            help=msg("For the search and for back-analysis. A single surface is given by all four."),
            section=STRENGTH,
            options=lambda site: [(name, key) for key, name in METHOD_NAMES.items()],
        ),
    ] = "bishop"

    surface_load_kpa: Annotated[
        float, Field(strict=True, ge=0, le=1e4), About(msg("Surface load"), "kPa", section=LOADS)
    ] = 0
    pore_pressure_ratio: Annotated[
        float,
        Field(strict=True, ge=0, lt=1),
        About(msg("Pore pressure ratio"), help=msg("Pore pressure over the weight of the soil above."), section=LOADS),
    ] = 0
    water_depth_m: Annotated[
        Annotated[float, Field(strict=True, ge=0, le=1e4)] | None,
        About(msg("Depth to the water table"), "m", msg("In place of a ratio. 0 is water at the surface."), LOADS),
    ] = None
    water_table: Annotated[
        GridFile | None,
        About(
            msg("Water table file"),
            help=msg("Its elevations, in place of a depth. Ground that it does not cover is dry."),
            section=LOADS,
            shape="grid",
        ),
    ] = None
    seismic_coefficient: Annotated[
        float, Field(strict=True, ge=0, le=1), About(msg("Horizontal seismic coefficient"), section=LOADS)
    ] = 0

    geology: Annotated[
        FeatureFile | None,
        About(
            msg("Geology polygons"),
            help=msg("Ground outside them, or of a geology not in the table, has the strength above."),
            section=GEOLOGY,
            shape="features",
        ),
    ] = None
    geology_field: Annotated[str, About(msg("Attribute that names the geology"), section=GEOLOGY)] = ""
    strata: Annotated[list[Stratum], About(GEOLOGY, section=GEOLOGY)] = []

    stream_area_m2: Annotated[
        Area, _of_search(msg("Catchment that starts a stream"), "m²", msg("A smaller one gives more slope units."))
    ] = 20_000
    least_area_m2: Annotated[Area, _of_search(msg("Smallest slope unit"), "m²")] = 5_000
    least_length_m: Annotated[Size, _of_search(msg("Trial length, least"), "m", msg("Measured down the slope."))] = 20
    greatest_length_m: Annotated[Size, _of_search(msg("Trial length, greatest"), "m")] = 80
    least_width_m: Annotated[Size, _of_search(msg("Trial width, least"), "m")] = 15
    greatest_width_m: Annotated[Size, _of_search(msg("Trial width, greatest"), "m")] = 50
    least_depth_m: Annotated[
        Size,
        _of_search(
            msg("Trial depth, least"), "m", msg("Square to the unit's mean slope. On a spur, a mass is deeper.")
        ),
    ] = 2
    greatest_depth_m: Annotated[Size, _of_search(msg("Trial depth, greatest"), "m")] = 8
    trials: Annotated[int, Field(strict=True, ge=10, le=100_000), WHOLE, _of_search(msg("Trials in each unit"))] = 500
    dangerous_percent: Annotated[
        float,
        Field(strict=True, ge=0, lt=100),
        _of_search(msg("Dangerous above"), "%", msg("The share of a unit's solved trials with a factor under 1.")),
    ] = 80
    seed: Annotated[Seed, _of_search(msg("Random seed"), help=msg("The same seed gives the same result."))] = 1


class Stability(SearchInputs, TerrainInputs):
    shown_unit: Annotated[
        Annotated[int, Field(strict=True, ge=1), WHOLE] | None,
        _of_search(msg("Unit to show in section"), help=msg("Left blank, it is the one with the lowest factor.")),
    ] = None
    slide_axis: Annotated[
        list[Point],
        About(
            msg("Slide, from head to toe"),
            "m",
            msg("Two points. Leave this and the ellipsoid blank to search every slope unit."),
            SURFACE,
            shape="line",
        ),
    ] = []
    slide_width_m: Annotated[Size | None, About(msg("Width of the slide"), "m", section=SURFACE)] = None
    slide_depth_m: Annotated[
        Size | None, About(msg("Depth of the slide"), "m", msg("Square to the line from head to toe."), SURFACE)
    ] = None
    surface: Annotated[
        Surface | None, About(msg("Ellipsoid"), help=msg("In place of a drawn slide."), section=SURFACE)
    ] = None
    factor_at_failure: Annotated[
        Annotated[float, Field(strict=True, ge=0.5, le=2)] | None,
        About(
            msg("Back-analyse to a factor of"),
            help=msg("For a known failure, usually 1. It lists the c and φ that give this factor."),
            section=SURFACE,
        ),
    ] = None


def misfits(inputs: SearchInputs) -> Iterator[tuple[Place, Message]]:
    """What is wrong between inputs that are each valid alone."""
    soils: list[tuple[Place, SearchInputs | Stratum]] = [((), inputs)]
    soils += [(("strata", row), stratum) for row, stratum in enumerate(inputs.strata)]
    for place, soil in soils:
        if not (soil.cohesion_kpa or soil.friction_deg):
            yield (*place, "friction_deg"), msg("With no cohesion and no friction nothing stands. Give one of them.")
    waters = {
        "pore_pressure_ratio": inputs.pore_pressure_ratio > 0,
        "water_depth_m": inputs.water_depth_m is not None,
        "water_table": inputs.water_table is not None,
    }
    for key in [key for key, is_given in waters.items() if is_given][1:]:
        yield (key,), msg("Give only one of a pore pressure ratio, a depth to the water table and its file.")
    for least, greatest in SIZE_KEYS:
        if getattr(inputs, least) > getattr(inputs, greatest):
            yield (greatest,), msg("Give at least {least:g}, which is the least size.", least=getattr(inputs, least))
    if inputs.strata and not inputs.geology:
        yield ("geology",), msg("Choose the file of polygons that these strengths belong to.")
