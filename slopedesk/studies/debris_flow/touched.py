"""The houses and roads that the debris reaches."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from pydantic import Field

from slopedesk.engine.debris_flow.flow import Envelope
from slopedesk.messages import UserError, msg
from slopedesk.model.grid import Grid
from slopedesk.studies.debris_flow.cells import cell_boxes
from slopedesk.studies.study import Result

if TYPE_CHECKING:
    from slopedesk.files.gis.layers import Feature

_NAME_FIELDS = ("name", "名称", "名前", "路線名", "code", "id")


class Touched(Result):
    """The worst in the cells that a shape meets. `number` is its place in its file, and `unit` gives its deepest flow.

    `length_m` is how much of a line is covered.
    """

    number: int
    name: str
    depth_m: float
    speed_m_s: float
    arrival_s: float
    length_m: float | None
    unit: int | None
    shape: Any = Field(exclude=True)


class Exposed(Result):
    """`touched` is in the order of arrival. Those `off_grid` are not wholly on ground that has elevations."""

    count: int
    off_grid: int
    touched: list[Touched]
    shapes: list[Any] = Field(exclude=True)


def check_placed(features: Sequence["Feature"], dem: Grid) -> None:
    """A file in the wrong place would otherwise read as nothing touched."""
    import shapely

    if not shapely.intersects(shapely.box(*dem.box), [each.shape for each in features]).any():
        raise UserError(msg("Nothing in this file lies in the area. Check its coordinates."))


def exposed(features: Sequence["Feature"], dem: Grid, worst: Envelope, units: Sequence[int | None]) -> Exposed:
    """`units` has the slope unit of each run."""
    import shapely

    shapes = np.array([each.shape for each in features], dtype=object)
    cells = np.flatnonzero(np.isfinite(worst.arrival_s))
    boxes = cell_boxes(dem, cells)
    owners, met = shapely.STRtree(boxes).query(shapes, "intersects")
    places, firsts = np.unique(owners, return_index=True)
    touched = []
    for place, own in zip(places.tolist(), np.split(met, firsts)[1:], strict=True):
        shape, deepest = shapes[place], cells[own][worst.depth_m.flat[cells[own]].argmax()]
        is_line = shapely.get_dimensions(shape) == 1
        touched.append(
            Touched(
                number=place + 1,
                name=_name(features[place]),
                depth_m=worst.depth_m.flat[deepest],
                speed_m_s=worst.speed_m_s.flat[cells[own]].max(),
                arrival_s=worst.arrival_s.flat[cells[own]].min(),
                length_m=shape.intersection(shapely.union_all(boxes[own])).length if is_line else None,
                unit=units[worst.deepest.flat[deepest]],
                shape=shape,
            )
        )
    corners, of_shape = shapely.get_coordinates(shapes, return_index=True)
    on_grid = set(of_shape.tolist()) - set(of_shape[np.isnan(dem.sample(corners[:, 0], corners[:, 1]))].tolist())
    return Exposed(
        count=len(features),
        off_grid=len(features) - len(on_grid),
        touched=sorted(touched, key=lambda each: each.arrival_s),
        shapes=shapes[shapely.intersects(shapely.box(*dem.box), shapes)].tolist(),
    )


def _name(feature: "Feature") -> str:
    values = {key.casefold(): value for key, value in feature.values.items()}
    return next((values[key] for key in _NAME_FIELDS if key in values), "")
