"""Invented mountains that rise from a plain in the west, and the landslides of an invented earthquake in them."""

from functools import cache

import numpy as np

from slopedesk.engine.arrays import FloatArray
from slopedesk.engine.fragility import IZU
from slopedesk.engine.ground_motion import peak_acceleration
from slopedesk.engine.meshes import ANGLE_LIMITS, Cuts, mesh_angles
from slopedesk.engine.progress import unwatched
from slopedesk.model.grid import Grid
from slopedesk.model.synthetic_valley import SYSTEM

_WEST, _NORTH, _ROWS, _COLUMNS, _CELL_M, _MESH_CELLS = -16000.0, -120000.0, 300, 360, 50.0, 10
_MAGNITUDE, _DEPTH_KM = 6.9, 10
_FAULT = np.array([(-15000.0, -132000.0), (1000.0, -134500.0)])


@cache
def region() -> Grid:
    random = np.random.default_rng(11)
    x, y = np.meshgrid(np.arange(_COLUMNS) * _CELL_M, np.arange(_ROWS) * _CELL_M)
    ridges = np.zeros(x.shape)
    for length_m, height_m in ((6000, 620), (2600, 400), (1100, 130), (450, 25)):
        waves = zip(*random.uniform(0, 2 * np.pi, (2, 7)), random.uniform(0.7, 1.3, 7) * length_m, strict=True)
        swell = sum(np.sin(2 * np.pi * (x * np.cos(way) + y * np.sin(way)) / each + at) for way, at, each in waves)
        ridges += height_m * np.tanh(np.abs(swell) / 4)
    values = (20 + 0.02 * x + ridges * (0.1 + 1.3 * x / x.max())).round(2)
    values.setflags(write=False)
    return Grid(values, _WEST, _NORTH, _CELL_M, _CELL_M, SYSTEM, synthetic=True)


@cache
def landslides() -> FloatArray:
    """Rows of (east, north), drawn at random from the Izu curves."""
    random, mesh_m = np.random.default_rng(3), _MESH_CELLS * _CELL_M
    cuts = Cuts(np.arange(0, _ROWS + 1, _MESH_CELLS), np.arange(0, _COLUMNS + 1, _MESH_CELLS))
    angles = mesh_angles(region().values, _CELL_M, cuts, unwatched).ravel()
    rows, columns = np.indices(cuts.shape).reshape(2, -1) + 0.5
    middles = np.column_stack([_WEST + columns * mesh_m, _NORTH - rows * mesh_m])
    run, offsets = _FAULT[1] - _FAULT[0], middles - _FAULT[0]
    away_m = np.hypot(*(offsets - np.outer((offsets @ run / (run @ run)).clip(0, 1), run)).T)
    gal = peak_acceleration(_MAGNITUDE, _DEPTH_KM, away_m / 1000)
    chances = np.choose(np.digitize(angles, ANGLE_LIMITS["three"]), [each.probability(gal) for each in IZU.values()])
    failed = middles[random.random(len(middles)) < chances]
    return np.asarray(failed + random.uniform(-0.4, 0.4, failed.shape) * mesh_m)
