"""The cases of `limit_refusals`. Each writes its files in the current folder and gives the command's arguments."""

import io
import re
import sqlite3
import zipfile
from collections.abc import Callable, Iterable
from contextlib import closing
from itertools import repeat
from pathlib import Path

MB = 1_000_000
REGISTER = "r.slopedesk"
SLOPES, PHOTOS = ["import", "slopes", REGISTER], ["import", "photos", REGISTER, "--slope", "K-1"]
SECTION, STUDY, RAIN = ["section", "--line", "5,5 50,50"], ["run"], ["rain"]
HEADER = "ncols {}\nnrows {}\nxllcorner 0\nyllcorner 0\ncellsize 1\n"
POINT = '{"type":"Feature","geometry":{"type":"Point","coordinates":[139,35]}}'
STRENGTHS = "cohesion_kpa = 10\nfriction_deg = 30\nunit_weight_kn_m3 = 18\ntrials = 10"
RELEASE = "outline = [[900, 900], [920, 900], [920, 920]]\nrelease_depth_m = 2\nfriction = 0.3\nduration_s = 20"
QUAKE = 'magnitude = 7\ndepth_km = 10\nfault = [[0, 0], [900, 900]]\ncurves = "izu"'
MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'


def text(command: list[str], name: str, *parts: str) -> list[str]:
    Path(name).write_text("".join(parts), encoding="utf-8")
    return [*command, name]


def zeros(command: list[str], name: str, size: int) -> list[str]:
    """Pads the file, if there is one."""
    with Path(name).open("ab") as file:
        file.truncate(size)
    return [*command, name]


