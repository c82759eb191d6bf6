"""The demo's road network: synthetic lines and slopes of its own, and the ratios that their records give."""

import json
import tempfile
from pathlib import Path

import numpy as np

from slopedesk.desk.desk import Desk
from slopedesk.desk.movements import record_findings
from slopedesk.desk.ratings import put_ratings
from slopedesk.desk.slopes import put_slopes
from slopedesk.desk.study_appraisal import site_of
from slopedesk.desk.study_saving import save_study
from slopedesk.display.language import tr
from slopedesk.engine.arrays import FloatArray
from slopedesk.model.items import CategoryItem
from slopedesk.model.movement import Finding
from slopedesk.model.rating import Rating
from slopedesk.model.slope import Slope
from slopedesk.studies.road_slopes import FORM_ID

_SLOPES_A_ROAD = 8
_STORMS = ("2019-10-13", "2022-07-16", "2024-08-12")
# Longitude and latitude. The last road stops 2 m short of the second, as drawn roads do.
_LINES = (
    ((140.815, 38.812), (140.845, 38.820), (140.875, 38.816), (140.905, 38.828)),
    ((140.815, 38.812), (140.828, 38.836), (140.860, 38.846), (140.890, 38.846), (140.905, 38.828)),
    ((140.875, 38.84602), (140.868, 38.856), (140.848, 38.862)),
)


def add_network(desk: Desk, rater: str = "A") -> None:
    roads = dict(zip((tr("Valley road"), tr("Ridge road"), tr("Village lane")), map(np.array, _LINES), strict=True))
    _add_slopes(desk, roads, rater)
    town, village, hamlet = tr("Town"), tr("Village"), tr("Hamlet")
    values = {
        "note": tr("The roads, places, traffic and prices are synthetic."),
        "roads": _attached(desk, roads),
        "expected_failures": 1.0,
        "storms_per_year": 0.2,
        "places": [
            {"name": town, "at": "38.812, 140.815", "hub": True},
            {"name": village, "at": "38.828, 140.905", "people": 340},
            {"name": hamlet, "at": "38.862, 140.848", "people": 45},
        ],
        "pairs": [{"start": town, "end": village, "vehicles": 800}, {"start": town, "end": hamlet, "vehicles": 90}],
        "closure_days": 7,
        "yen_per_km": 60,
        "yen_per_lost_trip": 5000,
    }
    save_study(desk, "", "network", values, tr("Road network (synthetic)"))
    save_study(desk, "", "slope-ratios", {"form": FORM_ID}, tr("Ratios (synthetic)"))


def _add_slopes(desk: Desk, roads: dict[str, FloatArray], rater: str) -> None:
    """A slope with a higher score is the likelier to have failed."""
    form, random = desk.survey.form(FORM_ID), np.random.default_rng(6)
    items = [item for item in form.scored if isinstance(item, CategoryItem)]
    slopes: list[Slope] = []
    ratings, findings = [], {}
    for road, line in roads.items():
        for along in (np.arange(_SLOPES_A_ROAD) + 0.5) / _SLOPES_A_ROAD * (len(line) - 1):
            longitude, latitude = (round(float(np.interp(along, range(len(line)), each)), 5) for each in line.T)
            code, name = f"R-{len(slopes) + 1:02}", f"{tr('Synthetic cut')} R{len(slopes) + 1}"
            slopes.append(Slope(code, name, "cut", road, latitude=latitude, longitude=longitude, synthetic=True))
            marks = {item.id: float(random.integers(len(item.categories)) + 1) for item in items}
            ratings.append(Rating(code, form, rater, marks))
            has_failed = (ratings[-1].score or 0) * random.lognormal() > 15
            date = _STORMS[random.integers(len(_STORMS))] if has_failed else "2024-11"
            findings[code] = [Finding(has_failed, date, "rain", synthetic=True)]
    put_slopes(desk, slopes)
    put_ratings(desk, ratings)
    record_findings(desk, findings)


def _attached(desk: Desk, roads: dict[str, FloatArray]) -> str:
    features = [
        {
            "type": "Feature",
            "properties": {"name": name},
            "geometry": {"type": "LineString", "coordinates": line.tolist()},
        }
        for name, line in roads.items()
    ]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "synthetic-roads.geojson")
        path.write_text(json.dumps({"type": "FeatureCollection", "features": features}), encoding="utf-8")
        return site_of(desk, None).shelf.take(path)
