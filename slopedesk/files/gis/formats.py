"""The formats and coordinate systems of map files, and what a user may have to say about a file."""

import re
from dataclasses import dataclass
from pathlib import Path

from slopedesk.files.input import MOST_FILE_MB
from slopedesk.messages import Label, UserError, msg
from slopedesk.model.names import identity

VECTOR_SUFFIXES = (".gpkg", ".geojson", ".json", ".shp")
RASTER_SUFFIXES = (".tif", ".tiff", ".mbtiles")
TIFF_STARTS = (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")
MOST_BACKGROUND_MB = MOST_FILE_MB
FIELD_NAMES_SUFFIX = ".fields.csv"
COMPUTED_PREFIX = "calc_"

ZONES = (
    *("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X"),
    *("XI", "XII", "XIII", "XIV", "XV", "XVI", "XVII", "XVIII", "XIX"),
)


@dataclass(frozen=True)
class Datum:
    label: Label
    degrees_epsg: int
    first_zone_epsg: int


DATUMS = {
    "jgd2011": Datum(Label("JGD2011", "世界測地系（JGD2011）"), 6668, 6669),
    "jgd2000": Datum(Label("JGD2000", "世界測地系（JGD2000）"), 4612, 2443),
    "tokyo": Datum(Label("Tokyo datum", "旧日本測地系（Tokyo）"), 4301, 30161),
}


@dataclass(frozen=True)
class GisOptions:
    """How to read map files.

    code_column: the column that holds the codes, if its header does not say so.
    prefix:      instead, give each feature a new code that is this and a number.
    system:      the coordinate system, as `epsg_of` reads it, in place of what the file says.
    swap_axes:   the file has north first, as surveyors write X and Y.
    """

    code_column: str | None = None
    prefix: str | None = None
    system: str | None = None
    swap_axes: bool = False


def is_vector(path: Path) -> bool:
    return path.suffix.lower() in VECTOR_SUFFIXES


def epsg_of(system: str) -> int:
    """The number of a system named like `latlon`, `IX`, `9`, `tokyo:IX` or `EPSG:6677`. JGD2011 is the default."""
    if numbered := re.fullmatch(r"epsg:([0-9]{4,6})", identity(system)):
        return int(numbered[1])
    name, _, zone = identity(system).removesuffix("系").rpartition(":")
    if datum := DATUMS.get(name or "jgd2011"):
        if zone == "latlon":
            return datum.degrees_epsg
        for place, numeral in enumerate(ZONES):
            if zone in (numeral.lower(), str(place + 1)):
                return datum.first_zone_epsg + place
    raise unknown_system(system)


def unknown_system(system: str) -> UserError:
    return UserError(
        msg(
            "“{value}” is not a coordinate system. Give latlon or a zone from I to XIX, with jgd2000: or tokyo: "
            "in front for those datums.",
            value=system,
        )
    )
