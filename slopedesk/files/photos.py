"""Reads photos. The register keeps a photo's bytes as they came, and they are turned upright only to be shown."""

import io
import os
import re
import struct
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from slopedesk.messages import UserError, msg
from slopedesk.model.names import natural_order
from slopedesk.model.photo import YEARS

if TYPE_CHECKING:
    from PIL.Image import Image

SUFFIXES = (".jpg", ".jpeg", ".png", ".tif", ".tiff", ".bmp", ".webp")
MOST_BYTES = 900_000_000  # SQLite stores up to 10⁹ in one value
MOST_PIXELS = 200_000_000

_FORMATS = ("JPEG", "PNG", "TIFF", "BMP", "WEBP")
_BLOCK_BYTES = 2**26  # blocks this large arrive zeroed; wiping reused smaller ones would hold up every thread


@dataclass(frozen=True)
class Exposure:
    """What the camera recorded. `position` is latitude and longitude in degrees."""

    year: int | None = None
    position: tuple[float, float] | None = None


def photos_in(folder: Path) -> list[Path]:
    """The pictures in a folder and in those inside it, in natural order. Hidden files and folders are passed over."""

    def refuse(error: OSError) -> None:
        raise _unreadable(error.filename, error)

    found: list[Path] = []
    for parent, folders, names in os.walk(folder, onerror=refuse):
        folders[:] = _visible(folders)
        found += [Path(parent, name) for name in _visible(names) if name.lower().endswith(SUFFIXES)]
    return found


def read_photo(path: Path) -> bytes:
    """The bytes of a picture that is known to decode."""
    data = _bytes_of(path)
    upright(data, 64, name=str(path))
    return data


def read_picture(path: Path, longest_px: int) -> "Image":
    return upright(_bytes_of(path), longest_px, name=str(path))


def read_exposure(path: Path) -> Exposure:
    """Only the date of the shot counts: the other EXIF dates say when a print was scanned or a file was edited."""
    from PIL.ExifTags import GPS, IFD, Base

    try:
        with path.open("rb") as file, _opened(file, str(path)) as picture:
            try:
                exif = picture.getexif()
                taken, gps = exif.get_ifd(IFD.Exif).get(Base.DateTimeOriginal), exif.get_ifd(IFD.GPSInfo)
            except (OSError, SyntaxError, ValueError, struct.error):  # damaged EXIF does not spoil the picture
                return Exposure()
    except OSError as error:
        raise _unreadable(path, error) from error
    year = re.match("[0-9]{4}", taken) if isinstance(taken, str) else None
    north = _degrees(gps, GPS.GPSLatitude, GPS.GPSLatitudeRef, "NS", 90)
    east = _degrees(gps, GPS.GPSLongitude, GPS.GPSLongitudeRef, "EW", 180)
    has_fix = gps.get(GPS.GPSStatus) != "V" and (north or east)  # a camera without a fix writes zeros
    return Exposure(
        int(year[0]) if year and int(year[0]) in YEARS else None,
        (north, east) if has_fix and north is not None and east is not None else None,
    )


def has_quick_preview(data: bytes) -> bool:
    """Only a JPEG decodes faster at a smaller size."""
    return data.startswith(b"\xff\xd8")


def upright(data: bytes, longest_px: int, *, name: str) -> "Image":
    """The picture in grey or RGB, turned as its EXIF orientation says, and reduced to fit `longest_px`."""
    from PIL import Image, ImageOps

    with _opened(io.BytesIO(data), name) as picture:
        width, height = (max(1, side * longest_px // max(picture.size)) for side in picture.size)
        picture.draft(None, (width, height))
        ImageOps.exif_transpose(picture, in_place=True)
        picture = _eight_bit(picture)
        picture.load()
        picture.thumbnail((longest_px, longest_px), Image.Resampling.LANCZOS)
        return picture if picture.mode in ("L", "RGB") else picture.convert("RGB")


@contextmanager
def _opened(file: io.BufferedIOBase, name: str) -> Iterator["Image"]:
    from PIL import Image

    Image.MAX_IMAGE_PIXELS = None  # Pillow's own limit is below the size of an aerial scan; ours follows
    Image.core.set_block_size(_BLOCK_BYTES)  # type: ignore[attr-defined]
    try:
        picture = Image.open(file, formats=_FORMATS)  # type: ignore[arg-type]
        if picture.width * picture.height > MOST_PIXELS:
            raise UserError(
                msg("{name} has more than {limit} million pixels. Reduce it.", name=name, limit=MOST_PIXELS // 10**6)
            )
        yield picture
    except (OSError, ValueError, SyntaxError) as error:
        raise UserError(
            msg("{name} is damaged or is not a picture. Use a JPEG, PNG, TIFF, BMP or WebP file.", name=name)
        ) from error


def _bytes_of(path: Path) -> bytes:
    try:
        if path.stat().st_size > MOST_BYTES:
            raise UserError(
                msg("{path} is larger than {limit} MB. Save it as JPEG.", path=path, limit=MOST_BYTES // 10**6)
            )
        return path.read_bytes()
    except OSError as error:
        raise _unreadable(path, error) from error


def _unreadable(path: Path, error: OSError) -> UserError:
    return UserError(msg("{path} could not be read ({reason}).", path=path, reason=error.strerror))


def _visible(names: Iterable[str]) -> list[str]:
    return sorted((name for name in names if not name.startswith(".")), key=natural_order)


def _degrees(gps: Mapping[int, Any], tag: int, side_tag: int, sides: str, limit: float) -> float | None:
    try:
        degrees, minutes, seconds = map(float, gps[tag])
        sign = {sides[0]: 1, sides[1]: -1}[gps[side_tag].strip("\0 ").upper()]
    except (KeyError, TypeError, ValueError, AttributeError, ZeroDivisionError):
        return None
    value = degrees + minutes / 60 + seconds / 3600
    return sign * value if 0 <= value <= limit else None


def _eight_bit(picture: "Image") -> "Image":
    """Plain conversion would turn a 16-bit scan white, and a transparent background black."""
    from PIL import Image

    if picture.mode.startswith(("I", "F")):
        deep = picture.convert("F")
        brightest = max(1.0, float(deep.getextrema()[1]))  # type: ignore[arg-type]
        return deep.point(lambda level: level * (255 / brightest)).convert("L")
    if picture.has_transparency_data:
        clear = picture if picture.mode == "RGBA" else picture.convert("RGBA")
        paper = Image.new("RGB", picture.size, "white")
        paper.paste(clear, mask=clear)
        return paper
    return picture if picture.mode in ("L", "RGB") else picture.convert("RGB")
