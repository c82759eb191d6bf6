"""How a `rock-blocks` result is shown."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from slopedesk.display.blocks import (
    Block,
    Cell,
    Column,
    Figure,
    Figures,
    Heading,
    Note,
    Table,
    facts,
    money_cell,
    number_cell,
)
from slopedesk.display.language import listed, say, tr
from slopedesk.display.numbers import fixed, money_unit, percent, plain, yen
from slopedesk.display.tree_table import tree_cells
from slopedesk.engine.rock_blocks.damage import PATHS
from slopedesk.studies.input_text import two_to_a_row, value_text
from slopedesk.studies.inputs import described
from slopedesk.studies.result_parts import money_column, numeric_columns, percent_cell, plain_cell, warning_notes
from slopedesk.studies.rock_blocks.charts import film, fragility_chart, loss_chart
from slopedesk.studies.rock_blocks.inputs import OPERATOR, USERS, RockBlocks
from slopedesk.studies.rock_blocks.names import BRANCHES, pattern_name
from slopedesk.studies.rock_blocks.reasons import Reasons, closed_day, one_lane_day
from slopedesk.studies.rock_blocks.run import REMEDY, Level, RockBlocksResult

_SHOWN_ELSEWHERE = ("ground", "note", "synthetic")


def show(inputs: RockBlocks, result: RockBlocksResult) -> list[Block]:
    return [
        _headline(inputs, result),
        *warning_notes(_warnings(inputs, result)),
        *([film(inputs, result.frames), *_one_run(result)] if result.frames else []),
        *(_fragility(result.levels) if result.levels else []),
        *(_losses(inputs, result.levels) if result.daily_loss else []),
        Heading(tr("Assumptions")),
        _settings(inputs),
        _outlines(inputs),
        Note(
            tr(
                "The section is two-dimensional, blocks do not break, and the seismic load never lets up. A bounce "
                "loses energy by damping and by the time step. Check these and the viscosity against the runout of "
                "fallen rocks. Intervals and standard errors cover only the sampling of trials."
            )
        ),
    ]


def _featured(inputs: RockBlocks, levels: Sequence[Level]) -> Level:
    """The one nearest the one run's coefficient."""
    return min(levels, key=lambda level: abs(level.seismic_coefficient - inputs.seismic_coefficient))


def _headline(inputs: RockBlocks, result: RockBlocksResult) -> Figures:
    if not result.levels:
        fallen = [block.volume_m3 for block in result.blocks if block.fell]
        return Figures(
            [
                Figure(tr("Blocks that fall"), f"{len(fallen)} / {len(result.blocks)}", f"{fixed(sum(fallen), 1)} m³"),
                Figure(
                    tr("Greatest displacement"), f"{fixed(max(each.displacement_m for each in result.blocks), 3)} m"
                ),
            ]
        )
    level = _featured(inputs, result.levels)
    k, interval = plain(level.seismic_coefficient), f"{tr('95% interval')} {_interval(level)}"
    figures = [Figure(tr("Rock falls at k = {k}", k=k), percent(level.fall_probability), interval)]
    if losses := level.losses:
        reasons, error = Reasons(inputs, level, losses), tr("s.e. {error}", error=yen(losses.standard_error))
        figures += [
            Figure(tr("Expected loss at k = {k}", k=k), yen(losses.total), error, reasons.total),
            Figure(say(OPERATOR), yen(losses.operator), why=reasons.operator),
            Figure(say(USERS), yen(losses.users), why=reasons.users),
        ]
    return Figures(figures)


def _interval(level: Level) -> str:
    return " – ".join(map(percent, level.fall_interval))


def _warnings(inputs: RockBlocks, result: RockBlocksResult) -> Iterator[str]:
    if inputs.synthetic:
        yield tr("This section is synthetic.")
    if result.ending == "failed":
        yield f"{tr('The run failed numerically at {time:.2f} s.', time=result.time_s)} {say(REMEDY)}"
    if failed := sum(level.failed for level in result.levels):
        text = tr(
            "{count} {count:trial|trials} failed numerically. Leaving them out may understate the loss.", count=failed
        )
        yield f"{text} {say(REMEDY)}"
    if moving := sum(level.still_moving for level in result.levels):
        yield tr(
            "{count} {count:trial|trials} had not come to rest, and count as they were then. Allow a longer time.",
            count=moving,
        )
    if result.loose_blocks:
        numbers = listed([str(number) for number in result.loose_blocks])
        yield tr("These blocks touch nothing at the start, and so drop at once: {numbers}.", numbers=numbers)
    if not inputs.joint_source:
        yield tr("Friction, cohesion and viscosity are assumed, and decide the result.")
    priced = {each.key for each in described(RockBlocks) if each.about.section in (OPERATOR, USERS)}
    if result.daily_loss and priced - inputs.model_fields_set:
        yield tr("Traffic, prices and days that are left blank are the paper's, and are assumed for this road.")


