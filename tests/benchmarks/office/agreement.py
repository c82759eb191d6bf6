"""Interval α against the `krippendorff` package, and the whole of a register's agreement.

The package is optional. Without it its rows are left out:

    pip install --no-deps --target FOLDER/extra krippendorff      # FOLDER is the one given to --keep

Growth is not read from two sizes that were timed minutes apart, because a shared machine's speed wanders by more than
the aim allows. Each run on the whole is set against the mean of ten runs straight after it, one on each tenth, and
the median of those ratios is given. So both sides take about as long and meet the same ratings: a short run that is
repeated on the same few is flattered by the processor's caches.
"""

import math
import statistics
import sys
import tracemalloc
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

import numpy as np

from slopedesk import desk
from slopedesk.engine.agreement import fleiss_kappa, gwet_ac, intraclass, krippendorff_alpha
from slopedesk.model.survey_agreement import survey_agreement
from tests.benchmarks.office import surveys
from tests.benchmarks.office.figures import Figures, peak_mb, seconds
from tests.benchmarks.office.processes import in_new_process

UNITS, RATERS = 10_000, 5
RUNS, THEIR_RUNS, REGISTER_RUNS = 21, 3, 7


def prepare(folder: Path, size: int) -> None:
    surveys.merged(folder, size)


def measure(folder: Path, size: int) -> Figures:
    """The rows that name 10,000 × 5 are the same at every size. Each time of ours includes the 95% interval."""
    return (
        in_new_process(_against_package, folder)
        | in_new_process(_in_tenths)
        | _coefficients(size)
        | _register(folder, size)
    )


def _scores(units: int, decimals: int) -> np.ndarray:
    """From 0 to 100: each unit's own level, and the raters' scatter about it."""
    random = np.random.default_rng(units)
    return (random.uniform(0, 100, (units, 1)) + random.normal(0, 10, (units, RATERS))).clip(0, 100).round(decimals)


def _against_package(folder: Path) -> Figures:
    """Medians, after a first call that imports SciPy. The package gives the value alone, with no interval."""
    scores = _scores(UNITS, 0)
    ours = partial(krippendorff_alpha, scores, "interval")
    value, taken = ours().value, seconds(ours, RUNS)
    figures = {"Interval α with its 95% interval, 10,000 × 5 (ms)": 1000 * taken}
    sys.path.append(str(folder / "extra"))
    if not find_spec("krippendorff"):
        print(f"The krippendorff package is not in {folder / 'extra'}, so its rows are left out.", file=sys.stderr)
        return figures
    theirs = partial(import_module("krippendorff").alpha, scores.T, level_of_measurement="interval")
    if not math.isclose(value, their_value := theirs(), abs_tol=1e-9):
        raise AssertionError(f"α is {value}, and the package gives {their_value}")
    their_time = seconds(theirs, THEIR_RUNS)
    return figures | {
        "The krippendorff package's α, 10,000 × 5 (ms)": 1000 * their_time,
        "The package's time ÷ ours, 10,000 × 5": their_time / taken,
    }


def _in_tenths() -> Figures:
    """The peak of a process that does nothing else, with Python, NumPy and SciPy; then what one call allocates."""
    scores = _scores(UNITS, 1)
    krippendorff_alpha(scores, "interval")
    whole = peak_mb()
    tracemalloc.start()
    krippendorff_alpha(scores, "interval")
    return {
        "α on scores in 0.1 steps, 10,000 × 5: the whole process (MB)": whole,
        "α on scores in 0.1 steps, 10,000 × 5: the call alone (MB)": tracemalloc.get_traced_memory()[1] / 2**20,
    }


def _coefficients(size: int) -> Figures:
    scores = _scores(size, 0)
    works = {
        "Nominal α": partial(krippendorff_alpha, level="nominal"),
        "Ordinal α": partial(krippendorff_alpha, level="ordinal"),
        "Fleiss' κ": fleiss_kappa,
        "Gwet's AC2": partial(gwet_ac, level="ordinal"),
        "ICC": intraclass,
    }
    figures = {}
    for name, work in works.items():
        figures[f"{name}, five raters (ms)"] = 1000 * seconds(partial(work, scores), RUNS)
        figures[f"{name} ÷ the same on a tenth"] = _growth(work, scores.copy, RUNS)
    return figures


def _growth(work: Callable[[Sequence], object], fresh: Callable[[], Sequence], runs: int) -> float:
    """How many times as long the whole takes as a tenth of it. `fresh` gives units that remember no earlier run."""
    ratios = []
    for _ in range(runs):
        whole, again = fresh(), fresh()
        tenths = [again[len(again) * part // 10 : len(again) * (part + 1) // 10] for part in range(10)]
        ratios.append(seconds(partial(work, whole)) / statistics.fmean(seconds(partial(work, each)) for each in tenths))
    return statistics.median(ratios)


def _register(folder: Path, size: int) -> Figures:
    """The first call on a register that has just been opened, so it includes scoring the ratings and each karte's C."""
    with desk.Desk.open(surveys.merged(folder, size)) as opened:
        whole = partial(desk.agreement, opened.survey, surveys.FORM)
        figures = {
            "Agreement of the register (s)": seconds(whole),
            "Agreement of the register, again (s)": seconds(whole, 3),
            "Agreement of the register (MB)": peak_mb(),
        }
        work, kartes = partial(survey_agreement, opened.survey.form(surveys.FORM)), opened.survey.kartes(surveys.FORM)
        growth = _growth(work, lambda: [replace(karte) for karte in kartes], REGISTER_RUNS)
        return figures | {"Agreement of the register ÷ the same on a tenth": growth}
