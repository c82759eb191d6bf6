"""Inputs of `seismic-risk`."""

from collections.abc import Callable
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from slopedesk.engine.economics import DEFAULT_DISCOUNT_RATE
from slopedesk.messages import msg
from slopedesk.studies.fragility.inputs import IZU_NAMES, Gal
from slopedesk.studies.input_types import (
    YEARS,
    YEN,
    YEN_A_YEAR,
    Amount,
    Probability,
    Years,
)
from slopedesk.studies.inputs import About, Inputs, StudyInputs, Values
from slopedesk.studies.links import BLOCKS, FRAGILITY
from slopedesk.studies.own_tables import Cells
from slopedesk.studies.row_names import Name, named_once
from slopedesk.studies.seismic_risk.hazard import HAZARD

HAZARD_CURVE = msg("Hazard curve")
LOSS = msg("Loss in an earthquake")
OWN_CURVE = msg("Your own fragility curve")
SAVED_FIT = msg("A saved fit")
LOSS_TABLE = msg("A table of losses")
ROCK_BLOCKS = msg("A saved rock-block study")
FAILURE = msg("If the slope fails")
MEASURES = msg("Measures")

Source = Literal["curve", "izu-low", "izu-middle", "izu-high", "fit", "table", "rock-blocks"]

KEYS_OF: dict[str, tuple[str, ...]] = {
    "curve": ("median_gal", "zeta", "loss"),
    **{f"izu-{key}": ("loss",) for key in IZU_NAMES},
    "fit": ("fragility_study", "fragility_class", "loss"),
    "table": ("losses",),
    "rock-blocks": ("blocks_study", "relation"),
}
"""The inputs that each source of the loss uses."""

RELATIONS = {"noda": msg("Noda's relation"), "plain": msg("Acceleration over g")}
_SOURCES = (
    (OWN_CURVE, "curve"),
    *((name, f"izu-{key}") for key, name in IZU_NAMES.items()),
    (SAVED_FIT, "fit"),
    (LOSS_TABLE, "table"),
    (ROCK_BLOCKS, "rock-blocks"),
)
_TIMINGS = ((msg("Each year's end"), "end"), (msg("Each year's start"), "start"))


def is_used(key: str, values: Values) -> bool:
    return key in KEYS_OF.get(str(values.get("source", "curve")), ())


def _if_used(key: str) -> Callable[[Values], bool]:
    return lambda values: is_used(key, values)


def loss_keys(row: Any) -> Any:
    """A study file may give [gal, yen]."""
    return {"acceleration_gal": row[0], "loss": row[1]} if isinstance(row, list) and len(row) == 2 else row


class LossAt(Inputs):
    acceleration_gal: Annotated[float, Field(strict=True, ge=0, le=100_000), About(msg("Acceleration"), "gal")]
    loss: Annotated[Amount, About(msg("Expected loss"), YEN)]


class Measure(Inputs):
    name: Annotated[Name, About(msg("Measure"))]
    cost: Annotated[Amount, About(msg("Cost"), YEN)]
    risk_removed: Annotated[
        Probability | None, About(msg("Share of the risk removed"), help=msg("From 0 to 1, such as 0.33."))
    ] = None
    strength_factor: Annotated[
        Annotated[float, Field(strict=True, ge=1, le=100)] | None,
        About(msg("Strength factor"), help=msg("Or how many times the acceleration it takes to do the same harm.")),
    ] = None
    life_years: Annotated[
        Years | None, About(msg("Life"), YEARS, msg("With a blank, it acts to the end of the period."))
    ] = None
    yearly_cost: Annotated[Amount, About(msg("Maintenance"), YEN_A_YEAR)] = 0

    @model_validator(mode="after")
    def _has_one_effect(self) -> Self:
        if (self.risk_removed is None) == (self.strength_factor is None):
            raise ValueError(msg("Give either the share of the risk removed or a strength factor."))
        return self


class SeismicRisk(StudyInputs):
    hazard_file: Annotated[str, About(HAZARD_CURVE, from_site=True)] = ""
    hazard: Annotated[
        Cells,
        About(
            HAZARD_CURVE,
            help=msg("Two columns: the acceleration in gal, and its yearly rate or its probability of being exceeded."),
            section=HAZARD_CURVE,
            shape="cells",
            read_file=HAZARD.cells_in,
        ),
    ] = []
    hazard_years: Annotated[
        Annotated[float, Field(strict=True, ge=1, le=100_000)] | None,
        About(
            msg("Period of the probabilities"),
            YEARS,
            msg("Such as 50, or 1 for annual probabilities. Leave it blank for yearly rates."),
            HAZARD_CURVE,
        ),
    ] = None

    source: Annotated[Source, About(msg("Loss from"), section=LOSS, options=lambda site: _SOURCES)] = "curve"
    median_gal: Annotated[
        Gal | None, About(msg("Median acceleration"), "gal", section=OWN_CURVE, when=_if_used("median_gal"))
    ] = None
    zeta: Annotated[
        Annotated[float, Field(strict=True, ge=0.01, le=5)] | None,
        About(msg("Logarithmic standard deviation ζ"), section=OWN_CURVE, when=_if_used("zeta")),
    ] = None
    fragility_study: Annotated[
        str,
        About(msg("Fragility study"), section=SAVED_FIT, options=FRAGILITY.options, when=_if_used("fragility_study")),
    ] = ""
    fragility_class: Annotated[str, About(msg("Class"), section=SAVED_FIT, when=_if_used("fragility_class"))] = ""
    loss: Annotated[Amount | None, About(msg("Loss each time"), YEN, section=FAILURE, when=_if_used("loss"))] = None
    losses: Annotated[
        list[Annotated[LossAt, BeforeValidator(loss_keys)]],
        About(
            LOSS_TABLE,
            help=msg("The loss is 0 below the first row, straight between rows, and level beyond the last."),
            section=LOSS_TABLE,
            when=_if_used("losses"),
        ),
    ] = []
    blocks_study: Annotated[
        str, About(msg("Rock-block study"), section=ROCK_BLOCKS, options=BLOCKS.options, when=_if_used("blocks_study"))
    ] = ""
    relation: Annotated[
        Literal["noda", "plain"],
        About(
            msg("Seismic coefficient by"),
            section=ROCK_BLOCKS,
            options=lambda site: [(name, key) for key, name in RELATIONS.items()],
            when=_if_used("relation"),
        ),
    ] = "noda"

    measures: Annotated[list[Measure], AfterValidator(named_once), About(MEASURES, section=MEASURES)] = []
    years: Annotated[
        Years, About(msg("Remaining service"), YEARS, msg("The period over which costs are added."), MEASURES)
    ] = 50
    discount_rate: Annotated[float, Field(strict=True, ge=0, le=0.5), About(msg("Discount rate"), section=MEASURES)] = (
        DEFAULT_DISCOUNT_RATE
    )
    discount_from: Annotated[
        Literal["end", "start"], About(msg("Discount from"), section=MEASURES, options=lambda site: _TIMINGS)
    ] = "end"
