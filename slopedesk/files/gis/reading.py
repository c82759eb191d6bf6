"""Slopes, with their points and outlines, from the features of a map file."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import shapely
from pyproj import CRS
from shapely.geometry.base import BaseGeometry

from slopedesk.engine.progress import Progress
from slopedesk.files.common_headers import SERIAL_NUMBERS
from slopedesk.files.gis.formats import GisOptions
from slopedesk.files.gis.layers import Layer, read_layers
from slopedesk.files.gis.transforming import datum_notes, reach, system_named, to_degrees
from slopedesk.files.headers import header_keys, name_and_unit
from slopedesk.files.problems import refusal
from slopedesk.files.sheets import Row
from slopedesk.files.slopes import CODE_HEADERS, slopes_in
from slopedesk.files.tables import Table
from slopedesk.messages import Message, UserError, msg
from slopedesk.model.geometry import DEGREE_DECIMALS, Outline, Position
from slopedesk.model.names import identity
from slopedesk.model.slope import FIELD_LABELS, Slope

_SURE_CODE_HEADERS = header_keys(FIELD_LABELS["code"])
_SAME_PLACE_DEGREES = 1e-7


@dataclass(frozen=True)
class Contents:
    """What a map file holds, for asking how to read it. `columns` has an example of each column's values."""

    features: int
    columns: Mapping[str, str]
    code_column: str | None
    system_name: str | None


@dataclass(frozen=True)
class Located:
    """`inside` is a place on the outline, for a slope that has no position of its own."""

    slope: Slope
    outline: Outline | None = None
    inside: Position | None = None


@dataclass
class _Gathered:
    """The features that share a code."""

    code: str
    values: dict[str, str] = field(default_factory=dict)
    shapes: list[BaseGeometry] = field(default_factory=list)


def contents_of(path: Path) -> Contents:
    layers = read_layers(path)
    columns, systems = _columns(layers), [layer.system.name for layer in layers if layer.system]
    count = sum(len(layer.features) for layer in layers)
    return Contents(count, columns, _code_column(columns), systems[0] if len(systems) == len(layers) else None)


def read_located(
    path: Path, options: GisOptions, new_codes: Iterator[str], progress: Progress
) -> tuple[list[Located], list[Message]]:
    """The slopes, and what the user should know about their positions. Features with one code are one slope."""
    layers = read_layers(path)
    column = None if options.prefix is not None else _chosen_column(path, _columns(layers), options.code_column)
    gathered: dict[str, _Gathered] = {}
    problems: list[Message] = []
    notes: list[Message] = []
    number = 0
    for layer in layers:
        system = _system(path, layer, options)
        notes, sensible = notes + datum_notes(system), reach(system)
        shapes = to_degrees([feature.shape for feature in layer.features], system, swap_axes=options.swap_axes)
        for feature, shape in zip(layer.features, shapes, strict=True):
            progress(0, 0)
            number += 1
            values = dict(feature.values)
            code = values.pop(column, "") if column else next(new_codes)
            try:
                if feature.shape and not sensible.covers(shapely.envelope(shape)):
                    raise _outside(feature.shape, system)
                _gather(gathered.setdefault(identity(code), _Gathered(code)), values, shape)
            except UserError as error:
                problems.append(msg("Feature {number}: {problem}", number=number, problem=error.message))
    if problems:
        raise refusal(path, problems)
    groups = list(gathered.values())
    return list(map(_located, _slopes(path, groups), groups)), notes


def _columns(layers: Sequence[Layer]) -> dict[str, str]:
    return {name: text for layer in layers for feature in layer.features for name, text in feature.values.items()}


def _code_column(columns: Mapping[str, str]) -> str | None:
    ranks = _SURE_CODE_HEADERS, CODE_HEADERS - SERIAL_NUMBERS, SERIAL_NUMBERS
    return next((name for keys in ranks for name in columns if name_and_unit(name)[0] in keys), None)


def _chosen_column(path: Path, columns: Mapping[str, str], wanted: str | None) -> str:
    named = next((name for name in columns if identity(name) == identity(wanted)), None) if wanted else None
    if found := named if wanted else _code_column(columns):
        return found
    raise UserError(
        msg(
            "{path} needs a column of codes. Name one with --code-column ({columns}), or give --number PREFIX.",
            path=path,
            columns=list(columns),
        )
    )


