"""The calculation of `regional-fragility`, and its result."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray
from pydantic import Field

from slopedesk.display.language import say
from slopedesk.display.maps.grading import class_names
from slopedesk.engine.arrays import FloatArray
from slopedesk.engine.fragility import IZU, IZU_RANGE_GAL, Counts, Curve
from slopedesk.engine.meshes import STREAM_LIMITS
from slopedesk.messages import Message, UserError, msg
from slopedesk.model.grid import Grid
from slopedesk.studies.attached import check_cells
from slopedesk.studies.fragility.inputs import IZU_NAMES
from slopedesk.studies.fragility.run import Fitted, class_named, fits_of, fitted
from slopedesk.studies.inputs import InputError, beside
from slopedesk.studies.links import FRAGILITY
from slopedesk.studies.regional_fragility.inputs import FixedParameters, Region
from slopedesk.studies.regional_fragility.inventory import listed_places, mapped_places
from slopedesk.studies.regional_fragility.meshes import Meshes, meshes_of
from slopedesk.studies.site import Site
from slopedesk.studies.study import Result

STEP_GAL = 50

Members = Mapping[str, NDArray[np.bool_]]

MOST_CELLS = 24_000_000


class MeshClass(Result):
    """With an inventory, `observations` are rows of (gal, meshes, failed), and there is a `fit` or a `problem`."""

    name: str
    meshes: int
    expected_failed: float = 0
    failed: int | None = None
    observations: list[tuple[float, int, int]] = []
    fit: Fitted | None = None
    problem: str = ""


class CurveUsed(Result):
    """`seen_gal` is the range of the observations behind it."""

    name: str
    median_gal: float
    zeta: float
    seen_gal: tuple[float, float]

    @property
    def curve(self) -> Curve:
        return Curve(self.median_gal, self.zeta)


class RegionResult(Result):
    meshes: int
    expected_failed: float
    failed: int | None
    landslides: int
    landslides_outside: int
    extrapolated_meshes: int
    greatest_gal: float
    by_angle: list[MeshClass]
    by_streams: list[MeshClass]
    curves: list[CurveUsed | None]
    synthetic: bool
    dem: Grid = Field(exclude=True)
    grids: Meshes = Field(exclude=True)
    probability: Grid = Field(exclude=True)
    slides: Grid | None = Field(exclude=True)
    places: np.ndarray = Field(exclude=True)


def run(inputs: Region, site: Site) -> RegionResult:
    dem = inputs.terrain(site)
    check_cells(dem.values.size, MOST_CELLS)
    meshes = meshes_of(inputs, dem, site)
    places = _places(inputs, dem, site)
    slides = _counted(places, meshes) if len(places) else None
    angles = _members(meshes.angle, inputs.angle_limits, "°")
    streams = _members(meshes.streams, STREAM_LIMITS, "") if meshes.streams else {}
    by_angle = _classes(angles, meshes.gal, slides, inputs.demand_cov, _fixed(inputs))
    curves, is_synthetic = _curves(inputs, by_angle, site)
    probability, extrapolated = meshes.holding(np.zeros(meshes.gal.values.shape)), 0
    for is_member, used in zip(angles.values(), curves, strict=True):
        if used:
            gal = meshes.gal.values[is_member]
            probability.values[is_member] = used.curve.probability(gal)
            extrapolated += int(((gal < used.seen_gal[0]) | (gal > used.seen_gal[1])).sum())

    def with_expected(classes: Sequence[MeshClass], members: Members) -> list[MeshClass]:
        sums = (float(probability.values[members[each.name]].sum()) for each in classes)
        return [each.model_copy(update={"expected_failed": total}) for each, total in zip(classes, sums, strict=True)]

    return RegionResult(
        meshes=int(meshes.is_ground.sum()),
        expected_failed=np.nansum(probability.values),
        failed=int((slides.values > 0).sum()) if slides else None,
        landslides=len(places),
        landslides_outside=len(places) - int(np.nansum(slides.values)) if slides else 0,
        extrapolated_meshes=extrapolated,
        greatest_gal=np.nanmax(meshes.gal.values),
        by_angle=with_expected(by_angle, angles),
        by_streams=with_expected(_classes(streams, meshes.gal, slides, inputs.demand_cov, {}), streams),
        curves=curves,
        synthetic=dem.synthetic or is_synthetic,
        dem=dem,
        grids=meshes,
        probability=probability,
        slides=slides,
        places=places,
    )


def _places(inputs: Region, dem: Grid, site: Site) -> FloatArray:
    places: list[FloatArray] = [np.empty((0, 2))]
    if inputs.inventory:
        with beside("inventory"):
            places.append(mapped_places(inputs.inventory, dem, site))
    if inputs.inventory_table or inputs.inventory_table_file:
        with beside("inventory_table"):
            places.append(listed_places(inputs.inventory_table, inputs.inventory_table_file, dem, site))
    return np.concatenate(places)


def _counted(places: FloatArray, meshes: Meshes) -> Grid:
    """How many landslides each mesh has."""
    counts = np.zeros(meshes.angle.values.shape)
    for x, y in places[np.isfinite(places).all(axis=1)]:
        if cell := meshes.angle.cell_at(x, y):
            counts[cell] += 1
    if not np.nansum((slides := meshes.holding(counts)).values):
        raise InputError({("inventory",): msg("No landslide lies in any mesh. Check their coordinates, and the area.")})
    return slides


def _members(measure: Grid, limits: Sequence[int], unit: str) -> Members:
    """Which meshes are in each class, by its name. A value on a limit belongs above it."""
    names = class_names([f"{limit}{unit}" for limit in limits])
    rank = np.where(np.isfinite(measure.values), np.digitize(measure.values, limits), -1)
    return {name: rank == place for place, name in enumerate(names)}


def _fixed(inputs: Region) -> dict[int, FixedParameters]:
    fixed: dict[int, FixedParameters] = {}
    for row, each in enumerate(inputs.fixed):
        if each.angle_class in fixed or each.angle_class > len(inputs.angle_limits) + 1:
            problem = msg("Give each class once, by a number from 1 to {count}.", count=len(inputs.angle_limits) + 1)
            raise InputError({("fixed", row, "angle_class"): problem})
        fixed[each.angle_class] = each
    return fixed


def _classes(
    members: Members,
    gal: Grid,
    slides: Grid | None,
    demand_cov: float,
    fixed: Mapping[int, FixedParameters],
) -> list[MeshClass]:
    """The observations are pooled in steps of 50 gal, as in the paper's table 2, and those are what is fitted."""
    classes = []
    for number, (name, is_member) in enumerate(members.items(), start=1):
        shaken = gal.values[is_member]
        if slides is None:
            classes.append(MeshClass(name=name, meshes=len(shaken)))
            continue
        counts = Counts(shaken, np.ones(len(shaken)), slides.values[is_member].clip(max=1)).grouped(STEP_GAL)
        own, fit, problem = fixed.get(number, FixedParameters(angle_class=number)), None, ""
        try:
            fit = fitted(name, counts, demand_cov, own.fixed_median_gal, own.fixed_cov)
        except UserError as error:
            problem = say(error.message)
        rows = list(zip(counts.gal, map(int, counts.total), map(int, counts.failed), strict=True))
        failed = int(counts.failed.sum())
        classes.append(
            MeshClass(name=name, meshes=len(shaken), failed=failed, observations=rows, fit=fit, problem=problem)
        )
    return classes


