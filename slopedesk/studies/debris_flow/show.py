"""How a `debris-flow` result is shown."""

from collections.abc import Iterator

from slopedesk.display.blocks import Block, Cell, Column, Figure, Figures, Heading, Note, Table, number_cell
from slopedesk.display.language import say, tr
from slopedesk.display.numbers import beside_limit, fixed, plain, significant
from slopedesk.studies.debris_flow.charts import gauge_charts, section, section_line
from slopedesk.studies.debris_flow.inputs import DebrisFlow
from slopedesk.studies.debris_flow.maps import Maps
from slopedesk.studies.debris_flow.run import DebrisFlowResult, Gauge, Run
from slopedesk.studies.debris_flow.touched import Exposed, Touched
from slopedesk.studies.input_text import assumptions, given_facts, two_to_a_row
from slopedesk.studies.result_parts import numeric_columns, warning_notes
from slopedesk.studies.stability_3d.inputs import SearchInputs

_FEWEST_CELLS = 4
_NOTICED_SHARE = 1e-6
_AS_DEEP = 0.95


def show(inputs: DebrisFlow, result: DebrisFlowResult) -> list[Block]:
    blocks: list[Block] = [_headline(result), *warning_notes(_warnings(inputs, result))]
    if result.runs:
        line = section_line(inputs, result)
        maps = Maps(inputs, result, line)
        blocks += [maps.hazard(), *_reading(result), *_touched(tr("Houses reached"), result.houses, is_numbered=True)]
        blocks += [*_touched(tr("Roads reached"), result.roads), maps.film()]
        if len(result.runs) > 1:
            blocks.append(Note(tr("Each release runs alone from time 0. Where they overlap, the worst is shown.")))
        if len(line):
            title = tr("Ground along the section") if inputs.section else tr("Ground along the largest release's way")
            blocks += [Heading(title), *section(result, line)]
        if result.gauges:
            blocks += [Heading(tr("Flow gauges")), _gauges(result), *gauge_charts(result)]
        blocks += [Heading(tr("Releases")), _runs(result)]
    limits = tr(
        "Depth is vertical and speed is along the ground. The debris takes up no more soil or water on its way. "
        "Buildings, dams and channels smaller than a cell of {cell} m do not steer it.",
        cell=plain(round(result.dem.cell_x, 2)),
    )
    unused = [key for key, value in inputs if value == []]
    blocks += [Heading(tr("Assumptions")), *assumptions(inputs, without=unused), Note(limits)]
    if inputs.stability_study and result.search:
        chose = given_facts(result.search, SearchInputs.model_fields)
        blocks += [Heading(tr("The search that chose the releases")), two_to_a_row(chose)]
    return blocks


def _reading(result: DebrisFlowResult) -> Iterator[Note]:
    yield Note(tr("Only these releases are mapped: other ground is not thereby safe. This is no statutory zone map."))
    if max(each.release.depth_m.max() for each in result.sources) >= _AS_DEEP * result.greatest_depth_m:
        yield Note(tr("The greatest depth is about that of the thickest release before it moves."))


def _headline(result: DebrisFlowResult) -> Figures:
    released = tr("{volume} m³ released", volume=fixed(result.volume_start_m3, 0))
    speed = tr("greatest speed {speed} m/s", speed=fixed(result.greatest_speed_m_s, 1))
    figures = [
        Figure(tr("Area reached"), f"{significant(result.area_m2 / 1e4)} ha", released),
        Figure(tr("Greatest depth"), f"{fixed(result.greatest_depth_m, 1)} m", speed),
    ]
    for label, each in ((tr("Houses reached"), result.houses), (tr("Roads reached"), result.roads)):
        if each:
            first = tr("first after {time} s", time=fixed(each.touched[0].arrival_s, 0)) if each.touched else ""
            figures.append(Figure(label, f"{len(each.touched):,} / {each.count:,}", first))
    return Figures(figures)


