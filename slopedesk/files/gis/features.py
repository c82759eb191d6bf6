"""The shapes of a map file that is attached to a study, such as houses, roads or geology."""

import tempfile
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
import shapely

from slopedesk.files.bundles import Member, members
from slopedesk.files.gis.formats import VECTOR_SUFFIXES
from slopedesk.files.gis.grid_files import system_text
from slopedesk.files.gis.grids import moved
from slopedesk.files.gis.layers import Feature, Layer, check_features, read_layers
from slopedesk.files.gis.transforming import reach, to_degrees
from slopedesk.messages import UserError, msg
from slopedesk.model.grid import Grid


def layers_in(name: str, data: bytes) -> list[Layer]:
    """`data` is as `bundled` gives it, or any zip of map files."""
    layers: list[Layer] = []
    for member in members(name, data, VECTOR_SUFFIXES):
        layers += _layers(member)
        check_features(name, sum(len(layer.features) for layer in layers))
    if not any(feature.shape for layer in layers for feature in layer.features):
        raise UserError(msg("{name} holds no shapes. Choose a GeoJSON, GeoPackage or Shapefile.", name=name))
    return layers


def _layers(member: Member) -> list[Layer]:
    """The name may be from someone else's register, so no part of it goes into a path."""
    suffix = next((each for each in VECTOR_SUFFIXES if member.name.lower().endswith(each)), ".geojson")
    with tempfile.TemporaryDirectory() as scratch:
        for part, data in {suffix: member.data, **member.beside}.items():
            Path(scratch, f"copy{part}").write_bytes(data)
        try:
            return read_layers(Path(scratch, f"copy{suffix}"))
        except UserError as error:
            raise UserError(replace(error.message, values={**error.message.values, "path": member.name})) from error


def placed(name: str, layers: Sequence[Layer], like: Grid | None) -> list[Feature]:
    """In the grid's coordinates, or in degrees. Where either states no system, both are taken to share one."""
    found: list[Feature] = []
    for layer in layers:
        features = [feature for feature in layer.features if feature.shape]
        shapes = [feature.shape for feature in features]
        if not shapes:
            continue
        if like and not (like.system and layer.system):
            is_sensible = (
                shapely.box(*shapely.total_bounds(shapes)).buffer(like.cell_x).intersects(shapely.box(*like.box))
            )
        elif layer.system is None:
            is_sensible = False
        else:
            source = system_text(layer.system)
            degrees = to_degrees(shapes, layer.system, swap_axes=False)
            is_sensible = reach(layer.system).covers(shapely.multipoints(shapely.total_bounds(degrees).reshape(2, 2)))
            shapes = (
                list(shapely.transform(shapes, partial(moved, source=source, target=like.system))) if like else degrees
            )
        if not (is_sensible and np.isfinite(shapely.get_coordinates(shapes)).all()):
            raise UserError(
                msg(
                    "{name} cannot be placed. Check that it and the elevation state their coordinate systems.",
                    name=name,
                )
            )
        found += [Feature(feature.values, shape) for feature, shape in zip(features, shapes, strict=True)]
    return found
