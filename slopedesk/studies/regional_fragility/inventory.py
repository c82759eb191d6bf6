"""Where slopes failed in an earthquake: a map file, a table of latitude and longitude, or both."""

from functools import partial

import numpy as np

from slopedesk.engine.arrays import FloatArray
from slopedesk.files.headers import header_keys
from slopedesk.files.problems import required
from slopedesk.messages import Label, UserError, msg
from slopedesk.model.cells import parse_degrees
from slopedesk.model.grid import Grid
from slopedesk.studies.attachments import Given
from slopedesk.studies.own_tables import Cells, OwnTable, columns_named, one_column_each, wanted_columns
from slopedesk.studies.site import Site

_JGD2011 = "EPSG:6668"
_NAMES = {
    "latitude": header_keys("latitude", "lat", "緯度", "北緯"),
    "longitude": header_keys("longitude", "lon", "lng", "long", "経度", "東経"),
}

WANTED = wanted_columns(_NAMES, latitude=Label("Latitude", "緯度"), longitude=Label("Longitude", "経度"))
PLACES = OwnTable(
    "inventory_table",
    "inventory_table_file",
    lambda cells: len(columns_named(cells, _NAMES)) == len(_NAMES),
    msg("The landslides need a row of headers with the columns Latitude and Longitude."),
)


def mapped_places(given: Given, dem: Grid, site: Site) -> FloatArray:
    """Rows of (east, north). An area or a line counts once, at a point within it."""
    import shapely

    return np.asarray(shapely.get_coordinates(shapely.point_on_surface([f.shape for f in site.features(given, dem)])))


def listed_places(cells: Cells, file: str, dem: Grid, site: Site) -> FloatArray:
    from slopedesk.files.gis.grids import moved

    rows, problems = PLACES.rows(cells, file, site)
    if len(rows) < 2:
        raise UserError(msg("The table lists no landslide. Add a row for each, or remove it."))
    header, *records = rows
    at = one_column_each(header, _NAMES, problems)
    parsers = {
        at["longitude"]: partial(_degrees, hemispheres="EW", limit=180),
        at["latitude"]: partial(_degrees, hemispheres="NS", limit=90),
    }
    places = [[problems.parse(row, column, parser) for column, parser in parsers.items()] for row in records]
    problems.raise_any()
    if not dem.system:
        raise UserError(msg("The elevation states no coordinate system, so latitude and longitude cannot be placed."))
    return moved(np.array(places, dtype=float), _JGD2011, dem.system)


def _degrees(text: str, hemispheres: str, limit: int) -> float:
    if abs(degrees := parse_degrees(required(text), hemispheres)) > limit:
        raise UserError(
            msg("“{value}” is more than {limit} degrees. Check for swapped coordinates.", value=text, limit=limit)
        )
    return degrees
