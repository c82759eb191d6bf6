"""The section and the gauges of a `debris-flow` result."""

import numpy as np

from slopedesk.display import look
from slopedesk.display.blocks import Block, Film
from slopedesk.display.charts import Axis, Chart, Line
from slopedesk.display.language import tr
from slopedesk.engine.arrays import FloatArray
from slopedesk.model.grid import Grid
from slopedesk.studies.debris_flow.cells import cell_middles
from slopedesk.studies.debris_flow.inputs import DebrisFlow
from slopedesk.studies.debris_flow.run import DebrisFlowResult
from slopedesk.studies.result_parts import DASHES

_COLOURS = (look.ACCENT, look.VERMILION, look.GREEN, look.ORANGE, look.INK)
_MOST_SAMPLES = 2000
_QUIET_SHARE = 0.1


def section_line(inputs: DebrisFlow, result: DebrisFlowResult) -> FloatArray:
    """The user's, or else the way of the largest release: its deepest cell among those reached in each spell."""
    if inputs.section or not result.flows:
        return np.array(inputs.section, dtype=float).reshape(-1, 2)
    flow, dem = max(result.flows, key=lambda each: each.volume_start_m3), result.dem
    spells = np.searchsorted(result.times_s, flow.arrival_s)
    points, line = cell_middles(dem, flow.cells), list[FloatArray]()
    lowest = np.inf
    for spell in np.unique(spells[np.isfinite(flow.arrival_s)]):
        best = np.where(spells == spell, flow.greatest_depth_m, -1).argmax()
        if (level := dem.values.flat[flow.cells[best]]) < lowest:  # a later spill further up is not its way
            lowest = level
            line.append(points[best])
    return np.array(line if len(line) > 1 else []).reshape(-1, 2)


def section(result: DebrisFlowResult, line: FloatArray) -> list[Block]:
    dem = result.dem
    corners = np.concatenate([[0], np.hypot(*np.diff(line, axis=0).T).cumsum()])
    along = np.linspace(0, corners[-1], min(int(2 * corners[-1] / dem.cell_x) + 2, _MOST_SAMPLES))
    x, y = (np.interp(along, corners, each) for each in line.T)

    def depths(grid: Grid) -> FloatArray:
        return grid.holding(np.where(np.isnan(dem.values), np.nan, np.nan_to_num(grid.values))).sample(x, y)

    distance = Axis(tr("Distance from A towards B (m)"), (0, float(corners[-1])))
    ground, greatest = dem.sample(x, y), depths(dem.holding(result.worst.depth_m))
    profile = [Line(along, np.where(greatest > 0, ground, np.nan), tr("Reached by debris"), look.ORANGE, width=4)]
    profile.append(Line(along, ground, tr("Ground"), look.INK))

    def frame(place: int) -> Chart:
        series = [
            Line(along, greatest, tr("Greatest depth"), look.MUTED, "dashed"),
            Line(along, depths(result.depth_at(place)), tr("Depth at this time"), width=1.8),
        ]
        return Chart(
            "", distance, Axis(tr("Depth (m)"), (0, 1.1 * float(np.nanmax(greatest)) or 1)), series, 0.5, tallest_pt=185
        )

    return [
        Chart("", distance, Axis(tr("Elevation (m)")), profile, 0.35),
        Film(tr("Depth along the section"), result.times_s, frame, printed=result.telling_frames),
    ]


def gauge_charts(result: DebrisFlowResult) -> list[Chart]:
    """Up to the time after which every gauge stays under a tenth of its greatest depth and speed."""
    series = np.array([each for gauge in result.gauges for each in (gauge.depths_m, gauge.speeds_m_s)])
    (busy,) = np.nonzero((series > _QUIET_SHARE * series.max(axis=1, keepdims=True)).any(axis=0))
    end = result.times_s[min(busy[-1] + 1, len(result.times_s) - 1) if len(busy) else -1]

    def chart(title: str, axis: str, key: str) -> Chart:
        lines = [
            Line(
                result.times_s,
                getattr(gauge, key),
                f"G{place + 1}",
                _COLOURS[place % len(_COLOURS)],
                DASHES[place % len(DASHES)],
            )
            for place, gauge in enumerate(result.gauges)
        ]
        return Chart(title, Axis(tr("Time (s)"), (0, end or 1)), Axis(axis), lines, 0.35)

    return [
        chart(tr("Depth at the gauges"), tr("Depth (m)"), "depths_m"),
        chart(tr("Speed at the gauges"), tr("Speed (m/s)"), "speeds_m_s"),
    ]
