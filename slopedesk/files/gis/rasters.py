"""Backgrounds: a GeoTIFF or raster MBTiles, drawn onto the map's plane.

A file is opened from memory, with nothing beside it and by the one driver that its first bytes call for.
"""

import math
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
import rasterio
from PIL import Image
from rasterio import warp, windows
from rasterio._err import CPLE_BaseError
from rasterio.enums import ColorInterp, Resampling
from rasterio.errors import RasterioError
from rasterio.io import DatasetReader, MemoryFile

from slopedesk.engine.arrays import FloatArray
from slopedesk.files.gis.formats import DATUMS, TIFF_STARTS
from slopedesk.messages import UserError, msg
from slopedesk.model.geometry import EQUATOR_RADIUS_M, PLANE_EPSG, Background, Box, metres_per_unit, to_plane

_DRIVERS = {
    **dict.fromkeys(TIFF_STARTS, ("GTiff", ".tif")),
    b"SQLite format 3\0": ("MBTiles", ".mbtiles"),
}
_ALONE = {"GDAL_DISABLE_READDIR_ON_OPEN": "EMPTY_DIR", "GDAL_PAM_ENABLED": "NO", "GTIFF_SRS_SOURCE": "EPSG"}
_SAMPLE_PX = 256
_EDGE_PX = 2


def background_of(data: bytes, digest: str, name: str) -> Background:
    """Where the picture lies, and whom it credits."""
    with opened(data, name) as source:
        if (
            source.crs is None
            or source.transform.is_identity
            or not (source.crs.is_geographic or source.crs.is_projected)
        ):
            raise UserError(
                msg("{name} does not say where it lies. Export it from a GIS with its coordinate system.", name=name)
            )
        _sample(source)
        west, south, east, north = (round(edge, 6) for edge in warp.transform_bounds(source.crs, 4326, *source.bounds))
        tags = source.tags()
        credit = re.sub("<[^>]*>", "", tags.get("attribution") or tags.get("TIFFTAG_COPYRIGHT", ""))
        return Background(digest, name, (west, min(south, north), east, max(south, north)), " ".join(credit.split()))


def picture_of(data: bytes, background: Background, box: Box, width_px: int, height_px: int) -> Image.Image:
    """This box of the plane as an RGBA picture, clear where the file has nothing. Only what shows is read."""
    picture = np.zeros((4, height_px, width_px), np.uint8)
    own = background.plane_box
    shared = max(box[0], own[0]), max(box[1], own[1]), min(box[2], own[2]), min(box[3], own[3])
    if shared[0] < shared[2] and shared[1] < shared[3]:
        with opened(data, background.name) as source:
            window = _window(source, shared)
            shown_px = max(shared[2] - shared[0], shared[3] - shared[1]) * width_px / (box[2] - box[0])
            kept = min(1, 1.5 * shown_px / max(window.width, window.height))
            shape = max(2, round(window.height * kept)), max(2, round(window.width * kept))
            step = rasterio.Affine.scale(window.width / shape[1], window.height / shape[0])
            transform = source.transform @ rasterio.Affine.translation(window.col_off, window.row_off) @ step
            pixel = (box[2] - box[0]) / width_px, (box[3] - box[1]) / height_px
            colours = _colours(source, window, shape, _cell_m(source, transform, background))
            picture = picture[: len(colours)]
            warp.reproject(
                colours,
                picture,
                src_transform=transform,
                src_crs=source.crs,
                dst_transform=rasterio.Affine(pixel[0], 0, box[0], 0, -pixel[1], box[3]),
                dst_crs=f"EPSG:{PLANE_EPSG}",
                resampling=Resampling.bilinear,
                src_alpha=len(colours),
                dst_alpha=len(colours),
            )
    return Image.fromarray(np.moveaxis(picture, 0, -1)).convert("RGBA")


def elevation_tiff(elevation_m: FloatArray, box: Box) -> bytes:
    """A GeoTIFF of a grid whose first row is the northernmost, over a box in JGD2011 degrees, to 1/8 m."""
    rows, columns = elevation_m.shape
    transform = rasterio.Affine((box[2] - box[0]) / columns, 0, box[0], 0, (box[1] - box[3]) / rows, box[3])
    place = {"crs": f"EPSG:{DATUMS['jgd2011'].degrees_epsg}", "transform": transform, "width": columns, "height": rows}
    with MemoryFile() as memory:
        with memory.open(driver="GTiff", count=1, dtype="float32", compress="deflate", predictor=3, **place) as target:
            target.write(((elevation_m * 8).round() / 8).astype(np.float32), 1)
        return bytes(memory.read())


