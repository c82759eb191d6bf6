"""A study as a register keeps it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from types import GenericAlias
from typing import Annotated, Any, TypeVar, get_args

from pydantic import GetPydanticSchema

from slopedesk.messages import msg

T = TypeVar("T")
Several = Annotated[Sequence[T], GetPydanticSchema(lambda kind, schema: schema(GenericAlias(list, get_args(kind))))]
"""Checked as a list when it is read from a register, which is several times as quick."""

CAVEATS = {
    "assumed_sigma": msg("σ assumed"),
    "short_record": msg("short rain record"),
    "tail_disagrees": msg("tail check failed"),
    "few_trials": msg("few trials"),
    "fails_yearly": msg("fails every year"),
    "already_protected": msg("already protected"),
    "unchecked_inputs": msg("inputs unchecked"),
    "synthetic_inputs": msg("synthetic inputs"),
    "doubtful_cost": msg("check the cost"),
    "out_of_date": msg("out of date"),
}


@dataclass(frozen=True, slots=True)
class Option:
    """A measure as it is kept. `studies.study.MeasureOption` says what its fields mean."""

    name: str
    cost: float
    risk_reduction: float
    life_years: float | None = None
    yearly_cost: float = 0
    part: str = ""


@dataclass(frozen=True, slots=True)
class Outcome:
    """What a study found, in yen a year. `parts` has the risk of each part that it tells apart, such as a rock."""

    annual_risk: float
    options: Several[Option] = ()
    parts: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class SavedStudy:
    """The inputs as they were given, even if incomplete, and what ranking needs of the result that they gave.

    `name` is the user's or, for a kind that a slope has once a form, that form's id. `basis` is what the study took
    from the register then, and `program` the version that ran it. `caveats` are keys of `CAVEATS`. `finished` says
    whether it gave a result, which need not be a risk. `disputed` is not stored: it marks one side of a conflict.

    `hazard` is empty for a kind that gives no risk. `forms` are those whose kartes it rests on. Where they have several
    raters, `by_rater` is the outcome on each one's sheet alone, or None if that sheet gives none.
    """

    kind: str
    name: str
    inputs: Mapping[str, Any]
    basis: Mapping[str, Any]
    annual_risk: float | None
    program: str
    caveats: Several[str] = ()
    finished: bool = True
    disputed: bool = False
    hazard: str = ""
    options: Several[Option] = ()
    parts: Mapping[str, float] = field(default_factory=dict)
    forms: Several[str] = ()
    by_rater: Mapping[str, Outcome | None] = field(default_factory=dict)

    @property
    def outcome(self) -> Outcome | None:
        return None if self.annual_risk is None else Outcome(self.annual_risk, self.options, self.parts)
