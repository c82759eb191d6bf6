"""How a `rock-paths` result is shown."""

from slopedesk.display.blocks import Block, Cell, Column, Figure, Figures, Heading, Note, Table, facts, number_cell
from slopedesk.display.language import tr
from slopedesk.display.numbers import fixed, plain, significant
from slopedesk.messages import Words
from slopedesk.studies.input_text import value_text
from slopedesk.studies.inputs import described
from slopedesk.studies.result_parts import numeric_columns, plain_cell, warning_notes
from slopedesk.studies.rock_paths.charts import endings_chart, energy_chart, energy_unit, height_chart, paths_chart
from slopedesk.studies.rock_paths.inputs import ASSUMED_FRICTION_DEG, SEGMENT_KEYS, RockPaths
from slopedesk.studies.rock_paths.run import Passage, RockPathsResult


def show(inputs: RockPaths, result: RockPathsResult) -> list[Block]:
    return [
        _headline(result),
        *warning_notes(_warnings(inputs, result)),
        paths_chart(inputs, result),
        *_passages(inputs, result),
        *_fences(inputs, result),
        Heading(tr("Runout")),
        endings_chart(inputs, result),
        _endings(result),
        Heading(tr("Bounce height and energy")),
        height_chart(inputs, result),
        energy_chart(inputs, result),
        Note(tr("Of the rocks that pass each place, among the first {count:,}.", count=result.profiled)),
        Heading(tr("Assumptions")),
        _settings(inputs),
        _section(inputs),
        Note(
            tr(
                "The rock is a point: it has no size or spin, and does not break. Height is measured upright from the "
                "ground, and energy leaves out rotation. A standard error covers only the sampling of rocks."
            )
        ),
    ]


def _share(share: float) -> str:
    """With enough digits that a few rocks never read as none, nor nearly all as all."""
    if 0 < share < 0.01:
        return f"{significant(100 * share, 2)}%"
    return f"{fixed(100 * share, 4 if 0.9999 < share < 1 else 2 if 0.99 < share < 1 else 1)}%"


def _headline(result: RockPathsResult) -> Figures:
    runout, reach = result.runout_m, result.reach
    furthest = tr("furthest {metres} m", metres=fixed(runout.greatest, 1))
    figures = [Figure(tr("Runout, 95% of rocks"), f"{fixed(runout.p95, 1)} m", furthest)]
    if reach is None:
        return Figures([*figures, Figure(tr("Runout, half of rocks"), f"{fixed(runout.median, 1)} m")])
    shares = [
        (tr("Short of the track"), reach.short, reach.short_standard_error),
        (tr("Pass the track"), reach.passes, reach.passes_standard_error),
        (tr("Stop on the track"), reach.stops, reach.stops_standard_error),
    ]
    return Figures(
        [
            *(Figure(name, _share(share), tr("s.e. {error}", error=_share(error))) for name, share, error in shares),
            *figures,
        ]
    )


def _warnings(inputs: RockPaths, result: RockPathsResult) -> list[str]:
    texts = [tr("This section is synthetic.")] * inputs.synthetic
    if not inputs.surface_source:
        texts.append(
            tr("Restitution and friction are assumed, and decide the result. Check them against fallen rocks.")
        )
    if not inputs.friction_deg:
        texts.append(tr("No friction angle is given, so {angle:g}° is assumed.", angle=ASSUMED_FRICTION_DEG))
    if not (inputs.normal_scatter or inputs.tangential_scatter or any(inputs.roughness_deg)):
        texts.append(tr("With no scatter or roughness, every rock takes the same path."))
    elif result.reach and result.reach.short == 1:
        bound = _share(1 - 0.05 ** (1 / result.rocks))
        texts.append(tr("No rock reached the track. The share may still be up to {share} (95% limit).", share=bound))
    if left := result.endings.left_section:
        texts.append(
            tr("{count:,} {count:rock|rocks} left the section, so the runout is understated. Extend it.", count=left)
        )
    if cut := result.endings.step_limit:
        texts.append(
            tr("{count:,} {count:rock|rocks} had not stopped by the step limit. The last place counts.", count=cut)
        )
    return texts


