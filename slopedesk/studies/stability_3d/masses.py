"""A search of every slope unit and the masses that it finds, remembered for the studies that share it."""

import hashlib
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from slopedesk.engine.slope_units import SlopeUnit, SlopeUnits, slope_units
from slopedesk.engine.stability.mass import Mass
from slopedesk.engine.stability.setting import Ground, Outcome
from slopedesk.messages import msg
from slopedesk.model.grid import Grid
from slopedesk.studies.attached import check_cells
from slopedesk.studies.inputs import InputError
from slopedesk.studies.recent import Recent
from slopedesk.studies.site import Site
from slopedesk.studies.stability_3d.ground import ground_of
from slopedesk.studies.stability_3d.inputs import SIZE_KEYS, SearchInputs

if TYPE_CHECKING:
    from slopedesk.engine.stability.search import Tally
    from slopedesk.engine.stability.surfaces import Slide

MOST_CELLS = 12_000_000
MOST_TRIALS = 10**8  # in all the units together

_NOT_OF_THE_SEARCH = {"strength_source", "dangerous_percent"}
_searches: Recent[tuple[SlopeUnits, list["Tally"]]] = Recent(3)


@dataclass(frozen=True, eq=False)
class UnitMass:
    """A slope unit and its trials. With none solved, it has no factor and no critical surface."""

    unit: SlopeUnit
    tally: "Tally"
    dangerous_percent: float
    dem: Grid
    ground: Ground

    @property
    def number(self) -> int:
        return self.unit.number

    @property
    def link(self) -> int:
        """The stream link that it drains to, or 0 for none."""
        return self.unit.link

    @property
    def solved(self) -> int:
        return int(self.tally.outcomes[Outcome.SOLVED])

    @property
    def factor(self) -> float | None:
        """The lowest of its trials."""
        return self.tally.lowest if self.solved else None

    @property
    def dangerous(self) -> bool:
        return 100 * self.tally.under_one > self.dangerous_percent * self.solved

    @cached_property
    def slide(self) -> "Slide | None":
        """The critical surface, on the search's own columns."""
        from slopedesk.engine.stability.search import SEARCH_COLUMNS
        from slopedesk.engine.stability.surfaces import slide_of

        return slide_of(self.ground, self.tally.critical, SEARCH_COLUMNS) if self.tally.critical else None

    def depths(self) -> Grid | None:
        """Of the critical mass."""
        return mass_depths(self.slide.mass, self.ground, self.dem) if self.slide and self.slide.mass else None


def mass_depths(mass: Mass, ground: Ground, dem: Grid) -> Grid:
    """On those of the DEM's cells that are around the mass, with its true volume."""
    (row, column, depths), cell = mass.on_cells(ground), ground.cell_m
    return Grid(depths, dem.west + column * cell, dem.north - row * cell, cell, cell, dem.system)


@dataclass(frozen=True, eq=False)
class Searched:
    """`masses` are in the order of the units' numbers, which count from 1."""

    ground: Ground
    units: SlopeUnits
    masses: list[UnitMass]


def searched(inputs: SearchInputs, dem: Grid, site: Site) -> Searched:
    """It reports to `site.progress`. The places of an `InputError` are keys of `SearchInputs`."""
    ground = ground_of(inputs, dem, site)
    files = hashlib.sha256(np.asarray(ground.water_depth_m).tobytes())
    files.update(b"" if ground.zones is None else ground.zones.tobytes())
    settings = inputs.model_dump_json(include=SearchInputs.model_fields.keys() - _NOT_OF_THE_SEARCH)
    key = dem.digest, files.hexdigest(), settings
    units, tallies = _searches.get(key, lambda: _search(inputs, ground, site))
    pairs = zip(units.units, tallies, strict=True)
    return Searched(ground, units, [UnitMass(*pair, inputs.dangerous_percent, dem, ground) for pair in pairs])


def _search(inputs: SearchInputs, ground: Ground, site: Site) -> tuple[SlopeUnits, list["Tally"]]:
    from slopedesk.engine.stability.search import Trials, search, units_to_search

    check_cells(ground.elevation.size, MOST_CELLS)
    site.progress(0, 1)
    units = slope_units(ground.elevation, ground.cell_m, inputs.stream_area_m2, inputs.least_area_m2)
    if not units.units:
        raise InputError({("least_area_m2",): msg("The area holds no slope unit as large as this. Give less.")})
    if inputs.trials > (most := MOST_TRIALS // len(units.units)):
        excess = msg("With {units:,} slope units, give at most {most:,} trials.", units=len(units.units), most=most)
        raise InputError({("trials",): excess})
    length, width, depth = ((getattr(inputs, least), getattr(inputs, greatest)) for least, greatest in SIZE_KEYS)
    trials = Trials(inputs.trials, length, width, depth, inputs.seed)
    return units, search(ground, units_to_search(units), trials, inputs.method, site.progress)
