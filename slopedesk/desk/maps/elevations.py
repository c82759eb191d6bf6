"""What elevation files hold, and sections through them."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from slopedesk.desk.desk import Desk, PathLike
from slopedesk.desk.study_attachments import kept_elevations, shelf_of
from slopedesk.display.blocks import Block, Note, facts
from slopedesk.display.elevation import range_text, size_text, system_text
from slopedesk.display.language import listed, say, tr
from slopedesk.display.numbers import plain
from slopedesk.engine.progress import Progress, unwatched
from slopedesk.files.bundles import bundled
from slopedesk.files.elevation.reading import read_elevation
from slopedesk.files.gis.grids import DEGREES, is_in_degrees, metric_frame, moved, system_name
from slopedesk.messages import UserError, msg
from slopedesk.model.grid import Grid
from slopedesk.model.profile import Point
from slopedesk.model.section import section_along
from slopedesk.model.slope import Slope
from slopedesk.studies.attached_reading import layers_of
from slopedesk.studies.attachments import Given
from slopedesk.studies.site import Site

Line = Sequence[Sequence[float]]


@dataclass(frozen=True)
class Summary:
    data: dict[str, Any]
    blocks: list[Block]


@dataclass(frozen=True)
class Section:
    points: tuple[Point, ...]
    grid: Grid


def summary_of(paths: Sequence[PathLike], progress: Progress = unwatched) -> Summary:
    """The files on their own grid, and the one that studies put them on."""
    found = read_elevation(((Path(path).name, bundled(Path(path))) for path in paths), progress)
    grid, (system, cell_m) = found.grid, metric_frame(found.grid)
    (rows, columns), valid = grid.values.shape, int(np.isfinite(grid.values).sum())
    scale, unit = (3600, "″") if is_in_degrees(grid) else (1, " m")
    data = {
        "sheets": found.sheets,
        "columns": columns,
        "rows": rows,
        "valid_cells": valid,
        "min_m": float(np.nanmin(grid.values)),
        "max_m": float(np.nanmax(grid.values)),
        "system": grid.system or None,
        "box": grid.box,
        "cell": (grid.cell_x, grid.cell_y),
        "study_system": system or None,
        "study_cell_m": cell_m,
        "warnings": list(grid.notes),
    }
    lines = [
        (tr("Map sheets"), f"{found.sheets:,}"),
        (tr("Grid"), size_text(grid)),
        (tr("Cells with data"), f"{valid:,}"),
        (tr("Elevation"), range_text(grid)),
        (tr("Cell size"), " × ".join(f"{cell * scale:.6g}{unit}" for cell in (grid.cell_x, grid.cell_y))),
        (tr("Coordinate system"), system_text(system_name(grid.system))),
        (tr("West, south, east, north"), ", ".join(f"{round(edge, 6):.10g}" for edge in grid.box)),
        (tr("In studies"), listed([system_text(system_name(system)), f"{plain(cell_m)} m"])),
    ]
    return Summary(data, [facts(lines), *(Note(say(note), warning=True) for note in grid.notes)])


def grid_text(site: Site, given: Given) -> str:
    """For the editor: the grid that a study gets from these files."""
    grid = site.grid(given)
    size = listed([size_text(grid), tr("cell {cell} m", cell=plain(grid.cell_x)), range_text(grid)])
    return "\n".join([size, system_text(system_name(grid.system)), *map(say, grid.notes)])


def features_text(site: Site, given: Given) -> str:
    layers = [layer for source in site.sources(given) for layer in layers_of(source)]
    count = sum(bool(feature.shape) for layer in layers for feature in layer.features)
    systems = dict.fromkeys(system_text(layer.system.name if layer.system else "") for layer in layers)
    return "\n".join([tr("{count:,} {count:shape|shapes}", count=count), *systems])


def position_on(grid: Grid, slope: Slope) -> tuple[float, float] | None:
    """In the grid's metres, or None if the slope is not on it."""
    if not grid.system or slope.longitude is None or slope.latitude is None:
        return None
    x, y = moved(np.array([[slope.longitude, slope.latitude]]), DEGREES, grid.system)[0].tolist()
    return (x, y) if np.isfinite(x + y) and grid.cell_at(x, y) else None


def section_of_files(paths: Sequence[PathLike], line: Line, *, in_degrees: bool = False) -> Section:
    """The line is rows of east and north in the grid's metres, or of longitude and latitude."""
    return _section(Site(folder=Path()).grid([str(path) for path in paths]), line, in_degrees)


def section_of_register(desk: Desk, line: Line, *, in_degrees: bool = False) -> Section:
    """Through the finest of the register's elevation files that has the whole line. Synthetic ones are passed over."""
    site, refusals = Site(shelf=shelf_of(desk, desk.survey)), []
    grids = [grid for grid in map(site.grid, kept_elevations(desk.survey).values()) if not grid.synthetic]
    for grid in sorted(grids, key=lambda each: each.cell_x):
        try:
            return _section(grid, line, in_degrees)
        except UserError as error:
            refusals.append(error.message)
    raise UserError(msg("No elevation file that this register keeps has the whole line. Name a file."), refusals)


def _section(grid: Grid, line: Line, in_degrees: bool) -> Section:
    if in_degrees and not grid.system:
        raise UserError(msg("{name} has no coordinate system. Give the line in its own metres.", name=grid.name))
    corners = moved(np.array(line, dtype=float), DEGREES if in_degrees else grid.system, grid.system)
    return Section(section_along(grid, corners.tolist()), grid)
