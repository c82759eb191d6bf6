"""The calculation of `fragility`, and its result."""

from collections.abc import Sequence

import numpy as np
from pydantic import Field

from slopedesk.display.language import tr
from slopedesk.engine.fragility import Counts, Fit, Obstacle, Undetermined, cov_of, fit_curve
from slopedesk.messages import Message, UserError, msg
from slopedesk.model.names import identity
from slopedesk.studies.fragility.inputs import Fragility
from slopedesk.studies.fragility.records import records_by_class
from slopedesk.studies.inputs import InputError, Place, Values, beside, checked
from slopedesk.studies.site import Site
from slopedesk.studies.study import Result

_OBSTACLES: dict[Obstacle, Message] = {
    "none_failed": msg("Nothing in it failed."),
    "all_failed": msg("Everything in it failed."),
    "one_level": msg("All of it was shaken at one acceleration."),
    "separated": msg("One acceleration parts what failed from what stood, so the curve would be a step."),
    "falling": msg("Its failures do not become more common as the shaking grows."),
    "flat": msg("Its failures hardly become more common as the shaking grows."),
    "too_steep": msg("Its failures scatter less than the acceleration alone should make them, so δa may be too large."),
}


class Fitted(Result):
    """The intervals are of 95%. One is None where its parameter is fixed, or where the data do not bound it."""

    name: str
    median_gal: float
    cov: float
    zeta: float
    log_likelihood: float
    median_interval_gal: tuple[float, float] | None
    cov_interval: tuple[float, float] | None
    median_is_fixed: bool
    cov_is_fixed: bool
    total: int
    failed: int
    counts: Counts = Field(exclude=True)
    fit: Fit = Field(exclude=True)


class Fits(Result):
    classes: list[Fitted]
    synthetic: bool


def fitted(name: str, counts: Counts, demand_cov: float, median_gal: float | None, cov: float | None) -> Fitted:
    """Refuses data that cannot determine the curve, and says which parameter to fix."""
    if not counts.total.size:
        raise UserError(msg("The class “{name}” has no observations.", name=name))
    try:
        fit = fit_curve(counts, demand_cov, median_gal, cov)
    except Undetermined as error:
        if error.obstacle in ("none_failed", "all_failed") or cov is not None:
            remedy = msg("Fix both its median and δr, or add observations.")
        else:
            remedy = msg("Fix its δr, or add observations.") if median_gal else msg("Fix its δr or its median.")
        text = msg(
            "The data cannot determine a curve for the class “{name}”. {reason} {remedy}",
            name=name,
            reason=_OBSTACLES[error.obstacle],
            remedy=remedy,
        )
        raise UserError(text) from error
    zetas = None if cov else fit.zeta_interval()
    return Fitted(
        name=name,
        median_gal=fit.curve.median_gal,
        cov=cov or cov_of(fit.curve.zeta, demand_cov),
        zeta=fit.curve.zeta,
        log_likelihood=fit.log_likelihood,
        median_interval_gal=None if median_gal else fit.median_interval(),
        cov_interval=zetas and (cov_of(zetas[0], demand_cov), cov_of(zetas[1], demand_cov)),
        median_is_fixed=median_gal is not None,
        cov_is_fixed=cov is not None,
        total=int(counts.total.sum()),
        failed=int(counts.failed.sum()),
        counts=counts,
        fit=fit,
    )


def run(inputs: Fragility, site: Site) -> Fits:
    with beside("records"):
        records = records_by_class(inputs.records, inputs.file, site)
    if "" in records:
        if len(inputs.classes) > 1:
            raise InputError({("records",): msg("There are several classes, so the records need the column Class.")})
        records = {inputs.classes[0].name if inputs.classes else tr("All records"): records[""]}
    others = {identity(name): (name, rows) for name, rows in records.items()}
    classes: list[Fitted] = []
    problems: dict[Place, Message] = {}

    def add(place: Place, name: str, rows: Sequence[Sequence[float]], median: float | None, cov: float | None) -> None:
        counts = Counts(*np.array(rows, dtype=float).reshape(-1, 3).T)
        try:
            classes.append(fitted(name, counts, inputs.demand_cov, median, cov))
        except UserError as error:
            problems.setdefault(place, error.message)

    for row, each in enumerate(inputs.classes):
        typed = [(seen.acceleration_gal, seen.total, seen.failed) for seen in each.observations]
        rows = typed + others.pop(identity(each.name), ("", []))[1]
        add(("classes", row), each.name, rows, each.fixed_median_gal, each.fixed_cov)
    for name, rows in others.values():
        add(("records",), name, rows, None, None)
    if problems or not classes:
        raise InputError(problems or {("classes",): msg("Add a class with its observations, or paste the records.")})
    return Fits(classes=classes, synthetic=inputs.synthetic)


def fits_of(values: Values, site: Site) -> Fits:
    """For a study that links to this one."""
    return run(checked(Fragility, values), site)


def class_named(name: str, fits: Fits) -> Fitted:
    """A fit of one class needs no name."""
    found = [each for each in fits.classes if identity(name) in ("", identity(each.name))]
    if len(found) != 1:
        raise UserError(msg("Name one of the fit's classes: {names}.", names=[each.name for each in fits.classes]))
    return found[0]
