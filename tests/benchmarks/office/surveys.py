"""Synthetic surveys of any size. Each is made once, and kept in the folder that the benchmark is given."""

import shutil
from pathlib import Path

import numpy as np

from slopedesk import desk
from slopedesk.desk import Desk, Rating, Slope, records
from slopedesk.desk.slopes import put_slopes
from slopedesk.register.changes import changing

RATERS = ("A", "B", "C")
FORM = "ahp-karte"


def slopes(size: int, kind: str = "landslide") -> list[Slope]:
    random = np.random.default_rng(size)
    return [
        Slope(
            f"K-{number + 1}",
            f"合成斜面 {number + 1}",
            kind,
            f"路線 {number % 40 + 1}",
            round(random.uniform(0, 80_000)),
            round(random.uniform(38.8, 40.4), 6),
            round(random.uniform(140.7, 142.0), 6),
            synthetic=True,
        )
        for number in range(size)
    ]


def listed(folder: Path, size: int, name: str = "listed") -> Path:
    """The slopes, not yet rated. Under another name, they are imported anew."""
    if not (path := folder / f"{name}-{size}.slopedesk").exists():
        with Desk.create(_unfinished(path), "Lead") as made:
            put_slopes(made, slopes(size))
        made.path.replace(path)
    return path


def rated_by(folder: Path, size: int, rater: str, *, own_list: bool = False) -> Path:
    """One rater's file. As in the window, each karte is a change of its own. A third of the marks stray by a step."""
    if not (path := folder / f"{rater}{'-own' * own_list}-{size}.slopedesk").exists():
        start = listed(folder, size, f"listed-by-{rater}") if own_list else listed(folder, size)
        with Desk.open(shutil.copy(start, _unfinished(path)), rater) as made:
            form = made.survey.form(FORM)
            lasts = np.array([len(item.categories) for item in form.scored])
            truths = np.random.default_rng(size).integers(1, lasts + 1, (size, len(lasts)))
            random = np.random.default_rng([size, RATERS.index(rater)])
            strays = random.choice([-1, -0.5, 0, 0.5, 1], truths.shape, p=[1 / 12, 1 / 12, 2 / 3, 1 / 12, 1 / 12])
            with made.register.transaction():
                made.register.add_form(form.digest, form.definition)
                for dossier, marks in zip(
                    made.survey.dossiers.values(), np.clip(truths + strays, 1, lasts), strict=True
                ):
                    answers = {item.id: mark for item, mark in zip(form.scored, marks.tolist(), strict=True)}
                    rating = Rating(dossier.slope.code, form, rater, answers, int(random.integers(101)))
                    with changing(made.register, rater, "Submit rating", undoable=False) as change:
                        change.put(records.rating_address(rating.code, FORM, rater, 1), records.rating_values(rating))
        made.path.replace(path)
    return path


def merged(folder: Path, size: int) -> Path:
    """The slopes with all three raters' kartes."""
    if not (path := folder / f"merged-{size}.slopedesk").exists():
        with Desk.open(shutil.copy(listed(folder, size), _unfinished(path)), "Lead") as made:
            desk.merge(made, [rated_by(folder, size, rater) for rater in RATERS])
        made.path.replace(path)
    return path


def _unfinished(path: Path) -> Path:
    (unfinished := path.with_name(f"unfinished-{path.name}")).unlink(missing_ok=True)
    return unfinished