def _one_run(result: RockBlocksResult) -> list[Block]:
    rows = [
        [
            number_cell(number, 0),
            number_cell(block.volume_m3, 1),
            number_cell(block.displacement_m, 3),
            number_cell(block.rotation_deg, 1),
            Cell(tr("Left the section") if block.left_section else tr("Fell") if block.fell else tr("Stayed")),
        ]
        for number, block in enumerate(result.blocks, start=1)
    ]
    columns = numeric_columns(tr("Block"), tr("Volume (m³)"), tr("Displacement (m)"), tr("Rotation (°)"))
    time = fixed(result.time_s, 2)
    ending = (
        tr("At rest after {time} s.", time=time)
        if result.ending == "at_rest"
        else tr("Still moving at {time} s.", time=time)
    )
    pattern = tr("Pattern {name}", name=pattern_name(result.pattern)) if result.pattern else ""
    return [Table([*columns, Column(tr("How they end"))], rows), Note(f"{ending} {pattern}".strip())]


def _fragility(levels: Sequence[Level]) -> list[Block]:
    rows = [
        [
            plain_cell(level.seismic_coefficient),
            percent_cell(level.fall_probability, 1),
            Cell(_interval(level)),
            *(number_cell(count, 0) for count in (level.trials, level.still_moving, level.failed)),
        ]
        for level in levels
    ]
    titles = tr("Rock falls"), tr("95% interval"), tr("Trials counted"), tr("Still moving"), tr("Failed trials")
    by_block = [
        [number_cell(number, 0), *(Cell(fixed(100 * share, 0), 100 * share) for share in shares)]
        for number, shares in enumerate(zip(*(level.by_block for level in levels), strict=True), start=1)
    ]
    return [
        Heading(tr("Monte Carlo")),
        fragility_chart(levels),
        Table(numeric_columns("k", *titles), rows),
        Note(tr("The chance that each block falls (%), by seismic coefficient:")),
        Table(numeric_columns(tr("Block"), *(plain(level.seismic_coefficient) for level in levels)), by_block),
    ]


def _losses(inputs: RockBlocks, levels: Sequence[Level]) -> list[Block]:
    by_level = [Reasons(inputs, level, level.losses) for level in levels if level.losses]
    rows = [
        [
            plain_cell(each.level.seismic_coefficient),
            money_cell(each.losses.operator, each.operator),
            money_cell(each.losses.users, each.users),
            money_cell(each.losses.total, each.total),
            money_cell(each.losses.standard_error),
        ]
        for each in by_level
    ]
    money = map(money_column, (say(OPERATOR), say(USERS), tr("Total"), tr("Standard error")))
    counts = [
        [plain_cell(each.level.seismic_coefficient), *(number_cell(p.trials, 0) for p in each.losses.patterns)]
        for each in by_level
    ]
    days = [partial(reason, inputs) for reason in (closed_day, one_lane_day)]
    featured = by_level[levels.index(_featured(inputs, levels))]
    return [
        Heading(tr("Losses")),
        loss_chart(levels),
        Table([Column("k", numeric=True), *money], rows),
        Figures([Figure(why().label, why().value, why=why) for why in days]),
        Heading(tr("The eight patterns at k = {k}", k=plain(featured.level.seismic_coefficient))),
        _tree(featured),
        Note(tr("Trials in each pattern, by seismic coefficient:")),
        Table(numeric_columns("k", *(str(pattern.value) for pattern in PATHS)), counts),
    ]


def _tree(reasons: Reasons) -> Table:
    unit, tree = money_unit()[0], tree_cells([[say(BRANCHES[key]) for key in path] for path in PATHS.values()])
    rows = [
        [
            *branches,
            number_cell(each.pattern, 0),
            percent_cell(each.probability, 1),
            money_cell(each.loss, partial(reasons.loss, each)) if each.trials else money_cell(None),
            money_cell(each.risk, partial(reasons.risk, each)),
        ]
        for branches, each in zip(tree, reasons.losses.patterns, strict=True)
    ]
    total = replace(money_cell(reasons.losses.total, reasons.total), tone="strong")
    rows.append([Cell(tr("Total"), tone="strong"), *[Cell()] * 5, total])
    numbers = tr("No."), tr("Probability"), tr("Loss\n({unit})", unit=unit), tr("Expected\n({unit})", unit=unit)
    forks = tr("Fall"), tr("Furthest reach"), tr("Lanes")
    return Table([*map(Column, forks), *numeric_columns(*numbers)], rows, is_tree=True)


def _settings(inputs: RockBlocks) -> Table:
    """Two to a row, without those that play no part in this run."""
    values = dict(inputs)
    shown = [each for each in described(RockBlocks) if each.about.when(values) and each.key not in _SHOWN_ELSEWHERE]
    texts = {each.key: value_text(each, values[each.key]) for each in shown if values[each.key] not in (None, "", [])}
    if inputs.road:
        texts["road"] = f"x {' – '.join(map(plain, inputs.road))} m"
    return two_to_a_row([(each.about.label, texts[each.key]) for each in shown if each.key in texts])


def _outlines(inputs: RockBlocks) -> Table:
    names = [tr("Ground surface"), *(f"{tr('Block')} {place + 1}" for place in range(len(inputs.blocks)))]
    texts = ("  ".join(f"({x:.10g}, {y:.10g})" for x, y in points) for points in (inputs.ground, *inputs.blocks))
    return facts(list(zip(names, texts, strict=True)))
