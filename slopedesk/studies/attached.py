"""Inputs that are files, which a register keeps with their study: grids, and the shapes of map files."""

from collections.abc import Callable, Mapping, Sequence
from typing import Annotated, Any

import numpy as np
from pydantic import AfterValidator, BeforeValidator, Field

from slopedesk.messages import msg
from slopedesk.model.grid import Grid
from slopedesk.studies.attachments import entries
from slopedesk.studies.input_types import (
    Coordinate,
)
from slopedesk.studies.inputs import ATTACHED_SHAPES, About, Input, InputError, StudyInputs, Values, beside
from slopedesk.studies.site import Site


def with_attached(inputs: Sequence[Input], values: Any, changed: Callable[[Input, Any], Any]) -> Any:
    """The values with each input that is a file changed, at any depth. They may be incomplete or wrong."""
    if isinstance(values, list):
        return [with_attached(inputs, row, changed) for row in values]
    if not isinstance(values, Mapping):
        return values
    new = dict(values)
    for each in (each for each in inputs if each.key in values):
        if each.shape in ATTACHED_SHAPES and entries(values[each.key]):
            new[each.key] = changed(each, values[each.key])
        elif each.columns:
            new[each.key] = with_attached(each.columns, values[each.key], changed)
    return new


def attached_in(inputs: Sequence[Input], values: Values) -> list[tuple[Input, list[str]]]:
    """Each input that has files, and its entries."""
    found: list[tuple[Input, list[str]]] = []
    with_attached(inputs, values, lambda each, given: found.append((each, entries(given))))
    return found


def check_cells(cells: int, most: int) -> None:
    """For a calculation that needs too much memory for the largest grid that can be read."""
    if cells > most:
        problem = msg(
            "This has {cells:,} cells, and the study takes up to {most:,}. Give larger cells or a smaller area.",
            cells=cells,
            most=most,
        )
        raise InputError({("cell_m",): problem})


def _named(given: Any) -> Any:
    if not entries(given) or entries(given) not in (given, [given]):
        raise ValueError(msg("Choose a file."))
    return given


def _in_order(edges: list[float]) -> list[float]:
    if len(edges) != 4 or edges[0] >= edges[2] or edges[1] >= edges[3]:
        raise ValueError(msg("Give four numbers: west, south, east and north."))
    return edges


GridFile = Annotated[str | list[str], BeforeValidator(_named)]
"""One file or several, for `Site.grid`. Describe it with `About(shape="grid")`."""
FeatureFile = Annotated[str | list[str], BeforeValidator(_named)]
"""For `Site.features`. Describe it with `About(shape="features")`."""

_Edges = Annotated[list[Coordinate], AfterValidator(_in_order)]
_TERRAIN = msg("Terrain")


class TerrainInputs(StudyInputs):
    """The inputs of a study that rests on elevations."""

    dem: Annotated[
        GridFile,
        About(
            msg("Elevation files"),
            help=msg("GSI's elevation model as downloaded (zip or XML), GeoTIFF or ESRI ASCII."),
            section=_TERRAIN,
            shape="grid",
        ),
    ]
    area: Annotated[
        _Edges | None,
        About(
            msg("Area to study"),
            "m",
            msg("West, south, east and north. Leave it blank for the whole grid."),
            _TERRAIN,
            shape="area",
        ),
    ] = None
    cell_m: Annotated[
        Annotated[float, Field(strict=True, gt=0, le=10_000)] | None,
        About(msg("Cell size"), "m", msg("Larger cells are quicker. Leave it blank for the files' own."), _TERRAIN),
    ] = None

    def terrain(self, site: Site) -> Grid:
        """The elevations, cut to the area and coarsened. A refusal is shown beside the input that it is about."""
        with beside("dem"):
            grid = site.grid(self.dem)
        if self.area:
            west, south, east, north = self.area
            with beside("area"):
                grid = grid.cropped((west, south, east, north))
        if self.cell_m:
            with beside("cell_m"):
                grid = grid.coarsened(self.cell_m)
        if np.isnan(grid.values).all():
            problem = msg("There is no elevation anywhere in this area. Choose another.")
            raise InputError({("area" if self.area else "dem",): problem})
        return grid
