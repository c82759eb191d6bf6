"""How a `regional-fragility` result is shown."""

import math
from collections.abc import Iterator, Sequence

from slopedesk.display.blocks import Block, Cell, Column, Figure, Figures, Heading, Note, Table, number_cell
from slopedesk.display.language import say, tr
from slopedesk.display.numbers import fixed
from slopedesk.studies.fragility.show import curves_chart, fit_chart, fit_table, fit_warnings
from slopedesk.studies.input_text import assumptions
from slopedesk.studies.regional_fragility.inputs import Region
from slopedesk.studies.regional_fragility.maps import maps
from slopedesk.studies.regional_fragility.run import MeshClass, RegionResult
from slopedesk.studies.result_parts import numeric_columns, percent_cell, warning_notes

_PAPER_MESH_M = 500
_DISTANT_FAULT_KM = 20


def show(inputs: Region, result: RegionResult) -> list[Block]:
    blocks: list[Block] = [_headline(result), *warning_notes(_warnings(inputs, result))]
    blocks += [Note(tr("A chance is that of one or more failures in a mesh, not on one slope.")), maps(inputs, result)]
    blocks += [Heading(tr("By angle")), _classes(result.by_angle), _curves(result)]
    blocks.append(curves_chart([(each.name, each.curve) for each in result.curves if each], result.greatest_gal))
    if result.slides:
        blocks += [Heading(tr("Fitted to the inventory")), *_fits(result.by_angle)]
        blocks += [Note(each.problem) for each in result.by_angle if each.meshes and each.problem]
        blocks += [fit_chart(each.fit) for each in result.by_angle if each.fit]
        blocks += [Heading(tr("Observations")), _observations(result.by_angle)]
    if result.by_streams:
        blocks += [Heading(tr("By stream density, for comparison")), _classes(result.by_streams)]
        blocks.append(
            Note(tr("A class is a number of streams that cross a mesh's edge. The chances come from the angle alone."))
        )
        if result.slides:
            blocks += [*_fits(result.by_streams), *_comparison(result)]
    unused = [key for key, value in inputs if value == []] + ["inventory_table", "compare_streams"]
    unused += [] if inputs.compare_streams else ["stream_area_ha"]
    unused += [] if inputs.curves == "saved" else ["fragility_study", "fragility_classes"]
    unused += [] if result.slides else ["demand_cov", "fixed"]
    law = tr("Acceleration is by Annaka and Nozawa's law at each mesh's middle, with no amplification by the ground.")
    return [*blocks, Heading(tr("Assumptions")), *assumptions(inputs, without=unused), Note(law)]


def _headline(result: RegionResult) -> Figures:
    figures = [
        Figure(
            tr("Meshes expected to fail"),
            fixed(result.expected_failed, 1),
            tr("of {count:,} meshes", count=result.meshes),
        ),
        Figure(tr("Greatest acceleration"), f"{fixed(result.greatest_gal, 0)} gal"),
    ]
    if result.failed is not None:
        inside = tr("from {count:,} landslides", count=result.landslides - result.landslides_outside)
        figures.append(Figure(tr("Meshes that failed"), fixed(result.failed, 0), inside))
    return Figures(figures)


def _warnings(inputs: Region, result: RegionResult) -> Iterator[str]:
    yield from map(say, result.dem.notes)
    if result.synthetic:
        yield tr("The terrain is synthetic.") if result.dem.synthetic else tr("The records are synthetic.")
    if (distance := result.grids.nearest_to_fault_km) > _DISTANT_FAULT_KM:
        yield tr(
            "The fault is {distance:,.0f} km from the nearest mesh. If it should be nearer, check its coordinates: "
            "east comes before north.",
            distance=distance,
        )
    if inputs.curves == "izu":
        yield tr("The Izu curves come from two earthquakes in one region, and are assumed to hold here.")
        if inputs.mesh_m != _PAPER_MESH_M:
            yield tr("The Izu curves are for meshes of 500 m, and do not hold for another size.")
    if inputs.curves == "saved" and inputs.mesh_m != _PAPER_MESH_M:
        yield tr(
            "A saved fit holds only for the mesh size of its records. Check that they are of {size:,g} m meshes.",
            size=inputs.mesh_m,
        )
    if result.extrapolated_meshes:
        yield tr(
            "Meshes shaken outside the range of their curve's records: {count:,}. Their chances are extrapolated.",
            count=result.extrapolated_meshes,
        )
    if result.landslides_outside:
        yield tr("Landslides that lie in no mesh, and are left out: {count:,}.", count=result.landslides_outside)
    if inputs.curves == "inventory":
        yield from fit_warnings([each.fit for each in result.by_angle if each.fit])


def _classes(classes: Sequence[MeshClass]) -> Table:
    titles = [tr("Meshes"), tr("Meshes expected to fail")]
    rows = [[Cell(each.name), number_cell(each.meshes, 0), number_cell(each.expected_failed, 1)] for each in classes]
    if classes[0].failed is not None:
        titles += [tr("Meshes that failed"), tr("Share that failed")]
        for row, each in zip(rows, classes, strict=True):
            share = (each.failed or 0) / each.meshes if each.meshes else None
            row += [number_cell(each.failed, 0), percent_cell(share, 1)]
    return Table([Column(tr("Class")), *numeric_columns(*titles)], rows)


def _curves(result: RegionResult) -> Table:
    rows = [
        [Cell(each.name), Cell(used.name), number_cell(used.median_gal, 1), number_cell(used.zeta, 3)]
        for each, used in zip(result.by_angle, result.curves, strict=True)
        if used
    ]
    numbers = Column(tr("Median (gal)"), numeric=True), Column("ζ", numeric=True)
    return Table([Column(tr("Class")), Column(tr("Curve on the map")), *numbers], rows)


def _fits(classes: Sequence[MeshClass]) -> list[Block]:
    fits = [each.fit for each in classes if each.fit]
    return [fit_table(fits)] if fits else []


def _observations(classes: Sequence[MeshClass]) -> Table:
    """Its titles are ones that a `fragility` study reads, so it can be pasted there as it is."""
    rows = [
        [Cell(each.name), number_cell(gal, 1), number_cell(total, 0), number_cell(failed, 0)]
        for each in classes
        for gal, total, failed in each.observations
    ]
    titles = tr("Acceleration (gal)"), tr("Number observed"), tr("Number failed")
    return Table([Column(tr("Class")), *numeric_columns(*titles)], rows)


def _comparison(result: RegionResult) -> list[Block]:
    """By Akaike's criterion, which charges for each parameter. Both ways must account for every mesh."""

    def criterion(classes: Sequence[MeshClass]) -> str:
        fits = [each.fit for each in classes if each.fit]
        return fixed(2 * math.fsum(2 - f.median_is_fixed - f.cov_is_fixed - f.log_likelihood for f in fits), 1)

    if names := [each.name for each in (*result.by_angle, *result.by_streams) if each.meshes and not each.fit]:
        return [Note(tr("These classes give no curve, so compare the shares that failed: {names}.", names=names))]
    text = tr(
        "AIC is {angle} by angle and {streams} by stream density. The lower explains the inventory better.",
        angle=criterion(result.by_angle),
        streams=criterion(result.by_streams),
    )
    return [Note(text)]
