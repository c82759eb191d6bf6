"""A GeoTIFF's values, and the coordinate system that it or a .prj file states."""

import math
import re

import numpy as np
from pyproj import CRS

from slopedesk.files.gis.formats import TIFF_STARTS, unknown_system
from slopedesk.files.gis.transforming import system_stated
from slopedesk.messages import UserError, msg
from slopedesk.model.grid import Grid, check_size

_EXTENSION = re.compile(r',\s*EXTENSION\s*\[\s*"[^"]*"\s*,\s*"[^"]*"\s*\]', re.I)
_NAMES_FILES = re.compile(r"proj4|proj-based|\"proj |parameterfile|\b(proj|init|nadgrids|geoidgrids)\s*=", re.I)


def is_tiff(data: bytes) -> bool:
    return data.startswith(TIFF_STARTS)


def read_geotiff(name: str, data: bytes, earlier_cells: int = 0) -> Grid:
    """`earlier_cells` are those of the sheets that it will be joined to."""
    from slopedesk.files.gis.rasters import opened

    with opened(data, name) as source:
        place = source.transform
        if source.count > 2 or source.colorinterp[0].name == "palette" or "complex" in source.dtypes[0]:
            raise UserError(msg("{name} is a picture, not a grid of heights. Choose the elevation file.", name=name))
        if place.is_identity or place.b or place.d or place.a <= 0:
            raise UserError(
                msg("{name} is turned, or does not say where it lies. Export it from a GIS with north up.", name=name)
            )
        if (source.units[0] or "").lower().endswith(("ft", "foot", "feet")):
            raise not_metres(name)
        check_size(earlier_cells + source.height * source.width, 1, name)
        check_size(math.prod(source.block_shapes[0]), 1, name)
        values = source.read(1, out_dtype=float)
        values[source.read_masks(1) == 0] = np.nan
        values *= source.scales[0]
        values += source.offsets[0]
        north = max(place.f, place.f + place.e * source.height)
        system = system_text(system_stated(source.crs.to_wkt() if source.crs else None))
        return Grid(values[:: -1 if place.e > 0 else 1], place.c, north, place.a, abs(place.e), system, name)


def system_in_prj(name: str, prj: bytes) -> str:
    """Only plain WKT is taken, because its extensions and PROJ's other notations can name files."""
    text = _EXTENSION.sub("", prj.decode("utf-8-sig", errors="replace").strip())
    if not text or text.upper().startswith(("LOCAL_CS", "ENGCRS")):
        return ""
    is_plain = text.upper().startswith(("PROJC", "GEOGC", "GEODC", "COMP")) and not _NAMES_FILES.search(text)
    if is_plain and (system := system_stated(text)):
        return system_text(system)
    raise UserError(msg("The .prj file of {name} cannot be read. Export the grid again from a GIS.", name=name))


def system_text(system: CRS | None) -> str:
    """A system with no EPSG number is refused if it has any part that could name a file."""
    if system is None:
        return ""
    system = system.source_crs or system if system.is_bound else system
    if number := system.to_epsg() or _zone_like(system):
        return f"EPSG:{number}"
    text = system.to_wkt()
    if _NAMES_FILES.search(text):
        raise unknown_system(system.name)
    return text


def _zone_like(system: CRS) -> int | None:
    """A .prj file has east first and EPSG's Japanese zones have north first, which is all that tells them apart."""
    for match in system.list_authority("EPSG", min_confidence=25)[:5]:
        known = CRS.from_epsg(match.code)
        if (known.name, known.coordinate_operation) == (system.name, system.coordinate_operation):
            return int(match.code) if known.axis_info[0].unit_name == system.axis_info[0].unit_name else None
    return None


def not_metres(name: str) -> UserError:
    return UserError(msg("{name} is not in metres. Convert its positions and heights to metres in a GIS.", name=name))