def _warnings(inputs: DebrisFlow, result: DebrisFlowResult) -> Iterator[str]:
    if not result.runs:
        yield tr("No slope unit is dangerous, so nothing is released. Give units by number to see where they would go.")
    if inputs.stability_study and not result.search:
        yield tr("“{name}” has one slip surface and no search, so only that is released.", name=inputs.stability_study)
    if left_out := result.unreleased_factors:
        yield tr(
            "Slope units with a factor under 1 that are not released: {count:,}. The lowest is {factor}.",
            count=len(left_out),
            factor=beside_limit(min(left_out), 2, 1),
        )
    yield from map(say, result.dem.notes)
    if result.synthetic:
        yield tr("The terrain is synthetic.")
    if not inputs.friction_source:
        yield tr("The friction values are assumed, and decide how far the debris goes. Check them against a past flow.")
    if result.strengths_assumed:
        yield tr("The soil strengths that chose the releases are assumed.")
    if result.unsolved_units:
        yield tr("Slope units with no factor of safety, and so no release: {count:,}.", count=result.unsolved_units)
    if not result.at_rest:
        yield tr(
            "Runs still moving after {time} s: {count:,}. The debris may go further, so follow it for longer.",
            time=plain(inputs.duration_s),
            count=sum(not run.at_rest for run in result.runs),
        )
    if result.volume_left_m3 > _NOTICED_SHARE * result.volume_start_m3:
        yield tr(
            "{volume} m³ ({share}%) left the area or ran onto ground with no elevations. The hazard goes on there.",
            volume=significant(result.volume_left_m3),
            share=significant(100 * result.volume_left_m3 / result.volume_start_m3, 2),
        )
    if small := sum(len(each.release.cells) < _FEWEST_CELLS for each in result.sources):
        yield tr("Releases too small for these cells: {count:,}. Use a finer elevation model.", count=small)
    if off_grid := sum(each.off_grid for each in (result.houses, result.roads) if each):
        yield tr("Houses and roads partly or wholly off the terrain, and not checked there: {count:,}.", count=off_grid)


def _worst_columns() -> list[Column]:
    return numeric_columns(tr("Arrival (s)"), tr("Greatest depth (m)"), tr("Greatest speed (m/s)"))


def _unit(number: int | None) -> Cell:
    return Cell(str(number), number) if number else Cell()


def _touched(title: str, exposed: Exposed | None, *, is_numbered: bool = False) -> list[Block]:
    if not (exposed and exposed.touched):
        return []
    has_length = any(each.length_m is not None for each in exposed.touched)
    has_unit = any(each.unit for each in exposed.touched)

    def row(each: Touched) -> list[Cell]:
        cells = [Cell(each.name or tr("No. {number} in the file", number=each.number))]
        cells += [Cell(f"#{each.number}", each.number)] * is_numbered + [number_cell(each.arrival_s, 0)]
        cells += [number_cell(each.depth_m, 2), number_cell(each.speed_m_s, 1)]
        return cells + [number_cell(each.length_m, 0)] * has_length + [_unit(each.unit)] * has_unit

    more = [tr("Length covered (m)")] * has_length + [tr("Deepest from unit")] * has_unit
    on_map = numeric_columns(tr("On the map")) * is_numbered
    columns = [Column(tr("Name")), *on_map, *_worst_columns(), *numeric_columns(*more)]
    return [Heading(title), Table(columns, [*map(row, exposed.touched)])]


def _gauges(result: DebrisFlowResult) -> Table:
    def row(number: int, gauge: Gauge) -> list[Cell]:
        worst = number_cell(gauge.greatest_depth_m, 2), number_cell(gauge.greatest_speed_m_s, 1)
        return [Cell(f"G{number}"), number_cell(gauge.arrival_s, 0), *worst, number_cell(gauge.depth_m, 2)]

    columns = [Column(tr("Name")), *_worst_columns(), *numeric_columns(tr("Depth at the end (m)"))]
    return Table(columns, [row(*pair) for pair in enumerate(result.gauges, 1)])


def _travel(run: Run) -> Cell:
    """It is only a least distance if the debris left the area or had not stopped."""
    is_whole = run.at_rest and run.volume_left_m3 <= _NOTICED_SHARE * run.volume_m3
    return Cell(("" if is_whole else "≥ ") + fixed(run.reach_m, 0), run.reach_m)


def _runs(result: DebrisFlowResult) -> Table:
    first = 0 if result.runs[0].unit else 2
    columns = numeric_columns(tr("Slope unit"), tr("Factor of safety"), tr("Volume (m³)"), tr("Travel (m)"))
    columns += numeric_columns(tr("Left the area (m³)"), tr("At rest by (s)"))
    rows = [
        [
            _unit(run.unit),
            number_cell(run.factor, 2),
            number_cell(run.volume_m3, 0),
            _travel(run),
            number_cell(run.volume_left_m3, 0),
            number_cell(run.end_s, 0) if run.at_rest else Cell(tr("still moving"), tone="warning"),
        ][first:]
        for run in result.runs
    ]
    return Table(columns[first:], rows)
