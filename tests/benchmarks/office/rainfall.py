"""The rainfall risk of every slope against ten years of hourly rain, from the user's command to the commit."""

import shutil
import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from unittest.mock import patch

import numpy as np

from slopedesk import desk
from slopedesk.desk import Desk, Form, Rating, records, study_saving
from slopedesk.desk.gauges import put_rain
from slopedesk.desk.slopes import put_slopes
from slopedesk.desk.staleness import slope_risk, stale_studies
from slopedesk.desk.study_list import StudyKey
from slopedesk.messages import msg
from slopedesk.model.rain import RainRecord
from slopedesk.model.synthetic_rain import synthetic_rain
from slopedesk.studies import study_of
from slopedesk.studies.site import Site
from tests.benchmarks.office import surveys
from tests.benchmarks.office.figures import Figures, peak_mb, seconds
from tests.benchmarks.office.processes import in_new_process

GAUGES = 40
SOURCE = StudyKey("k-1", "rail-rainfall", "embankment")
_MEASURED = {
    "height_m": (2, 12),
    "penetration_nc": (3, 15),
    "permeability_cm_s": (1e-4, 1e-2),
    "past_rain_mm": (2e4, 2e5),
}


def prepare(folder: Path, size: int) -> None:
    """Embankments that three raters have each measured for themselves, so that hardly two sheets give the same L."""
    if (path := _embankments(folder, size)).exists():
        return
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        with Desk.create(Path(scratch, path.name), "Lead") as made:
            put_rain(made, [_rain(number) for number in range(GAUGES)])
            slopes = surveys.slopes(size, "embankment")
            put_slopes(made, [replace(slope, gauge=f"G{row % GAUGES}") for row, slope in enumerate(slopes)])
            form, random = made.survey.form(SOURCE.name), np.random.default_rng(size)
            with made.change(msg("Import ratings")) as change:
                made.register.add_form(form.digest, form.definition)
                sheets = {}
                for slope in slopes:
                    for rater, answers in zip(surveys.RATERS, _sheets(form, random), strict=True):
                        values = records.rating_values(Rating(slope.code, form, rater, answers))
                        sheets[records.rating_address(slope.code, form.id, rater, 1)] = values
                change.put_all(sheets)
            example = study_of(SOURCE.kind).starts(Site())[0].values
            measures = [each | {"life_years": 50} for each in example["measures"]]
            desk.save_study(made, SOURCE.slope, SOURCE.kind, {**example, "measures": measures})
        made.path.replace(path)


def measure(folder: Path, size: int) -> Figures:
    """The paper's example, with one measure and the observed storms, is copied to all slopes. Then each of the gauges
    gets a month more, and the risks are updated. Last, it is copied again with a fitted frequency. Each step is in a
    new process, so that it finds the storms anew.

    A slope has eight trees: as it is and after the measure, on the mean L and on each rater's. Computing is the time
    in `all_as_saved`, and storing is all the rest: finding the work, writing, reading back and committing.
    """
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(shutil.copy(_embankments(folder, size), scratch))
        figures = {}
        for step in (_copy, _update, _find_stale, _reopen, _copy_fitted):
            figures |= in_new_process(step, path)
        return figures


def _copy(path: Path) -> Figures:
    with Desk.open(path, "Lead") as lead:
        return _timed("Copy a rainfall study to all", lambda: desk.copy_study(lead, SOURCE, list(lead.survey.dossiers)))


def _copy_fitted(path: Path) -> Figures:
    with Desk.open(path, "Lead") as lead:
        inputs = lead.survey.dossier(SOURCE.slope).studies[0].inputs
        desk.save_study(lead, SOURCE.slope, SOURCE.kind, {**inputs, "frequency": "fitted"})
        codes = list(lead.survey.dossiers)
        return _timed("Copy one with a fitted frequency", lambda: desk.copy_study(lead, SOURCE, codes, replace=True))


def _update(path: Path) -> Figures:
    with Desk.open(path, "Lead") as lead:
        rain = map(_rain, range(GAUGES))
        put_rain(lead, [replace(each, first=each.time(each.hours), hourly_mm=each.hourly_mm[:720]) for each in rain])
        before = [dossier.studies[0].annual_risk for dossier in lead.survey.dossiers.values()]
        figures = _timed("Update all rainfall risks", lambda: desk.update_studies(lead))
        after = [dossier.studies[0].annual_risk for dossier in lead.survey.dossiers.values()]
        assert all(old and new and old != new for old, new in zip(before, after, strict=True))
        return figures


def _find_stale(path: Path) -> Figures:
    with Desk.open(path, "Lead") as lead:
        return {"Tell which studies are out of date (s)": seconds(lambda: stale_studies(lead.survey))}


def _reopen(path: Path) -> Figures:
    began = time.perf_counter()
    with Desk.open(path, "Lead") as lead:
        figures = {"Open with a risk for every slope (s)": time.perf_counter() - began}

        def risks() -> None:
            for dossier in lead.survey.dossiers.values():
                slope_risk(lead.survey, dossier)

        figures["Every slope's risk and whether it is out of date (s)"] = seconds(risks)
        desk.edit_slope(lead, SOURCE.slope, notes="Edited")
        figures["The same after an edit (s)"] = seconds(risks)
        assert not stale_studies(lead.survey)
        return figures | {"Rank every slope (s)": seconds(lambda: desk.ranking(lead.survey))}


def _timed(name: str, work: Callable[[], object]) -> Figures:
    compute, computing = study_saving.all_as_saved, []

    def watched(*arguments):
        began = time.perf_counter()
        saved = compute(*arguments)
        computing.append(time.perf_counter() - began)
        return saved

    with patch.object(study_saving, "all_as_saved", watched):
        began = time.process_time()
        whole = seconds(work)
    return {
        f"{name} (s)": whole,
        f"{name}: computing (s)": sum(computing),
        f"{name}: storing (s)": whole - sum(computing),
        f"{name}: processor time (s)": time.process_time() - began,
        f"{name} (MB)": peak_mb(),
    }


def _embankments(folder: Path, size: int) -> Path:
    return folder / f"embankments-{size}.slopedesk"


def _rain(number: int) -> RainRecord:
    """The synthetic record, from a fifth drier to a fifth wetter."""
    record = synthetic_rain("")
    wetness = 0.8 + 0.4 * number / GAUGES
    return replace(record, name=f"G{number}", hourly_mm=np.round(record.hourly_mm * wetness * 2) / 2)


def _sheets(form: Form, random: np.random.Generator) -> list[dict[str, float]]:
    """Measurements stray by up to a tenth, and a choice is another one time in five."""

    def choices() -> dict[str, int]:
        chosen = (item for item in form.scored if item.id not in _MEASURED)
        return {item.id: int(random.integers(len(item.categories))) + 1 for item in chosen}

    true, sizes = choices(), {key: random.uniform(*span) for key, span in _MEASURED.items()}
    return [
        {key: own if random.random() < 0.2 else true[key] for key, own in choices().items()}
        | {key: float(f"{size * random.uniform(0.9, 1.1):.3g}") for key, size in sizes.items()}
        for _ in surveys.RATERS
    ]