def _system(path: Path, layer: Layer, options: GisOptions) -> CRS:
    if system := system_named(options.system) if options.system else layer.system:
        return system
    raise UserError(
        msg("{path} does not state its coordinate system. Put its .prj file beside it, or give --crs.", path=path)
    )


def _outside(shape: BaseGeometry, system: CRS) -> UserError:
    x, y = shapely.get_coordinates(shape)[0]
    return UserError(
        msg(
            "({x:.10g}, {y:.10g}) is outside {system}. Check the coordinate system and the order of the axes.",
            x=x,
            y=y,
            system=system.name,
        )
    )


def _gather(group: _Gathered, values: Mapping[str, str], shape: BaseGeometry | None) -> None:
    if not identity(group.code):
        raise UserError(msg("Its code is blank. Fill it in, or take the codes from another column."))
    group.shapes += _parts(shape) if shape else []
    differing = [name for name, text in values.items() if group.values.setdefault(name, text) != text]
    if differing:
        raise UserError(
            msg(
                "An earlier feature has the code {code} too, with another {column}. Give each slope its own code.",
                code=group.code,
                column=differing[0],
            )
        )
    if len({part for part in group.shapes if part.geom_type == "Point"}) > 1:
        raise UserError(msg("{code} has more than one point. Keep one.", code=group.code))


def _parts(shape: BaseGeometry) -> list[BaseGeometry]:
    if hasattr(shape, "geoms"):
        return [part for each in shape.geoms for part in _parts(each)]
    return [] if shape.is_empty else [shape]


def _slopes(path: Path, groups: Sequence[_Gathered]) -> list[Slope]:
    """The values pass through the reader of tables, so that a header or a cell means the same in every format."""
    names = list(dict.fromkeys(name for group in groups for name in group.values))
    header = [f"{name}_2" if name_and_unit(name)[0] in _SURE_CODE_HEADERS else name for name in names]
    rows = [
        Row(line, (group.code, *(group.values.get(name, "") for name in names)))
        for line, group in enumerate(groups, start=2)
    ]
    try:
        return slopes_in(Table(path, Row(1, ("code", *header)), rows, [""] * (len(header) + 1), ","))
    except UserError as error:
        raise refusal(path, [_reworded(problem, path) for problem in error.problems or [error.message]]) from error


def _reworded(problem: Message, path: Path) -> Message:
    """The user has never seen the table, so its name and its lines mean nothing to them."""
    values = problem.values
    if "column" in values:
        return msg("{place}: {problem}", place=values["column"], problem=values["problem"])
    return replace(problem, values={**values, "path": path})


def _located(slope: Slope, group: _Gathered) -> Located:
    shapes = list(dict.fromkeys(group.shapes)) if len(group.shapes) > 1 else group.shapes
    points, lines, areas = (
        [shape for shape in shapes if shape.geom_type == kind] for kind in ("Point", "LineString", "Polygon")
    )
    if points and not _is_at(slope, points[0].x, points[0].y):
        slope = replace(slope, longitude=points[0].x, latitude=points[0].y)
    if not (lines or areas):
        return Located(slope)
    rings = tuple(tuple(map(_positions, shapely.get_rings(area))) for area in areas)
    if areas:
        inside = max(areas, key=shapely.area).representative_point()
    else:
        inside = max(lines, key=shapely.length).interpolate(0.5, normalized=True)
    place = round(inside.x, DEGREE_DECIMALS), round(inside.y, DEGREE_DECIMALS)
    return Located(slope, Outline(rings, tuple(map(_positions, lines))), place)


def _positions(path: BaseGeometry) -> tuple[Position, ...]:
    return tuple((x, y) for x, y in shapely.get_coordinates(path).tolist())


def _is_at(slope: Slope, longitude: float, latitude: float) -> bool:
    """A point that was moved in a GIS overrules the columns; one that was only projected and back does not."""
    if slope.longitude is None or slope.latitude is None:
        return False
    return max(abs(slope.longitude - longitude), abs(slope.latitude - latitude)) < _SAME_PLACE_DEGREES
