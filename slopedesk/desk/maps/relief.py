"""The elevation files of the saved studies, as shaded relief on the register's map."""

from functools import partial
from itertools import pairwise, product
from typing import TYPE_CHECKING

import numpy as np

from slopedesk.desk.desk import Desk
from slopedesk.desk.kinds.maps import RELIEF
from slopedesk.desk.study_attachments import kept_elevations, shelf_of
from slopedesk.display.maps.cells import shading
from slopedesk.display.maps.layers import Raster
from slopedesk.model.geometry import PLANE_EPSG, Background, Box, box_of
from slopedesk.studies.site import Site

if TYPE_CHECKING:
    from PIL.Image import Image

_TILES_ACROSS = 8


def reliefs(desk: Desk) -> dict[Background, Raster]:
    if not (places := desk.survey.of(RELIEF)):
        return {}
    site = Site(shelf=shelf_of(desk, desk.survey))
    used = ((places[key], given) for key, given in kept_elevations(desk.survey).items() if key in places)
    return {
        place: Raster(place.digest, place.plane_box, partial(_picture, site, given, place.plane_box))
        for place, given in used
    }


def _picture(site: Site, given: list[str], own: Box, box: Box, width_px: int, height_px: int) -> "Image":
    """Shaded in the grid's own metres, and then laid on the map's plane a tile at a time."""
    from PIL import Image

    from slopedesk.files.gis.grids import moved

    corner, pixel = np.array([box[0], box[3]]), np.array([(box[2] - box[0]) / width_px, (box[1] - box[3]) / height_px])
    ends = (np.array([(own[0], own[3]), (own[2], own[1])]) - corner) / pixel + [[-1], [1]]
    first, last = ends.clip(0, (width_px, height_px)).astype(int)
    columns, rows = (np.unique(cuts).tolist() for cuts in np.linspace(first, last, _TILES_ACROSS + 1, dtype=int).T)
    tiles = [(left, top, right, bottom) for (left, right), (top, bottom) in product(pairwise(columns), pairwise(rows))]
    if not tiles:
        return Image.new("RGBA", (width_px, height_px))
    grid = site.grid(given)
    corners = np.array(tiles)[:, [0, 1, 0, 3, 2, 3, 2, 1]].reshape(-1, 2)
    points = moved(corner + corners * pixel, f"EPSG:{PLANE_EPSG}", grid.system)
    west, south, east, north = seen = box_of(points)
    size = last - first
    quads = ((points - (west, north)) / (east - west, south - north) * size).reshape(-1, 8).tolist()
    shaded = shading(grid)(seen, *size.tolist())
    mesh = list(zip(tiles, quads, strict=True))
    return shaded.transform((width_px, height_px), Image.Transform.MESH, mesh, Image.Resampling.BILINEAR)