@contextmanager
def opened(data: bytes, name: str) -> Iterator[DatasetReader]:
    refusal = UserError(msg("{name} is not a readable GeoTIFF or raster MBTiles. Export it again.", name=name))
    known = next((each for start, each in _DRIVERS.items() if data.startswith(start)), None)
    if known is None:
        raise refusal
    try:
        with (
            warnings.catch_warnings(action="ignore"),
            rasterio.Env(**_ALONE),
            MemoryFile(data, ext=known[1]) as memory,
            memory.open(driver=known[0]) as source,
        ):
            if source.tags(ns="OVERVIEWS"):  # it can name any other file, which GDAL would open when zoomed out
                raise refusal
            yield source
    except (RasterioError, CPLE_BaseError, ValueError, IndexError, OverflowError) as error:
        raise refusal from error


def _window(source: DatasetReader, box: Box) -> windows.Window:
    west, south, east, north = warp.transform_bounds(PLANE_EPSG, source.crs, *box)
    corners = np.array([~source.transform @ (x, y) for x in (west, east) for y in (south, north)])
    size = np.array([source.width, source.height])
    first = np.clip(np.floor(corners.min(axis=0)) - _EDGE_PX, 0, size - 1).astype(int)
    last = np.clip(np.ceil(corners.max(axis=0)) + _EDGE_PX, first + 1, size).astype(int)
    return windows.Window(*first.tolist(), *(last - first).tolist())


def _cell_m(source: DatasetReader, transform: Any, background: Background) -> tuple[float, float]:
    """How far east the next column is, and how far north the next row."""
    if not source.crs.is_geographic:
        return transform.a or transform.b, transform.e or transform.d
    degree_m = math.radians(EQUATOR_RADIUS_M)
    return transform.a * degree_m * metres_per_unit(to_plane(background.box)[:, 1].mean()), transform.e * degree_m


def _colours(source: DatasetReader, window: windows.Window, shape: tuple[int, int], cell_m: tuple[float, float]) -> Any:
    """Red, green and blue, or else grey, and then alpha. One band of anything but bytes is taken for elevation."""
    bands = [1, 2, 3] if source.count >= 3 else [1]
    has_palette = source.colorinterp[0] == ColorInterp.palette
    resampling = Resampling.nearest if has_palette else Resampling.bilinear
    values = source.read(bands, window=window, out_shape=(len(bands), *shape), masked=True, resampling=resampling)
    if has_palette:
        palette = source.colormap(1)
        colours = np.array([palette[place] for place in range(len(palette))]).take(values.data[0], axis=0, mode="clip")
        return np.moveaxis(colours, -1, 0).astype(np.uint8)
    if values.dtype != np.uint8 and len(bands) == 1:
        values = np.ma.masked_invalid(_shaded(values[0].astype(float).filled(np.nan), cell_m)[None])
    elif values.dtype != np.uint8:
        low, high = np.percentile(_sample(source), [2, 98])
        values = np.ma.masked_invalid((values - low) * 255 / max(high - low, 1e-9))
    alpha = 255 * ~np.ma.getmaskarray(values).all(axis=0)
    colours = np.nan_to_num(values.data).clip(0, 255)
    return np.concatenate([colours, [alpha]]).astype(np.uint8)


def _shaded(elevation_m: FloatArray, cell_m: tuple[float, float]) -> FloatArray:
    """Lit from the north-west, 45° up."""
    north, east = np.gradient(elevation_m, cell_m[1], cell_m[0])
    light = (0.5 * east - 0.5 * north + math.sqrt(0.5)) / np.sqrt(1 + east**2 + north**2)
    return np.where(np.isnan(elevation_m), np.nan, 40 + 235 * light.clip(0, 1))


def _sample(source: DatasetReader) -> Any:
    values = np.ma.masked_invalid(source.read(1, out_shape=(_SAMPLE_PX, _SAMPLE_PX), masked=True)).compressed()
    return values if values.size else np.zeros(1)
