"""Agreement across a whole survey, or across any table of units by raters."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean

import numpy as np

from slopedesk.engine.agreement import (
    Estimate,
    Level,
    fleiss_kappa,
    gwet_ac,
    intraclass,
    krippendorff_alpha,
    rater_bias,
)
from slopedesk.engine.agreement.estimate import undefined
from slopedesk.engine.arrays import FloatArray
from slopedesk.messages import msg
from slopedesk.model.form import Form
from slopedesk.model.items import CategoryItem, ScoredItem
from slopedesk.model.karte import Karte
from slopedesk.model.names import identity, natural_order


@dataclass(frozen=True)
class Coefficients:
    """The coefficients of one table of values. `gwet_ac` is AC1 at the nominal level, and AC2 at the others."""

    level: Level
    alpha: Estimate
    fleiss_kappa: Estimate
    gwet_ac: Estimate
    icc_single: Estimate
    icc_mean: Estimate


@dataclass(frozen=True)
class ItemAgreement:
    item: ScoredItem
    mean_agreement: float | None
    alpha: Estimate
    fleiss_kappa: Estimate
    gwet_ac: Estimate


@dataclass(frozen=True)
class SurveyAgreement:
    """`scores` compares the scores as numbers, and `classes` whether each is high hazard, on a form with that class.

    `first_round` compares the scores as they were before any discussion, if there has been one.
    """

    form: Form
    scores: Coefficients
    classes: Coefficients | None
    items: list[ItemAgreement]
    bias: dict[str, Estimate]
    first_round: Coefficients | None = None


def coefficients(values: FloatArray, level: Level, categories: Sequence[float] | None = None) -> Coefficients:
    no_icc = undefined(0, msg("ICC is for values on an interval scale."))
    return Coefficients(
        level,
        krippendorff_alpha(values, level),
        fleiss_kappa(values),
        gwet_ac(values, level, categories),
        *(intraclass(values) if level == "interval" else (no_icc, no_icc)),
    )


def survey_agreement(form: Form, kartes: Sequence[Karte]) -> SurveyAgreement:
    """Agreement over the complete ratings of these kartes. Items compare only marks made on the layout of `form`."""
    names = {identity(rating.rater): rating.rater for karte in kartes for rating in karte.counted}
    column = {key: place for place, key in enumerate(sorted(names, key=natural_order))}
    scores = np.full((len(kartes), len(column)), np.nan)
    marks = np.full((len(kartes), len(column), len(form.scored)), np.nan)
    for row, karte in enumerate(kartes):
        for rating in karte.counted:
            place = row, column[identity(rating.rater)]
            scores[place] = rating.score
            if rating.form.layout == form.layout:
                marks[place] = [_comparable(item, rating.marks[item.id]) for item in form.scored]

    classes = None
    if form.high_hazard is not None:
        classes = coefficients(np.where(np.isnan(scores), np.nan, scores >= form.high_hazard), "nominal", (0, 1))
    alike = [karte.item_agreement for karte in kartes if karte.item_agreement and karte.form.layout == form.layout]
    return SurveyAgreement(
        form,
        coefficients(scores, "interval"),
        classes,
        [
            _item_agreement(item, marks[:, :, place], [karte[item.id] for karte in alike])
            for place, item in enumerate(form.scored)
        ],
        dict(zip((names[key] for key in column), rater_bias(scores), strict=True)),
        survey_agreement(form, [karte.rounds[0] for karte in kartes]).scores
        if any(karte.before for karte in kartes)
        else None,
    )


def _comparable(item: ScoredItem, mark: float) -> float:
    """Categories compare by position, and numbers by their points."""
    return mark if isinstance(item, CategoryItem) else item.points(mark)


def _item_agreement(item: ScoredItem, values: FloatArray, by_karte: list[float]) -> ItemAgreement:
    mean = fmean(by_karte) if by_karte else None
    if not isinstance(item, CategoryItem):
        no_kappa = undefined(0, msg("κ is for categories, not for numbers."))
        return ItemAgreement(item, mean, krippendorff_alpha(values, "interval"), no_kappa, gwet_ac(values, "interval"))
    level: Level = "ordinal" if item.type == "scale" else "nominal"
    return ItemAgreement(
        item, mean, krippendorff_alpha(values, level), fleiss_kappa(values), gwet_ac(values, level, item.positions)
    )
