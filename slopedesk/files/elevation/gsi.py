"""The elevation model of GSI's Fundamental Geospatial Data (基盤地図情報 数値標高モデル), in JPGIS GML."""

import re
from dataclasses import dataclass
from xml.etree import ElementTree

import numpy as np

from slopedesk.engine.arrays import FloatArray
from slopedesk.files.elevation.esri import numbers
from slopedesk.files.gis.formats import DATUMS
from slopedesk.messages import UserError, msg
from slopedesk.model.grid import Grid, check_size

MOST_SHEET_MB = 50  # a sheet of 1 m cells has 843,750 points

_NO_DATA_M = -9999.0
_NO_DATA_LABEL = "データなし"
_MOST_TAGS = 10_000  # a sheet has about sixty
_SIGNS_OF_GSI = ("gsi.go.jp", "基盤地図情報", "nlftp.mlit.go.jp")
# JGD2024 changed heights only, so its latitudes and longitudes are those of JGD2011.
_POSITIONS = {"jgd2000": "jgd2000", "jgd2011": "jgd2011", "jgd2024": "jgd2011"}


@dataclass(frozen=True)
class Sheet:
    """`datum` is as a GSI sheet labels it, and empty for any other file."""

    grid: Grid
    datum: str = ""


class NotElevationError(UserError):
    """A file of something else, such as the metadata that comes in every download."""

    def __init__(self, name: str, *, is_gsi: bool) -> None:
        product = msg(
            "{name} is another map product, with no grid of elevations. From GSI's Fundamental Geospatial Data "
            "(基盤地図情報), download the Digital Elevation Model (数値標高モデル): DEM5A, DEM10B or DEM1A.",
            name=name,
        )
        other = msg(
            "{name} holds no grid. Choose a GeoTIFF, an ESRI ASCII grid, or GSI's elevation XML or zip.", name=name
        )
        super().__init__(product if is_gsi else other)
        self.is_gsi = is_gsi


def is_xml(data: bytes) -> bool:
    return data[:200].removeprefix(b"\xef\xbb\xbf").lstrip().startswith(b"<")


def read_gsi(name: str, data: bytes) -> Sheet:
    text = _decoded(data[: MOST_SHEET_MB * 1_000_000])
    if not re.search(r"<(\w+:)?DEM[\s>]", text):
        raise NotElevationError(name, is_gsi=any(sign in text[:5000] for sign in _SIGNS_OF_GSI))
    if len(data) > MOST_SHEET_MB * 1_000_000:
        raise UserError(
            msg(
                "{name} is over {limit} MB, which no sheet of GSI's is. Download it again.",
                name=name,
                limit=MOST_SHEET_MB,
            )
        )
    try:
        if "<!DOCTYPE" in text or text.count("<") > _MOST_TAGS:  # without a document type there are no entities
            raise ValueError("more than a sheet holds")
        (model,) = ElementTree.fromstring(text).findall(".//{*}DEM")
        return _sheet(name, model)
    except (ElementTree.ParseError, ValueError, LookupError) as error:
        raise UserError(
            msg("{name} is damaged, or is not laid out as GSI's elevation files are. Download it again.", name=name)
        ) from error


def _decoded(data: bytes) -> str:
    """Older downloads are in Shift_JIS, which the XML parser does not read."""
    is_shift_jis = re.search(rb"encoding=.(shift.jis|windows-31j|cp932)", data[:200], re.I)
    return data.decode("cp932" if is_shift_jis else "utf-8-sig", errors="replace").lstrip()


def _sheet(name: str, model: ElementTree.Element) -> Sheet:
    def element(tag: str) -> ElementTree.Element:
        return model.findall(f".//{{*}}{tag}")[0]

    def words(tag: str) -> list[str]:
        return (element(tag).text or "").replace(",", " ").split()

    (south, west), (north, east) = (map(float, words(tag)) for tag in ("lowerCorner", "upperCorner"))
    (left, top), (right, bottom) = (map(int, words(tag)) for tag in ("low", "high"))
    start_x, start_y = map(int, words("startPoint")) if model.findall(".//{*}startPoint") else (left, top)
    is_placed = -90 <= south < north <= 90 and -180 <= west < east <= 180
    is_in_order = all(rule.get("order") == "+x-y" for rule in model.findall(".//{*}sequenceRule"))
    if not (is_placed and is_in_order and left <= start_x <= right and top <= start_y <= bottom):
        raise ValueError("not a sheet")
    rows, columns = bottom - top + 1, right - left + 1
    check_size(rows, columns, name)
    if (element("tupleList").text or "").count(",") > rows * columns:
        raise ValueError("more points than cells")
    heights, first = _heights(name, words("tupleList")), (start_y - top) * columns + start_x - left
    if first + heights.size > rows * columns:
        raise ValueError("more points than cells")
    values = np.full(rows * columns, np.nan)
    values[first : first + heights.size] = heights
    datum = element("Envelope").get("srsName", "").lower().removeprefix("fguuid:").removesuffix(".bl")
    system = f"EPSG:{DATUMS[_POSITIONS[datum]].degrees_epsg}"
    west, south, east, north = map(_on_whole_second, (west, south, east, north))
    cells = (east - west) / columns, (north - south) / rows
    return Sheet(Grid(values.reshape(rows, columns), west, north, *cells, system, name), datum.upper())


def _heights(name: str, words: list[str]) -> FloatArray:
    """Each point is a label and a height. Water with a measured level keeps it; any label can go with -9999."""
    if len(words) % 2:
        raise ValueError("a point has no height")
    heights = numbers(words[1::2], name)
    is_labelled = np.array([label == _NO_DATA_LABEL for label in words[::2]], dtype=bool)
    return np.where(is_labelled | (heights <= _NO_DATA_M), np.nan, heights)


def _on_whole_second(degrees: float) -> float:
    """Sheets end on whole seconds, which the files round to nine decimals of a degree."""
    seconds = degrees * 3600
    return round(seconds) / 3600 if abs(seconds - round(seconds)) < 1e-4 else degrees
