"""Inputs of `rail-rockfall`: the blocks that may fall, each with its chances, losses and measures."""

import math
from collections.abc import Sequence
from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from slopedesk.engine.event_tree import is_whole
from slopedesk.engine.rail_rockfall import EVENTS, GRADES
from slopedesk.messages import Words, msg
from slopedesk.studies.input_types import (
    WHOLE,
    YEARS,
    YEN,
    Amount,
    Positive,
    Probability,
)
from slopedesk.studies.inputs import About, Inputs, StudyInputs
from slopedesk.studies.links import PATHS
from slopedesk.studies.ranges.places import AddsToOne
from slopedesk.studies.row_names import Name, named_once
from slopedesk.studies.site import Site

A_YEAR = msg("a year")
FALLS = msg("Falls Pa")
HIT = msg("Hits a train Pc")
COLLIDE = msg("A train runs into it Pd")
DERAIL = msg("The train derails Pe")
CAUGHT = msg("Share held by the fence")
REACHES = {"short": msg("Stops short"), "passes": msg("Passes over"), "stops": msg("Stops on the track")}
LOSS_KINDS = {"repair": msg("Emergency works"), "social": msg("Social impact"), "revenue": msg("Lost revenue")}

_EVENTS = (
    msg("No fall"),
    REACHES["short"],
    REACHES["passes"],
    msg("Hits a train, passes over"),
    msg("Hits and derails a train, passes over"),
    REACHES["stops"],
    msg("A train runs into it"),
    msg("A train runs into it and derails"),
    msg("Hits a train, stops on the track"),
    msg("Hits and derails a train, stops on the track"),
)
_FIRST_HARMFUL_EVENT = 3
_MOST_MEASURES = 12
_BLOCKS = msg("Rock blocks")


def _grades(site: Site) -> Sequence[tuple[Words, str]]:
    named = [(msg("{grade}: {falls:g} a year", grade=name, falls=grade.taken), name) for name, grade in GRADES.items()]
    return [(msg("Not graded"), ""), *named]


def _simulations(site: Site) -> Sequence[tuple[Words, str]]:
    return [(msg("No simulation"), ""), *((saved.name, saved.name) for saved in PATHS.studies(site))]


class Reach(Inputs):
    short: Annotated[Probability, AddsToOne, About(REACHES["short"])]
    passes: Annotated[Probability, AddsToOne, About(REACHES["passes"])]
    stops: Annotated[Probability, AddsToOne, About(REACHES["stops"])]

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if not is_whole(shares := (self.short, self.passes, self.stops)):
            total = math.fsum(shares)
            raise ValueError(msg("The three shares of the reach add to {total:.7g}. They must add to 1.", total=total))
        return self


class EventLoss(Inputs):
    event: Annotated[int, Field(strict=True, ge=2, le=EVENTS), WHOLE, About(msg("Event"))]
    repair: Annotated[Amount, About(LOSS_KINDS["repair"], YEN)] = 0
    social: Annotated[Amount, About(LOSS_KINDS["social"], YEN)] = 0
    revenue: Annotated[Amount, About(LOSS_KINDS["revenue"], YEN)] = 0


class Measure(Inputs):
    """What it leaves blank stays as it is."""

    name: Annotated[Name, About(msg("Measure"))]
    cost: Annotated[Positive, About(msg("Cost"), YEN)]
    life_years: Annotated[Positive | None, About(msg("Service life"), YEARS)] = None
    falls_per_year: Annotated[
        Amount | None, About(FALLS, A_YEAR, msg("For fixing at the source: 0 if the block can no longer fall."))
    ] = None
    collide: Annotated[
        Probability | None, About(COLLIDE, help=msg("For a detector: 0 if it always stops the train in time."))
    ] = None
    caught: Annotated[
        Probability | None,
        About(CAUGHT, help=msg("For a fence: of the rocks that now come to the track. Or give the new reach.")),
    ] = None
    reach_study: Annotated[str, About(msg("Reach with the fence, simulated"), options=_simulations)] = ""
    reach: Annotated[Reach | None, About(msg("Reach with the fence, typed"))] = None

    @property
    def kinds(self) -> frozenset[str]:
        changes = {
            "source": self.falls_per_year is not None,
            "fence": self._fences,
            "detector": self.collide is not None,
        }
        return frozenset(kind for kind, changed in changes.items() if changed)

    @property
    def _fences(self) -> int:
        return (self.caught is not None) + (self.reach is not None) + bool(self.reach_study)

    @model_validator(mode="after")
    def _has_one_effect_of_each_kind(self) -> Self:
        if not self.kinds:
            raise ValueError(msg("Give what the measure changes: the falls, the reach or the chance of a collision."))
        if self._fences > 1:
            raise ValueError(msg("Give the fence's effect in one way only: a share held, a simulation or a reach."))
        return self


