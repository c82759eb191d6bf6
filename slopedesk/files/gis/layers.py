"""The features of a GeoJSON, GeoPackage or Shapefile, with their values as text and before any has a meaning.

GDAL picks its driver by a file's content, and some formats refer to other files or to the network. So GDAL sees only a
copy that starts as its format must, and GeoJSON, whose `crs` may be a link, is read without it.
"""

import codecs
import json
import re
import tempfile
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pyogrio
import shapely
from pyogrio.errors import DataLayerError, DataSourceError
from pyproj import CRS
from shapely.geometry.base import BaseGeometry

from slopedesk.files.gis.formats import COMPUTED_PREFIX, FIELD_NAMES_SUFFIX
from slopedesk.files.gis.transforming import system_stated
from slopedesk.files.headers import is_computed
from slopedesk.files.input import read_bytes
from slopedesk.files.sheets import MOST_CELLS, number_text
from slopedesk.files.tables import read_table
from slopedesk.messages import UserError, msg

MOST_FEATURES = 500_000
MOST_JSON_VALUES = 12_000_000  # a corner takes two or three
MOST_JSON_NESTS = 5_000_000

_SIGNATURES = {".gpkg": b"SQLite format 3\0", ".shp": b"\0\0\x27\x0a"}
_DAMAGE = (DataSourceError, DataLayerError, shapely.errors.ShapelyError, RecursionError)
_WRONG_SHAPE = (ValueError, TypeError, LookupError, AttributeError, OverflowError)
_WINDOWS_JAPANESE = ("932", "cp932", "ms932", "sjis", "shiftjis", "windows31j", "oem", "system")


@dataclass(frozen=True)
class Feature:
    """`values` has no blanks."""

    values: Mapping[str, str]
    shape: BaseGeometry | None


@dataclass(frozen=True)
class Layer:
    features: list[Feature]
    system: CRS | None


def read_layers(path: Path) -> list[Layer]:
    data = read_bytes(path)
    try:
        with warnings.catch_warnings(action="ignore"):
            found = _with_gdal(path, data) if path.suffix.lower() in _SIGNATURES else [_geojson(path, data)]
    except UnicodeDecodeError as error:
        raise UserError(msg("The text in {path} is not UTF-8. Export it again as UTF-8.", path=path)) from error
    except json.JSONDecodeError as error:
        raise UserError(
            msg("{path} is not a readable GeoJSON from line {line}. Export it again.", path=path, line=error.lineno)
        ) from error
    except (*_DAMAGE, *_WRONG_SHAPE) as error:
        raise UserError(
            msg("{path} is not a readable GeoJSON, GeoPackage or Shapefile. Export it again.", path=path)
        ) from error
    if layers := [layer for layer in found if layer.features]:
        return layers
    raise UserError(msg("{path} is empty. Choose another file, or export it again.", path=path))


def check_features(path: Path | str, count: int) -> None:
    if count > MOST_FEATURES:
        raise _too_much(path)


def _too_much(path: Path | str) -> UserError:
    return UserError(
        msg(
            "{path} has over {limit:,} features, or too many corners or values. Clip it to your area in a GIS.",
            path=path,
            limit=MOST_FEATURES,
        )
    )


def _geojson(path: Path, data: bytes) -> Layer:
    """What would fill the memory is counted in the bytes, before they are parsed."""
    check_features(path, data.count(b'"Feature"'))
    if data.count(b",") > MOST_JSON_VALUES or data.count(b"[") + data.count(b"{") > MOST_JSON_NESTS:
        raise _too_much(path)
    document = json.loads(data)
    listed, features = [document] if document["type"] == "Feature" else document["features"], []
    check_features(path, len(listed))
    for each in listed:
        values = dict(each.get("properties") or {})
        values.setdefault("id", each.get("id"))
        json.dumps(values, ensure_ascii=False).encode()  # half of a surrogate pair can be neither shown nor stored
        features.append(_feature(values, shapely.geometry.shape(each["geometry"]) if each.get("geometry") else None))
    if document.get("crs"):
        name = str(document["crs"]["properties"].get("name"))
        number = re.search(r"EPSG:.*?([0-9]+)$", name.replace("CRS84", "EPSG:4326"))
        return Layer(features, system_stated(f"EPSG:{number[1]}") if number else None)
    is_metres = (abs(shapely.get_coordinates([each.shape for each in features])) > 360).any()
    return Layer(features, None if is_metres else system_stated("EPSG:4326"))


