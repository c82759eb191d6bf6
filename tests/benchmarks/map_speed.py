"""Times the map with 15,000 slopes and outlines: python -m tests.benchmarks.map_speed"""

import gc
import os
import tempfile
import time
from pathlib import Path

import numpy as np
import shapely
from PySide6.QtWidgets import QApplication

from slopedesk import desk
from slopedesk.desk import Desk
from slopedesk.desk.maps.mapping import slopes_map, themes
from slopedesk.desk.maps.placing import import_backgrounds
from slopedesk.ui.map.canvas import MapCanvas
from slopedesk.ui.map.pen import features_image, rasters_image
from slopedesk.ui.tasks import Latest
from tests.map_samples import geojson, raster

SLOPES = 15_000


def timed(name, work, *arguments):
    start = time.perf_counter()
    result = work(*arguments)
    print(f"{name}: {1000 * (time.perf_counter() - start):,.0f} ms")
    return result


def drag(application, canvas):
    frames = []
    for _ in range(150):
        start = time.perf_counter()
        canvas.zoom_by(1.015)
        application.processEvents()
        frames.append(1000 * (time.perf_counter() - start))
        time.sleep(0.01)
    print(f"A frame while zooming: median {np.median(frames):.1f} ms, 95% within {np.percentile(frames, 95):.1f} ms")
    while any(each.is_waiting for each in canvas.findChildren(Latest)):
        application.processEvents()


def main(folder):
    random, application = np.random.default_rng(0), QApplication([])
    areas = shapely.buffer(shapely.points(random.uniform((140, 36), (141, 36.4), (SLOPES, 2))), 0.001, quad_segs=5)
    file = geojson(folder / "slopes.json", *(({"code": f"S-{place}"}, area.wkt) for place, area in enumerate(areas)))
    ground = raster(folder / "ground.tif", random.integers(0, 255, (3, 5000, 5000), np.uint8), (140, 36, 141, 36.4))
    with Desk.create(folder / "a.slopedesk") as register:
        timed("Import", desk.import_slopes, register, [file])
        import_backgrounds(register, [ground])
        gc.disable()  # as in the window
        for name in ("The first map", "A map after a change"):
            map_ = timed(name, slopes_map, register, register.survey.dossiers.values(), themes(register.survey)["risk"])
        canvas = MapCanvas("")
        canvas.resize(900, 500)
        canvas.show_map(map_)
        timed("All slopes, off the UI thread", features_image, map_, canvas.view, 1)
        timed("A 75 MB background, off the UI thread", rasters_image, map_, canvas.view, 1)
        timed("Finding the slope under the pointer", map_.key_at, canvas.view, 450, 250)
        canvas.show()
        drag(application, canvas)


if __name__ == "__main__":
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
