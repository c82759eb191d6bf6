"""ESRI ASCII grids. They are read without GDAL, which pads a short one with zeros."""

import re
from collections.abc import Sequence

import numpy as np

from slopedesk.engine.arrays import FloatArray
from slopedesk.messages import UserError, msg
from slopedesk.model.grid import Grid, check_size

_HEADER_LINE = re.compile(
    rb"(?:\xef\xbb\xbf)?\s*(ncols|nrows|[xy]llcorner|[xy]llcenter|cellsize|dx|dy|nodata_value)[ \t]+(\S+)", re.I
)
_CHUNK = re.compile(rb".{1,1000000}\S*", re.S)
_USUAL_NO_DATA = -9999.0


def is_esri(data: bytes) -> bool:
    return _HEADER_LINE.match(data) is not None


def read_esri(name: str, data: bytes, system: str) -> Grid:
    header: dict[str, float] = {}
    start = 0
    while line := _HEADER_LINE.match(data, start):
        header[line[1].decode().lower()], start = float(numbers([line[2]], name)[0]), line.end()
    try:
        rows, columns = int(header["nrows"]), int(header["ncols"])
        cell_x, cell_y = (header.get(key) or header["cellsize"] for key in ("dx", "dy"))
        west, south = (
            header[f"{axis}llcorner"] if f"{axis}llcorner" in header else header[f"{axis}llcenter"] - cell / 2
            for axis, cell in (("x", cell_x), ("y", cell_y))
        )
        if min(rows, columns, cell_x, cell_y) <= 0:
            raise ValueError("an empty grid")
    except (KeyError, ValueError, OverflowError) as error:
        raise UserError(
            msg(
                "The header of {name} needs ncols, nrows and cellsize above 0, with xllcorner and yllcorner. "
                "Export it again.",
                name=name,
            )
        ) from error
    check_size(rows, columns, name)
    values, count = np.empty(rows * columns), 0
    for chunk in _CHUNK.finditer(data, start):
        words = chunk[0].rstrip(b"\x1a").split()
        if (count := count + len(words)) <= values.size:
            values[count - len(words) : count] = numbers(words, name)
    if count != values.size:
        raise UserError(
            msg(
                "{name} has {count:,} values, but its header calls for {cells:,}. Export it again.",
                name=name,
                count=count,
                cells=rows * columns,
            )
        )
    values[values == header.get("nodata_value", _USUAL_NO_DATA)] = np.nan
    return Grid(values.reshape(rows, columns), west, south + rows * cell_y, cell_x, cell_y, system, name)


def numbers(words: Sequence[bytes | str], name: str) -> FloatArray:
    values = np.empty(len(words))
    for place, word in enumerate(words):
        try:
            values[place] = float(word)
        except ValueError as error:
            shown = word.decode(errors="replace") if isinstance(word, bytes) else word
            raise UserError(
                msg("{name} has “{value}” where a number belongs. Get the file again.", name=name, value=shown[:30])
            ) from error
    return values
