"""How a `stability-3d` result is shown."""

import numpy as np

from slopedesk.display.blocks import Block, Cell, Column, Figure, Figures, Heading, Note, Table, facts, number_cell
from slopedesk.display.language import say, tr
from slopedesk.display.numbers import beside_limit, fixed, percent, plain
from slopedesk.engine.stability.setting import SUNK_SHARE, Outcome
from slopedesk.messages import msg
from slopedesk.studies.input_text import given_facts, two_to_a_row
from slopedesk.studies.result_parts import numeric_columns, warning_notes
from slopedesk.studies.stability_3d.charts import section_chart, strengths_chart
from slopedesk.studies.stability_3d.inputs import METHOD_NAMES, Stability
from slopedesk.studies.stability_3d.maps import slide_map, units_map
from slopedesk.studies.stability_3d.places import unsolved_share
from slopedesk.studies.stability_3d.run import SearchResult, StabilityResult, UnitResult

_MOST_UNITS_LISTED = 100
_OUTCOMES = {
    Outcome.SOLVED: msg("Solved"),
    Outcome.LEAVES_DEM: msg("Leaves the DEM"),
    Outcome.NO_DATA: msg("Touches no-data"),
    Outcome.BURIED: msg("Overhangs under the ground"),
    Outcome.TOO_SMALL: msg("Cuts too little ground"),
    Outcome.NOT_DRIVEN: msg("Nothing drives it"),
    Outcome.NO_SOLUTION: msg("Does not converge"),
}


def show(inputs: Stability, result: StabilityResult) -> list[Block]:
    warnings = warning_notes(_warnings(inputs, result))
    if search := result.search:
        blocks: list[Block] = [
            _search_figures(inputs, search),
            *warnings,
            units_map(result, search),
            Heading(tr("Critical surface of unit {number}", number=search.shown_unit)),
            _factors(result),
        ]
    else:
        blocks = [_factors(result), *warnings, slide_map(result)]
    return [
        *blocks,
        section_chart(result),
        *_surface(result),
        *_back_analysis(inputs, result),
        *([*_units(search), *_trials(search)] if search else []),
        *_assumptions(inputs, result),
    ]


def _factor(value: float | None) -> str:
    return beside_limit(value, 2, 1)


def _factors(result: StabilityResult) -> Figures:
    details = {True: tr("factor of safety"), False: tr("no solution")}
    return Figures(
        [
            Figure(say(METHOD_NAMES[method]), _factor(factor), details[factor is not None])
            for method, factor in result.factors.items()
        ]
    )


def _search_figures(inputs: Stability, search: SearchResult) -> Figures:
    trials, dangerous = sum(search.trials.values()), [unit for unit in search.units if unit.dangerous]
    unsolved = trials - search.trials["solved"]
    return Figures(
        [
            Figure(
                tr("Dangerous units"), plain(len(dangerous)), tr("of {count:,} slope units", count=len(search.units))
            ),
            Figure(tr("Lowest factor"), _factor(search.lowest_factor), say(METHOD_NAMES[inputs.method])),
            Figure(
                tr("Trials with no factor"),
                percent(unsolved / trials, 1),
                tr("{part:,} of {count:,} trials", part=unsolved, count=trials),
            ),
        ]
    )


def _warnings(inputs: Stability, result: StabilityResult) -> list[str]:
    texts = [say(note) for note in result.dem.notes]
    if result.synthetic:
        texts.append(tr("The terrain is synthetic."))
    if not inputs.strength_source:
        texts.append(tr("The strengths are assumed, and decide the result. Back-analyse a known failure for them."))
    if not inputs.pore_pressure_ratio and inputs.water_depth_m is None and inputs.water_table is None:
        texts.append(tr("No groundwater is given, so the ground is taken as dry. In rain the factors will be lower."))
    if search := result.search:
        if (cell := result.dem.cell_x) > min(inputs.least_length_m, inputs.least_width_m):
            coarse = tr(
                "Cells of {cell} m are larger than the smallest trials. They smooth steep faces, and can hide a slide.",
                cell=plain(round(cell, 2)),
            )
            texts.append(coarse)
        if weak := sum(not unit.dangerous and bool(unit.share_under_1) for unit in search.units):
            texts.append(
                tr(
                    "Units with a factor under 1 that do not count as dangerous: {count:,}. A unit counts only if more "
                    "than {share}% of its solved trials are under 1.",
                    count=weak,
                    share=plain(inputs.dangerous_percent),
                )
            )
        if blank := sum(unit.lowest_factor is None for unit in search.units):
            texts.append(
                tr("Units with no solved trial: {count:,}. They are not assessed, which is not safe.", count=blank)
            )
        if few := sum(0.5 < unsolved_share(unit) < 1 for unit in search.units):
            texts.append(tr("Units judged on fewer than half of their trials: {count:,}.", count=few))
    if inputs.method == "bishop_moment" and len(set(result.surface.radii)) > 1:
        texts.append(
            tr("On a flat ellipsoid, true moments about its centre can give too high a factor. Compare Janbu.")
        )
    return texts


