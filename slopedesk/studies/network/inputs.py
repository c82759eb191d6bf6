"""Inputs of `network`."""

from collections.abc import Mapping, Sequence
from typing import Annotated, Any, Literal, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from slopedesk.messages import Message, Words, msg
from slopedesk.model.names import identity
from slopedesk.studies.attached import FeatureFile
from slopedesk.studies.input_types import (
    WHOLE,
    Amount,
    Positive,
    Seed,
)
from slopedesk.studies.inputs import About, Inputs, StudyInputs, Values
from slopedesk.studies.road_slopes import FORM_ID, ratio_forms
from slopedesk.studies.row_names import Name, named_once
from slopedesk.studies.site import Site

MOST_DRAWS = 10**10  # one for each link in each trial

Aim = Literal["people", "split", "loss", "trips"]
AIMS: Mapping[Aim, Words] = {
    "loss": msg("Loss"),
    "people": msg("People cut off"),
    "trips": msg("Journeys cut"),
    "split": msg("Chance that the network splits"),
}

EXPECTED, STORMS = msg("Slopes expected to fail"), msg("Such storms a year")
DAYS, PER_KM, PER_TRIP = msg("Days that a closure lasts"), msg("Cost of a detour"), msg("Cost of a journey given up")
VEHICLES = msg("Vehicles a day")

_STORM, _LINES, _TABLE = msg("The storm"), msg("Roads from a map file"), msg("Roads as a table")
_PLACES, _JOURNEYS, _LOSS = msg("Places"), msg("Journeys"), msg("Loss (all three, or none)")
_SLOPES, _TRIALS = msg("The register's slopes"), msg("Simulation")
_Length = Annotated[float, Field(strict=True, ge=0.001, le=1e4)]
_Closures = Annotated[int, Field(strict=True, ge=0, le=10**6), WHOLE]
_Metres = Annotated[float, Field(strict=True, ge=0, le=100_000)]


def with_ends_apart(row: Any) -> Any:
    """A file may give a pair as a list of two, and a link's `ends` likewise. A table needs a column for each."""
    row = {"ends": row} if isinstance(row, list) else row
    ends = row.get("ends") if isinstance(row, Mapping) else None
    if not isinstance(ends, list) or len(ends) != 2 or row.keys() & {"start", "end"}:
        return row
    return {key: value for key, value in row.items() if key != "ends"} | {"start": ends[0], "end": ends[1]}


