"""The demo's map: made-up ground under its slopes, and an outline for each."""

import math
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image

from slopedesk.desk.demo.material import Specimen
from slopedesk.desk.desk import Desk
from slopedesk.desk.kinds.maps import outline_address, outline_values
from slopedesk.desk.maps.placing import import_backgrounds
from slopedesk.engine.arrays import FloatArray
from slopedesk.messages import msg
from slopedesk.model.geometry import Outline, Position

_BOX = 140.68, 38.74, 141.02, 38.94
_COLUMNS, _ROWS = 1200, 900
_DEGREE_M = 111_000


def add_landscape(desk: Desk, made: list[Specimen]) -> None:
    from slopedesk.files.gis.rasters import elevation_tiff

    with desk.change(msg("Import slopes")) as change:
        for specimen in made:
            change.put(outline_address(specimen.slope.code), outline_values(_outline(specimen)))
    with tempfile.TemporaryDirectory() as scratch:
        file = Path(scratch, "synthetic-terrain.tif")
        file.write_bytes(elevation_tiff(_ground_m(), _BOX))
        import_backgrounds(desk, [file], synthetic=True)


def _valley(longitude: FloatArray) -> FloatArray:
    """The latitude of the river, which the demo's railway follows below the road."""
    along = (longitude - 140.80) / 0.12
    return np.asarray(38.798 + 0.05 * along.clip(-0.3, 1.4) + 0.012 * np.sin(7 * along))


def _ground_m() -> FloatArray:
    west, south, east, north = _BOX
    longitude, latitude = np.meshgrid(np.linspace(west, east, _COLUMNS), np.linspace(north, south, _ROWS))
    random, ridges = np.random.default_rng(3), np.zeros((_ROWS, _COLUMNS))
    for cells in (12, 24, 48, 96, 192, 384):
        coarse = Image.fromarray(random.normal(size=(cells * _ROWS // _COLUMNS, cells)).astype(np.float32))
        ridges += np.abs(np.asarray(coarse.resize((_COLUMNS, _ROWS), Image.Resampling.BICUBIC))) / cells**1.1
    height = np.tanh((np.abs(latitude - _valley(longitude)) / 0.014) ** 1.5)
    return np.asarray(100 + height * (250 + 3000 * ridges))


def _outline(specimen: Specimen) -> Outline:
    """A tongue for a landslide, and a stretch of line for an earthwork."""
    slope, random = specimen.slope, np.random.default_rng(specimen.seed)
    latitude, longitude = slope.latitude or 0, slope.longitude or 0

    def position(east_m: float, north_m: float) -> Position:
        east = east_m / _DEGREE_M / math.cos(math.radians(latitude))
        return round(longitude + east, 6), round(latitude + north_m / _DEGREE_M, 6)

    if slope.kind != "landslide":
        return Outline(lines=((position(-160, -45), position(0, 0), position(160, 30)),))
    width_m, length_m, lean = random.uniform(90, 160), random.uniform(180, 300), random.uniform(-0.3, 0.3)
    ring = []
    for turn in np.linspace(0, 2 * math.pi, 20, endpoint=False).tolist():
        north_m = length_m * math.sin(turn) * random.uniform(0.94, 1.06)
        ring.append(position(width_m * math.cos(turn) * (1 + 0.2 * math.sin(turn)) + lean * north_m, north_m))
    return Outline(areas=(((*ring, ring[0]),),))