def _unit_row(unit: UnitResult) -> list[Cell]:
    verdict = tr("Dangerous") if unit.dangerous else tr("Not assessed") if unit.lowest_factor is None else ""
    return [
        Cell(str(unit.number), unit.number),
        Cell(verdict, tone="warning"),
        number_cell(unit.share_under_1 and 100 * unit.share_under_1, 1),
        Cell(_factor(unit.lowest_factor), unit.lowest_factor),
        number_cell(unit.trials["solved"], 0),
        number_cell(unit.volume_m3, 0),
        number_cell(unit.area_m2 / 1e4, 1),
        number_cell(unit.dip_deg, 0),
    ]


def _units(search: SearchResult) -> list[Block]:
    """Every dangerous unit is listed, however many there are."""
    ranked = sorted(search.units, key=lambda unit: (-(unit.share_under_1 or 0), unit.lowest_factor or np.inf))
    listed = ranked[: max(_MOST_UNITS_LISTED, len(search.dangerous_units))]
    titles = (
        tr("Under 1\n(%)"),
        tr("Lowest\nfactor"),
        tr("Solved\ntrials"),
        tr("Critical\nmass (m³)"),
        tr("Area\n(ha)"),
        tr("Dip\n(°)"),
    )
    columns = [Column(tr("Unit no."), numeric=True), Column(tr("Finding")), *numeric_columns(*titles)]
    blocks: list[Block] = [Heading(tr("Units, worst first")), Table(columns, [_unit_row(unit) for unit in listed])]
    if more := len(ranked) - len(listed):
        blocks.append(Note(tr("Units not listed: {count:,}. None is dangerous. The GIS layers have all.", count=more)))
    return blocks


def _surface(result: StabilityResult) -> list[Block]:
    surface = result.surface
    centre, radii = ("; ".join(fixed(value, 2) for value in each) for each in (surface.centre, surface.radii))
    sizes = facts(
        [
            (tr("Volume"), f"{fixed(result.volume_m3, 0)} m³"),
            (tr("Area of the slip surface"), f"{fixed(result.base_area_m2, 0)} m²"),
            (tr("Greatest depth, upright"), f"{fixed(result.greatest_depth_m, 1)} m"),
            (tr("Sliding direction, from north"), f"{fixed(result.direction_deg, 0)}°"),
            (tr("Centre: east, north and elevation"), f"{centre} m"),
            (tr("Radii: along, across and square to both"), f"{radii} m"),
            (tr("Bearing of the long axis"), f"{fixed(surface.aspect_deg, 1)}°"),
            (tr("Dip of the long axis"), f"{fixed(surface.dip_deg, 1)}°"),
        ]
    )
    axis = tr(
        "True moments are about the ellipsoid's centre. Unless it is a sphere, that factor depends on this choice."
    )
    return [sizes, Note(axis)] if len(set(surface.radii)) > 1 else [sizes]


def _back_analysis(inputs: Stability, result: StabilityResult) -> list[Block]:
    if (pairs := result.back_analysis) is None:
        return []
    heading = Heading(tr("Back-analysis ({method})", method=say(METHOD_NAMES[inputs.method])))
    if not pairs:
        return [heading, Note(tr("No strength gives this factor."), warning=True)]
    rows = [[number_cell(each.friction_deg, 1), number_cell(each.cohesion_kpa, 1)] for each in pairs]
    return [
        heading,
        strengths_chart(inputs, pairs),
        Table([Column("φ (°)", numeric=True), Column("c (kPa)", numeric=True)], rows),
        Note(tr("Each pair holds over the whole surface, with the water and loads given. One failure fits them all.")),
    ]


def _trials(search: SearchResult) -> list[Block]:
    rows = [[Cell(say(name)), number_cell(search.trials[each.name.lower()], 0)] for each, name in _OUTCOMES.items()]
    return [
        Heading(tr("What became of the trials")),
        Table([Column(tr("Trial's end")), Column(tr("Trial count"), numeric=True)], rows),
        Note(tr("Only a solved trial has a factor, or counts in a unit's share under 1.")),
    ]


def _assumptions(inputs: Stability, result: StabilityResult) -> list[Block]:
    zones = result.ground.zones
    pairs = given_facts(inputs, Stability.model_fields.keys() - {"note", "surface", "shown_unit", "cell_m"})
    pairs.insert(1, (msg("Cell size"), f"{result.dem.cell_x:.4g} m"))
    if zones is not None:
        unlisted = np.mean(zones[np.isfinite(result.dem.values)] == 0)
        pairs.append((msg("Ground of no listed geology"), percent(float(unlisted), 1)))
    blocks: list[Block] = [Heading(tr("Assumptions")), two_to_a_row(pairs)]
    if result.search:
        text = tr(
            "The trial sizes are assumed, and both the lowest factor and the share under 1 depend on them. The share "
            "is not a probability of failure. Each trial lies along its unit's mean slope, with {share} of its third "
            "radius under the ground, and may reach into the next unit.",
            share=percent(SUNK_SHARE),
        )
        blocks.append(Note(text))
    return blocks