def _with_gdal(path: Path, data: bytes) -> list[Layer]:
    suffix = path.suffix.lower()
    if not data.startswith(_SIGNATURES[suffix]):
        raise ValueError("the content is of another format")
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(scratch, f"copy{suffix}")
        copy.write_bytes(data)
        if suffix == ".shp":
            return [_shapefile(path, copy)]
        names = [name for name, geometry in pyogrio.list_layers(copy) if geometry]
        _check_size(path, [pyogrio.read_info(copy, layer=name, force_feature_count=True) for name in names])
        return [_layer(copy, str, {}, layer=name) for name in names]


def _check_size(path: Path, layers: Sequence[Mapping[str, Any]]) -> None:
    check_features(path, sum(layer["features"] for layer in layers))
    if sum(layer["features"] * len(layer["fields"]) for layer in layers) > MOST_CELLS:
        raise _too_much(path)


def _shapefile(path: Path, copy: Path) -> Layer:
    """Text is fetched byte for byte and decoded here, because GDAL's Shift_JIS lacks such letters as ① and 髙."""
    for suffix in (".shx", ".dbf", ".prj"):
        if part := _beside(path, suffix):
            copy.with_suffix(suffix).write_bytes(read_bytes(part))
        elif suffix != ".prj":
            raise UserError(msg("{path} needs its {suffix} file in the same folder.", path=path, suffix=suffix))
    _check_size(path, [pyogrio.read_info(copy, encoding="ISO-8859-1")])
    names = {}
    if listing := _beside(path, FIELD_NAMES_SUFFIX):
        table = read_table(listing, lambda cells: len(cells) == 2, msg("{path} has no header.", path=listing))
        names = {row.cells[0]: row.cells[1] for row in table.rows}
    for encoding in _encodings(path):
        decoder = codecs.getincrementaldecoder(encoding)
        try:  # a letter that the field's width cut in two is dropped
            return _layer(copy, lambda text: decoder().decode(text.encode("latin-1")), names, encoding="ISO-8859-1")  # noqa: B023
        except UnicodeError:
            continue
    raise UserError(msg("The text in {path} is neither UTF-8 nor Shift_JIS. Export it again as UTF-8.", path=path))


def _beside(path: Path, suffix: str) -> Path | None:
    return next((part for part in (path.with_suffix(suffix), path.with_suffix(suffix.upper())) if part.is_file()), None)


def _encodings(path: Path) -> list[str]:
    """What the .cpg file states comes first."""
    page = _beside(path, ".cpg")
    stated = read_bytes(page).decode("ascii", "ignore").strip().lower() if page else ""
    if re.sub("[-_ ]", "", stated) in _WINDOWS_JAPANESE:
        return ["cp932", "utf-8"]
    is_known = re.fullmatch(r"(cp|windows-)?125[0-8]|iso-8859-[1-9]|euc-?jp", stated)
    return [stated] if is_known else ["utf-8", "cp932"]


def _layer(path: Path, decoded: Callable[[str], str], names: Mapping[str, str], **options: str) -> Layer:
    about, _, shapes, columns = pyogrio.raw.read(path, force_2d=True, datetime_as_string=True, **options)
    headers = [names.get(header, header) for header in map(decoded, about["fields"])]
    cells = [[decoded(cell) if isinstance(cell, str) else cell for cell in column.tolist()] for column in columns]
    features = [
        _feature(dict(zip(headers, row, strict=True)), shape)
        for shape, *row in zip(shapely.from_wkb(shapes, on_invalid="fix"), *cells, strict=True)
    ]
    return Layer(features, system_stated(about["crs"]))


def _feature(values: Mapping[str, Any], shape: BaseGeometry | None) -> Feature:
    texts = {name.strip(): _text(value) for name, value in values.items() if not _is_result(name)}
    given = {name: text for name, text in texts.items() if name and text.strip()}
    return Feature(given, None if shape is None or shape.is_empty else shape)


def _is_result(name: str) -> bool:
    return is_computed(name) or re.fullmatch(f"{COMPUTED_PREFIX}[0-9]+", name) is not None


def _text(value: Any) -> str:
    if value is None or value != value or isinstance(value, bytes):
        return ""
    if isinstance(value, list | dict | bool):
        return json.dumps(value, ensure_ascii=False)
    return number_text(value) if isinstance(value, int | float) else str(value).rstrip("\0")
