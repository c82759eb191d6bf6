"""Small elevation files, written as their publishers write them."""

import io
import zipfile
from typing import Annotated

import numpy as np
from pydantic import Field
from pyproj import CRS
from rasterio import Affine
from rasterio.io import MemoryFile

from slopedesk.display.blocks import Note
from slopedesk.messages import msg
from slopedesk.studies import rock_paths
from slopedesk.studies.attached import FeatureFile, GridFile, TerrainInputs
from slopedesk.studies.inputs import About, Inputs
from slopedesk.studies.study import Result, Study

ZONE_IX = CRS.from_epsg(6677).to_wkt("WKT1_ESRI")


def gml(points, columns, rows, *, south=36.0, west=139.75, seconds=0.4, start=(0, 0), datum="jgd2011", code="UTF-8"):
    """`points` are heights, or whole lines."""
    lines = "\n".join(each if isinstance(each, str) else f"地表面,{each:.2f}" for each in points)
    north, east = south + rows * seconds / 3600, west + columns * seconds / 3600
    return f"""<?xml version="1.0" encoding="{code}"?>
<Dataset xmlns:gml="http://www.opengis.net/gml/3.2" xmlns="http://fgd.gsi.go.jp/spec/2008/FGD_GMLSchema">
<DEM gml:id="DEM001"><coverage><gml:Envelope srsName="fguuid:{datum}.bl">
<gml:lowerCorner>{south:.9f} {west:.9f}</gml:lowerCorner><gml:upperCorner>{north:.9f} {east:.9f}</gml:upperCorner>
</gml:Envelope><gml:GridEnvelope><gml:low>0 0</gml:low><gml:high>{columns - 1} {rows - 1}</gml:high></gml:GridEnvelope>
<gml:tupleList>
{lines}
</gml:tupleList><gml:sequenceRule order="+x-y">Linear</gml:sequenceRule>
<gml:startPoint>{start[0]} {start[1]}</gml:startPoint></coverage></DEM></Dataset>""".encode(code)


def esri(values, west=0, south=0, cell=10):
    rows = np.nan_to_num(np.array(values, dtype=float), nan=-9999).tolist()
    header = f"ncols {len(rows[0])}\nnrows {len(rows)}\nxllcorner {west}\nyllcorner {south}\ncellsize {cell}\n"
    return (header + "NODATA_value -9999\n" + "\n".join(" ".join(map(repr, row)) for row in rows)).encode()


def geotiff(values, place, epsg, *, scale=1, **options):
    bands = np.array(values, ndmin=3)
    count, height, width = bands.shape
    with MemoryFile() as memory:
        size = {"count": count, "height": height, "width": width, "dtype": bands.dtype}
        with memory.open(driver="GTiff", crs=f"EPSG:{epsg}", transform=Affine(*place), **size, **options) as target:
            target.write(bands)
            target.scales = [scale] * count
        return memory.read()


def zipped(files, compression=zipfile.ZIP_DEFLATED):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", compression) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return packed.getvalue()


def hillside(folder, name="hill", rise=0.5):
    """300 m east by 200 m north from the origin of zone IX (36° N, 139° 50′ E), at 100 m + `rise` times east."""
    (folder / f"{name}.prj").write_text(ZONE_IX, "utf-8")
    (folder / f"{name}.asc").write_bytes(esri(np.tile(100 + rise * np.arange(5, 300, 10), (20, 1))))
    return folder / f"{name}.asc"


class Other(Inputs):
    grid: Annotated[GridFile, About(msg("Grid"), shape="grid")]


class SummitInputs(TerrainInputs):
    houses: Annotated[FeatureFile | None, About(msg("Map files"), shape="features")] = None
    others: Annotated[list[Other], About(msg("Grid files")), Field(default_factory=list)]


class Summit(Result):
    summit_m: float


def _summit(inputs, site):
    grids = [inputs.terrain(site), *(site.grid(other.grid) for other in inputs.others)]
    return Summit(summit_m=max(np.nanmax(grid.values) for grid in grids))


SUMMIT = Study(
    "rock-paths",
    msg("Elevation"),
    msg("Elevation"),
    SummitInputs,
    _summit,
    lambda inputs, result: [Note(f"{result.summit_m} m")],
    lambda site: [],
)


def use_summit_study(monkeypatch):
    """The least that a study with files can be, under the name of a real kind."""
    monkeypatch.setattr(rock_paths, "STUDY", SUMMIT)
