"""Slope reports in batches, out of a register of each size.

The register is the merged survey with 1,000 embankments added, over a shaded elevation grid. Each slope that is printed
has three raters, a location map, and a 3-megapixel JPEG that no other in its batch has. An embankment also has the
rainfall study on ten years of hourly rain, with its charts and event tree.
"""

import io
import shutil
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path

import numpy as np
from PIL import Image

from slopedesk import desk
from slopedesk.desk import Desk
from slopedesk.desk.demo.material import Specimen, rating_of, study_inputs
from slopedesk.desk.gauges import put_rain
from slopedesk.desk.maps.placing import import_backgrounds
from slopedesk.desk.ratings import put_ratings
from slopedesk.desk.slopes import put_slopes
from slopedesk.desk.study_saving import put_study
from slopedesk.files.forms import bundled_forms
from slopedesk.messages import msg
from slopedesk.model.synthetic_rain import synthetic_rain
from tests.benchmarks.office import surveys
from tests.benchmarks.office.figures import Figures, peak_mb
from tests.benchmarks.office.processes import in_new_process

BATCHES = (100, 1_000)
SORTS = {"landslides": "K", "embankments": "E"}
PHOTO_PIXELS, GRID_CELLS = (2048, 1536), (2400, 3000)
PREFECTURE = 140.65, 38.75, 142.05, 40.45


def prepare(folder: Path, size: int) -> None:
    if (path := _register(folder, size)).exists():
        return
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        with Desk.open(shutil.copy(surveys.merged(folder, size), Path(scratch, path.name)), "Lead") as made:
            _add_embankments(made)
            _add_terrain(made, Path(scratch, "terrain.tif"))
            _add_photos(made, Path(scratch, "photos"))
        made.path.replace(path)


def measure(folder: Path, size: int) -> Figures:
    """Each batch is printed in Japanese by a new process, into one PDF.

    The clock runs from the open register to the finished file: imports, fonts, the summary and its map are included.
    The memory is the peak of the whole process, the open register included.
    """
    figures = {}
    for sort, letter in SORTS.items():
        for batch in BATCHES:
            rate, peak = in_new_process(_print, _register(folder, size), _codes(letter, batch))
            figures |= {f"Print {batch:,} {sort} (slopes/s)": rate, f"Print {batch:,} {sort} (MB)": peak}
    return figures


def _print(register: Path, codes: list[str]) -> tuple[float, float]:
    with Desk.open(register) as opened, tempfile.TemporaryDirectory() as scratch:
        assert opened.survey.dossiers
        started, used = time.perf_counter(), time.process_time()
        from slopedesk.reports import write_slope_report

        pages = write_slope_report(opened, Path(scratch, "report.pdf"), codes, "ja")
        taken, used = time.perf_counter() - started, time.process_time() - used
    print(f"  {pages:,} pages in {taken:.1f} s, with {used:.1f} s of CPU", file=sys.stderr)
    return len(codes) / taken, peak_mb()


def _register(folder: Path, size: int) -> Path:
    return folder / f"printing-{size}.slopedesk"


def _codes(letter: str, count: int) -> list[str]:
    return [f"{letter}-{number + 1}" for number in range(count)]


def _add_embankments(made: Desk) -> None:
    form, codes = bundled_forms()["embankment"], _codes("E", max(BATCHES))
    banks = [
        Specimen(replace(slope, code=code), form, seed % 10 / 10, seed)
        for seed, (slope, code) in enumerate(zip(surveys.slopes(len(codes), "embankment"), codes, strict=True))
    ]
    put_slopes(made, [bank.slope for bank in banks])
    put_ratings(made, [rating_of(bank, rater) for bank in banks for rater in surveys.RATERS])
    put_rain(made, [synthetic_rain("Synthetic gauge")], codes)
    with made.change(msg("Edit study")) as change:
        for bank in banks:
            put_study(made, change, bank.slope.code, "rail-rainfall", study_inputs(bank), "")


def _add_terrain(made: Desk, file: Path) -> None:
    from slopedesk.files.gis.rasters import elevation_tiff

    file.write_bytes(elevation_tiff(600 + 300 * _ridges(GRID_CELLS), PREFECTURE))
    import_backgrounds(made, [file], synthetic=True)


def _add_photos(made: Desk, folder: Path) -> None:
    """Each is another part of one large picture, which has detail down to the pixel."""
    folder.mkdir()
    width, height = PHOTO_PIXELS
    ground = _ridges((width + max(BATCHES), height))
    tones = (
        ground[..., np.newaxis] * (30, 35, 25)
        + (100, 120, 80)
        + np.random.default_rng(0).normal(0, 6, (*ground.shape, 1))
    )
    scene = Image.fromarray(tones.clip(0, 255).astype(np.uint8))
    for number in range(max(BATCHES)):
        scene.crop((number, 0, number + width, height)).save(jpeg := io.BytesIO(), "JPEG", quality=85)
        for code in (f"{letter}-{number + 1}" for letter in SORTS.values()):
            (folder / f"{code}_synthetic.jpg").write_bytes(jpeg.getvalue())
    desk.import_photos(made, [folder])


def _ridges(size: tuple[int, int]) -> np.ndarray:
    random = np.random.default_rng(0)
    layers = (
        np.asarray(Image.fromarray(random.normal(size=(cells, cells)).astype(np.float32)).resize(size))
        * (16 / cells) ** 0.7
        for cells in (16, 64, 256, 1024)
    )
    return sum(layers)
