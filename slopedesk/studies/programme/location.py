"""A site of a programme, and the measures on offer there."""

from dataclasses import dataclass

from slopedesk.display.reasons import Why


@dataclass(frozen=True)
class Offer:
    """A measure at its cost in whole yen. `benefit` is what the objective counts, and `why` is from its study."""

    name: str
    cost: int
    risk_reduction: float
    life_years: float | None
    yearly_cost: float
    benefit: float = 0
    is_life_assumed: bool = False
    why: Why | None = None


@dataclass(frozen=True)
class Location:
    """A site of the programme. `slope` is its code in the register, and `required` the measure that must be done."""

    name: str
    risk: float | None
    offers: tuple[Offer, ...]
    is_from_register: bool = False
    slope: str = ""
    caveats: tuple[str, ...] = ()
    is_synthetic: bool = False
    required: Offer | None = None
    is_excluded: bool = False
    slope_name: str = ""
