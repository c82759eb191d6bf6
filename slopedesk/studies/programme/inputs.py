"""Inputs of `programme`: a budget, the sites and their measures, and what the owner has already decided."""

from collections.abc import Sequence
from typing import Annotated, Literal

from pydantic import Field, field_validator

from slopedesk.engine.economics import DEFAULT_DISCOUNT_RATE
from slopedesk.engine.programme import TIME_LIMIT_S
from slopedesk.messages import Words, msg
from slopedesk.studies.input_types import (
    YEARS,
    YEN,
    YEN_A_YEAR,
    Amount,
    Positive,
    Probability,
)
from slopedesk.studies.inputs import About, Inputs, StudyInputs, Values
from slopedesk.studies.programme.flat import COST, LIFE, MEASURE, REDUCTION, RISK, SITE, UPKEEP, WANTED, read_cells
from slopedesk.studies.row_names import Name, named_once
from slopedesk.studies.site import Site

BUDGET = msg("Budget")
OBJECTIVES = {"yearly": msg("Yearly risk reduction"), "lifetime": msg("Benefit over the life")}

_SITES, _TYPED, _PASTED = msg("Candidate sites"), msg("Sites, typed"), msg("Sites, from a table")
_AIM = msg("Budget and aim")
_DECIDED, _SEARCH = msg("Already decided"), msg("Search for the best plan")

Change = Annotated[float, Field(strict=True, ge=-1e15, le=1e15)]
Life = Annotated[float, Field(strict=True, gt=0, le=1000)]
Flag = Annotated[bool, Field(strict=True)]


def _objectives(site: Site) -> Sequence[tuple[Words, str]]:
    return [(words, key) for key, words in OBJECTIVES.items()]


def _is_lifetime(values: Values) -> bool:
    return values.get("objective") == "lifetime"


def _is_own(values: Values) -> bool:
    return not values.get("from_register") or bool(values.get("sites") or values.get("table"))


class Measure(Inputs):
    name: Annotated[Name, About(MEASURE)]
    cost: Annotated[Amount, About(COST, YEN)]
    risk_reduction: Annotated[Change, About(REDUCTION, YEN_A_YEAR)]
    life_years: Annotated[Life | None, About(LIFE, YEARS)] = None
    yearly_cost: Annotated[Amount, About(UPKEEP, YEN_A_YEAR)] = 0


class TypedSite(Inputs):
    name: Annotated[Name, About(SITE)]
    risk: Annotated[Amount | None, About(RISK, YEN_A_YEAR, msg("Before any measure. It may be left blank."))] = None
    measures: Annotated[list[Measure], About(msg("Measures"))] = []

    _measures_differ = field_validator("measures")(named_once)


class Requirement(Inputs):
    site: Annotated[Name, About(SITE)]
    measure: Annotated[Name, About(MEASURE)]


class Programme(StudyInputs):
    budget: Annotated[Amount, About(BUDGET, YEN, msg("It pays for the works, and not for their upkeep."), _AIM)]
    step: Annotated[
        Positive | None,
        About(msg("Next budget step"), YEN, msg("Shows what this much more would buy. Blank is a tenth more."), _AIM),
    ] = None
    objective: Annotated[
        Literal["yearly", "lifetime"],
        About(
            msg("Maximise"),
            help=msg("Benefit over the life is the risk reduction less upkeep, discounted over each measure's life."),
            section=_AIM,
            options=_objectives,
        ),
    ] = "yearly"
    life_years: Annotated[
        Life | None,
        About(msg("Life, where none is given"), YEARS, section=OBJECTIVES["lifetime"], when=_is_lifetime),
    ] = None
    discount_rate: Annotated[
        Probability,
        About(msg("Discount rate"), help=msg("0.04 is 4%."), section=OBJECTIVES["lifetime"], when=_is_lifetime),
    ] = DEFAULT_DISCOUNT_RATE

    from_register: Annotated[
        Flag,
        About(
            msg("Take the register's measures"),
            help=msg("Those of every saved study that counts in the priorities."),
            section=_SITES,
        ),
    ] = False
    synthetic: Annotated[Flag, About(msg("These sites are synthetic"), section=_SITES)] = False
    sites: Annotated[list[TypedSite], About(_TYPED, section=_TYPED, when=_is_own)] = []
    table: Annotated[
        list[list[str | float]],
        About(
            _PASTED,
            help=msg(
                "A row of headers, then a row for each measure: Site, Measure, Cost and Risk reduction, in yen. "
                "Risk, Service life and Upkeep may follow."
            ),
            section=_PASTED,
            shape="cells",
            read_file=read_cells,
            wanted=WANTED,
            when=_is_own,
        ),
    ] = []
    file: Annotated[str, About(_PASTED, from_site=True)] = ""

    required: Annotated[
        list[Requirement],
        About(msg("Measures that must be done"), help=msg("They are paid for first."), section=_DECIDED),
    ] = []
    excluded: Annotated[
        list[str],
        About(msg("Sites to keep out"), help=msg("A slope's code keeps out all of its sites."), section=_DECIDED),
    ] = []

    time_limit_s: Annotated[
        Annotated[float, Field(strict=True, gt=0, le=3600)],
        About(
            msg("Time limit"), msg("s"), msg("If the proof takes longer, the result says how near it came."), _SEARCH
        ),
    ] = TIME_LIMIT_S

    _sites_differ = field_validator("sites")(named_once)
