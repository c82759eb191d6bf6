"""Inputs of `route-ranking`."""

from collections.abc import Mapping
from typing import Annotated, Any, Self

from pydantic import Field, field_validator, model_validator

from slopedesk.messages import msg
from slopedesk.studies.input_types import (
    Amount,
)
from slopedesk.studies.inputs import About, Inputs, StudyInputs
from slopedesk.studies.row_names import Name, named_once

RANKS = ("I", "II", "III")
COUNT_KEYS = ("rank_1", "rank_2", "rank_3")

_SECTIONS = msg("Road sections")
_WEIGHTS = msg("Weights (the paper's defaults)")


def with_counts_apart(row: Any) -> Any:
    """A file may give the three counts as one list, `rank_counts`. A table needs a column for each."""
    counts = row.get("rank_counts") if isinstance(row, Mapping) else None
    if not isinstance(counts, list) or len(counts) != len(RANKS) or row.keys() & COUNT_KEYS:
        return row
    others = {key: value for key, value in row.items() if key != "rank_counts"}
    return others | dict(zip(COUNT_KEYS, counts, strict=True))


class Section(Inputs):
    name: Annotated[Name, About(msg("Road section"))]
    length_km: Annotated[float, Field(strict=True, ge=0.001, le=1e5), About(msg("Length"), "km")]
    traffic: Annotated[Amount | None, About(msg("Traffic"), msg("per 12 h"))] = None
    rank_1: Annotated[Amount | None, About(msg("Rank I"))] = None
    rank_2: Annotated[Amount | None, About(msg("Rank II"))] = None
    rank_3: Annotated[Amount | None, About(msg("Rank III"))] = None
    route: Annotated[str, About(msg("Route"))] = ""
    from_km: Annotated[Amount | None, About(msg("Starts at"), "km")] = None

    @property
    def counts(self) -> list[float]:
        """Empty when they are left to the register."""
        return [count for count in (self.rank_1, self.rank_2, self.rank_3) if count is not None]

    @model_validator(mode="before")
    @classmethod
    def _takes_a_list_of_counts(cls, row: Any) -> Any:
        row = with_counts_apart(row)
        if isinstance(row, Mapping) and "rank_counts" in row:
            raise ValueError(msg("Give the counts of ranks I, II and III once each, or leave all three blank."))
        return row

    @model_validator(mode="after")
    def _has_all_counts_or_none(self) -> Self:
        if 0 < len(self.counts) < len(RANKS):
            raise ValueError(msg("Give the counts of ranks I, II and III once each, or leave all three blank."))
        return self


class RouteRanking(StudyInputs):
    sections: Annotated[
        list[Section],
        About(
            _SECTIONS,
            help=msg(
                "Traffic is motor vehicles in 12 hours. Leave the three counts blank to count the register's rated "
                "slopes on the route, which is the section's name unless you give it. For a part of a route, give "
                "the chainage that it starts at."
            ),
            section=_SECTIONS,
        ),
    ]
    weight_1: Annotated[Amount, About(msg("Rank I"), section=_WEIGHTS)] = 2
    weight_2: Annotated[Amount, About(msg("Rank II"), section=_WEIGHTS)] = 1
    weight_3: Annotated[Amount, About(msg("Rank III"), section=_WEIGHTS)] = 0

    _sections_differ = field_validator("sections")(named_once)

    @field_validator("sections")
    @classmethod
    def _has_a_section(cls, sections: list[Section]) -> list[Section]:
        if not sections:
            raise ValueError(msg("Give at least one road section."))
        return sections

    @property
    def weights(self) -> tuple[float, float, float]:
        return self.weight_1, self.weight_2, self.weight_3
