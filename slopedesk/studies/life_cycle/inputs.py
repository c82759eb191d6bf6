"""Inputs of `life-cycle`."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from slopedesk.engine.economics import DEFAULT_DISCOUNT_RATE
from slopedesk.messages import Message, msg
from slopedesk.studies.input_types import (
    WHOLE,
    YEARS,
    YEN,
    YEN_A_YEAR,
    Amount,
    Probability,
    Years,
)
from slopedesk.studies.inputs import About, Inputs, StudyInputs

STRUCTURE = msg("Structure and period")
CURVE = msg("Damage curve")
MEASURES = msg("Measures")
SCATTER_HELP = msg("Standard deviation over mean. The paper assumes 0.5.")
LIMITS = {
    "site_profit": msg("The site's yearly profit"),
    "business_profit": msg("The business's yearly profit"),
    "reserves": msg("Reserves that may be spent"),
}

Stress = Annotated[float, Field(strict=True, ge=1e-6, le=1e15)]
Variation = Annotated[float, Field(strict=True, ge=0.01, le=5)]


def _limit(key: str, meaning: Message) -> About:
    return About(LIMITS[key], YEN, meaning, section=msg("Spending limits"))


class Measure(Inputs):
    name: Annotated[str, About(msg("Measure"), help=msg("A name for the tables and charts."))]
    year: Annotated[
        Annotated[int, Field(strict=True, ge=0), WHOLE] | None,
        About(msg("Year of works"), help=msg("0 is now. A blank is the year in which function is lost.")),
    ] = None
    cost: Annotated[Amount, About(msg("Cost"), YEN, msg("Of the works, paid in their year."))]
    outage_loss: Annotated[Amount, About(msg("Outage"), YEN, msg("Revenue lost while the works are done."))] = 0
    maintenance_per_year: Annotated[
        Amount, About(msg("Maintenance"), YEN_A_YEAR, msg("Paid from the year after the works."))
    ] = 0
    strength_factor: Annotated[
        Annotated[float, Field(strict=True, ge=1, le=1000)] | None,
        About(msg("Strength factor"), help=msg("How many times as strong the works make the structure.")),
    ] = None
    removes_risk: Annotated[bool, About(msg("Removes the risk"), help=msg("The slide is stopped or avoided."))] = False
    life_years: Annotated[
        Years | None, About(msg("Life"), YEARS, msg("With a blank, it acts to the end of the period."))
    ] = None

    @model_validator(mode="after")
    def _has_one_effect(self) -> Self:
        if self.removes_risk == (self.strength_factor is not None):
            raise ValueError(msg("Either give a strength factor, or say that the measure removes the risk."))
        return self


class LifeCycle(StudyInputs):
    asset_value: Annotated[
        Amount, About(msg("Asset value"), YEN, msg("What is lost if the structure is destroyed."), STRUCTURE)
    ]
    age_years: Annotated[
        float,
        Field(strict=True, ge=0, le=1000),
        About(msg("Age now"), YEARS, msg("How long the slide has been loading the structure."), STRUCTURE),
    ]
    years: Annotated[
        Years, About(msg("Remaining service"), YEARS, msg("The period over which costs are added."), STRUCTURE)
    ]
    discount_rate: Annotated[
        Probability,
        About(msg("Discount rate"), help=msg("As a fraction: 0.04, the paper's, is 4% a year."), section=STRUCTURE),
    ] = DEFAULT_DISCOUNT_RATE

    strength: Annotated[
        Stress, About(msg("Median strength"), help=msg("In any unit, if the stress is in the same."), section=CURVE)
    ]
    strength_cov: Annotated[Variation, About(msg("C.o.v. of strength"), help=SCATTER_HELP, section=CURVE)] = 0.5
    stress_per_year: Annotated[
        Stress,
        About(
            msg("Median stress added each year"),
            help=msg("Set it so that the curve agrees with when damage was first found."),
            section=CURVE,
        ),
    ]
    stress_cov: Annotated[Variation, About(msg("C.o.v. of stress"), help=SCATTER_HELP, section=CURVE)] = 0.5

    measures: Annotated[
        list[Measure],
        About(
            MEASURES,
            help=msg(
                "Each is paid for in its year and acts from the next. Year 0 is now; a blank is the year in which "
                "function is lost. A measure either multiplies the strength or removes the risk."
            ),
            section=MEASURES,
        ),
    ] = []

    site_profit: Annotated[Amount | None, _limit("site_profit", msg("The paper's is ¥100 million."))] = None
    business_profit: Annotated[Amount | None, _limit("business_profit", msg("The paper's is ¥1,200 million."))] = None
    reserves: Annotated[Amount | None, _limit("reserves", msg("The paper's are ¥7,000 million."))] = None

    counted: Annotated[
        Literal["state", "increase"],
        About(
            msg("Risk that the priorities count"),
            help=msg("The paper's way charges the same damage every year, and so weighs more against other hazards."),
            section=msg("Priorities"),
            options=lambda site: [
                (msg("The damaged state, every year"), "state"),
                (msg("Only each year's increase"), "increase"),
            ],
        ),
    ] = "state"