def _curves(inputs: Region, by_angle: Sequence[MeshClass], site: Site) -> tuple[list[CurveUsed | None], bool]:
    """One for each class of angle, and whether they rest on synthetic records. A class with no mesh needs none."""
    if inputs.curves == "izu":
        if len(by_angle) != len(IZU):
            raise InputError(
                {("levels",): msg("The Izu presets are for three classes. Choose three, or other curves.")}
            )
        return [
            CurveUsed(name=say(IZU_NAMES[key]), seen_gal=IZU_RANGE_GAL, **vars(each)) for key, each in IZU.items()
        ], False
    if inputs.curves == "inventory":
        if by_angle[0].failed is None:
            raise InputError({("inventory",): msg("Give the landslides to fit, as a map file or a table.")})
        if problems := [each.problem for each in by_angle if each.meshes and each.problem]:
            raise InputError({("fixed",): Message("{lines}", {"lines": "\n".join(problems)})})
        return [_used(each.fit) if each.fit else None for each in by_angle], False
    with beside("fragility_study"):
        fits = FRAGILITY.take(inputs.fragility_study, site, fits_of)
    with beside("fragility_classes"):
        chosen = [class_named(name, fits) for name in inputs.fragility_classes] or fits.classes
        if len(chosen) != len(by_angle):
            names = [each.name for each in fits.classes]
            raise UserError(
                msg("Name {count} classes, gentlest first, from: {names}.", count=len(by_angle), names=names)
            )
    return [_used(each) for each in chosen], fits.synthetic


def _used(fit: Fitted) -> CurveUsed:
    """Its observations are taken to fill the steps that they lie in."""
    low, high = fit.counts.gal.min() // STEP_GAL * STEP_GAL, (fit.counts.gal.max() // STEP_GAL + 1) * STEP_GAL
    return CurveUsed(name=fit.name, median_gal=fit.median_gal, zeta=fit.zeta, seen_gal=(low, high))