class RockBlock(Inputs):
    name: Annotated[Name, About(msg("Rock block"))]
    grade: Annotated[
        Literal["", "A1", "A2", "B"],
        About(
            msg("Inspection grade"),
            help=msg("The grade of the source alone, whether or not a rock would come to the track."),
            options=_grades,
        ),
    ] = ""
    falls_per_year: Annotated[Amount | None, About(FALLS, A_YEAR, msg("Leave it blank to take the grade's."))] = None
    reach_study: Annotated[
        str,
        About(msg("Reach, simulated"), help=msg("A rockfall paths study saved with this slope."), options=_simulations),
    ] = ""
    reach: Annotated[Reach | None, About(msg("Reach, typed"), help=msg("Three shares that add to 1."))] = None
    hit: Annotated[Probability, About(HIT, help=msg("The share of the time that a train is in the section."))]
    collide: Annotated[Probability, About(COLLIDE, help=msg("When a rock lies on the track. The paper assumes 0.3."))]
    derail: Annotated[Probability, About(DERAIL, help=msg("After a hit or a collision. The paper assumes 0.1."))]
    losses: Annotated[
        list[Amount],
        About(
            msg("Losses of events 1 to 10"),
            YEN,
            msg("The whole loss each time that the event happens. Give 0 where there is none."),
            entries=_EVENTS,
        ),
    ] = []
    itemised_losses: Annotated[
        list[EventLoss],
        About(msg("Losses by kind"), help=msg("In place of the ten totals: a row for each of events 3 to 10.")),
    ] = []
    measures: Annotated[list[Measure], Field(max_length=_MOST_MEASURES), About(msg("Measures"))] = []

    _measures_differ = field_validator("measures")(named_once)

    @field_validator("losses")
    @classmethod
    def _one_for_each_event(cls, losses: list[float]) -> list[float]:
        if losses and len(losses) != EVENTS:
            raise ValueError(msg("Give ten losses, one for each event. There are {count}.", count=len(losses)))
        if losses and losses[0]:
            raise ValueError(msg("Event 1 is no fall, so the first loss must be 0."))
        return losses

    @field_validator("itemised_losses")
    @classmethod
    def _one_row_for_each_event(cls, rows: list[EventLoss]) -> list[EventLoss]:
        events = [row.event for row in rows]
        if rows and (len(set(events)) < len(events) or set(range(_FIRST_HARMFUL_EVENT, EVENTS + 1)) - set(events)):
            raise ValueError(msg("Give one row for each of events 3 to 10."))
        return rows

    @model_validator(mode="after")
    def _has_one_source_for_each(self) -> Self:
        if self.falls_per_year is None and not self.grade:
            raise ValueError(msg("Give an inspection grade, or the falls a year."))
        if (self.reach is None) == (not self.reach_study):
            raise ValueError(msg("Type the reach or take it from a simulation, but not both."))
        if bool(self.losses) == bool(self.itemised_losses):
            raise ValueError(msg("Give the losses as ten totals or by kind, but not both."))
        return self


class RailRockfall(StudyInputs):
    blocks: Annotated[list[RockBlock], About(_BLOCKS, section=_BLOCKS)]
    combine: Annotated[
        bool,
        About(
            msg("Also try the measures together"),
            help=msg("Every set of a block's measures that are of different kinds, at the sum of their costs."),
            section=_BLOCKS,
        ),
    ] = False

    _blocks_differ = field_validator("blocks")(named_once)

    @field_validator("blocks")
    @classmethod
    def _has_a_block(cls, blocks: list[RockBlock]) -> list[RockBlock]:
        if not blocks:
            raise ValueError(msg("Give at least one rock block."))
        return blocks