def zipped(command: list[str], name: str, members: Iterable[tuple[str, str | bytes]]) -> list[str]:
    with zipfile.ZipFile(name, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for member, content in members:
            archive.writestr(member, content)
    return [*command, name]


def book(
    rows: str = "", after: str = "", strings: str = "", styles: str = "", command: list[str] = SLOPES
) -> list[str]:
    from openpyxl import Workbook

    Workbook().save(blank := io.BytesIO())
    with zipfile.ZipFile(blank) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"
    listed = f'<Override PartName="/xl/sharedStrings.xml" ContentType="{kind}"/></Types>'
    parts["[Content_Types].xml"] = parts["[Content_Types].xml"].replace("</Types>", listed)
    parts["xl/worksheets/sheet1.xml"] = (
        f'<worksheet {MAIN}><dimension ref="A1"/><sheetData>{rows}</sheetData>{after}</worksheet>'
    )
    parts["xl/sharedStrings.xml"] = f"<sst {MAIN}>{strings}</sst>"
    parts["xl/styles.xml"] = parts["xl/styles.xml"].replace("</cellXfs>", f"{styles}</cellXfs>")
    return zipped(command, "book.xlsx", parts.items())


def row(*cells: object) -> str:
    typed = (f'<c t="str"><v>{cell}</v></c>' if isinstance(cell, str) else f"<c><v>{cell}</v></c>" for cell in cells)
    return f"<row>{''.join(typed)}</row>"


def rain_rows(count: int, spare: int) -> Iterable[tuple[object, ...]]:
    """Ten-minute values, with columns that are not rain."""
    from datetime import datetime, timedelta

    yield "time", "rain_mm", *(f"other{column}" for column in range(spare))
    for step in range(1, count):
        yield (
            str(datetime(1980, 1, 1) + timedelta(minutes=10 * step)),
            int(step % 500 < 9),
            *repeat(step % 97 + 100, spare),
        )


def merged(cells: str, count: int) -> str:
    return "<mergeCells>" + f'<mergeCell ref="{cells}"/>' * count + "</mergeCells>"


def photo(name: str, mode: str, width: int, height: int) -> list[str]:
    from PIL import Image

    Image.new(mode, (width, height)).save(name)
    return [*PHOTOS, name]


def grids(rows: int, columns: int, count: int = 1) -> list[str]:
    import numpy as np
    import rasterio

    hills = np.add.outer(*(60 * np.sin(np.arange(size, dtype=np.float32) / 150) for size in (rows, columns))) + 200
    names = [f"{number}.tif" for number in range(count)]
    for number, name in enumerate(names):
        place = {"crs": "EPSG:6677", "transform": rasterio.Affine(1, 0, number * columns, 0, -1, rows)}
        with rasterio.open(name, "w", "GTiff", columns, rows, 1, dtype="float32", compress="deflate", **place) as file:
            file.write((hills * 8).round() / 8, 1)
    return [*SECTION, *names]


def sheet(points: int) -> bytes:
    from tests.elevation_samples import gml

    return re.sub(rb"(?<=<gml:tupleList>)", "地表面,10.25\n".encode() * points, gml([], 2, 2))


def features(*each: str) -> list[str]:
    return text(
        [*SLOPES, "--number", "S"], "a.geojson", '{"type":"FeatureCollection","features":[', ",".join(each), "]}"
    )


def shapefile(count: int) -> list[str]:
    from tests import map_samples

    map_samples.shapefile(Path("a.shp"), {"code": ["a"] * count}, ["POINT (139 35)"] * count)
    return [*SLOPES, "a.shp"]


def study(kind: str, *more: str, **changes: object) -> list[str]:
    from slopedesk.studies.examples import example_file

    example = re.sub(rf"(?m)^({'|'.join(changes)}) = .*", "", example_file(kind))
    return text(STUDY, "a.toml", *(f"{key} = {value}\n" for key, value in changes.items()), example, *more)


def on_grid(kind: str, inputs: str, rows: int = 5000) -> list[str]:
    return text(STUDY, "a.toml", f'kind = "{kind}"\ndem = "{grids(rows, 8000)[-1]}"\n', inputs)


def links(count: int) -> Iterable[str]:
    return (f'[[links]]\nname = "{n}"\nstart = "{n}"\nend = "{n + 1}"\nlength_km = 1\n' for n in range(count))


def tree(levels: int, leaves: int) -> list[str]:
    def branch(level: int, number: int) -> str:
        return f'[[{".".join(["branches"] * level)}]]\nname = "{number}"\nprobability = {int(number == 0)}\n'

    branches = *(branch(level, 0) for level in range(1, levels)), *(branch(levels, n) for n in range(leaves))
    return text(STUDY, "a.toml", 'kind = "event-tree"\nevents_per_year = 0.1\n', *branches)


def stored(levels: int) -> list[str]:
    with closing(sqlite3.connect(REGISTER)) as database, database:
        database.execute("UPDATE records SET fields = ?", ['{"notes":' + "[" * levels + "]" * levels + "}"])
    return ["show", REGISTER]


CASES: dict[str, tuple[str, Callable[[], list[str]]]] = {
    "table: size": ("100 MB", lambda: zeros(SLOPES, "a.csv", 100 * MB + 1)),
    "table: rows": ("2,000,000 rows", lambda: text(SLOPES, "a.csv", "code\n", f"{'x' * 48}\n" * 2 * MB)),
    "table: columns": ("16,384 columns", lambda: text(SLOPES, "a.csv", "code", ",a" * 16_384, "\n1")),
    "table: cells": ("10,000,000 cells", lambda: text(SLOPES, "a.csv", "code,b,c,d,e,f,g,h,i,j\n" * (MB + 1))),
    "table: padded cells": ("10,000,000 cells", lambda: text(SLOPES, "a.csv", "code", "," * 9999, "\n1" * 1001)),
    "workbook: unpacked": ("500 MB", lambda: book(" " * 500 * MB)),
    "workbook: cells": ("10,000,000 cells", lambda: book(row(*range(10)) * (MB + 1))),
    "workbook: sparse cells": ("10,000,000 cells", lambda: book('<row><c r="XFD1"><v>1</v></c></row>' * 611)),
    "workbook: rows": ("1,048,576 rows", lambda: book("<row/>" * 1_048_577)),
    "workbook: one row": ("damaged", lambda: book(row(*repeat(1, 9 * MB)))),
    "workbook: strings": ("different texts", lambda: book(strings="<si><t>ab</t></si>" * (2 * MB + 1))),
    "workbook: styles": ("formats", lambda: book(styles="<xf/>" * 500_001)),
    "workbook: merged ranges": ("merged", lambda: book(after=merged("A1:A2", 500_001))),
    "workbook: merged cells": ("merged", lambda: book(row(1) * 10_002, merged("A1:A10002", 200))),
    "workbook: elements": ("formats", lambda: book(f"<row><c>{'<v/>' * 1000}</c></row>" * 40_001)),
    "workbook: one text": ("damaged", lambda: book(row("a" * 450 * MB))),
    "workbook: nesting": ("damaged", lambda: book(after="<a>" * 100 + "</a>" * 100)),
    "TOML: size": ("10 MB", lambda: text(STUDY, "a.toml", "[[a]]\n" * (10 * MB // 6 + 1))),
    "TOML: key": ("100 parts", lambda: text(STUDY, "a.toml", "a", ".a" * 100, " = 1")),
    "TOML: nesting": ("100 levels", lambda: study("event-tree", note="[" * 100 + "]" * 100)),
    "tree: levels": ("8 forks", lambda: tree(9, 1)),
    "tree: branches": ("500 branches", lambda: tree(1, 501)),
    "register: nesting": ("damaged", lambda: stored(300)),
    "map: features": ("500,000 features", lambda: features(*repeat(POINT, 500_001))),
    "map: Shapefile features": ("500,000 features", lambda: shapefile(500_001)),
    "map: JSON values": ("500,000 features", lambda: features(*repeat("[]", 30 * MB))),
    "map: nesting": ("not a readable", lambda: features("[" * 1000 + "]" * 1000)),
    "photo: size": ("900 MB", lambda: zeros(PHOTOS, photo("a.jpg", "RGB", 8, 8)[-1], 900 * MB + 1)),
    "photo: pixels": ("200 million pixels", lambda: photo("a.bmp", "RGB", 20_000, 10_001)),
    "grid: ASCII cells": ("40,000,000", lambda: text(SECTION, "a.asc", HEADER.format(8000, 5001), "1 " * 40_008_000)),
    "grid: ASCII surplus": (
        "calls for",
        lambda: zipped(SECTION, "a.zip", [("a.asc", HEADER.format(2, 2) + "1 " * 199 * MB)]),
    ),
    "grid: GeoTIFF cells": ("40,000,000", lambda: grids(5001, 8000)),
    "grid: joined cells": ("40,000,000", lambda: grids(5000, 8000, 2)),
    "grid: GSI size": ("50 MB", lambda: zipped(SECTION, "a.zip", [("a.xml", sheet(24 * MB))])),
    "grid: GSI surplus": ("damaged", lambda: zipped(SECTION, "a.zip", [("a.xml", sheet(3 * MB))])),
    "zip: files": ("5,000 files", lambda: zipped(SECTION, "a.zip", ((f"{n}.txt", "") for n in range(5001)))),
    "zip: one file": ("400 MB", lambda: zipped(SECTION, "a.zip", [("a.asc", bytes(400 * 2**20 + 1))])),
    "zip: in all": ("2,000 MB", lambda: zipped(SECTION, "a.zip", ((f"{n}.txt", bytes(350 * MB)) for n in range(6)))),
    "rain: years": (
        "160 years",
        lambda: text(
            RAIN,
            "a.csv",
            "time,rain_mm",
            *(f"\n{year}-01-01 0{hour}:00,1" for year in range(1860, 2022) for hour in (1, 2)),
        ),
    ),
    "trials: rock-paths": ("rocks", lambda: study("rock-paths", rocks=MB + 1)),
    "trials: rock-blocks": ("trials", lambda: study("rock-blocks", trials=2001)),
    "trials: stability-3d": ("trials", lambda: study("stability-3d", trials=100_001)),
    "trials: network": ("trials", lambda: study("network", trials=100 * MB + 1)),
    "trials: network by links": ("1,000 links", lambda: study("network", *links(993), trials=10 * MB + 1)),
    "cells: stability search": ("12,000,000", lambda: on_grid("stability-3d", STRENGTHS, 1501)),
    "cells: regional fragility": ("24,000,000", lambda: on_grid("regional-fragility", QUAKE, 3001)),
    "largest CSV": (
        "",
        lambda: text(RAIN, "a.csv", *(",".join(map(str, cells)) + "\n" for cells in rain_rows(2 * MB, 3))),
    ),
    "largest workbook": ("", lambda: book("".join(row(*cells) for cells in rain_rows(MB, 8)), command=RAIN)),
    "largest formats": ("", lambda: book(row("code") + row("a"), styles="<xf/>" * 499_000)),
    "largest photo, RGB": ("", lambda: photo("a.tif", "RGB", 20_000, 10_000)),
    "largest photo, RGBA": ("", lambda: photo("a.tif", "RGBA", 20_000, 10_000)),
    "largest photo, 16-bit": ("", lambda: photo("a.tif", "I;16", 20_000, 10_000)),
    "largest GeoTIFF": ("", lambda: grids(5000, 8000)),
    "largest stability search": ("", lambda: on_grid("stability-3d", STRENGTHS, 1500)),
    "largest debris flow": ("", lambda: on_grid("debris-flow", RELEASE)),
    "largest regional fragility": ("", lambda: on_grid("regional-fragility", QUAKE, 3000)),
    "100,000 slopes": ("", lambda: text(SLOPES, "a.csv", "code,name", *(f"\nS{n},a" for n in range(100_000)))),
    "largest ASCII grid": ("", lambda: text(SECTION, "a.asc", HEADER.format(8000, 5000), "1 " * 40 * MB)),
}
"""By name, the words that the refusal must hold (none if the file is to be accepted), and what makes it."""