def _count(rocks: int) -> Cell:
    return number_cell(rocks, 0)


def _passages(inputs: RockPaths, result: RockPathsResult) -> list[Block]:
    places: list[tuple[str, Passage]] = [
        (tr("Fence {number}", number=number), fence) for number, fence in enumerate(result.fences, start=1)
    ]
    places += [(tr("Edge of the track"), result.at_track)] if result.at_track else []
    rows = [
        [
            Cell(name),
            number_cell(passage.x_m, 1),
            _count(passage.rocks),
            *(
                number_cell(getattr(spread, figure, None), decimals)
                for spread, decimals in ((passage.height_m, 2), (passage.energy_kj, 1))
                for figure in ("p95", "greatest")
            ),
        ]
        for name, passage in places
    ]
    unit = energy_unit(inputs)
    columns = numeric_columns(
        "x (m)",
        tr("Rocks\narriving"),
        tr("Height,\n95% (m)"),
        tr("Height,\nmax. (m)"),
        tr("Energy,\n95% ({unit})", unit=unit),
        tr("Energy,\nmax. ({unit})", unit=unit),
    )
    return [Heading(tr("Track and fences")), Table([Column(tr("Where")), *columns], rows)] if rows else []


def _fences(inputs: RockPaths, result: RockPathsResult) -> list[Block]:
    rows = [
        [
            Cell(tr("Fence {number}", number=number)),
            *(plain_cell(value) for value in (fence.height_m, fence.capacity_kj)),
            *map(_count, (found.held, found.cleared, found.broke_through)),
        ]
        for number, (fence, found) in enumerate(zip(inputs.fences, result.fences, strict=True), start=1)
    ]
    columns = numeric_columns(tr("Height (m)"), tr("Capacity (kJ)"), tr("Caught"), tr("Flew over"), tr("Broke through"))
    return [Table([Column(tr("Fences")), *columns], rows)] if rows else []


def _endings(result: RockPathsResult) -> Table:
    endings = [
        (tr("Came to rest"), result.endings.at_rest),
        (tr("Caught by a fence"), result.endings.held),
        (tr("Left the section"), result.endings.left_section),
        (tr("Still moving at the step limit"), result.endings.step_limit),
    ]
    rows = [
        [Cell(name), _count(count), Cell(_share(count / result.rocks), count / result.rocks)] for name, count in endings
    ]
    return Table([Column(tr("How they end")), *numeric_columns(tr("Number of rocks"), tr("Share of rocks"))], rows)


def _settings(inputs: RockPaths) -> Table:
    (x, y), (vx, vy) = map(plain, inputs.start), map(plain, inputs.velocity)
    texts = {
        "surface_source": inputs.surface_source,
        "start": f"x {x} m, y {y} m",
        "velocity": f"{tr('rightward')} {vx} m/s, {tr('upward')} {vy} m/s",
        "track": inputs.track and f"x {' – '.join(map(plain, inputs.track))} m",
    }
    pairs: list[tuple[Words, Words]] = []
    for each in described(RockPaths):
        if each.shape == "number" and (value := getattr(inputs, each.key)) is not None:
            pairs.append((each.about.label, value_text(each, value)))
        elif text := texts.get(each.key):
            pairs.append((each.about.label, text))
    return facts(pairs)


def _section(inputs: RockPaths) -> Table:
    surfaces = [*zip(*map(inputs.by_segment, SEGMENT_KEYS), strict=True), [None] * len(SEGMENT_KEYS)]
    rows = [
        [plain_cell(value) for value in (number, *point, *surface)]
        for number, (point, surface) in enumerate(zip(inputs.ground, surfaces, strict=True), start=1)
    ]
    return Table(
        numeric_columns(tr("Point no."), "x (m)", "y (m)", "Rn", "Rt", tr("Friction (°)"), tr("Roughness (°)")), rows
    )
