"""Any number of grid files as one grid, in the files' own coordinates."""

import codecs
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from slopedesk.engine.progress import Progress
from slopedesk.files.bundles import Member, members
from slopedesk.files.elevation import GRID_SUFFIXES
from slopedesk.files.elevation.esri import is_esri, read_esri
from slopedesk.files.elevation.gsi import NotElevationError, Sheet, is_xml, read_gsi
from slopedesk.files.elevation.mosaic import mosaic
from slopedesk.files.gis.grid_files import is_tiff, read_geotiff, system_in_prj
from slopedesk.messages import Message, UserError, msg
from slopedesk.model.grid import Grid, check_size

_LOWEST_M, _HIGHEST_M = -999, 9_000  # beyond these are the marks for no data that files leave undeclared
_METADATA = "fmdid"  # it lies among the sheets of a download that has been unzipped
_FARTHEST = 1e8
_SMALLEST_CELL = 1e-9


@dataclass(frozen=True)
class Elevation:
    grid: Grid
    sheets: int


def read_elevation(files: Iterable[tuple[str, bytes]], progress: Progress) -> Elevation:
    """Each file is its name and its bytes, as `bundled` gives them."""
    sheets: list[Sheet] = []
    names: list[str] = []
    cells = 0
    for name, data in files:
        if name.lower().startswith(_METADATA) and is_xml(data):
            continue
        names.append(name)
        for sheet in _sheets(name, data, cells):
            progress(0, 0)
            sheets.append(sheet)
            cells += sheet.grid.values.size
            check_size(cells, 1, name)
    if not sheets:
        raise UserError(msg("These files are only GSI's metadata. Choose those whose names begin with FG-GML."))
    impossible = sum(_blank_impossible(sheet.grid) for sheet in sheets)
    grid = replace(mosaic([sheet.grid for sheet in sheets], progress), name=", ".join(names))
    if np.isnan(grid.values).all():
        raise UserError(msg("{name} has no data in any cell. Choose a sheet that covers land.", name=grid.name))
    notes = _notes(sorted({sheet.datum for sheet in sheets} - {""}), impossible)
    return Elevation(replace(grid, notes=tuple(notes)), len(sheets))


def _sheets(name: str, data: bytes, earlier_cells: int) -> Iterator[Sheet]:
    """A zip's other files are passed over, so long as it has a grid."""
    refusal = NotElevationError(name, is_gsi=False)
    is_found = False
    for member in members(name, data, (*GRID_SUFFIXES, ".txt")):
        try:
            yield (sheet := _sheet(member, earlier_cells))
            earlier_cells += sheet.grid.values.size
            is_found = True
        except NotElevationError as error:
            refusal = NotElevationError(name, is_gsi=True) if error.is_gsi else refusal
    if not is_found:
        raise refusal


def _sheet(member: Member, earlier_cells: int) -> Sheet:
    name, data = member.name, member.data
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        data = data.decode("utf-16", errors="replace").encode()
    if is_xml(data):
        sheet = read_gsi(name, data)
    elif is_tiff(data):
        sheet = Sheet(read_geotiff(name, data, earlier_cells))
    elif is_esri(data):
        sheet = Sheet(read_esri(name, data, system_in_prj(name, member.beside.get(".prj", b""))))
    elif name.lower().startswith(("gsigeo", "jpgeo")):  # GSI's geoid models
        raise NotElevationError(name, is_gsi=True)
    elif name.lower().endswith(GRID_SUFFIXES):  # a damaged sheet must not pass as a gap
        raise UserError(NotElevationError(name, is_gsi=False).message)
    else:
        raise NotElevationError(name, is_gsi=False)
    if not (np.abs(sheet.grid.box) < _FARTHEST).all() or min(sheet.grid.cell_x, sheet.grid.cell_y) < _SMALLEST_CELL:
        raise UserError(
            msg("{name} does not say where it lies. Export it from a GIS with its coordinate system.", name=name)
        )
    return sheet


def _blank_impossible(grid: Grid) -> int:
    if (grid.values == np.inf).any():  # an overflow, and no program's mark for no data
        raise UserError(
            msg("{name} has “{value}” where a number belongs. Get the file again.", name=grid.name, value="inf")
        )
    is_impossible = (grid.values <= _LOWEST_M) | (grid.values > _HIGHEST_M)
    grid.values[is_impossible] = np.nan
    return int(is_impossible.sum())


def _notes(datums: list[str], impossible: int) -> list[Message]:
    mixed = msg(
        "The sheets are on different datums ({datums}), and were joined with no correction. Expect steps at the joins.",
        datums=datums,
    )
    blanked = msg(
        "{count:,} {count:cell|cells} at {low} m or less, or over {high:,} m, were taken as no data.",
        count=impossible,
        low=_LOWEST_M,
        high=_HIGHEST_M,
    )
    return [*([mixed] if len(datums) > 1 else []), *([blanked] if impossible else [])]