def excess_of_trials(trials: int, links: int) -> Message | None:
    if trials * links <= MOST_DRAWS:
        return None
    return msg("With {links:,} links, give at most {most:,} trials.", links=links, most=MOST_DRAWS // links)


def _has_no_file(values: Values) -> bool:
    return not values.get("roads") or bool(values.get("links"))


def _aims(site: Site) -> Sequence[tuple[Words, str]]:
    return [(words, aim) for aim, words in AIMS.items()]


class _Between(Inputs):
    @model_validator(mode="before")
    @classmethod
    def _takes_a_list_of_ends(cls, row: Any) -> Any:
        row = with_ends_apart(row)
        if isinstance(row, Mapping) and "ends" in row:
            raise ValueError(msg("Name two different places."))
        if isinstance(row, Mapping) and row.get("end") and identity(str(row.get("start"))) == identity(str(row["end"])):
            raise ValueError(msg("Name two different places."))
        return row


class Link(_Between):
    name: Annotated[Name, About(msg("Link"))]
    start: Annotated[Name, About(msg("From place"))]
    end: Annotated[Name, About(msg("To place"))]
    length_km: Annotated[_Length | None, About(msg("Length"), "km")] = None
    recorded: Annotated[_Closures | None, About(msg("Recorded closures"))] = None
    route: Annotated[str, About(msg("Route"))] = ""
    from_km: Annotated[Amount | None, About(msg("Starts at"), "km")] = None
    scores: Annotated[list[Amount], About(msg("Scores of its slopes"))] = []

    @model_validator(mode="after")
    def _has_its_stretch(self) -> Self:
        if self.from_km is not None and not (self.length_km and identity(self.route)):
            raise ValueError(msg("With a starting chainage, give the route and the length too."))
        if self.scores and identity(self.route):
            raise ValueError(msg("Give either the scores, or a route to take them from the register."))
        return self


class Place(Inputs):
    name: Annotated[Name, About(msg("Locality"))]
    at: Annotated[str, About(msg("Where"))] = ""
    people: Annotated[Amount | None, About(msg("Residents"))] = None
    hub: Annotated[bool, About(msg("Hub"))] = False


class Pair(_Between):
    start: Annotated[Name, About(msg("From place"))]
    end: Annotated[Name, About(msg("To place"))]
    vehicles: Annotated[Amount | None, About(VEHICLES)] = None


class RoadNetwork(StudyInputs):
    expected_failures: Annotated[
        Positive, About(EXPECTED, help=msg("In one storm, among the slopes on the links."), section=_STORM)
    ]
    storms_per_year: Annotated[
        Positive | None, About(STORMS, help=msg("0.1 is once in ten years. It gives yearly figures."), section=_STORM)
    ] = None

    roads: Annotated[
        FeatureFile | None,
        About(
            msg("Road lines"), help=msg("With no file, type the links in a table."), section=_LINES, shape="features"
        ),
    ] = None
    road_column: Annotated[str, About(msg("Column of road names"), section=_LINES)] = ""
    snap_m: Annotated[
        Annotated[float, Field(strict=True, ge=0, le=500)], About(msg("Join ends within"), "m", section=_LINES)
    ] = 5
    crossings_join: Annotated[
        bool,
        About(
            msg("Roads that cross meet"),
            help=msg(
                "Clear this if the file has flyovers or tunnels. Roads then meet only at ends and shared vertices."
            ),
            section=_LINES,
        ),
    ] = True

    links: Annotated[
        list[Link],
        Field(max_length=50_000),
        About(
            msg("Links"),
            help=msg(
                "Name the places at each link's ends. Type its slopes' scores, or give a route to take the register's "
                "slopes. For a part of a route, give the chainage that it starts at."
            ),
            section=_TABLE,
            when=_has_no_file,
        ),
    ] = []

    places: Annotated[
        list[Place],
        About(
            _PLACES,
            help=msg(
                "Settlements and hubs. A settlement is cut off when it reaches no hub, such as a hospital or a trunk "
                "road. Say where by a slope's code or name, two roads that meet (Route 1 & Route 2), or latitude and "
                "longitude. Leave that blank for a place in the file below."
            ),
            section=_PLACES,
        ),
    ] = []
    place_file: Annotated[
        FeatureFile | None, About(msg("Settlements from a map file"), section=_PLACES, shape="features")
    ] = None
    place_column: Annotated[str, About(msg("Column of place names"), section=_PLACES)] = ""
    people_column: Annotated[str, About(msg("Column of residents"), section=_PLACES)] = ""

    pairs: Annotated[
        list[Pair],
        Field(max_length=200),
        About(_JOURNEYS, help=msg("Pairs of places. Count the vehicles of both directions."), section=_JOURNEYS),
    ] = []
    closure_days: Annotated[Positive | None, About(DAYS, section=_LOSS)] = None
    yen_per_km: Annotated[Amount | None, About(PER_KM, msg("yen a vehicle-km"), section=_LOSS)] = None
    yen_per_lost_trip: Annotated[
        Positive | None, About(PER_TRIP, msg("yen a vehicle"), msg("No detour counts for more than this."), _LOSS)
    ] = None

    form: Annotated[str, About(msg("Form"), section=_SLOPES, options=ratio_forms)] = FORM_ID
    newest_ratios: Annotated[bool, About(msg("Score all marks on the newest version"), section=_SLOPES)] = False
    reach_m: Annotated[_Metres, About(msg("Furthest from a road line"), "m", section=_SLOPES)] = 100

    aim: Annotated[
        Aim | None,
        About(msg("Protect against"), help=msg("Blank takes the first that applies."), section=_TRIALS, options=_aims),
    ] = None
    trials: Annotated[int, Field(strict=True, ge=100, le=100_000_000), WHOLE, About(msg("Trials"), section=_TRIALS)] = (
        100_000
    )
    seed: Annotated[Seed, About(msg("Seed"), section=_TRIALS)] = 1
    synthetic: Annotated[bool, Field(strict=True), About(msg("These roads are synthetic"), section=msg("Note"))] = False

    _names_differ = field_validator("links", "places")(named_once)

    @field_validator("trials")
    @classmethod
    def _suits_the_links(cls, trials: int, earlier: ValidationInfo) -> int:
        if excess := excess_of_trials(trials, len(earlier.data.get("links", ()))):
            raise ValueError(excess)
        return trials

    @property
    def prices(self) -> tuple[float, float, float] | None:
        """The days, the yen a km and the yen a journey given up."""
        if self.closure_days is None or self.yen_per_km is None or self.yen_per_lost_trip is None:
            return None
        return self.closure_days, self.yen_per_km, self.yen_per_lost_trip
