"""Attached files as grids and shapes. Importing this loads PROJ, so `Site` does it on first use."""

import threading
from collections.abc import Callable
from dataclasses import replace

import shapely

from slopedesk.display.language import tr
from slopedesk.engine.progress import Progress
from slopedesk.files.elevation.reading import read_elevation
from slopedesk.files.gis.features import layers_in, placed
from slopedesk.files.gis.grids import depths_on, in_metres, interpolated
from slopedesk.files.gis.layers import Feature, Layer
from slopedesk.files.gis.transforming import system_stated
from slopedesk.messages import UserError, msg
from slopedesk.model import synthetic_region, synthetic_valley
from slopedesk.model.grid import MOST_CELLS, Grid
from slopedesk.studies.attachments import EXAMPLES, HOUSES, LANDSLIDES, REGION, ROADS, VALLEY, Source, attached_name

_MOST_GRIDS = 8
_recent: dict[object, Grid] = {}
_making = threading.Lock()


def grid_of(sources: tuple[Source, ...], like: Grid | None, is_depth: bool, progress: Progress) -> Grid:
    def read() -> Grid:
        if keys == (VALLEY,):
            return synthetic_valley.valley()
        if keys == (REGION,):
            return synthetic_region.region()
        if not keys or EXAMPLES.keys() & keys:
            raise UserError(msg("Choose the files of a grid, or the example valley alone."))
        return read_elevation(((source.name, source.load()) for source in sources), progress).grid

    def made() -> Grid:
        if like is None:
            return in_metres(read(), progress)
        own = read()
        values = (depths_on if is_depth else interpolated)(own, like, progress)
        return replace(like, values=values, synthetic=own.synthetic, notes=own.notes)

    keys = tuple(source.key for source in sources)
    grid = _remembered((keys, like and (like.digest, is_depth)), made, progress)
    return replace(grid, name=attached_name([source.name for source in sources]))


def _remembered(key: object, make: Callable[[], Grid], progress: Progress) -> Grid:
    """The latest grids are kept, up to as many cells as one may have.

    One is made at a time, because the editor, the study and the map all ask for the same one at once.
    """
    if grid := _recent.get(key):
        return grid
    while not _making.acquire(timeout=0.05):
        progress(0, 0)
    try:
        grid = _recent.get(key) or make()
        grid.values.setflags(write=False)
        _recent[key] = grid
        while len(_recent) > _MOST_GRIDS or sum(each.values.size for each in _recent.values()) > MOST_CELLS:
            del _recent[next(iter(_recent))]
    finally:
        _making.release()
    return grid


def features_of(source: Source, like: Grid | None) -> list[Feature]:
    return placed(source.name, layers_of(source), like)


def layers_of(source: Source) -> list[Layer]:
    if source.key in (VALLEY, REGION):
        raise UserError(msg("{name} holds no shapes. Choose a GeoJSON, GeoPackage or Shapefile.", name=source.name))
    if source.key == HOUSES:
        shapes = [shapely.Polygon(corners) for corners in synthetic_valley.houses()]
        names = [tr("House {number}", number=number + 1) for number in range(len(shapes))]
    elif source.key == LANDSLIDES:
        shapes = [shapely.Point(place) for place in synthetic_region.landslides()]
        names = [""] * len(shapes)
    elif source.key == ROADS:
        shapes = [shapely.LineString(road) for road in synthetic_valley.roads()]
        names = [tr("Valley road"), tr("Village lane")]
    else:
        return layers_in(source.name, source.load())
    features = [Feature({"name": name}, shape) for name, shape in zip(names, shapes, strict=True)]
    return [Layer(features, system_stated(synthetic_valley.SYSTEM))]
