"""Inputs of `debris-flow`."""

from collections.abc import Iterator, Sequence
from typing import Annotated, Any

from pydantic import Field

from slopedesk.messages import Message, Words, msg
from slopedesk.studies.attached import FeatureFile, GridFile, TerrainInputs
from slopedesk.studies.input_types import (
    WHOLE,
    Point,
)
from slopedesk.studies.inputs import About, Place, Values
from slopedesk.studies.links import STABILITY
from slopedesk.studies.site import Site
from slopedesk.studies.stability_3d.inputs import SearchInputs

MOST_GAUGES = 20
_SOURCES = ("stability_study", "search", "outline", "release")

SLOPES = msg("Release from unstable slopes")
DRAWN = msg("Release drawn or from a file")
SEARCH = msg("Search for unstable slopes here")
DEBRIS = msg("Debris")
AT_RISK = msg("Houses and roads")
RECORDS = msg("What to record")


def _studies(site: Site) -> Sequence[tuple[Words, str]]:
    return [(msg("No study"), ""), *((saved.name, saved.name) for saved in STABILITY.studies(site))]


def _offered(label: Message, section: Message, *sources: str, **more: Any) -> About:
    """Its section is hidden once the release comes from somewhere else."""

    def when(values: Values) -> bool:
        given = {key for key in _SOURCES if values.get(key)}
        return not given or not given.isdisjoint(sources)

    return About(label, section=section, when=when, **more)


def _of_slopes(label: Message, help: Message | None = None, **more: Any) -> About:
    return _offered(label, SLOPES, "stability_study", "search", help=help, **more)


def _of_drawn(label: Message, **more: Any) -> About:
    return _offered(label, DRAWN, "outline", "release", **more)


class DebrisFlow(TerrainInputs):
    dem: Annotated[
        GridFile,
        About(
            msg("Elevation files"),
            help=msg("GSI's elevation model, GeoTIFF or ESRI ASCII. Left blank, they are the stability study's."),
            section=msg("Terrain"),
            shape="grid",
        ),
    ] = ""

    stability_study: Annotated[
        str, _of_slopes(msg("Stability study"), msg("Its critical masses are released."), options=_studies)
    ] = ""
    units: Annotated[
        list[Annotated[int, Field(strict=True, ge=1), WHOLE]],
        _of_slopes(msg("Slope units to release"), msg("By number. Leave it blank for all the dangerous ones.")),
    ] = []
    worst_of_each_stream: Annotated[bool, _of_slopes(msg("Only the worst unit of each stream"))] = False

    outline: Annotated[list[Point], _of_drawn(msg("Outline of the release"), unit="m", shape="outline")] = []
    release_depth_m: Annotated[
        Annotated[float, Field(strict=True, ge=0.01, le=500)] | None,
        _of_drawn(msg("Depth within the outline"), unit="m", help=msg("Measured vertically.")),
    ] = None
    release: Annotated[
        GridFile | None,
        _of_drawn(msg("Grid of release depths"), help=msg("In place of an outline."), shape="grid"),
    ] = None

    friction: Annotated[
        float,
        Field(strict=True, ge=0, le=2),
        About(msg("Friction coefficient μ"), help=msg("The debris stops on slopes gentler than this."), section=DEBRIS),
    ]
    turbulence_m_s2: Annotated[
        Annotated[float, Field(strict=True, ge=1, le=1e6)] | None,
        About(msg("Turbulence coefficient ξ"), "m/s²", msg("Voellmy's. A smaller one slows the flow more."), DEBRIS),
    ] = None
    friction_source: Annotated[
        str,
        About(
            msg("Source of the friction values"),
            help=msg("They are shown as assumed until they have a source."),
            section=DEBRIS,
        ),
    ] = ""
    leaves_scar: Annotated[
        bool,
        About(
            msg("Dig the release out of the ground"),
            help=msg("Part of it may then stay in its scar. Otherwise it starts on top of the ground."),
            section=DEBRIS,
        ),
    ] = False
    momentum_factor: Annotated[
        float, Field(strict=True, ge=1, le=1.5), About(msg("Momentum factor"), section=DEBRIS)
    ] = 1
    viscosity_m2_s: Annotated[
        float, Field(strict=True, ge=0, le=100), About(msg("Horizontal viscosity"), "m²/s", section=DEBRIS)
    ] = 0

    houses: Annotated[FeatureFile | None, About(msg("Houses"), section=AT_RISK, shape="features")] = None
    roads: Annotated[FeatureFile | None, About(msg("Roads"), section=AT_RISK, shape="features")] = None

    duration_s: Annotated[
        float,
        Field(strict=True, ge=0.1, le=86_400),
        About(msg("Longest time to follow"), "s", msg("A run ends sooner if the debris comes to rest."), RECORDS),
    ] = 1800
    arrival_depth_m: Annotated[
        float,
        Field(strict=True, ge=0.01, le=5),
        About(msg("Depth that counts as reached"), "m", section=RECORDS),
    ] = 0.1
    gauges: Annotated[list[Point], About(msg("Flow gauges"), "m", section=RECORDS, shape="points")] = []
    section: Annotated[
        list[Point],
        About(
            msg("Line of the section"),
            "m",
            msg("Left blank, it follows the largest release."),
            RECORDS,
            shape="line",
        ),
    ] = []

    search: Annotated[
        SearchInputs | None,
        _offered(msg("Strengths and trials"), SEARCH, "search", help=msg("In place of a saved stability study.")),
    ] = None


def misfits(inputs: DebrisFlow) -> Iterator[tuple[Place, Message]]:
    """What is wrong between inputs that are each valid alone."""
    sources = [key for key in _SOURCES if getattr(inputs, key)]
    if not (inputs.dem or inputs.stability_study):
        yield ("dem",), msg("Choose a file.")
    if not sources:
        yield ("stability_study",), msg("Give what is released: a stability study, a search, an outline or a grid.")
    for key in sources[1:]:
        yield (key,), msg("Give only one of a stability study, a search, an outline and a grid of depths.")
    if inputs.outline and inputs.release_depth_m is None:
        yield ("release_depth_m",), msg("Give the depth of the debris within the outline.")
    if inputs.release_depth_m is not None and not inputs.outline:
        yield ("outline",), msg("Draw the outline that this depth belongs to.")
    if inputs.units and not (inputs.search or inputs.stability_study):
        yield ("units",), msg("Slope units come from a stability study or a search. Give one, or clear these.")
    if inputs.momentum_factor > 1 and inputs.turbulence_m_s2 is None:
        yield ("turbulence_m_s2",), msg("A momentum factor above 1 needs this, or the front speeds up without limit.")
    if len(inputs.gauges) > MOST_GAUGES:
        yield ("gauges",), msg("Give at most {count} gauges.", count=MOST_GAUGES)
    if len(set(map(tuple, inputs.section))) == 1:
        yield ("section",), msg("This needs {count} points at different places.", count=2)
