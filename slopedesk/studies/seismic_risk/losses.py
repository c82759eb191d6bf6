"""The expected loss at each acceleration, from whichever source the study names."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from slopedesk.engine.arrays import FloatArray
from slopedesk.engine.fragility import IZU, Curve
from slopedesk.engine.ground_motion import NODA_LIMIT_GAL, noda_coefficient, plain_coefficient
from slopedesk.messages import UserError, Words, msg
from slopedesk.studies.fragility.inputs import IZU_NAMES
from slopedesk.studies.fragility.run import class_named, fits_of
from slopedesk.studies.inputs import InputError, beside
from slopedesk.studies.links import BLOCKS, FRAGILITY
from slopedesk.studies.seismic_risk.inputs import KEYS_OF, SeismicRisk
from slopedesk.studies.site import Site

ENOUGH_TRIALS = 100  # as in the paper


@dataclass(frozen=True)
class CurveLoss:
    """The chance of failure times its loss. `origin` is blank for the user's own curve."""

    curve: Curve
    loss: float
    origin: Words = ""
    synthetic: bool = False
    corners = ()

    def __call__(self, gal: FloatArray) -> FloatArray:
        return self.loss * self.curve.probability(gal)


@dataclass(frozen=True)
class ListedLoss:
    """`points` are (level, yen). A level is in gal, or else is the seismic `coefficient` of an acceleration.

    Where they were simulated, `trials` is the number at each level, and `note` and `synthetic` are that study's.
    """

    points: Sequence[tuple[float, float]]
    coefficient: Callable[[FloatArray], FloatArray] | None = None
    trials: int | None = None
    note: str = ""
    synthetic: bool = False

    @property
    def corners(self) -> list[float]:
        return [NODA_LIMIT_GAL] if self.coefficient else [level for level, _ in self.points]

    def __call__(self, gal: FloatArray) -> FloatArray:
        levels, losses = np.array(self.points).T
        return np.interp(self._level(gal), levels, losses, left=0)

    def beyond_last(self, gal: FloatArray) -> FloatArray:
        """The loss only where it is held level, past the last point."""
        return np.where(self._level(gal) > self.points[-1][0], self.points[-1][1], 0)

    def _level(self, gal: FloatArray) -> FloatArray:
        return self.coefficient(gal) if self.coefficient else gal


def loss_model(inputs: SeismicRisk, site: Site) -> CurveLoss | ListedLoss:
    needed = (key for key in KEYS_OF[inputs.source] if key != "fragility_class")
    if missing := [key for key in needed if getattr(inputs, key) in (None, "", [])]:
        raise InputError({(key,): msg("Give a value.") for key in missing})
    if inputs.source == "table":
        return _table(inputs)
    if inputs.source == "rock-blocks":
        return _rock_blocks(inputs, site)
    loss = inputs.loss or 0
    if inputs.source == "fit":
        with beside("fragility_study"):
            fits = FRAGILITY.take(inputs.fragility_study, site, fits_of)
        with beside("fragility_class"):
            chosen = class_named(inputs.fragility_class, fits)
        origin = msg("The class “{name}” of the study “{study}”", name=chosen.name, study=inputs.fragility_study)
        return CurveLoss(chosen.fit.curve, loss, origin, fits.synthetic)
    if inputs.source == "curve":
        return CurveLoss(Curve(inputs.median_gal or 0, inputs.zeta or 0), loss)
    key = inputs.source.removeprefix("izu-")
    return CurveLoss(IZU[key], loss, IZU_NAMES[key])


def _table(inputs: SeismicRisk) -> ListedLoss:
    points = sorted((row.acceleration_gal, row.loss) for row in inputs.losses)
    if repeated := [gal for (gal, _), (following, _) in pairwise(points) if gal == following]:
        raise InputError({("losses",): msg("{value:g} gal is there twice. Remove one.", value=repeated[0])})
    return ListedLoss(points)


def _rock_blocks(inputs: SeismicRisk, site: Site) -> ListedLoss:
    from slopedesk.studies.rock_blocks.feeding import loss_by_coefficient, trials_of

    with beside("blocks_study"):
        points = sorted(BLOCKS.take(inputs.blocks_study, site, loss_by_coefficient))
        if len(points) < 2:
            raise UserError(
                msg("The study “{name}” needs trials at two seismic coefficients or more.", name=inputs.blocks_study)
            )
        trials = BLOCKS.take(inputs.blocks_study, site, trials_of)
    saved = BLOCKS.find(inputs.blocks_study, site)
    given = saved.inputs if saved else {}
    coefficient = noda_coefficient if inputs.relation == "noda" else plain_coefficient
    return ListedLoss(points, coefficient, trials, str(given.get("note") or ""), bool(given.get("synthetic")))
